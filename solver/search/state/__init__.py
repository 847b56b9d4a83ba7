"""What one thread works on, and how it takes a step back."""
