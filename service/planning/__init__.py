"""Run a request, for the worker and the command line alike."""
