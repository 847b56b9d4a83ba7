"""Whatever workers, sweepers and users do, and in whatever order, a job ends exactly once.

Its callback is due from then on, and not before.
"""

from dataclasses import dataclass

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    Bundle,
    RuleBasedStateMachine,
    invariant,
    multiple,
    rule,
    run_state_machine_as_test,
)

from service.api.examples import RESULT
from service.jobs import tallies
from service.jobs.job import Status
from service.jobs.leases import Interruption, LeaseLostError, Leases
from service.jobs.packing import PackedResult
from service.jobs.store import Filter, JobStore
from tests.support.jobs import add_job, emptied

PACKED = PackedResult.of(RESULT)


@dataclass
class Expected:
    status: str = "queued"
    attempts: int = 0
    solutions: int = 0
    lease: object = None
    expired: bool = False
    cancel_requested: bool = False


class Jobs(RuleBasedStateMachine):
    ids, held = Bundle("ids"), Bundle("held")

    def __init__(self, database):
        super().__init__()
        self.database, self.store = emptied(database), JobStore(database)
        self.leases = Leases(database, 1_000)
        self.jobs, self.ended = {}, 0

    @rule(target=ids)
    def submit(self):
        job_id = add_job(self.database, callback_url="http://127.0.0.1/never-called")
        self.jobs[job_id] = Expected()
        return job_id

    @rule(target=held, expired=st.booleans())
    def claim(self, expired):
        lease = Leases(self.database, -1 if expired else 1_000).claim()
        oldest = next((id for id, job in self.jobs.items() if job.status == "queued"), None)
        assert (lease and lease.job_id) == oldest
        if lease is None:
            return multiple()
        job = self.jobs[oldest]
        job.status, job.lease, job.expired = "running", lease, expired
        job.attempts += 1
        return lease

    @rule(lease=held)
    def save(self, lease):
        if job := self.as_worker(lease, self.leases.save, PACKED):
            job.solutions, job.expired = 1, False

    @rule(lease=held)
    def finish(self, lease):
        if job := self.as_worker(lease, self.leases.finish, Status.SUCCEEDED, 1.0, PACKED):
            job.solutions = 1
            self.end(job, "succeeded")

    @rule(lease=held, cause=st.sampled_from([Interruption.SHUTDOWN, Interruption.SOLVER_DIED]))
    def interrupt(self, lease, cause):
        if job := self.as_worker(lease, self.leases.interrupt, cause):
            job.attempts -= cause == Interruption.SHUTDOWN
            self.requeue(job)

    @rule()
    def sweep(self):
        self.leases.interrupt_expired()
        for job in self.jobs.values():
            if job.lease and job.expired:
                self.requeue(job)

    @rule(job_id=ids)
    def cancel(self, job_id):
        self.store.cancel(job_id)
        if job := self.jobs.get(job_id):
            job.cancel_requested = True
            if job.status == "queued":
                self.end(job, "cancelled")

    @rule(job_id=ids)
    def delete(self, job_id):
        self.store.delete(job_id)
        self.jobs.pop(job_id, None)
        assert self.store.request(job_id) is self.store.result_head(job_id) is None
        assert self.store.front(job_id, "brief") == []

    def as_worker(self, lease, write, *arguments):
        job = self.jobs.get(lease.job_id)
        if job and job.lease == lease:
            write(lease, *arguments)
            return job
        with pytest.raises(LeaseLostError):
            write(lease, *arguments)
        return None

    def requeue(self, job):
        job.status, job.lease = "queued", None
        if job.cancel_requested or job.attempts == 3:
            self.end(job, "cancelled" if job.cancel_requested else "failed")

    def end(self, job, status):
        job.status, job.lease = status, None
        self.ended += 1

    @invariant()
    def the_database_agrees(self):
        stored = self.store.newest("", 1_000, Filter())
        assert {job.id: (job.status, job.attempts, job.solution_count) for job in stored} == {
            id: (job.status, job.attempts, job.solutions) for id, job in self.jobs.items()
        }
        assert all(job.has_ended == (job.callback_due_at is not None) for job in stored)
        assert sum(tallies.totals(self.database)[tallies.Metric.FINISHED].values()) == self.ended


def test_any_order_of_events(database):
    steps = settings(max_examples=15, stateful_step_count=40)
    run_state_machine_as_test(lambda: Jobs(database), settings=steps)


def test_three_lost_workers_fail_a_job_and_the_first_cannot_revive_it(database):
    jobs = Jobs(database)
    job_id, leases = jobs.submit(), []
    for _ in range(3):
        leases.append(jobs.claim(expired=True))
        jobs.sweep()
    jobs.finish(leases[0])
    jobs.the_database_agrees()
    assert jobs.store.get("", job_id).error["code"] == "worker_lost"
