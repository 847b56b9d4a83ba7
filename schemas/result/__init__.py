"""A result: its shape, and the way to it from solutions."""
