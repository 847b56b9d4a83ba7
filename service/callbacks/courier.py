"""Sends the callbacks that are due, on threads of its own. Any number may run at once."""

import logging
import time
from collections import Counter
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from http import HTTPStatus

import orjson

from service.callbacks.addresses import RefusedAddressError, allowed_address
from service.callbacks.outbox import Call, Outbox
from service.callbacks.sending import NoAnswerError, post, signed_headers
from service.jobs.database import Database, StorageError
from service.settings import Settings

_THREADS = 16
_THREADS_PER_RECEIVER = 4  # so that a slow one leaves room for the others
_POLL_SECONDS = 0.25

log = logging.getLogger(__name__)


class Courier:
    def __init__(self, settings: Settings, database: Database) -> None:
        self._settings, self._outbox = settings, Outbox(database)

    def run(self) -> None:
        # Without a list it can only refuse, so it leaves time for a process that has one.
        listed = bool(self._settings.callback_urls)
        pause = _POLL_SECONDS if listed else self._settings.sweep_seconds
        overdue = 0.0 if listed else self._settings.lease_seconds
        sending: dict[Future[None], str] = {}
        with ThreadPoolExecutor(_THREADS) as pool:
            while True:
                sending = {each: receiver for each, receiver in sending.items() if not each.done()}
                counts = Counter(sending.values())
                busy = [
                    receiver for receiver in counts if counts[receiver] >= _THREADS_PER_RECEIVER
                ]
                call = None
                with suppress(StorageError):  # the sweep logs that the database is away
                    call = self._outbox.take(busy, overdue) if len(sending) < _THREADS else None
                if call:
                    sending[pool.submit(self.deliver, call)] = call.receiver
                elif sending:
                    wait(sending, pause, FIRST_COMPLETED)
                else:
                    time.sleep(pause)

    def deliver(self, call: Call) -> None:
        """If its outcome is not stored, the callback is due again before long."""
        details = {"job_id": call.job.id, "attempt": call.attempt, "receiver": call.receiver}
        try:
            status, error = self._send(call)
            self._outbox.settle(call, error, final=status == HTTPStatus.GONE)
        except Exception:
            log.exception("callback not settled", extra=details)
            return
        if error:
            log.warning("callback failed", extra=details | {"reason": error})
        else:
            log.info("callback delivered", extra=details)

    def _send(self, call: Call) -> tuple[int | None, str | None]:
        """The answer's status, and what went wrong."""
        settings = self._settings
        body = orjson.dumps(call.job.as_document(settings.path_prefix))
        try:
            address = allowed_address(call.url, settings.callback_urls)  # the list may have changed
            assert settings.callback_secret, "the settings ask for one with the list"
            headers = signed_headers(settings.callback_secret, f"msg_{call.job.id}", body)
            status = post(address, body, headers)
        except (RefusedAddressError, NoAnswerError) as error:
            return None, str(error)
        if 200 <= status < 300:
            return status, None
        remark = ", a redirect, which is not followed" if 300 <= status < 400 else ""
        return status, f"The receiver answered {status}{remark}."
