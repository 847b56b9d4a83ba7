"""NSGA-II for a whole front, and the kinds of child that it breeds."""
