"""An API, workers and Redis as separate processes, for tests that break them."""

from contextlib import ExitStack, closing

import psutil

from service.jobs.database import Database
from tests.support.jobs import has_plans, slow_request
from tests.support.processes.live import ENDED, Command, eventually, free_port, variables
from tests.support.processes.servers import Redis

# Short, so that tests wait little, yet long enough for a worker on a loaded machine.
LEASE_SECONDS = 3


class Deployment:
    def __init__(self, folder, database_url, **settings):
        self._folder, self._stack = folder, ExitStack()
        self._commands, self.workers = [], []
        self.redis = Redis(folder)
        self.settings = {
            "database_url": database_url,
            "broker_url": self.redis.url,
            "port": free_port(),
            "api_processes": 1,
            "lease_seconds": LEASE_SECONDS,
            "overrun_seconds": 3,
            "requests_per_minute": 0,
            "log_level": "debug",
            **settings,
        }

    def __enter__(self):
        with ExitStack() as self._stack:
            self._stack.enter_context(self.redis)
            self.start_worker()
            self.start_api()
            self._stack = self._stack.pop_all()
        return self

    def __exit__(self, *failure):
        self._stack.__exit__(*failure)

    @property
    def worker(self):
        return self.workers[-1]

    def start_api(self):
        self.api = self._start("serve", "--no-worker")
        self.client = self.api.client()

    def start_worker(self):
        self.workers.append(self._start("worker"))
        return self.worker

    def restore(self):
        """Back to an API and one warm worker."""
        self.workers = [worker for worker in self.workers if worker.process.poll() is None]
        while len(self.workers) > 1:
            self.workers.pop(0).stop()
        if not self.workers:
            self.start_worker()
        eventually(lambda: self.worker.events("solver ready"))

    def running_job(self, time_limit=600):
        """The id of a job that is running and has plans."""
        job_id = self.client.submit(slow_request(time_limit))
        return self.client.wait(job_id, until=has_plans)["id"]

    def freeze(self, process):
        """On SQLite, not while it writes: it would hold the one write lock for ever."""
        with closing(Database(self.settings["database_url"])) as database, database.transaction():
            process.suspend()
            eventually(lambda: process.status() == psutil.STATUS_STOPPED)

    def front(self, job_id):
        plans = self.client.read(f"/v1/jobs/{job_id}/solutions", view="brief")["solutions"]
        return [(plan["cost"], plan["served_demand"]) for plan in plans]

    def cancel(self, job_id):
        assert self.client.post(f"/v1/jobs/{job_id}/cancel").ok
        return self.client.wait(job_id)

    def events(self, message, **details):
        return [each for command in self._commands for each in command.events(message, **details)]

    def check_each_job_ended_once(self):
        metrics = self.client.metrics()
        ended = sum(metrics[f'depotplan_jobs_finished_total{{status="{s}"}}'] for s in ENDED)
        assert ended == metrics["depotplan_jobs_submitted_total"]
        job_ids = [event["job_id"] for event in self.events("job ended")]
        assert len(job_ids) == len(set(job_ids))

    def clear(self):
        for job in self.client.read("/v1/jobs", limit=1_000)["jobs"]:
            if job["status"] not in ENDED:
                self.cancel(job["id"])

    def _start(self, *arguments):
        command = Command(self._folder, arguments, variables(**self.settings))
        self._commands.append(self._stack.enter_context(command))
        return command
