"""Each module defines the click command of its name."""
