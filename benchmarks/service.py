"""What the service adds to a solve, how it shares workers, and whether kills lose it jobs.

    python -m benchmarks.service [--database postgresql] [--request FILE] [PART ...]

The parts are latency, polling, memory, chaos, turns and replay. Each starts an API, workers and
Redis on loopback, with the default leases, and needs the same packages as the tests. It exits with
1 if a target is missed.
"""

import argparse
import http.client
import json
import random
import statistics
import sys
import tempfile
import time
import uuid
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import ExitStack, closing, suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import NamedTuple, get_args

import psutil
import sqlalchemy as sa

from service.jobs import tables
from service.jobs.database import Database
from service.jobs.store import Size
from tests.support.jobs import QUICK_FRONT, has_plans, quick_request, replay_request, slow_request
from tests.support.oracles.check import front_of
from tests.support.processes.deployment import Deployment
from tests.support.processes.live import ENDED, eventually
from tests.support.processes.servers import Postgres
from tests.support.receiver import Receiver, answering

STORED_JOBS = 10_000
CHAOS_CLIENTS, CHAOS_KILLS = 20, 8
QUEUED_JOBS = 100


class Figure(NamedTuple):
    name: str
    value: float
    at_most: float | None = None
    at_least: float | None = None

    @property
    def misses(self) -> bool:
        too_high = self.at_most is not None and self.value > self.at_most
        return too_high or (self.at_least is not None and self.value < self.at_least)

    def __str__(self) -> str:
        bound = self.at_least if self.at_most is None else self.at_most
        target = "" if bound is None else f"{'MISSES' if self.misses else 'meets'} {bound}"
        return f"{self.name:52} {self.value:10.6g}  {target}"


@dataclass
class Bench:
    """What one part runs on. All that it starts is stopped before the next part."""

    arguments: argparse.Namespace
    stack: ExitStack

    def deploy(self, **settings) -> Deployment:
        """An API and one warm worker, on an empty database."""
        folder = Path(self.stack.enter_context(tempfile.TemporaryDirectory()))
        url = f"sqlite:///{folder}/depotplan.db"
        if self.arguments.database == "postgresql":
            url = self.stack.enter_context(Postgres()).create_database()
        defaults = dict.fromkeys(
            ("lease_seconds", "overrun_seconds", "api_processes", "log_level"), ""
        )
        deployment = self.stack.enter_context(Deployment(folder, url, **defaults | settings))
        deployment.restore()
        return deployment


def latency(bench: Bench) -> Iterator[Figure]:
    deployment = bench.deploy()
    client, extra = deployment.client, []
    for _ in range(20):
        began = time.perf_counter()
        job = _await_end(deployment, client.submit(quick_request()))
        result = client.read(job["links"]["result"])
        extra.append(time.perf_counter() - began - result["seconds"])
    yield Figure("tiny job, round trip less solve, median (s)", statistics.median(extra))
    yield Figure("tiny job, round trip less solve, worst of 20 (s)", max(extra), 0.5)

    for n_customers in (300, 2_000):
        job = client.wait(
            client.submit(slow_request(30, n_customers, orders=(1, 30))), until=has_plans
        )
        began = time.perf_counter()
        client.post(job["links"]["cancel"])
        _await_end(deployment, job["id"])
        yield Figure(f"cancel, {n_customers:,} customers (s)", time.perf_counter() - began, 2)


def polling(bench: Bench) -> Iterator[Figure]:
    deployment = bench.deploy()
    client = deployment.client
    _copy_job(deployment, client.wait(client.submit(quick_request()))["id"], STORED_JOBS)
    links = client.wait(client.submit(slow_request(5, 2_000, orders=(1, 30))))["links"]
    yield Figure("2,000-customer result (MB)", len(client.get(links["result"]).content) / 1e6)

    # A bare client, since a slow one would add the same to both sides and flatter the ratio.
    with closing(http.client.HTTPConnection("127.0.0.1", deployment.settings["port"])) as api:

        def milliseconds(path: str) -> float:
            began = time.perf_counter()
            api.request("GET", path)
            response = api.getresponse()
            response.read()
            assert response.status == 200
            return 1000 * (time.perf_counter() - began)

        pairs = [(milliseconds("/healthz"), milliseconds(links["self"])) for _ in range(1_000)]
        health, poll = (statistics.median(side) for side in zip(*pairs, strict=True))
        yield Figure("/healthz, median (ms)", health)
        yield Figure("poll, median (ms)", poll)
        yield Figure("poll / healthz", poll / health, 3)
        for name, path in (
            ("list 50 jobs", "/v1/jobs"),
            ("brief front", f"{links['solutions']}?view=brief"),
            ("selected plan", links["selected"]),
            ("whole result", links["result"]),
        ):
            yield Figure(f"{name} (ms)", statistics.median(milliseconds(path) for _ in range(5)))


def memory(bench: Bench) -> Iterator[Figure]:
    """Peaks of resident memory around one large job. Linux only."""
    deployment = bench.deploy()
    client, request = deployment.client, slow_request(10, 2_000, orders=(1, 30))
    request["solver"]["max_solutions"] = 10_000
    idle = sum(process.memory_full_info().pss for process in deployment.worker.family())
    yield Figure("idle worker, all its processes (MB)", idle / 1e6)
    job = client.wait(client.submit(request), until=has_plans)
    solver, peak = deployment.worker.solver(job["id"]), 0.0
    while client.job(job["id"])["status"] not in ENDED:
        with suppress(OSError, IndexError):  # it is replaced after a large job
            peak = _peak_megabytes(solver)
        time.sleep(0.1)
    yield Figure("solver, 2,000 customers (MB)", peak)
    yield Figure("its plans", client.job(job["id"])["progress"]["solutions"])
    yield Figure("its result (MB)", len(client.get(job["links"]["result"]).content) / 1e6)
    with closing(Database(deployment.settings["database_url"])) as database:
        sizes = (sa.func.length(tables.solutions.c[size]) for size in get_args(Size))
        query = sa.select(sa.func.sum(sum(sizes))).where(tables.solutions.c.job_id == job["id"])
        yield Figure("that result as stored (MB)", database.read(query)[0][0] / 1e6)


def chaos(bench: Bench) -> Iterator[Figure]:
    receiver = bench.stack.enter_context(Receiver())
    taken, luck = Counter(), random.Random(1)

    def answer(handler) -> None:
        """One call in ten is refused, so that kills also fall between a call and its retry."""
        status = 503 if luck.random() < 0.1 else 204
        taken[handler.headers["webhook-id"]] += status == 204
        answering(status)(handler)

    receiver.answer = answer
    request = quick_request(callback_url=receiver.settings["callback_urls"])
    deployment = bench.deploy(**receiver.settings)
    deployment.start_worker()
    before, began = deployment.client.metrics(), time.perf_counter()

    def post_and_poll(_: int) -> list[dict]:
        client = deployment.api.client()
        job_ids = [client.submit(request) for _ in range(bench.arguments.jobs // CHAOS_CLIENTS)]
        return [_await_end(deployment, job_id, client, pause=0.5) for job_id in job_ids]

    with ThreadPoolExecutor(CHAOS_CLIENTS) as pool:
        clients = [pool.submit(post_and_poll, number) for number in range(CHAOS_CLIENTS)]
        chance, kills = random.Random(0), 0
        while kills < CHAOS_KILLS and wait(clients, chance.uniform(0.5, 3)).not_done:
            _kill_something(deployment, chance)
            kills += 1
        jobs = [job for client in clients for job in client.result()]
    yield Figure(f"{len(jobs)} jobs from {CHAOS_CLIENTS} clients (s)", time.perf_counter() - began)

    fronts = (front_of(deployment.client.read(job["links"]["solutions"])) for job in jobs)
    right = sum(
        j["status"] == "succeeded" and f == QUICK_FRONT for j, f in zip(jobs, fronts, strict=True)
    )
    counter = 'depotplan_jobs_finished_total{status="succeeded"}'
    finished = deployment.client.metrics()[counter] - before[counter]
    endings = Counter(event["job_id"] for event in deployment.events("job ended"))
    yield Figure("kills", kills)
    yield Figure("jobs that ran again", sum(job["attempts"] > 1 for job in jobs))
    yield Figure("jobs lost or wrong", len(jobs) - right, 0)
    yield Figure("jobs finished twice", max(finished - right, max(endings.values()) - 1), 0)
    yield Figure("longest from one attempt's start to the next (s)", _longest_gap(deployment), 60)

    deadline = time.monotonic() + 600
    while len(+taken) < len(jobs) and time.monotonic() < deadline:
        time.sleep(0.5)
    told = {call.job["id"] for call in receiver.calls if taken[call.message_id]}
    yield Figure("callbacks that never arrived", len({job["id"] for job in jobs} - told), 0)
    yield Figure("callbacks that arrived more than once", sum(n > 1 for n in taken.values()))


def turns(bench: Bench) -> Iterator[Figure]:
    """A short job behind another name's queue, and then behind its replay, on one worker."""
    deployment = bench.deploy(api_keys="bulk:one,planner:two")
    bulk, planner = (deployment.api.client(key) for key in ("one", "two"))
    blocker = bulk.wait(bulk.submit(slow_request()), until=has_plans)
    queued = [bulk.submit(slow_request(time_limit=1)) for _ in range(QUEUED_JOBS)]
    job_id = planner.submit(quick_request())
    yield Figure(f"jobs_ahead, behind {QUEUED_JOBS} jobs", planner.job(job_id)["jobs_ahead"], 0)
    bulk.post(blocker["links"]["cancel"])
    started = planner.wait(job_id)["started_at"]
    others = [job["started_at"] for job in bulk.read("/v1/jobs", limit=QUEUED_JOBS)["jobs"]]
    yield Figure("of those, started before it", sum(each < started for each in others if each), 0)
    freed = bulk.job(blocker["id"])["finished_at"]
    yield Figure("from a free worker to its start (s)", _seconds(freed, started), 0.5)

    for job_id in reversed(queued):
        bulk.delete(f"/v1/jobs/{job_id}")
    job_id = bulk.submit(replay_request(500, time_limit=100))
    bulk.wait(job_id, until=lambda job: job["progress"]["days"]["done"] >= 20)
    job = planner.wait(planner.submit(quick_request()))
    waited = _seconds(job["created_at"], job["started_at"])
    yield Figure("its wait behind a replay with days of 0.2 s (s)", waited, 1)


def replay(bench: Bench) -> Iterator[Figure]:
    """On one and on two one-thread workers, from acceptance to the end."""
    deployment = bench.deploy(worker_threads=1)
    client, file = deployment.client, bench.arguments.request
    request = json.loads(file.read_bytes()) if file else replay_request(250, time_limit=60)
    path, body = "/v1/jobs", request
    if request.get("solver", {}).get("method") != "replay":
        front = _await_end(deployment, client.submit(request), pause=1)["links"]["solutions"]
        path, body = f"{front}/{client.read(front, view='brief')['solutions'][-1]['id']}/replay", {}

    seconds = []
    for workers in (1, 2):
        if workers > 1:
            deployment.start_worker()
        eventually(lambda: all(each.events("solver ready") for each in deployment.workers))
        job = _await_end(deployment, client.post(path, json=body).json()["id"], pause=1)
        seconds.append(_seconds(job["created_at"], job["finished_at"]))
        days = job["progress"]["days"]["total"]
        yield Figure(f"replay of {days} days, workers: {workers} (s)", seconds[-1])
        (plan,) = client.read(job["links"]["solutions"], view="brief")["solutions"]
        yield Figure("its cost", plan["cost"])
    yield Figure("two workers' speed over one's", seconds[0] / seconds[1], at_least=1.7)


def _seconds(earlier: str, later: str) -> float:
    return (datetime.fromisoformat(later) - datetime.fromisoformat(earlier)).total_seconds()


def _await_end(deployment: Deployment, job_id: str, client=None, pause: float = 0.01) -> dict:
    deadline = time.monotonic() + 600
    while (job := (client or deployment.client).job(job_id))["status"] not in ENDED:
        if time.monotonic() > deadline:
            break
        time.sleep(pause)
    return job


def _kill_something(deployment: Deployment, chance: random.Random) -> None:
    """`kill -9` of a whole worker, which is then started again, or of one of its processes."""
    worker = chance.choice(deployment.workers)
    if chance.random() < 0.5:
        worker.kill()
        deployment.workers.remove(worker)
        deployment.start_worker()
    else:
        with suppress(psutil.NoSuchProcess, IndexError):
            chance.choice(worker.family()[1:]).kill()


def _peak_megabytes(process: psutil.Process) -> float:
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) * 1024 / 1e6


def _longest_gap(deployment: Deployment) -> float:
    last, gaps = {}, [0.0]
    for event in sorted(deployment.events("job started"), key=lambda event: event["time"]):
        moment = datetime.fromisoformat(event["time"]).timestamp()
        gaps.append(moment - last.get(event["job_id"], moment))
        last[event["job_id"]] = moment
    return max(gaps)


def _copy_job(deployment: Deployment, job_id: str, copies: int) -> None:
    new_ids = [uuid.uuid4().hex for _ in range(copies)]
    with closing(Database(deployment.settings["database_url"])) as database:
        for table in (tables.jobs, tables.requests, tables.results, tables.solutions):
            key = "id" if table is tables.jobs else "job_id"
            columns = [column for column in table.c if column.name != "serial"]
            rows = database.read(sa.select(*columns).where(table.c[key] == job_id))
            copied = [row._asdict() | {key: new_id} for new_id in new_ids for row in rows]
            with database.transaction() as connection:
                connection.execute(table.insert(), copied)


PARTS: dict[str, Callable[[Bench], Iterator[Figure]]] = {
    part.__name__: part for part in (latency, polling, memory, chaos, turns, replay)
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("parts", nargs="*", type=PARTS.get, default=PARTS.values())
    parser.add_argument("--database", choices=["sqlite", "postgresql"], default="sqlite")
    parser.add_argument("--jobs", type=int, default=500, help="for chaos")
    parser.add_argument(
        "--request", type=Path, help="a replay, or a request whose fullest plan is replayed"
    )
    arguments = parser.parse_args()
    if None in arguments.parts:
        parser.error(f"the parts are {', '.join(PARTS)}")
    missed = False
    for part in arguments.parts:
        with ExitStack() as stack:
            for figure in part(Bench(arguments, stack)):
                print(figure, flush=True)
                missed |= figure.misses
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
