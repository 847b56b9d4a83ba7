"""What the planner's page shows of an upload, before its job starts."""
