"""NSGA-II as the source paper published it, and its Taguchi study. See docs/paper.md."""
