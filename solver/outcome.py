"""What a method returns, and the ways in which it can fail."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from solver.model.options import MilpBackend
from solver.model.solution import Plan, Solution


class StopReason(StrEnum):
    CONVERGED = "converged"
    TIME_LIMIT = "time_limit"
    MAX_GENERATIONS = "max_generations"
    COMPLETE = "complete"
    CANCELLED = "cancelled"


class Note(NamedTuple):
    """Something about the run that the user should know; it becomes a warning."""

    code: str
    message: str


class Candidate(NamedTuple):
    """A point of a method's front. The plan is built on demand, as most are thinned away."""

    cost: float
    served_demand: float
    plan: Callable[[], Plan]
    cost_lower_bound: float | None = None


@dataclass(frozen=True)
class Front:
    """A method's answer, not yet verified."""

    candidates: Sequence[Candidate]
    stop_reason: StopReason
    proven: bool = False
    milp_backends: tuple[MilpBackend, ...] = ()
    notes: tuple[Note, ...] = ()
    # The best plans of several depot sets that serve as much as the last; None if none were sought.
    rivals: Sequence[Candidate] | None = None


@dataclass(frozen=True)
class Outcome:
    """The verified front, cheapest first. Only a cancelled run can have no solutions."""

    solutions: Sequence[Solution]
    stop_reason: StopReason
    seconds: float
    proven: bool = False
    milp_backends: tuple[MilpBackend, ...] = ()
    notes: tuple[Note, ...] = ()
    alternatives: Sequence[Solution] = ()  # to the last solution, cheapest first


class SolveError(Exception):
    """A run that ends without a front, for a reason that the user can act on."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


class NoPlanError(SolveError):
    """No plan serves the required customers, or reaches `min_served_share`.

    The solver knows customers by number only, so the caller adds their ids to the message.
    """

    def __init__(
        self, code: str, message: str, *, proven: bool, customers: Sequence[int] = ()
    ) -> None:
        super().__init__(code, message)
        self.proven = proven
        self.customers = customers


class RefusalError(SolveError):
    """`option` is the key of the request's `solver` object that must change."""

    def __init__(self, option: str, code: str, message: str) -> None:
        super().__init__(code, message)
        self.option = option
