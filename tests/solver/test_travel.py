import numpy as np
import pytest

from solver.model.locations import Locations
from solver.model.travel import Travel


def scattered(seed, geographic, rounding="none"):
    """Sixty sites at forty places."""
    random = np.random.default_rng(seed)
    places = random.uniform(-80, 80, (40, 2))[random.integers(40, size=60)]
    return Travel(Locations.of(places, geographic, 1.3, rounding), speed=50)


@pytest.mark.parametrize("rounding", ["none", "ceil", "floor", "nearest"])
@pytest.mark.parametrize("geographic", [False, True])
def test_a_leg_is_the_same_however_it_is_asked_for(geographic, rounding):
    travel = scattered(0, geographic, rounding)
    matrix, some = travel.distance_matrix(), np.array([7, 3, 3, 59])
    assert [[travel.cost(a, b) for b in range(60)] for a in range(60)] == matrix.tolist()
    assert np.array_equal(travel.among(some).distance_matrix(), matrix[np.ix_(some, some)])
    assert np.array_equal(travel.duration(some, 5), 60 * matrix[some, 5] / 50)


@pytest.mark.parametrize("count", [1, 2, 9, 100])
@pytest.mark.parametrize("kind", ["plane", "sphere", "matrix"])
def test_the_nearest_sites_are_those_of_the_shortest_legs(monkeypatch, kind, count):
    monkeypatch.setattr("solver.model.travel._FEW_PAIRS", 0)
    travel = scattered(count, kind == "sphere")
    matrix, origins, among = travel.distance_matrix(), np.arange(60), np.arange(50, 10, -1)
    if kind == "matrix":
        travel = Travel(matrix)
    found = travel.nearest(origins, among, count)
    assert np.array_equal(matrix[origins[:, None], found], np.sort(matrix[:, among])[:, :count])
    assert np.array_equal(found[among, 0], among)
    assert all(len(set(row) & set(among)) == len(row) for row in found)
