"""The stored documents behind the page's views, kept between its many calls.

A request never changes, nor does the result of a job that has ended, and a large one takes
seconds to read.
"""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from service.api.bodies import ONE_LARGE_DOCUMENT
from service.api.context import context, is_id, no_such_job
from service.api.stored_plan import stored_plans
from service.jobs.job import Job
from service.jobs.packing import pack, unpack
from service.jobs.store import JobStore
from service.views.network import Network
from service.views.what_if.account import WhatIf

Data = Mapping[str, Any]

BASELINE = "baseline"  # stands for its id

_NETWORKS_KEPT = 8
_PLANS_KEPT = 4


def network(job: Job) -> Network:
    return _read_network(context().store, job.id)


def plan(job: Job, solution_id: str) -> Data | None:
    """A plan of the front, or the baseline."""
    store = context().store
    if (job.has_ended and job.day_count) or solution_id == BASELINE:
        return _read_long_plan(store, job.id, solution_id, (job.has_ended, job.solution_count > 0))
    packed = store.solution(job.id, solution_id) if is_id(solution_id) else None
    return unpack(packed) if packed else None


def tested_plan(job: Job) -> Data | None:
    """The figures of the plan from which a replay was made, unless its job has been deleted."""
    if job.replay_of is None:
        return None
    packed = context().store.solution(
        job.replay_of["job_id"], job.replay_of["solution_id"], "brief"
    )
    return unpack(packed) if packed else None


def what_if(job: Job) -> WhatIf | None:
    return _read_what_if(context().store, job.id) if job.what_if_of else None


@lru_cache(_NETWORKS_KEPT)
def _read_network(store: JobStore, job_id: str) -> Network:
    packed = store.request(job_id)
    if packed is None:
        raise no_such_job()
    with ONE_LARGE_DOCUMENT:
        document = unpack(packed)
        return Network.of(document["network"], document.get("business_case"))


@lru_cache(_PLANS_KEPT)
def _read_what_if(store: JobStore, job_id: str) -> WhatIf:
    origin, packed = store.origin(job_id), store.earlier_plan(job_id)
    if origin is None or packed is None:
        raise no_such_job()
    return WhatIf.of(origin, unpack(packed))


@lru_cache(_PLANS_KEPT)
def _read_long_plan(store: JobStore, job_id: str, solution_id: str, _stage: object) -> Data | None:
    """It is read again at each stage of its job."""
    packed = store.solution(job_id, solution_id) if is_id(solution_id) else None
    if packed is None:
        return None
    with ONE_LARGE_DOCUMENT:
        whole = unpack(packed)
        # Views read the id and the cost of all its hundreds of scenarios, and the rest of one.
        return {**whole, "scenarios": stored_plans(map(pack, whole["scenarios"]))}
