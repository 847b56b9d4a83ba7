"""The Celery queue. A message says only "a job is waiting", and the worker takes the oldest.

So a message that comes twice is harmless, and a lost one is made up for by counting.
"""

import logging
import socket
from typing import Any
from urllib.parse import quote

import redis
from celery import Celery
from kombu.exceptions import OperationalError
from redis.backoff import NoBackoff
from redis.retry import Retry

from service.settings import Settings
from service.settings.broker import BrokerAddress

TASK = "depotplan.run_next_job"

_NAME = "depotplan"
_TIMEOUT_SECONDS = 1.0
# An idle worker only listens. Without probes, it would not notice that the broker's host is gone.
_PROBES = {"TCP_KEEPIDLE": 10, "TCP_KEEPINTVL": 5, "TCP_KEEPCNT": 3}
_KEEPALIVE = {
    "socket_keepalive": True,
    "socket_keepalive_options": {
        getattr(socket, name): value for name, value in _PROBES.items() if hasattr(socket, name)
    },
}

log = logging.getLogger(__name__)


class BrokerError(Exception):
    """The broker does not answer."""


class Queue:
    """Connects on first use, so an unused instance may cross a fork."""

    def __init__(self, settings: Settings) -> None:
        assert settings.broker_url, "the runtime sets the embedded broker's, if there is no other"
        address = BrokerAddress.of(settings.broker_url)
        options = _connection_options(address)
        self.celery = Celery(_NAME, set_as_current=False)
        self.celery.conf.update(
            broker_url=_celery_url(address),
            broker_use_ssl=address.tls or False,
            broker_transport_options={
                **options,
                "max_retries": 0,
                "visibility_timeout": settings.lease_seconds,
            },
            broker_connection_retry_on_startup=True,
            broker_connection_max_retries=None,
            broker_channel_error_retry=True,
            task_default_queue=_NAME,
            task_publish_retry=False,
            task_ignore_result=True,
            task_acks_late=True,
            # A busy solo worker fetches nothing anyway. With a cap, one acknowledgement that
            # fails while the broker is away would stop it from ever fetching again.
            worker_prefetch_multiplier=0,
            worker_enable_remote_control=False,
            worker_cancel_long_running_tasks_on_connection_loss=False,
        )
        self._redis = redis.Redis(
            unix_socket_path=address.socket,
            host=address.host,
            port=address.port,
            db=address.database,
            username=address.username,
            password=address.password,
            retry=Retry(NoBackoff(), 1),
            ssl=address.tls is not None,
            **(address.tls or {}),
            # It retries once anyway, and warns of this option.
            **{name: value for name, value in options.items() if name != "retry_on_timeout"},
        )

    def announce(self, count: int = 1) -> None:
        """Wake a worker for each of `count` jobs. If the broker is away, a later sweep does."""
        try:
            for _ in range(count):
                self.celery.send_task(TASK)
        except (OperationalError, redis.RedisError, OSError) as error:
            log.warning("the broker took no message", extra={"reason": str(error)})

    def length(self) -> int:
        try:
            return int(self._redis.llen(_NAME))
        except (redis.RedisError, OSError) as error:
            raise BrokerError(str(error)) from error


def _connection_options(address: BrokerAddress) -> dict[str, Any]:
    # Without timeouts, and with retries, a frozen broker would block every caller.
    timeouts = {"socket_timeout": _TIMEOUT_SECONDS, "socket_connect_timeout": _TIMEOUT_SECONDS}
    return {**timeouts, **({} if address.socket else _KEEPALIVE), **address.options}


def _celery_url(address: BrokerAddress) -> str:
    """The place and the login alone, with nothing left in them that Celery could misread."""
    login = ":".join(quote(word or "", safe="") for word in (address.username, address.password))
    if address.socket:
        return f"redis+socket://{login}@{quote(address.socket)}?virtual_host={address.database}"
    host = f"[{address.host}]" if ":" in address.host else address.host
    return f"redis://{login}@{host}:{address.port}/{address.database}"
