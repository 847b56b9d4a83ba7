"""From tables to a request."""
