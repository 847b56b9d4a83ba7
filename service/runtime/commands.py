"""What `depotplan serve`, `worker` and `migrate` do. Each raises SetupError if it cannot start."""

import logging
import os
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path

from service import logs
from service.api.app import create_app
from service.jobs import migrations
from service.jobs.database import Database, StorageError
from service.runtime import http, sqlite_file
from service.runtime.broker import EmbeddedBroker
from service.runtime.supervisor import Part, Supervisor
from service.settings import Settings, SetupError, variable_of
from service.worker.slot import run_slot
from service.worker.sweeper import run_sweeper

_BROKER_START_SECONDS = 30

log = logging.getLogger(__name__)


def serve(settings: Settings, *, with_worker: bool = True) -> None:
    """Run the API, and a worker beside it, until SIGINT or SIGTERM."""
    settings.check_exposure()
    with http.listen(settings.host, settings.port) as listener:
        migrate(settings)
        with _supervised(settings) as (supervisor, settings):
            api = partial(http.run_api, create_app(settings), listener, settings.api_processes)
            slots = _slots(settings) if with_worker else []
            supervisor.start(Part("api", api), _sweeper(settings), *slots)
            print(f"depotplan is serving on {http.url_of(listener)}", flush=True)
            supervisor.run()


def work(settings: Settings) -> None:
    """Run jobs until SIGINT or SIGTERM."""
    migrate(settings)
    with _supervised(settings) as (supervisor, settings):
        supervisor.start(_sweeper(settings), *_slots(settings))
        supervisor.run()


def migrate(settings: Settings) -> None:
    """Create the database's tables, or bring them up to date."""
    logs.configure(settings)
    _check_environment(settings)
    try:
        sqlite_file.prepare(settings)
        with closing(Database(settings.database)) as database:
            if migrations.upgrade(database):
                log.info("database migrated")
    except (OSError, StorageError) as error:
        where = "DEPOTPLAN_DATABASE_URL" if settings.database_url else str(settings.data_dir)
        raise SetupError(f"Cannot open the database at {where}: {error}") from error


def _check_environment(settings: Settings) -> None:
    settings.check_stores()
    for variable, meant in settings.unknown.items():
        advice = f" Did you mean {variable_of(meant)}?" if meant else ""
        log.warning("%s is not a setting, and is ignored.%s", variable, advice)
    # Celery would put these, which are meant for some other program, before our settings.
    for variable in [name for name in os.environ if name.startswith("CELERY_")]:
        del os.environ[variable]
        log.warning("%s is ignored. The broker is set by %s.", variable, variable_of("broker_url"))


@contextmanager
def _supervised(settings: Settings) -> Iterator[tuple[Supervisor, Settings]]:
    """A supervisor, and settings that name a broker: the embedded one, if no other is set."""
    if settings.broker_url:
        with Supervisor() as supervisor:
            yield supervisor, settings
        return
    # Not in the data folder, as the path of a socket must be short.
    with tempfile.TemporaryDirectory(prefix="depotplan-") as folder, Supervisor() as supervisor:
        broker = EmbeddedBroker(Path(folder))
        supervisor.start(Part("broker", broker.run, is_reachable=broker.is_listening))
        deadline = time.monotonic() + _BROKER_START_SECONDS
        supervisor.run(until=lambda: broker.is_listening() or time.monotonic() > deadline)
        if time.monotonic() > deadline:
            raise SetupError(
                f"The embedded broker did not start in {folder}. Set TMPDIR to a folder with a "
                "short path, or DEPOTPLAN_BROKER_URL to a Redis or Valkey server."
            )
        yield supervisor, replace(settings, broker_url=broker.url)


def _slots(settings: Settings) -> list[Part]:
    return [Part("worker", partial(run_slot, settings)) for _ in range(settings.worker_concurrency)]


def _sweeper(settings: Settings) -> Part:
    return Part("sweeper", partial(run_sweeper, settings))
