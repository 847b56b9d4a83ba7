"""What any run of the search has: its threads, its archive, and its link with the caller."""
