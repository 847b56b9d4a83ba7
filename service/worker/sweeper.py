"""Mends what crashes leave behind, and sends callbacks. Any number of sweepers may run at once."""

import logging
import threading
import time

from service.callbacks.courier import Courier
from service.jobs.database import Database, StorageError
from service.jobs.days import Days
from service.jobs.leases import Leases
from service.jobs.queue import BrokerError, Queue
from service.jobs.store import JobStore
from service.settings import Settings

_DELETIONS_PER_SWEEP = 500
_SECONDS_PER_DAY = 86_400

log = logging.getLogger(__name__)


def run_sweeper(settings: Settings) -> None:
    database = Database(settings.database)
    store, leases = JobStore(database), Leases(database, settings.lease_seconds)
    days, queue = Days(database, settings.lease_seconds), Queue(settings)
    courier = threading.Thread(target=Courier(settings, database).run, daemon=True)
    courier.start()
    last_contact = time.monotonic()
    while courier.is_alive():  # or else the supervisor starts both afresh
        try:
            with database.transaction():  # waits, as workers do, while SQLite is locked
                # While the database was away, no worker could renew a lease: give them one sweep.
                was_away = time.monotonic() - last_contact > 2 * settings.sweep_seconds
            waiting = store.count_waiting() + bool(days.in_need_of_help())
            if not was_away:
                waiting += leases.interrupt_expired()
            _refill(queue, waiting)
            if settings.retention_days is not None:
                _delete_old(store, settings.retention_days)
            last_contact = time.monotonic()
        except StorageError as error:
            log.warning("the database is away", extra={"reason": str(error)})
        time.sleep(settings.sweep_seconds)


def _refill(queue: Queue, waiting: int) -> None:
    """Every waiting job needs a message, and all replays that need help need one more."""
    try:
        if waiting:
            queue.announce(waiting - queue.length())
    except BrokerError as error:
        log.warning("the broker is away", extra={"reason": str(error)})


def _delete_old(store: JobStore, days: float) -> None:
    ended_before = time.time() - days * _SECONDS_PER_DAY
    if count := store.delete_ended_before(ended_before, _DELETIONS_PER_SWEEP):
        log.info("old jobs deleted", extra={"count": count})
