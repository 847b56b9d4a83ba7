"""The planner's page, and the report that can be mailed."""
