"""The quality, speed and memory of the tuned search.

python -m benchmarks.search DATA [--cases FOLDER] [--only PART...] [--out FOLDER]
"""

import argparse
from collections.abc import Callable
from pathlib import Path

from benchmarks.search import fronts, gaps, speed
from benchmarks.search.runs import Bench

PARTS: dict[str, Callable[[Bench], str]] = {
    "prins": gaps.prins,
    "barreto": gaps.barreto,
    "tuzun": gaps.tuzun,
    "schneider": gaps.schneider,
    "pyvrp": gaps.beside_pyvrp,
    "exact": fronts.exact,
    "large": fronts.large,
    "long": fronts.beside_long_runs,
    "huge": speed.huge,
    "threads": speed.threads,
    "start": speed.start_up,
    "growth": speed.growth,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="holds best-known.csv and a folder per set")
    parser.add_argument("--cases", type=Path, help="holds large/; by default `cases` beside DATA")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS), metavar="PART")
    parser.add_argument("--out", type=Path, default=Path("out/search"), help="for tables and plots")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--time-factor", type=float, default=1.0, help="scales every time limit")
    parser.add_argument("--keep", action="store_true", help="also write requests and results")
    given = parser.parse_args()
    given.out.mkdir(parents=True, exist_ok=True)
    cases = given.cases or given.data.parent / "cases"
    bench = Bench(given.data, cases, given.out, given.seed, given.time_factor, given.keep)
    for name in given.only:
        table = PARTS[name](bench)
        (given.out / f"{name}.md").write_text(table, encoding="utf-8")
        print(f"## {name}\n\n{table}", flush=True)


if __name__ == "__main__":
    main()
