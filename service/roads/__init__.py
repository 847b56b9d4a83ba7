"""Distances, times and lines from the operator's OSRM server. docs/roads.md describes them."""
