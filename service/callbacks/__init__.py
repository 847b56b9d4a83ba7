"""Signed calls that say that a job has ended. docs/jobs.md describes them."""
