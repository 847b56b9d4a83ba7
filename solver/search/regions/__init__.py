"""The search on large networks, which anneals a plan a region at a time."""
