"""The quality, speed and memory of the tuned search.

python -m benchmarks.search DATA [--cases FOLDER] [--only PART...] [--out FOLDER]
"""

import argparse
from collections.abc import Callable
from pathlib import Path

from benchmarks import search_fronts, search_gaps, search_speed
from benchmarks.search_runs import Bench

PARTS: dict[str, Callable[[Bench], str]] = {
    "prins": search_gaps.prins,
    "barreto": search_gaps.barreto,
    "tuzun": search_gaps.tuzun,
    "schneider": search_gaps.schneider,
    "pyvrp": search_gaps.beside_pyvrp,
    "exact": search_fronts.exact,
    "large": search_fronts.large,
    "long": search_fronts.beside_long_runs,
    "huge": search_speed.huge,
    "threads": search_speed.threads,
    "start": search_speed.start_up,
    "growth": search_speed.growth,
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
