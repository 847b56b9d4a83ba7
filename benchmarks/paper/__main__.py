"""Repeat the source paper's Table 5 and its worked example. Prints Markdown, and draws plots.

python -m benchmarks.paper --images docs/images
"""

import argparse
import math
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import mean, median

from benchmarks.output import NAMES, draw_fronts, markdown_table
from benchmarks.paper.example import worked_example
from benchmarks.paper.runs import Comparison, Run, compare
from solver.instances import Size
from solver.model.options import Method
from solver.pareto.metrics import hypervolume, measure, qm, reference_of

SIZES = (
    "4x2x2x2x3",
    "5x2x2x2x3",
    "7x3x3x3x3",
    "8x3x4x3x4",
    "10x4x4x3x4",
    "15x4x4x3x4",
    "30x5x6x4x6",
    "50x6x7x5x6",
    "100x6x8x6x8",
    "200x8x10x8x10",
)


def table_5(comparisons: Sequence[Comparison]) -> str:
    header = "Size", "Method", "Plans", "QM", "MID", "DM", "Hypervolume", "Seconds"
    return markdown_table(header, [row for one in comparisons for row in _rows(one)], words=2)


def _rows(comparison: Comparison) -> Iterator[list[str]]:
    """Means over the seeds. QM sets the methods' runs of the same seed against each other."""
    runs = comparison.runs
    fronts = [run.front for of_method in runs.values() for run in of_method]
    reference = reference_of(*fronts)
    whole = hypervolume([point for front in fronts for point in front], reference)
    seeds = zip(*runs.values(), strict=True)
    survivors = zip(*(qm(*(run.front for run in rivals)) for rivals in seeds), strict=True)
    for place, (method, counts) in enumerate(zip(runs, survivors, strict=True)):
        measured = [measure(run.front, comparison.total_demand) for run in runs[method]]
        shares = [hypervolume(run.front, reference) / whole if whole else 1 for run in runs[method]]
        lowest = f" ({min(shares):.2%})" if max(shares) - min(shares) > 1e-4 else ""
        unproven = method == Method.EPSILON_CONSTRAINT and not runs[method][0].proven
        yield [
            "" if place else str(comparison.size),
            NAMES[method] + (", not proven" if unproven else ""),
            f"{round(mean(metrics.size for metrics in measured), 1):g}",
            f"{round(mean(counts), 1):g}",
            f"{mean(metrics.mid or 0 for metrics in measured):,.0f}",
            f"{mean(metrics.dm or 0 for metrics in measured):,.0f}",
            f"{mean(shares):.2%}{lowest}",
            f"{mean(run.seconds for run in runs[method]):.2f}",
        ]


def time_to_match(comparisons: Sequence[Comparison]) -> str:
    def row(size: Size, published: Sequence[Run], seconds: Sequence[float]) -> list[str]:
        searching = [run.search_seconds for run in published]
        shares = [needed / whole for needed, whole in zip(seconds, searching, strict=True)]
        figures = (median(seconds), ".3f"), (median(shares), ".1%"), (max(shares), ".1%")
        shown = [format(value, style) if value < math.inf else "never" for value, style in figures]
        return [str(size), f"{median(searching):.2f}", *shown]

    header = "Size", "Published, s", "Tuned, s", "Share of the time", "On the worst seed"
    rows = [
        row(one.size, one.runs[Method.NSGA2_CLASSIC], one.seconds_to_match) for one in comparisons
    ]
    return markdown_table(header, rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--images", type=Path, required=True, help="the folder for the plots")
    parser.add_argument("--sizes", nargs="+", type=Size.parse, default=[*map(Size.parse, SIZES)])
    parser.add_argument("--scenarios", type=int, default=1)
    parser.add_argument("--seeds", type=int, default=3, help="runs of each genetic method")
    parser.add_argument("--tuned-seconds", type=float, default=3, help="time limit of nsga2")
    parser.add_argument("--exact-seconds", type=float, default=20, help="that of the exact method")
    asked = parser.parse_args()
    asked.images.mkdir(parents=True, exist_ok=True)
    comparisons = []
    for size in asked.sizes:
        print(size, file=sys.stderr)
        comparisons.append(
            compare(size, asked.scenarios, asked.seeds, asked.tuned_seconds, asked.exact_seconds)
        )
    print(table_5(comparisons), time_to_match(comparisons), sep="\n", flush=True)
    draw_fronts(comparisons, asked.images / "paper-fronts.png")
    print(worked_example(asked.images / "paper-routes.png"))


if __name__ == "__main__":
    main()
