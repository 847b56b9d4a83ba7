"""One sheet or file read as one table."""
