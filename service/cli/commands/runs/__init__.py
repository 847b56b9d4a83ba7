"""Commands that solve a request."""
