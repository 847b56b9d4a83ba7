"""From uploaded bytes to rows of cells."""
