"""What makes a well-formed request wrong or doubtful."""
