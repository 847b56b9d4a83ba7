"""Cost on the public location-routing sets, where every customer is served."""

from statistics import mean

from benchmarks.datasets import read_lrp, read_smio
from benchmarks.search.runs import Bench, Rows, gap

SECONDS = {"prins": 10, "barreto": 10, "tuzun": 10, "schneider": 60, "smio": 60}


def location_routing(collection: str, bench: Bench) -> Rows:
    yield ["File", "Best known", "Cost", "Gap, %", "Seconds"]
    read, gaps = read_smio if collection == "smio" else read_lrp, []
    for path, best_known in bench.instances(collection):
        run = bench.solve(path.stem, read(path), SECONDS[collection])
        cost = run.front[0].cost
        gaps.append(gap(cost, best_known))
        figures = f"{best_known:,.2f}", f"{cost:,.2f}", f"{gaps[-1]:z.2f}", f"{run.seconds:.1f}"
        yield [path.stem, *figures]
    if gaps:
        yield ["Mean", "", "", f"{mean(gaps):z.3f}", ""]
        yield ["Worst", "", "", f"{max(gaps):z.3f}", ""]
