"""Who may call, and how often."""

import hashlib
import hmac
import ipaddress
import math
import multiprocessing
import threading
import time
from collections.abc import Iterable

from flask import g, request

from service.api.problems import Problem
from service.settings import Settings, is_loopback

ANYONE = ""  # the owner of jobs that were posted without keys


class Gate:
    """Runs before each request, and sets `g.owner` where a key counts."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._names = [(_digest(key), name) for key, name in settings.api_keys.items()]
        owners = set(settings.api_keys.values()) or {ANYONE}
        self._rate = RateLimit(owners, settings.requests_per_minute)

    def __call__(self) -> None:
        if not self._names:
            self._refuse_other_sites()
        if needs_key(request.path):
            g.owner = self._authenticate() if self._names else ANYONE
            if wait := self._rate.take(g.owner):
                detail = f"The limit is {self._settings.requests_per_minute:,} requests a minute."
                retry = {"Retry-After": str(math.ceil(wait))}
                raise Problem(429, "rate_limited", detail, headers=retry)

    def _authenticate(self) -> str:
        scheme, _, key = request.headers.get("Authorization", "").partition(" ")
        # Digests are of one length, and all are compared, so the time taken tells nothing.
        offered = _digest(key.strip())
        names = [name for digest, name in self._names if hmac.compare_digest(digest, offered)]
        if scheme.lower() != "bearer" or not names:
            detail = 'Send a valid API key, in the header "Authorization: Bearer KEY".'
            raise Problem(401, "unauthorized", detail, headers={"WWW-Authenticate": "Bearer"})
        return names[0]

    def _refuse_other_sites(self) -> None:
        """Without keys, a web page could otherwise use its visitor's browser to reach us."""
        host = request.headers.get("Host", "localhost").lower()
        if not self._is_ours(_without_port(host)):
            detail = (
                "Without API keys, the service answers only to its own host names. "
                "Add this one to DEPOTPLAN_ALLOWED_HOSTS, or set DEPOTPLAN_API_KEYS."
            )
            raise Problem(403, "foreign_host", detail)
        origin = request.headers.get("Origin")
        if origin is not None and origin not in self._settings.cors_origins:
            site = origin.lower().partition("://")[2]
            if site != host and _without_port(site) not in self._settings.allowed_hosts:
                detail = (
                    "Without API keys, pages of other sites may not call the service, "
                    "unless DEPOTPLAN_CORS_ORIGINS lists them."
                )
                raise Problem(403, "foreign_origin", detail)

    def _is_ours(self, name: str) -> bool:
        if is_loopback(name) or name in self._settings.allowed_hosts:
            return True
        # A name can be rebound to our address by whoever owns it; a bare address cannot.
        return self._settings.allow_unauthenticated and _is_address(name)


class RateLimit:
    """A token bucket per owner that holds one minute's requests, shared by forked processes.

    Processes take no lock, which a killed one would never release. A race lets one more through.
    """

    def __init__(self, owners: Iterable[str], per_minute: int) -> None:
        self._seconds_each = 60 / per_minute if per_minute else 0.0
        self._full_at = {owner: multiprocessing.RawValue("d", 0.0) for owner in owners}
        self._lock = threading.Lock()

    def take(self, owner: str) -> float:
        """0 if the request may pass, or else the seconds until it would."""
        with self._lock:
            now, full_at = time.monotonic(), self._full_at[owner]
            debt: float = max(0.0, full_at.value - now) + self._seconds_each
            if debt > 60 + self._seconds_each / 100:  # the margin is for rounding
                return debt - 60
            full_at.value = now + debt
            return 0.0


def needs_key(path: str) -> bool:
    return path.split("/")[1] in ("v1", "metrics")


def _digest(key: str) -> bytes:
    return hashlib.sha256(key.encode(errors="replace")).digest()


def _without_port(host: str) -> str:
    name, _, port = host.rpartition(":")
    return name if name and port.isdecimal() else host


def _is_address(name: str) -> bool:
    try:
        ipaddress.ip_address(name.strip("[]"))
    except ValueError:
        return False
    return True
