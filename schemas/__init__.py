"""Requests and results in their public formats. Internal."""
