"""A search that is set up but not run, for tests of its parts."""

import numpy as np

from solver.control import Control
from solver.model.options import Options
from solver.search.evolution.generations import Evolution
from tests.support.documents import load


def search_of(document):
    return Evolution(load(document).network, Options(), Control(np.inf))
