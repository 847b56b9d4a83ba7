"""What a search leaves behind."""

import gc
import weakref

import numpy as np

from solver.control import Control
from solver.model.options import Options
from solver.search import method
from solver.search.regions.search import LargeSearch
from tests.support.documents import load, street


def test_a_large_search_does_not_start_beside_an_earlier_one(monkeypatch):
    runs, alive = [], []

    class Watched(LargeSearch):
        def __init__(self, *arguments):
            alive.append(sum(run() is not None for run in runs))
            runs.append(weakref.ref(self))
            super().__init__(*arguments)

    monkeypatch.setattr(method, "LargeSearch", Watched)
    monkeypatch.setattr(method, "is_large", lambda network: True)
    network = load(street()).network
    gc.disable()  # when it would run by itself is a matter of chance
    try:
        for _ in range(2):
            method.run(network, Options(max_generations=1), Control(np.inf))
    finally:
        gc.enable()
    assert alive == [0, 0]
