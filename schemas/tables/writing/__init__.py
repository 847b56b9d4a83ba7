"""From a request to tables."""
