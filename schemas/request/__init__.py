"""A request: its shape, and the way from it to a network."""
