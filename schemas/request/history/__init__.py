"""Order lines, read by the column, and the cycles that they make."""
