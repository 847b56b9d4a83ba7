"""A what-if: an earlier request, with a few changes."""
