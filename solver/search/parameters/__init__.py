"""Every tuning value of the search, in groups, each with its reason."""
