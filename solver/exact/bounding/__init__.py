"""Lower bounds, and the branching that closes the gap to the best plans known."""
