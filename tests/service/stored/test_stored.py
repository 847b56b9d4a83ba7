import gzip
import json
import shutil
import subprocess
from contextlib import closing
from pathlib import Path

import pytest
import sqlalchemy as sa

from service.jobs.database import Database
from tests.service.stored.record import KEY, SETTINGS
from tests.support.oracles.check import check_result
from tests.support.processes.live import live_service
from tests.support.processes.servers import program

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/sqlite.db"))
assert RELEASES


def restricted(answer, recorded):
    """The answer without the keys that later releases have added."""
    if isinstance(answer, dict) and isinstance(recorded, dict):
        return {key: restricted(answer[key], recorded[key]) for key in recorded if key in answer}
    if isinstance(answer, list) and isinstance(recorded, list) and len(answer) == len(recorded):
        return list(map(restricted, answer, recorded))
    return answer


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_what_an_earlier_release_stored_opens_whole(release, new_database, tmp_path):
    url = new_database()
    kind = url.partition(":")[0]
    if kind == "sqlite":
        shutil.copyfile(release / "sqlite.db", url.removeprefix("sqlite:///"))
    else:
        restore = [program("pg_restore"), "--dbname", url, release / "postgresql.dump"]
        subprocess.run(restore, check=True)
    recorded = json.loads(gzip.decompress((release / f"{kind}.json.gz").read_bytes()))
    with closing(Database(url)) as database:
        statuses = dict(database.read(sa.text("SELECT id, status FROM jobs")))
    assert [statuses[job_id] for job_id in recorded["unfinished"]] == ["running", "queued"]

    with live_service(tmp_path, database_url=url, **SETTINGS) as service:
        client = service.client(KEY)
        for path, answer in recorded["answers"].items():
            assert restricted(client.read(path), answer) == answer, path
            formats = {"result": ("xlsx", "html"), "routes": ("csv", "geojson")}
            for format in formats.get(path.rpartition("/")[2], ()):
                assert client.get(path, params={"format": format}).ok, (path, format)

        replay = recorded["replay"]
        key = {"Idempotency-Key": replay["key"]}
        replayed = client.post("/v1/jobs", json=replay["request"], headers=key)
        assert replayed.json()["id"] == replay["job_id"]

        rich = client.job(replay["job_id"])
        assert client.read("/v1/jobs", name=rich["name"])["jobs"] == [rich]
        baseline = recorded["answers"][rich["links"]["result"]]["baseline"]
        today = f"{rich['links']['solutions']}/{baseline['id']}"
        assert client.read(f"{rich['links']['solutions']}/baseline") == baseline
        again = client.read(rich["links"]["request"]) | {"start_from": rich["id"]}
        for job_id in (client.post(f"{today}/replay").json()["id"], client.submit(again)):
            assert client.wait(job_id)["status"] == "succeeded"

        jobs = [client.wait(job_id) for job_id in recorded["unfinished"]]
        assert [job["attempts"] for job in jobs] == [2, 1]
        for job in jobs:
            check_result(client.read(job["links"]["request"]), client.read(job["links"]["result"]))
