"""The database on a small file system of its own, which the test fills."""

import os
import shutil
import subprocess
from contextlib import contextmanager, suppress

import pytest

from tests.support.jobs import has_plans, quick_request, slow_request
from tests.support.oracles.check import check_result
from tests.support.processes.live import eventually, live_service


@contextmanager
def small_disk(folder):
    folder.mkdir()
    command = ["mount", "-t", "tmpfs", "-o", "size=16m", "depotplan-test", folder]
    if subprocess.run(command, capture_output=True).returncode:
        pytest.skip("only root on Linux can mount a small disk")
    try:
        yield folder
    finally:
        subprocess.run(["umount", "--lazy", folder], check=True)


@pytest.fixture(params=["sqlite", "postgresql"])
def disk_and_database(request, tmp_path):
    if request.param == "sqlite":
        with small_disk(tmp_path / "disk") as disk:
            yield disk, f"sqlite:///{disk}/depotplan.db"
        return
    postgres = request.getfixturevalue("postgres")
    with small_disk(postgres.folder / "disk") as disk:
        shutil.chown(disk, "postgres")
        postgres.execute(f"CREATE TABLESPACE small LOCATION '{disk}'")
        yield disk, postgres.create_database("on_small", "TABLESPACE small")
        postgres.execute("DROP DATABASE on_small WITH (FORCE)")
        postgres.execute("DROP TABLESPACE small")


def test_a_full_disk_is_a_clear_error_and_damages_nothing(disk_and_database, tmp_path):
    disk, url = disk_and_database
    with live_service(tmp_path, database_url=url) as service:
        client = service.client()
        done = client.wait(client.submit(quick_request()))
        result = client.read(done["links"]["result"])
        running = client.wait(client.submit(slow_request(time_limit=3)), until=has_plans)

        with suppress(OSError), (disk / "filler").open("wb", buffering=0) as filler:
            while True:
                filler.write(os.urandom(4096))
        refused = client.post("/v1/jobs", json=slow_request(n_customers=2_000))
        assert (refused.status_code, refused.json()["code"]) == (507, "storage_full")
        assert client.read("/v1/jobs")["jobs"][1:] == [done]
        assert client.read(done["links"]["result"]) == result

        # The running job's next write fails too, unless it fits into pages that were free.
        eventually(
            lambda: (
                service.events("the database is away") or client.job(running["id"])["finished_at"]
            )
        )
        (disk / "filler").unlink()
        job = client.wait(running["id"])
        assert (job["status"], job["attempts"]) == ("succeeded", 1)
        check_result(slow_request(), client.read(job["links"]["result"]))
        assert client.wait(client.submit(quick_request()))["status"] == "succeeded"
        assert client.read(done["links"]["result"]) == result
