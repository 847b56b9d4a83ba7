"""The quality, speed and memory of the tuned search."""
