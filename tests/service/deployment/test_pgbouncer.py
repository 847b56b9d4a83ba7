"""The whole service behind PgBouncer in transaction mode."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

from tests.support.jobs import QUICK_FRONT, quick_request
from tests.support.oracles.check import front_of
from tests.support.processes.live import Command, live_service, variables
from tests.support.processes.servers import PgBouncer


def test_migrations_jobs_and_polls_work(tmp_path, postgres):
    with ExitStack() as stack:
        url = stack.enter_context(PgBouncer(tmp_path, postgres.create_database())).url
        migrations = [
            stack.enter_context(Command(tmp_path, ["migrate"], variables(database_url=url)))
            for _ in range(2)
        ]
        assert [each.process.wait() for each in migrations] == [0, 0]
        assert sum(len(each.events("database migrated")) for each in migrations) == 1

        service = stack.enter_context(live_service(tmp_path, database_url=url))

        def post_and_poll(client):
            job_id = client.submit(quick_request())
            assert {client.get(f"/v1/jobs/{job_id}").status_code for _ in range(25)} == {200}
            return front_of(client.read(client.wait(job_id)["links"]["result"]))

        with ThreadPoolExecutor(8) as pool:
            fronts = list(pool.map(post_and_poll, [service.client() for _ in range(8)]))
        assert fronts == [QUICK_FRONT] * 8
        assert "prepared statement" not in service.log()
