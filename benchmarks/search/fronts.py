"""Whole fronts, against proven ones, reference ones and much longer runs."""

import json
import math
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from matplotlib.figure import Figure

from benchmarks.datasets import Document
from benchmarks.output import save_small
from benchmarks.search.runs import Bench, Rows
from solver.pareto.metrics import Point, hypervolume, reference_of
from tests.support.cases import FOLDER

PROVEN_CASES = FOLDER
PROVEN_SECONDS, LARGE_SECONDS = 5, 30
_LONG_SECONDS = 600


class Case(NamedTuple):
    name: str
    request: Document
    reference: list[Point]


def exact(bench: Bench) -> Rows:
    return _proven(bench, PROVEN_CASES)


def rules(bench: Bench) -> Rows:
    return _proven(bench, PROVEN_CASES / "rules")


def large(bench: Bench) -> Rows:
    yield ["Case", *(f"Seed {seed}" for seed in bench.seeds), "Spread, %"]
    cases, figure = cases_in(bench, bench.cases / "large"), Figure((11, 7), layout="constrained")
    for place, (name, request, reference) in enumerate(cases, 1):
        fronts = _fronts(bench, name, request)
        ratios = [hypervolume_ratio(front, reference) for front in fronts]
        spread = 100 * (max(ratios) / min(ratios) - 1)
        yield [name, *(f"{ratio:.4f}" for ratio in ratios), f"{spread:.2f}"]
        axes = figure.add_subplot(math.ceil(len(cases) / 2), 2, place, title=name)
        for label, front in (("reference", reference), ("nsga2", fronts[0])):
            thousands = [point.cost / 1000 for point in front]
            axes.plot(thousands, [point.served_demand for point in front], ".", ms=2, label=label)
        axes.legend(markerscale=5)
    figure.supxlabel("Cost, thousands")
    figure.supylabel("Served demand")
    save_small(figure, bench.out / "large-fronts.png")


def beside_long_runs(bench: Bench) -> Rows:
    yield ["Case", "Seconds of the long run", *(f"Seed {seed}" for seed in bench.seeds)]
    for name, request, _ in cases_in(bench, bench.cases / "large"):
        long = bench.solve(f"{name}-long", request, _LONG_SECONDS, seed=max(bench.seeds) + 1)
        ratios = (hypervolume_ratio(front, long.front) for front in _fronts(bench, name, request))
        yield [name, f"{long.seconds:.0f}", *(f"{ratio:.4f}" for ratio in ratios)]


def cases_in(bench: Bench, folder: Path) -> list[Case]:
    """Each wanted `NAME.json` that has a `NAME.front.json`, smallest first."""
    names = [path.name.removesuffix(".front.json") for path in folder.glob("*.front.json")]
    if not names:
        raise SystemExit(f"There are no cases in {folder}.")
    cases = []
    for name in sorted(filter(bench.wants, names), key=lambda name: (len(name), name)):
        request = json.loads((folder / f"{name}.json").read_bytes())
        front = json.loads((folder / f"{name}.front.json").read_bytes())["front"]
        cases.append(Case(name, request, [Point(*point) for point in front]))
    return cases


def hypervolume_ratio(front: Sequence[Point], reference: Sequence[Point]) -> float:
    corner = reference_of(reference)
    return hypervolume(front, corner) / hypervolume(reference, corner)


def points_found(front: Sequence[Point], proven: Sequence[Point]) -> int:
    return sum(any(_same(point, ours) for ours in front) for point in proven)


def _fronts(bench: Bench, name: str, request: Document) -> list[list[Point]]:
    return [
        bench.solve(f"{name}-{seed}", request, LARGE_SECONDS, seed=seed).front
        for seed in bench.seeds
    ]


def _proven(bench: Bench, folder: Path) -> Rows:
    yield ["Case", "Points found", "Hypervolume ratio", "Seconds"]
    n_found = n_proven = 0
    for name, request, proven in cases_in(bench, folder):
        run = bench.solve(name, request, PROVEN_SECONDS)
        found, ratio = points_found(run.front, proven), hypervolume_ratio(run.front, proven)
        n_found, n_proven = n_found + found, n_proven + len(proven)
        yield [name, f"{found} of {len(proven)}", f"{ratio:.4f}", f"{run.seconds:.1f}"]
    yield ["All", f"{n_found} of {n_proven}", "", ""]


def _same(one: Point, other: Point) -> bool:
    return all(
        math.isclose(a, b, rel_tol=1e-7, abs_tol=1e-6) for a, b in zip(one, other, strict=True)
    )
