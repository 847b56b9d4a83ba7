"""What is shown of one plan."""
