"""What a slot and its solver process say to each other."""

from typing import Any, NamedTuple

from service.jobs.job import Failure
from service.jobs.packing import PackedResult


class Task(NamedTuple):
    job_id: str
    request: bytes  # packed
    warnings: list[dict[str, Any]]  # as given when the job was accepted
    known_solutions: list[bytes]  # packed; from an interrupted attempt


class Stop(NamedTuple):
    """End the current task with the front so far."""


class Compiling(NamedTuple):
    """The kernels were not in the cache."""


class Ready(NamedTuple):
    """The process is warm, and takes tasks from now on."""


class Started(NamedTuple):
    """The time limit runs from now."""

    time_limit: float


class Advanced(NamedTuple):
    fraction: float
    phase: str


class Improved(NamedTuple):
    best_so_far: PackedResult


class Storing(NamedTuple):
    """The solve is over, and its result is being packed."""


class Solved(NamedTuple):
    result: PackedResult


class Failed(NamedTuple):
    failure: Failure


Report = Compiling | Ready | Started | Advanced | Improved | Storing | Solved | Failed
