"""A replay, cycle by cycle. All of it comes from the plan's summary, which has no routes."""
