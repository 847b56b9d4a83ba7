"""Solve a request. The worker and `depotplan solve` both come through here."""

from collections.abc import Mapping, Sequence
from typing import Any

from schemas.request import Request
from schemas.result import dump_result, load_plan
from solver.control import Watcher
from solver.outcome import SolveError

__all__ = ["SolveError", "solve_request"]


def solve_request(
    request: Request,
    watcher: Watcher | None = None,
    known_solutions: Sequence[Mapping[str, Any]] = (),
) -> dict[str, Any]:
    """The whole result. `known_solutions` are those of an interrupted run. Raises SolveError."""
    from solver.solve import solve

    known = [load_plan(request.ids, solution) for solution in known_solutions]
    outcome = solve(request.network, request.options, watcher, known)
    return dump_result(request, outcome)
