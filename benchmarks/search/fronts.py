"""Whole fronts, against proven ones, reference ones and much longer runs."""

import json
import math
from collections.abc import Iterator, Sequence
from pathlib import Path

from matplotlib.figure import Figure

from benchmarks.datasets import Document
from benchmarks.output import markdown_table, save_small
from benchmarks.search.runs import Bench
from solver.pareto.metrics import Point, hypervolume, reference_of

_PROVEN_CASES = Path(__file__).parents[2] / "tests" / "cases"
_SEEDS = 3


def exact(bench: Bench) -> str:
    rows, n_found, n_proven = [], 0, 0
    for name, request, proven in _cases(_PROVEN_CASES):
        run = bench.solve(name, request, 5)
        found = sum(any(_same(point, ours) for ours in run.front) for point in proven)
        n_found, n_proven = n_found + found, n_proven + len(proven)
        ratio = _ratio(run.front, proven)
        rows.append([name, f"{found} of {len(proven)}", f"{ratio:.4f}", f"{run.seconds:.1f}"])
    rows.append(["All", f"{n_found} of {n_proven}", "", ""])
    return markdown_table(["Case", "Points found", "Hypervolume ratio", "Seconds"], rows)


def large(bench: Bench) -> str:
    rows, figure = [], Figure(figsize=(11, 7), layout="constrained")
    cases, seeds = list(_cases(bench.cases / "large")), range(bench.seed, bench.seed + _SEEDS)
    for place, (name, request, reference) in enumerate(cases, 1):
        fronts = [bench.solve(f"{name}-{seed}", request, 30, seed=seed).front for seed in seeds]
        ratios = [_ratio(front, reference) for front in fronts]
        spread = 100 * (max(ratios) / min(ratios) - 1)
        rows.append([name, *(f"{ratio:.4f}" for ratio in ratios), f"{spread:.2f}"])
        axes = figure.add_subplot(math.ceil(len(cases) / 2), 2, place, title=name)
        for label, front in zip(["reference", "nsga2"], [reference, fronts[0]], strict=True):
            axes.plot(
                [cost / 1000 for cost, _ in front],
                [served for _, served in front],
                ".",
                ms=2,
                label=label,
            )
        axes.legend(markerscale=5)
    figure.supxlabel("Cost, thousands")
    figure.supylabel("Served demand")
    save_small(figure, bench.out / "large-fronts.png")
    return markdown_table(["Case", *(f"Seed {seed}" for seed in seeds), "Spread, %"], rows)


def beside_long_runs(bench: Bench) -> str:
    rows = []
    for name, request, _ in _cases(bench.cases / "large"):
        short = bench.solve(f"{name}-short", request, 30)
        long = bench.solve(f"{name}-long", request, 600, seed=bench.seed + _SEEDS)
        rows.append([name, f"{_ratio(short.front, long.front):.4f}", f"{long.seconds:.0f}"])
    return markdown_table(["Case", "Hypervolume ratio", "Seconds of the long run"], rows)


def _cases(folder: Path) -> Iterator[tuple[str, Document, list[Point]]]:
    """Each `NAME.json` that has a `NAME.front.json`, smallest first."""
    fronts = {path.name.removesuffix(".front.json"): path for path in folder.glob("*.front.json")}
    if not fronts:
        raise SystemExit(f"There are no cases in {folder}.")
    for name in sorted(fronts, key=lambda name: (len(name), name)):
        front = [Point(*point) for point in json.loads(fronts[name].read_bytes())["front"]]
        yield name, json.loads((folder / f"{name}.json").read_bytes()), front


def _ratio(front: Sequence[Point], reference: Sequence[Point]) -> float:
    corner = reference_of(reference)
    return hypervolume(front, corner) / hypervolume(reference, corner)


def _same(one: Point, other: Point) -> bool:
    return all(
        math.isclose(a, b, rel_tol=1e-7, abs_tol=1e-6) for a, b in zip(one, other, strict=True)
    )
