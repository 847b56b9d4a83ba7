"""Serving the most with a fleet that cannot serve everyone."""
