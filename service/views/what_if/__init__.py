"""What a what-if changes, the form that asks for it, and jobs side by side."""
