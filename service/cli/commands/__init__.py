"""Each module of these folders defines the click command of its name."""
