import time
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pytest

from schemas.request.instances import table2_request
from solver.control import Watcher
from solver.instances import Size
from solver.outcome import NoPlanError, StopReason
from solver.search.evolution.breeding import Breeder
from solver.search.location import depot_sets
from solver.search.problem.preparation import problem_of
from solver.solve import solve
from tests.support.documents import load, solved, street


def generated(size, **options):
    request = load(table2_request(Size.parse(size)))
    return request.network, replace(request.options, **options)


def points(outcome):
    return [(solution.cost, solution.served_demand) for solution in outcome.solutions]


def test_a_seed_repeats_on_several_threads_and_under_any_time_limit():
    network, options = generated("40x5x6x4x6", max_generations=3, threads=3, time_limit=200)
    first, again = solve(network, options), solve(network, replace(options, time_limit=3000))
    assert first.stop_reason == StopReason.MAX_GENERATIONS
    assert points(first) == points(again)
    assert points(first) != points(solve(network, replace(options, seed=1)))


def test_with_nothing_to_search_it_converges():
    document = street({"depots/1/status": "closed", "customers/0/required": True})
    document["network"]["scenarios"][0]["demand"] = {"A": {"box": 1}}
    result = solved(document | {"solver": {"time_limit": 3600, "max_generations": None}})
    assert result["stop_reason"] == "converged"
    assert [plan["cost"] for plan in result["solutions"]] == [120]


@pytest.mark.parametrize("time_limit", [1e-6, 2])
def test_a_large_network_has_a_front_when_the_time_is_up(time_limit):
    outcome = solve(*generated("2400x20x120x5x3", time_limit=time_limit))
    assert outcome.stop_reason == StopReason.TIME_LIMIT
    assert points(outcome)[0] == (0, 0)


def test_cancelling_keeps_a_front_as_good_as_the_one_reported():
    network, options = generated("100x6x8x6x8", time_limit=3600, max_solutions=10_000)
    seen = []

    def on_progress(progress):
        assert 0 <= progress.fraction <= 1
        if progress.solutions > 20 and not seen:
            seen.extend(progress.front(10))

    outcome = solve(network, options, Watcher(lambda: bool(seen), on_progress))
    assert outcome.stop_reason == StopReason.CANCELLED
    assert len(seen) == 10
    for early in seen:
        assert any(
            cost <= early.cost * (1 + 1e-9) and served >= early.served_demand * (1 - 1e-9)
            for cost, served in points(outcome)
        )


@pytest.mark.parametrize("min_served_share", [0, 1])
def test_breeding_a_huge_generation_ends_at_the_time_limit(monkeypatch, min_served_share):
    network, options = generated(
        "30x4x5x2x2", population_size=10_000, time_limit=10_000, min_served_share=min_served_share
    )
    clock, bred, task = time.monotonic, [], Breeder.task

    def takes_ten_seconds(*arguments):
        bred.append(1)
        return task(*arguments)

    monkeypatch.setattr(Breeder, "task", takes_ten_seconds)
    monkeypatch.setattr(time, "monotonic", lambda: clock() + 10 * len(bred))
    with suppress(NoPlanError):
        solve(network, options)
    assert 500 < len(bred) < 1100


def test_the_estimate_can_stop_between_stretches_which_change_nothing(monkeypatch):
    network, _ = generated("30x4x12x2x2")

    def suggested(should_stop, steps=500):
        random = np.random.default_rng(0)
        sets = depot_sets.DepotSets(network, problem_of(network), random, should_stop)
        return np.array(sets.suggest(network.total_demand / 2, 10, steps, 1.0, 0)).tolist()

    at_once = suggested(lambda: False)
    monkeypatch.setattr(depot_sets, "_CELLS_PER_STRETCH", 1)
    assert suggested(lambda: False) == at_once
    assert len(suggested(lambda: True)) == 1 < len(at_once)
