"""The optimisation: arrays in, arrays out. Internal; it knows no HTTP, JSON or queue."""
