"""This checkout beside another. Both run at the same moment, on one thread each.

Each is driven through its command line, which is public, so the other may be of any release.
"""

import os
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from statistics import mean
from typing import NamedTuple

import orjson

from benchmarks.datasets import Document, read_lrp
from benchmarks.search import fronts, gaps
from benchmarks.search.runs import Bench, Rows, gap
from solver.pareto.metrics import Point

_THIS_CHECKOUT = Path(__file__).parents[2]


class _Trial(NamedTuple):
    name: str
    document: Document
    score: Callable[[list[Point]], float]  # of a front


class _Group(NamedTuple):
    measure: str
    trials: list[_Trial]
    seconds: float
    decimals: int
    summary: str = "Mean"
    summarise: Callable[[tuple[float, ...]], float] = mean


def side_by_side(bench: Bench) -> Rows:
    """Each seed has its own summary, so that a difference can be held against their spread."""
    assert bench.other
    yield ["Case", "Seed", "Measure", "Other", "This"]
    checkouts = {"other": bench.other, "this": _THIS_CHECKOUT}
    groups = [group for group in _groups(bench) if group.trials]
    if groups:
        # A first run compiles the kernels, which would keep a checkout from starting on time.
        _scores(bench, checkouts, groups[0].trials[0], seconds=1, seed=bench.seed)
    for group in groups:
        for seed in bench.seeds:
            scores = []
            for trial in group.trials:
                scores.append(_scores(bench, checkouts, trial, group.seconds, seed))
                yield _row(trial.name, seed, group, scores[-1])
            totals = [group.summarise(column) for column in zip(*scores, strict=True)]
            yield _row(group.summary, seed, group, totals)


def _groups(bench: Bench) -> list[_Group]:
    proven = [
        _Trial(name, request, partial(fronts.points_found, proven=reference))
        for name, request, reference in fronts.cases_in(bench, fronts.PROVEN_CASES)
    ]
    large = [
        _Trial(name, request, partial(fronts.hypervolume_ratio, reference=reference))
        for name, request, reference in fronts.cases_in(bench, bench.cases / "large")
    ]
    prins = [
        _Trial(path.stem, read_lrp(path), partial(_gap_of_front, best_known=best_known))
        for path, best_known in bench.instances("prins")
    ]
    return [
        _Group("Points found", proven, fronts.PROVEN_SECONDS, 0, "All", sum),
        _Group("Hypervolume ratio", large, fronts.LARGE_SECONDS, 4),
        _Group("Gap, %", prins, gaps.SETS["prins"].seconds, 3),
    ]


def _scores(
    bench: Bench, checkouts: dict[str, Path], trial: _Trial, seconds: float, seed: int
) -> list[float]:
    request = bench.request(trial.document, seconds, seed=seed, threads=1)
    with ThreadPoolExecutor(len(checkouts)) as pool:
        results = list(pool.map(partial(_solve, request), checkouts.values()))
    return [
        trial.score(bench.checked(f"{trial.name}-{seed}-{label}", request, result).front)
        for label, result in zip(checkouts, results, strict=True)
    ]


def _solve(request: Document, checkout: Path) -> Document:
    done = subprocess.run(
        [sys.executable, "-m", "service.cli", "solve", "-", "--output", "-"],
        input=orjson.dumps(request),
        capture_output=True,
        cwd=checkout,
        env=os.environ | {"PYTHONPATH": str(checkout)},
    )
    if done.returncode:
        raise SystemExit(f"The checkout in {checkout} failed:\n{done.stderr.decode()}")
    result: Document = orjson.loads(done.stdout)
    return result


def _gap_of_front(front: list[Point], best_known: float) -> float:
    return gap(front[0].cost, best_known)


def _row(name: str, seed: int, group: _Group, scores: list[float]) -> list[str]:
    return [name, str(seed), group.measure, *(f"{score:z.{group.decimals}f}" for score in scores)]
