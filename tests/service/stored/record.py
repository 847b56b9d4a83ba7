"""Store a job of each status with today's code, and record the API's answers about them."""

import gzip
import json
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from tests.support.jobs import has_plans, quick_request, slow_request
from tests.support.processes.live import live_service
from tests.support.processes.servers import Postgres, program

KEY = "secret"
SETTINGS = {"api_keys": f"erp:{KEY}"}


def record(database_url, folder):
    rich = quick_request(name="انبار 仓库 é", baseline={"assignments": {"A": "west"}})
    rich["network"]["scenarios"][0]["probability"] = 0.749
    impossible = quick_request()
    impossible["network"]["fleet"][0]["count"] = 1
    impossible["solver"]["min_served_share"] = 1
    slow = slow_request(time_limit=3, n_customers=40)
    slow["solver"]["max_solutions"] = 3

    with live_service(folder, database_url=database_url, **SETTINGS) as service:
        client = service.client(KEY)
        posted = client.post("/v1/jobs", json=rich, headers={"Idempotency-Key": "order-1"})
        succeeded = client.wait(posted.json()["id"])
        failed = client.wait(client.submit(impossible))
        cancelled = client.wait(client.submit(slow), until=has_plans)
        client.post(cancelled["links"]["cancel"])
        client.wait(cancelled["id"])

        paths = [
            job["links"][link]
            for job in (succeeded, failed, cancelled)
            for link in ("self", "request")
        ]
        for links in (succeeded["links"], cancelled["links"]):
            plan = f"{links['solutions']}/{client.read(links['selected'])['id']}"
            paths += [
                links["result"],
                links["solutions"],
                links["selected"],
                plan,
                f"{plan}/routes",
            ]
        answers = {path: client.read(path) for path in paths}

        running = client.wait(client.submit(slow), until=has_plans)
        unfinished = [running["id"], client.submit(quick_request())]
        service.kill()
    replay = {"key": "order-1", "request": rich, "job_id": succeeded["id"]}
    recorded = {"answers": answers, "unfinished": unfinished, "replay": replay}
    return gzip.compress(json.dumps(recorded).encode(), mtime=0)


def main(release):
    target = Path(__file__).parent / release
    target.mkdir()
    with tempfile.TemporaryDirectory() as folder, Postgres() as postgres:
        path = f"{folder}/depotplan.db"
        (target / "sqlite.json.gz").write_bytes(record(f"sqlite:///{path}", folder))
        with closing(sqlite3.connect(path)) as database:
            database.execute("VACUUM INTO ?", [str(target / "sqlite.db")])
        url = postgres.create_database()
        (target / "postgresql.json.gz").write_bytes(record(url, folder))
        dump = [program("pg_dump"), "--format", "custom", "--file", target / "postgresql.dump", url]
        subprocess.run(dump, check=True)


if __name__ == "__main__":
    main(sys.argv[1])
