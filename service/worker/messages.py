"""What a slot and its solver process say to each other. Documents travel packed."""

from typing import Any, NamedTuple

from service.jobs.job import Failure
from service.jobs.packing import PackedResult


class Task(NamedTuple):
    """Answered by Solved, Stopped or Failed, or for a replay by Loaded."""

    job_id: str
    request: bytes
    warnings: list[dict[str, Any]]  # the request's, as the job shows them
    roads: bytes | None
    seeds: list[bytes]  # the solutions of the job to start from
    earlier_baseline: bytes | None  # that job's baseline
    known_solutions: list[bytes]  # from an interrupted attempt
    known_baseline: dict[str, Any] | None
    picked: bytes | None = None  # the plan that a what-if is compared with
    limits_today: dict[str, Any] | None = None  # of a what-if that changes capacities


class RouteDay(NamedTuple):
    """Of the loaded replay. Answered by Routed or Failed."""

    day: int


class Assemble(NamedTuple):
    """The loaded replay's result. Answered by Solved or Failed."""

    records: dict[int, bytes]
    seconds: float


class Unload(NamedTuple):
    """Free the replay's memory."""


class Stop(NamedTuple):
    """End what is under way, with the front so far."""


class Compiling(NamedTuple):
    """The kernels were not in the cache."""


class Ready(NamedTuple):
    """The process is warm, and takes tasks from now on."""


class Fetching(NamedTuple):
    """Another block of the road table has come."""

    fraction: float


class Fetched(NamedTuple):
    table: bytes
    digest: str


class Warned(NamedTuple):
    """What the roads have shown about the request."""

    warnings: list[dict[str, str]]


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


class Loaded(NamedTuple):
    """The process keeps this replay until Unload or the next replay, whatever runs between."""

    job_id: str
    day_seconds: list[float]
    days_at_once: int
    seconds_to_load: float


class Routed(NamedTuple):
    day: int
    record: bytes | None  # None if it was stopped


class Solved(NamedTuple):
    result: PackedResult


class Stopped(NamedTuple):
    """The task was stopped before it could be solved."""


class Failed(NamedTuple):
    failure: Failure


Order = Task | RouteDay | Assemble | Unload | Stop
Answer = Solved | Stopped | Failed | Loaded | Routed
Notice = Compiling | Ready | Fetching | Fetched | Warned | Started | Advanced | Improved | Storing
Report = Answer | Notice
