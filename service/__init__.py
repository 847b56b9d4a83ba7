"""The HTTP API, the job queue and the command line. Internal."""
