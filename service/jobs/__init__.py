"""Jobs at rest. The SQL row is the truth; the broker only wakes workers."""
