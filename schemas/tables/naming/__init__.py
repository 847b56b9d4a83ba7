"""What the name of a sheet, a file or a column means."""
