"""A front: its chart, the choice of a plan from it, and its tables."""
