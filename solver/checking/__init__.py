"""What a plan costs, whether it is allowed, and why not. It shares no code with the methods."""
