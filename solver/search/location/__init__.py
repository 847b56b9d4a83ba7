"""Which depots to try, and how much they can serve."""
