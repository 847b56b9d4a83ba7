"""Commands that make, check and convert requests."""
