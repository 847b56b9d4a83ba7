from itertools import combinations
from math import log10

import numpy as np
import pytest

from solver.classic.taguchi import L9, Scores, analyse, rpd, score, trial_options
from solver.model.options import Options
from solver.pareto.metrics import Point

ALIKE = np.ones((9, 2))


def test_the_array_is_orthogonal():
    for columns in combinations(L9.T.tolist(), 2):
        assert len(set(zip(*columns, strict=True))) == 9


def test_a_trial_sets_the_rates_and_keeps_the_rest():
    options = trial_options(Options(seed=10, population_size=7), trial=5, repeat=2)
    rates = options.crossover_rate, options.mutation_rate, options.shipment_mutation_rate
    assert rates == (0.8, 0.4, 0.1)
    assert (options.method, options.seed, options.population_size) == ("nsga2_classic", 12, 7)


def test_rpd_by_hand():
    assert rpd(np.array([200, 250, 150]), 200).tolist() == [0, 25, 25]
    assert rpd(np.array([0, 3]), 0).tolist() == [0, 100]


def test_planted_effects_are_found():
    worse = np.array([[6, 0, 3], [9, 6, 0], [0, 3, 12]])  # [factor, level], in percent
    mid = 100.0 + worse[np.arange(3), L9].sum(axis=1, keepdims=True)
    study = analyse([Scores(mid, ALIKE[:, :1], ALIKE[:, :1])], mid_weight=1)
    expected = {"crossover_rate": 0.8, "mutation_rate": 0.4, "shipment_mutation_rate": 0.1}
    assert study.by_mean == study.by_signal_to_noise == expected
    assert [effect.response for effect in study.effects["crossover_rate"]] == [16, 10, 13]
    assert study.standard_error is None


def test_the_response_and_its_ratio_by_hand():
    mid, dm = 100 * ALIKE, 50 * ALIKE
    mid[0], dm[0] = (104, 108), (50, 40)
    # A second request, a thousand times as large, weighs the same.
    study = analyse([Scores(mid, dm, ALIKE), Scores(1000 * mid, 1000 * dm, ALIKE)], 0.75)
    first = study.trials[0]
    assert (first.rpd_mid, first.rpd_dm, first.response) == pytest.approx((6, 10, (3 + 11) / 2))
    assert first.signal_to_noise == pytest.approx(-10 * log10((3**2 + 11**2) / 2))
    assert study.standard_error == pytest.approx((32 / 9 / 12) ** 0.5)
    assert study.trials[1].signal_to_noise == 120


def test_fronts_are_scored_trial_by_trial_against_one_reference():
    fronts = [[Point(30, 10)]] * 17 + [[Point(0, 0), Point(100, 50)]]
    scores = score(fronts, total_demand=50)
    assert scores.mid[8].tolist() == [50, 75]
    assert scores.dm[8] == pytest.approx([0, 50 / 2**0.5])
    assert scores.hypervolume[8] == pytest.approx([80 * 10, 10 * 50])
