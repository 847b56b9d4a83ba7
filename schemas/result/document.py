"""The result of a request, as JSON-ready data."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, Self

from schemas.faults import Fault
from schemas.request.loading import Request
from schemas.result.schema import (
    FaultSchema,
    ResultSchema,
    RouteSchema,
    SolutionBriefSchema,
    SolutionSchema,
    SolutionSummarySchema,
)
from solver.model.network import Network
from solver.model.options import Method
from solver.model.solution import Solution
from solver.outcome import Outcome
from solver.pareto.metrics import Point, measure

__all__ = [
    "FaultSchema",
    "ResultSchema",
    "RouteSchema",
    "SolutionBriefSchema",
    "SolutionSchema",
    "SolutionSummarySchema",
    "Today",
    "brief",
    "bytes_to_deliver",
    "dump_result",
    "dump_solutions",
    "prepare_dump",
    "seconds_to_deliver",
    "summary",
]

Data = dict[str, Any]

_BRIEF_KEYS = frozenset(SolutionBriefSchema().fields)
_SECONDS_PER_ENTRY = 2e-7
_BYTES_PER_ENTRY = 24


class Today(NamedTuple):
    """The baseline's solution, which every snapshot of a run repeats."""

    solution: Solution
    dumped: Data
    breaks_a_rule: bool

    @classmethod
    def of(cls, request: Request, solution: Solution, *, breaks_a_rule: bool = False) -> Self:
        return cls(solution, dump_solutions(request, [solution])[0], breaks_a_rule)


def dump_result(request: Request, outcome: Outcome, today: Today | None = None) -> Data:
    notes = [Fault("", *note) for note in outcome.notes]
    exact = request.options.method == Method.EPSILON_CONSTRAINT
    count = len(outcome.solutions)
    plans = dump_solutions(
        request, [*outcome.solutions, *outcome.alternatives], today.solution if today else None
    )
    return {
        "method": request.options.method.value,
        "stop_reason": outcome.stop_reason.value,
        "proven": outcome.proven,
        **({"estimated": True} if request.options.sampled else {}),
        "seconds": outcome.seconds,
        **({"milp_backends": [used.value for used in outcome.milp_backends]} if exact else {}),
        "total_demand": request.network.total_demand,
        "warnings": [warning.as_dict() for warning in (*request.warnings, *notes)],
        "metrics": _metrics(request, outcome.solutions),
        "baseline": today.dumped if today and not today.breaks_a_rule else None,
        **({"baseline_replay": today.dumped} if today and today.breaks_a_rule else {}),
        "solutions": plans[:count],
        **({"alternatives": plans[count:]} if request.options.alternatives else {}),
    }


def dump_solutions(
    request: Request, solutions: Sequence[Solution], baseline: Solution | None = None
) -> list[Data]:
    if not solutions:
        return []
    # Loads Numba, which those who only read results should not wait for.
    from schemas.result.dumping import dump_front

    return dump_front(request, solutions, baseline)


def prepare_dump(request: Request) -> None:
    """Do now what every dump of this request needs, so that the last one takes no longer."""
    from schemas.result.figures import unserved_lister

    if not (request.network.required.all() or request.options.sampled):
        unserved_lister(request).prepare()


def seconds_to_deliver(request: Request) -> float:
    """Roughly how long one plan takes to dump and write, which the search must leave over."""
    return _entries(request.network) * _SECONDS_PER_ENTRY


def bytes_to_deliver(request: Request) -> float:
    """Roughly the memory of a plan that serves everyone: as arrays, dumped and packed."""
    return _entries(request.network) * _BYTES_PER_ENTRY


def _entries(network: Network) -> float:
    """A plan's size, where a stop's id counts as one."""
    lanes = network.n_depots * network.n_products if network.n_plants else 0
    visits, fleet = network.visits, network.fleet
    entries = (network.n_scenarios + 2.0) * network.n_customers + 4 * network.n_scenarios * lanes
    if network.travel.has_time or network.carrier:  # a visit has its times, or its consignment
        entries += 15 * len(visits)
    if len(fleet):
        loads = visits.volume.sum() / fleet.capacity.mean()
        entries += 30 * min(len(visits), max(loads, len(visits) / fleet.max_stops.max()))
    return float(entries)


def summary(solution: Mapping[str, Any]) -> Data:
    """Without routes and shipments."""
    return {key: value for key, value in solution.items() if key != "scenarios"}


def brief(solution: Mapping[str, Any]) -> Data:
    """Without anything that grows with the number of customers."""
    return {key: value for key, value in solution.items() if key in _BRIEF_KEYS}


def _metrics(request: Request, solutions: Sequence[Solution]) -> Data:
    points = [Point(solution.cost, solution.served_demand) for solution in solutions]
    metrics = measure(points, request.network.total_demand)
    return {
        "count": metrics.size,
        "mid": metrics.mid,
        "dm": metrics.dm,
        "hypervolume": metrics.hypervolume,
        "ideal": metrics.ideal._asdict(),
        "reference": metrics.reference._asdict(),
    }
