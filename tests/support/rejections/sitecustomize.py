"""Copies verification's complaints to the file that fails the running test.

Python imports this module as it starts, because conftest.py puts its folder on PYTHONPATH. So it
also runs in each server, worker and solver process that a test starts.
"""

import logging
import os

if path := os.environ.get("TEST_REJECTIONS_FILE"):
    logger = logging.getLogger("solver.checking.verification")
    logger.setLevel(logging.ERROR)  # whatever level the process is given
    logger.addHandler(logging.FileHandler(path, encoding="utf-8", delay=True))
