"""Markdown tables, and the overlay of the methods' fronts."""

import io
import math
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure
from PIL import Image

from benchmarks.paper.runs import Comparison
from solver.model.options import Method

NAMES = {
    Method.EPSILON_CONSTRAINT: "exact",
    Method.NSGA2_CLASSIC: "published",
    Method.NSGA2: "tuned",
}
_MARKS: dict[Method, dict[str, Any]] = {
    Method.EPSILON_CONSTRAINT: {"marker": "o", "ms": 8, "color": "grey", "fillstyle": "none"},
    Method.NSGA2_CLASSIC: {"marker": "x", "ms": 4, "color": "C1"},
    Method.NSGA2: {"marker": ".", "ms": 4, "color": "C0"},
}
_COLUMNS = 3


def markdown_table(header: Sequence[str], rows: Iterable[Sequence[str]], words: int = 1) -> str:
    """The columns after the first `words` hold figures."""
    rule = ["---" if column < words else "--:" for column in range(len(header))]
    return "".join(f"| {' | '.join(cells)} |\n" for cells in (header, rule, *rows))


def draw_fronts(comparisons: Sequence[Comparison], path: Path) -> None:
    """Those of the first seed."""
    n_rows = math.ceil(len(comparisons) / _COLUMNS)
    figure = Figure(figsize=(11, 2.9 * n_rows), layout="constrained")
    marks = {}
    for place, comparison in enumerate(comparisons, 1):
        axes = figure.add_subplot(n_rows, _COLUMNS, place, title=str(comparison.size))
        for method, (first, *_) in comparison.runs.items():
            cost, served = zip(*first.front, strict=True)
            thousands = [value / 1000 for value in cost]
            (marks[NAMES[method]],) = axes.plot(thousands, served, ls="", **_MARKS[method])
    figure.supxlabel("Cost, thousands")
    figure.supylabel("Served demand")
    figure.legend(marks.values(), marks, loc="outside upper center", ncols=len(marks))
    save_small(figure, path)


def save_small(figure: Figure, path: Path) -> None:
    drawn = io.BytesIO()
    figure.savefig(drawn, format="png", dpi=90)
    palette = Image.open(drawn).convert("RGB").quantize(64, Image.Quantize.MAXCOVERAGE)
    palette.save(path, optimize=True)
