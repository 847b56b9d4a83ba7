"""What a board asks of a plan: why these depots, what it is worth, and whom it moves."""
