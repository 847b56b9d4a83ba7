"""Cost on the public sets in which every customer is served."""

from collections.abc import Callable
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from benchmarks.datasets import Document, read_belgium, read_france, read_hfvrp, read_lrp, read_smio
from benchmarks.search.runs import THREADS, Bench, Rows, gap

RECORDS = Path(__file__).parents[1] / "records"
_LISTED_DECIMALS = 0.005  # a listed cost is rounded, so a record must beat it by more than this
_NATIONAL_SECONDS = (10, 120, 1200)


class Collection(NamedTuple):
    read: Callable[[Path], Document]
    seconds: float
    threads: int = THREADS


SETS = {
    "prins": Collection(read_lrp, 10),
    "barreto": Collection(read_lrp, 10),
    "tuzun": Collection(read_lrp, 10),
    "schneider": Collection(read_lrp, 60),
    "smio": Collection(read_smio, 60),
    "belgium": Collection(read_belgium, 120),
    "hfvrp": Collection(read_hfvrp, 20, threads=1),
    "france": Collection(read_france, 10),
}


def against_best_known(name: str, bench: Bench) -> Rows:
    yield ["File", "Best known", "Cost", "Gap, %", "Seconds"]
    (read, seconds, threads), gaps = SETS[name], []
    for path, best_known in bench.instances(name):
        run = bench.solve(path.stem, read(path), seconds, threads=threads)
        cost = run.front[0].cost
        if cost < best_known - _LISTED_DECIMALS:
            _keep_record(RECORDS / name / f"{path.stem}.sol", run.fullest)
        gaps.append(gap(cost, best_known))
        figures = f"{best_known:,.2f}", f"{cost:,.2f}", f"{gaps[-1]:z.2f}", f"{run.seconds:.1f}"
        yield [path.stem, *figures]
    if gaps:
        yield ["Mean", "", "", f"{mean(gaps):z.3f}", ""]
        yield ["Worst", "", "", f"{max(gaps):z.3f}", ""]


def against_longer_runs(bench: Bench) -> Rows:
    """The set `bifactor` has no best known costs."""
    yield ["File", "Limit, s", "Seconds", "Cost", "Depots", "Over the longest run, %"]
    for path in sorted((bench.data / "bifactor").glob("*.dat")):
        if bench.wants(path.stem, path.name):
            runs = [bench.solve(f"{path.stem}-{s}", read_lrp(path), s) for s in _NATIONAL_SECONDS]
            for limit, run in zip(_NATIONAL_SECONDS, runs, strict=True):
                cost, depots = run.front[0].cost, len(run.fullest["open_depots"])
                figures = f"{cost:,.0f}", str(depots), f"{gap(cost, runs[-1].front[0].cost):z.2f}"
                yield [path.stem, str(limit), f"{run.seconds:.1f}", *figures]


def _keep_record(path: Path, solution: Document) -> None:
    """Unless a cheaper one is kept. Depots and customers count from 1, in the file's order."""
    if path.exists() and float(path.read_text(encoding="ascii").split()[-1]) <= solution["cost"]:
        return
    lines = [
        f"Route #{number} (depot {route['depot'][1:]}, vehicle {route['vehicle_type']}): "
        + " ".join(stop[1:] for stop in route["stops"])
        for number, route in enumerate(solution["scenarios"][0]["routes"], 1)
    ]
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join([*lines, f"Cost {solution['cost']:.4f}", ""]), encoding="ascii")
