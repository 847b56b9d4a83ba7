"""One timed and checked run of the search, as a user's request gets it."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import orjson

from benchmarks.datasets import Document
from schemas.limits import Limits
from schemas.request.loading import load_request
from service.planning.run import solve_request
from solver.pareto.metrics import Point
from tests.support.oracles.check import check_solution

THREADS = 2
_PLANS_CHECKED = 20


class Run(NamedTuple):
    front: list[Point]
    seconds: float


@dataclass(frozen=True)
class Bench:
    data: Path
    cases: Path
    out: Path
    seed: int
    time_factor: float
    keep: bool

    def solve(self, name: str, document: Document, seconds: float, **options: Any) -> Run:
        """A spread of the plans is costed again by the tests' independent checker."""
        solver = {"seed": self.seed, "threads": THREADS, "max_solutions": 10_000} | options
        document = document | {"solver": solver | {"time_limit": seconds * self.time_factor}}
        result = solve_request(load_request(document, Limits(), cores=THREADS))
        solutions = result["solutions"]
        for solution in solutions[:: -(1 + len(solutions) // _PLANS_CHECKED)]:
            check_solution(document, solution)
        if self.keep:
            (self.out / f"{name}.request.json").write_bytes(orjson.dumps(document))
            (self.out / f"{name}.result.json").write_bytes(orjson.dumps(result))
        front = [Point(solution["cost"], solution["served_demand"]) for solution in solutions]
        return Run(front, result["seconds"])
