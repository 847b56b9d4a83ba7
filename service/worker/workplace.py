"""What a slot works with."""

from collections.abc import Callable
from dataclasses import dataclass

from service.jobs.days import Days
from service.jobs.leases import LeaseLostError, Leases
from service.jobs.queue import Queue
from service.jobs.store import JobStore
from service.settings import Settings
from service.worker import messages
from service.worker.solver_process import SolverProcess

TICK_SECONDS = 0.15  # how often a request to cancel is looked for
STOP_SECONDS = 1.3  # a solver that takes longer is killed, and the last saved front stands
SET_UP_SECONDS = 900.0  # for compiling, and for reading or packing the largest job


@dataclass
class Workplace:
    settings: Settings
    store: JobStore
    leases: Leases
    days: Days
    queue: Queue
    solver: SolverProcess
    shutting_down: Callable[[], bool]

    def read_task(self, job_id: str) -> messages.Task:
        store = self.store
        request, warnings = store.request(job_id), store.request_warnings(job_id)
        head = store.result_head(job_id)
        if request is None or warnings is None or head is None:
            raise LeaseLostError
        origin = store.origin(job_id)
        return messages.Task(
            job_id,
            request,
            warnings,
            store.roads(job_id),
            *store.seeds(job_id),
            store.front(job_id, "document"),
            head["baseline"],
            store.earlier_plan(job_id) if origin else None,
            origin.limits_today if origin else None,
        )
