"""One timed and checked run of the search, as a user's request gets it."""

from collections.abc import Iterator
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any, NamedTuple

import orjson

from benchmarks.datasets import Document, Instance, instances
from schemas.limits import Limits
from schemas.request.loading import load_request
from service.planning.run import solve_request
from solver.pareto.metrics import Point
from tests.support.oracles.check import check_solution

Row = list[str]
Rows = Iterator[Row]  # a part's table: the header, and then each row when its runs have ended

THREADS = 2
_PLANS_CHECKED = 20


class Run(NamedTuple):
    front: list[Point]
    seconds: float
    fullest: Document


@dataclass(frozen=True)
class Bench:
    data: Path
    cases: Path
    out: Path
    other: Path | None  # a checkout to compare with
    files: list[str]  # patterns of the names to run
    seeds: list[int]
    time_factor: float
    keep: bool

    @property
    def seed(self) -> int:
        """For the parts that run each file once."""
        return self.seeds[0]

    def wants(self, *names: str) -> bool:
        return any(fnmatchcase(name, pattern) for name in names for pattern in self.files)

    def instances(self, collection: str) -> list[Instance]:
        listed = instances(self.data, collection)
        return [each for each in listed if self.wants(each.path.stem, each.path.name)]

    def solve(self, name: str, document: Document, seconds: float, **options: Any) -> Run:
        request = self.request(document, seconds, **options)
        result = solve_request(load_request(request, Limits(), cores=THREADS))
        return self.checked(name, request, result)

    def request(self, document: Document, seconds: float, **options: Any) -> Document:
        solver = {"seed": self.seed, "threads": THREADS, "max_solutions": 10_000} | options
        return document | {"solver": solver | {"time_limit": seconds * self.time_factor}}

    def checked(self, name: str, request: Document, result: Document) -> Run:
        """A spread of the plans is costed again by the tests' independent checker."""
        if self.keep:
            (self.out / f"{name}.request.json").write_bytes(orjson.dumps(request))
            (self.out / f"{name}.result.json").write_bytes(orjson.dumps(result))
        solutions = result["solutions"]
        for solution in solutions[:: -(1 + len(solutions) // _PLANS_CHECKED)]:
            check_solution(request, solution)
        front = [Point(solution["cost"], solution["served_demand"]) for solution in solutions]
        return Run(front, result["seconds"], solutions[-1])


def gap(cost: float, best_known: float) -> float:
    """In per cent."""
    return 100 * (cost / best_known - 1)
