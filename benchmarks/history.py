"""Design from one year's order lines, and judge the designs by replays of that year and the next.

    python -m benchmarks.history THIS_YEAR.json NEXT_YEAR.json [--only front replays effort worth]

The two requests differ in their `history` alone. `depotplan example history --year` gives a pair.
"""

import argparse
import resource
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import orjson

from schemas.limits import Limits
from schemas.request.baseline import load_assignment
from schemas.request.loading import Request, load_request
from service.planning.run import solve_request
from solver.checking.cycles import has_room, throughput_of
from solver.model.arrays import Floats

Document = dict[str, Any]
Figures = Iterator[tuple[str, str]]

_THREADS = 2


@dataclass
class Company:
    this_year: Document
    next_year: Document
    seconds: float  # for a design
    replay_seconds: float
    keep: Path | None

    def solve(self, name: str, document: Document, **solver: Any) -> Document:
        request = document | {"solver": solver}
        result = solve_request(_loaded(request))
        if self.keep:
            for kind, content in (("request", request), ("result", result)):
                (self.keep / f"{name}.{kind}.json").write_bytes(orjson.dumps(content))
        return result

    def replay(self, name: str, year: Document, plan: Document, factor: float = 1) -> Document:
        design = {key: plan[key] for key in ("assignments", "open_depots")}
        seconds = factor * self.replay_seconds
        result = self.solve(name, year | {"baseline": design}, method="replay", time_limit=seconds)
        return dict(result["solutions"][0], seconds=result["seconds"])

    @cached_property
    def front(self) -> Document:
        return self.solve("front", self.this_year, time_limit=self.seconds)

    @property
    def fullest(self) -> Document:
        return dict(self.front["solutions"][-1])

    @cached_property
    def replayed(self) -> Document:
        return self.replay("replay", self.this_year, self.fullest)

    @cached_property
    def replayed_next_year(self) -> Document:
        return self.replay("replay-next", self.next_year, self.fullest)


def front(company: Company) -> Figures:
    result = company.front
    yield "Seconds", f"{result['seconds']:.1f}"
    yield "Peak memory", f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:,.0f} MB"
    yield "Plans", str(len(result["solutions"]))
    yield "The fullest serves", f"{company.fullest['served_share']:.1%}"
    yield "Warnings", " ".join(warning["code"] for warning in result["warnings"])
    for name, year in (("own", company.this_year), ("next year's", company.next_year)):
        request = _loaded(year)
        least = min(_share_with_room(request, plan) for plan in result["solutions"])
        yield f"Least share of {name} days with room", f"{least:.1%}"


def replays(company: Company) -> Figures:
    own, coming = company.replayed, company.replayed_next_year
    yield "The fullest delivers all, own days", f"{own['reliability']:.1%}"
    yield "The fullest delivers all, next year", f"{coming['reliability']:.1%}"
    yield "Its estimate over its replay", f"{company.fullest['cost'] / own['cost'] - 1:+.2%}"
    yield "Seconds of that replay", f"{own['seconds']:.1f}"


def effort(company: Company) -> Figures:
    longer = company.replay("replay-long", company.this_year, company.fullest, factor=10)
    yield (
        "The replay over one ten times as long",
        f"{company.replayed['cost'] / longer['cost'] - 1:+.2%}",
    )


def worth(company: Company) -> Figures:
    """What designing from all days gains over designing from one."""
    request = _loaded(company.this_year)
    demand, plans = request.network.demand, {"history": company.replayed_next_year}
    busiest = request.network.order_volume.sum(axis=1).argmax()
    for name, day in (("mean day", demand.mean(axis=0)), ("peak day", demand[busiest])):
        design = _design_for(company, request, name, day)
        plans[name] = company.replay(f"{name}-next", company.next_year, design)
    for name, plan in plans.items():
        figures = (
            f"{len(plan['open_depots'])} depots, cost {plan['cost']:,.0f}, "
            f"per unit {plan['cost_per_unit']:.2f}, reliability {plan['reliability']:.1%}, "
            f"fill rate {plan['risk']['fill_rate']:.2%}"
        )
        yield f"Next year, designed from the {name}", figures


def _design_for(company: Company, request: Request, name: str, day: Floats) -> Document:
    """A customer who orders nothing on that day gets the nearest open depot."""
    ids, network = request.ids, request.network
    orders: dict[str, dict[str, float]] = defaultdict(dict)
    for customer, product in np.argwhere(day):
        orders[ids.customers[customer]][ids.products[product]] = float(day[customer, product])
    one_day = {key: part for key, part in company.this_year["network"].items() if key != "history"}
    one_day |= {"scenarios": [{"id": name, "demand": orders}], "split_orders": network.split_orders}
    result = company.solve(
        name, {"network": one_day}, time_limit=company.seconds / 4, min_served_share=1
    )
    plan = result["solutions"][-1]
    opened = np.array([ids.depots.number[depot] for depot in plan["open_depots"]])
    distance = network.travel.distance(network.depot_sites[opened], network.customer_sites[:, None])
    nearest = dict(zip(ids.customers, ids.depots.at(opened[distance.argmin(axis=1)]), strict=True))
    return {"open_depots": plan["open_depots"], "assignments": nearest | plan["assignments"]}


def _share_with_room(request: Request, plan: Document) -> float:
    network, assignment = request.network, load_assignment(request.ids, plan["assignments"])
    return float(has_room(network, throughput_of(network, assignment)).all(axis=1).mean())


def _loaded(document: Document) -> Request:
    return load_request(document, Limits(), cores=_THREADS)


def main() -> None:
    parts = {part.__name__: part for part in (front, replays, effort, worth)}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("years", type=Path, nargs=2)
    parser.add_argument("--only", nargs="+", choices=parts, default=list(parts))
    parser.add_argument("--seconds", type=float, default=60, help="the time limit of a design")
    parser.add_argument("--replay-seconds", type=float, default=60, help="that of a replay")
    parser.add_argument("--keep", type=Path, help="a folder for every request and result")
    given = parser.parse_args()
    this_year, next_year = (orjson.loads(path.read_bytes()) for path in given.years)
    company = Company(this_year, next_year, given.seconds, given.replay_seconds, given.keep)
    for name in given.only:
        for label, figure in parts[name](company):
            print(f"{label}: {figure}", flush=True)


if __name__ == "__main__":
    main()
