"""What is to be solved, and what an answer consists of."""
