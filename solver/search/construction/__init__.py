"""Build a large plan without annealing: its depots, its assignments and its first routes."""
