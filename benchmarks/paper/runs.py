"""The three methods on one instance, each on one thread."""

import math
import sys
import time
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from schemas.limits import Limits
from schemas.request.instances import table2_request
from schemas.request.loading import load_request
from solver.checking.verification import verified_front
from solver.control import Control, Progress, Watcher
from solver.instances import Size
from solver.model.network import Network
from solver.model.options import Method, MilpBackend, Options
from solver.outcome import Candidate, SolveError
from solver.pareto.metrics import Point, hypervolume, points_of, reference_of
from solver.solve import prepare, solve

_WHOLE_FRONT = Options(max_solutions=10_000, milp_backend=MilpBackend.HIGHS)
# The published method ends by its generations.
_NO_LIMIT = 86_400


class Run(NamedTuple):
    front: list[Point]
    proven: bool
    seconds: float
    search_seconds: float  # up to its last report, so without verifying the front


class Comparison(NamedTuple):
    size: Size
    total_demand: float
    runs: dict[Method, list[Run]]  # one per seed
    seconds_to_match: list[float]  # one per seed


def compare(
    size: Size, scenarios: int, n_seeds: int, tuned_seconds: float, exact_seconds: float
) -> Comparison:
    network = load_request(table2_request(size, scenarios), Limits(), cores=1).network
    runs: dict[Method, list[Run]] = {}
    try:
        exact = _run(network, Method.EPSILON_CONSTRAINT, exact_seconds, seed=0)
        runs[Method.EPSILON_CONSTRAINT] = [exact] * n_seeds
    except SolveError as error:
        print(f"{size}: {error}", file=sys.stderr)
    for method, limit in ((Method.NSGA2_CLASSIC, _NO_LIMIT), (Method.NSGA2, tuned_seconds)):
        runs[method] = [_run(network, method, limit, seed) for seed in range(n_seeds)]
    needed = [
        seconds_to_match(network, run.front, seed)
        for seed, run in enumerate(runs[Method.NSGA2_CLASSIC])
    ]
    return Comparison(size, network.total_demand, runs, needed)


def _run(network: Network, method: Method, time_limit: float, seed: int) -> Run:
    prepare(method)
    started = reported = time.monotonic()

    def on_progress(progress: Progress) -> None:
        nonlocal reported
        reported = time.monotonic()

    options = replace(_WHOLE_FRONT, method=method, time_limit=time_limit, seed=seed)
    outcome = solve(network, options, Watcher(on_progress=on_progress))
    return Run(points_of(outcome.solutions), outcome.proven, outcome.seconds, reported - started)


def seconds_to_match(network: Network, rival: Sequence[Point], seed: int) -> float:
    """When the tuned search, on its defaults, first reports the rival's hypervolume or more.

    The clock covers set-up and these comparisons. Infinite if the search ends before that.
    """
    options, method = replace(_WHOLE_FRONT, seed=seed), prepare(Method.NSGA2)
    reference = reference_of(rival)
    target = hypervolume(rival, reference) * (1 - 1e-9)
    matched: list[tuple[float, list[Candidate]]] = []

    def report(phase: str, candidates: Sequence[Candidate]) -> None:
        now = time.monotonic()
        points = [Point(candidate.cost, candidate.served_demand) for candidate in candidates]
        if not matched and hypervolume(points, reference) >= target:
            matched.append((now - started, list(candidates)))

    started = time.monotonic()
    control = Control(started + options.time_limit, lambda: bool(matched), report)
    report("done", method.run(network, options, control).candidates)
    if not matched:
        return math.inf
    seconds, candidates = matched[0]
    if hypervolume(points_of(verified_front(network, options, candidates)), reference) < target:
        raise RuntimeError("the tuned search reported a front that verification does not bear out")
    return seconds
