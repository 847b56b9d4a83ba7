"""The quality, speed and memory of the tuned search.

python -m benchmarks.search DATA [--only PART...] [--files PATTERN...] [--other CHECKOUT]
"""

import argparse
from collections.abc import Callable
from functools import partial
from pathlib import Path

from benchmarks.output import markdown_table
from benchmarks.search import fronts, fullest, gaps, release, routing, speed, vrplib
from benchmarks.search.runs import Bench, Rows

PARTS: dict[str, Callable[[Bench], Rows]] = {
    **{name: partial(gaps.against_best_known, name) for name in gaps.SETS},
    "bifactor": gaps.against_longer_runs,
    "pyvrp": routing.capacitated,
    **{name: partial(routing.time_windows, name) for name in vrplib.TRAVEL},
    "exact": fronts.exact,
    "rules": fronts.rules,
    "large": fronts.large,
    "long": fronts.beside_long_runs,
    "fullest": fullest.against_best_known,
    "fullest-long": fullest.against_long_runs,
    "huge": speed.huge,
    "threads": speed.threads,
    "start": speed.start_up,
    "growth": speed.growth,
    "release": release.side_by_side,
}


def main() -> None:
    parser = _parser()
    given = parser.parse_args()
    parts = given.only or [name for name in PARTS if name != "release" or given.other]
    # Without this, Python would quietly run the installed package in place of the other checkout.
    if "release" in parts and not (given.other and (given.other / "service" / "cli").is_dir()):
        parser.error("the part `release` needs --other, with the top folder of a checkout")
    given.out.mkdir(parents=True, exist_ok=True)
    bench = Bench(
        data=given.data,
        cases=given.cases or given.data.parent / "cases",
        out=given.out,
        other=given.other and given.other.resolve(),
        files=given.files,
        seeds=given.seeds,
        time_factor=given.time_factor,
        keep=given.keep,
    )
    for name in parts:
        print(f"## {name}\n", flush=True)
        _publish(PARTS[name](bench), given.out / f"{name}.md")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("data", type=Path, help="holds best-known.csv and a folder per set")
    add("--cases", type=Path, help="holds large/; by default `cases` beside DATA")
    add("--only", nargs="+", choices=PARTS, metavar="PART", help=", ".join(PARTS))
    add("--files", nargs="+", default=["*"], metavar="PATTERN", help="names to run, such as 'C1*'")
    add("--other", type=Path, metavar="CHECKOUT", help="for `release` to compare with")
    add("--out", type=Path, default=Path("out/search"), help="for tables and plots")
    add(
        "--seeds",
        nargs="+",
        type=int,
        default=[0, 1, 2],
        help="`large`, `long`, `release` and both `fullest` run each; other parts the first",
    )
    add("--time-factor", type=float, default=1.0, help="scales every time limit")
    add("--keep", action="store_true", help="also write requests and results")
    return parser


def _publish(rows: Rows, path: Path) -> None:
    """Print and save each row as it comes, so that a run that is cut short leaves its figures."""
    header, done, shown = next(rows), [], 0
    for row in rows:
        done.append(row)
        table = markdown_table(header, done)
        path.write_text(table, encoding="utf-8")
        print(table[shown:], end="", flush=True)
        shown = len(table)
    print(flush=True)


if __name__ == "__main__":
    main()
