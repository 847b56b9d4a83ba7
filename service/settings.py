"""The settings, read from `DEPOTPLAN_*` variables. docs/configuration.md describes each."""

import base64
import difflib
import ipaddress
import math
import os
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any, Self
from urllib.parse import urlsplit

import platformdirs

from schemas.limits import Limits

PREFIX = "DEPOTPLAN_"

_READ_ELSEWHERE = ("cache_dir", "url", "api_key")  # by the solver and by `depotplan submit`
_MAKE_SECRET = "echo whsec_$(openssl rand -base64 32)"


class SetupError(Exception):
    """The service cannot start, for a reason that the operator can act on."""


@dataclass(frozen=True)
class Settings:
    host: str = "127.0.0.1"
    port: int = 8000
    data_dir: Path = field(default_factory=lambda: platformdirs.user_data_path("depotplan"))
    database_url: str | None = field(default=None, repr=False)
    broker_url: str | None = field(default=None, repr=False)
    osrm_url: str | None = field(default=None, repr=False)
    callback_urls: tuple[str, ...] = ()
    callback_secret: str | None = field(default=None, repr=False)  # whsec_, then base64

    api_keys: Mapping[str, str] = field(default_factory=dict, repr=False)  # name by key
    allow_unauthenticated: bool = False
    allowed_hosts: tuple[str, ...] = ()
    published_on: str | None = None
    max_queued_jobs: int = 1_000
    requests_per_minute: int = 12_000
    limits: Limits = field(default_factory=Limits)

    api_processes: int = 2
    worker_concurrency: int = 1
    worker_threads: int | None = None
    lease_seconds: float = 20.0
    overrun_seconds: float = 30.0
    retention_days: float | None = None

    log_level: str = "info"
    log_format: str = "auto"
    map_tiles_url: str | None = None
    map_tiles_attribution: str | None = None

    @classmethod
    def from_env(cls, environ: Mapping[str, str] = os.environ) -> Self:
        """An empty variable counts as unset. Raises SetupError, naming every faulty one."""
        found, faults = {}, []
        for variable, text in sorted(environ.items()):
            if variable.startswith(PREFIX) and text.strip():
                name = variable.removeprefix(PREFIX).lower()
                try:
                    if name in _READERS:
                        found[name] = _READERS[name](text.strip())
                    elif name not in _READ_ELSEWHERE:
                        _refuse_near_miss(name)
                except ValueError as error:
                    # The value is left out, as it may be a secret.
                    faults.append(f"{variable} {error}.")
        if "callback_urls" in found and not environ.get(f"{PREFIX}CALLBACK_SECRET", "").strip():
            faults.append(
                f"{PREFIX}CALLBACK_URLS needs {PREFIX}CALLBACK_SECRET, to sign with. "
                f"Make one with: {_MAKE_SECRET}"
            )
        if faults:
            raise SetupError("\n".join(faults))
        limits = {each.name: found.pop(each.name) for each in fields(Limits) if each.name in found}
        return cls(**found, limits=Limits(**limits))

    @property
    def database(self) -> str:
        return self.database_url or f"sqlite:///{self.data_dir.absolute() / 'depotplan.db'}"

    @property
    def solver_threads(self) -> int:
        """One job's share of the cores."""
        return self.worker_threads or max(1, _cores() // self.worker_concurrency)

    @property
    def sweep_seconds(self) -> float:
        return self.lease_seconds / 4

    def check_exposure(self) -> None:
        address = self.published_on or self.host
        if not (self.api_keys or self.allow_unauthenticated or is_loopback(address)):
            raise SetupError(
                f"Without API keys, anyone who can reach {address or 'this machine'} could read "
                f"and delete every job. Set {PREFIX}API_KEYS to name:key, or, on a network that "
                f"you trust, set {PREFIX}ALLOW_UNAUTHENTICATED to true."
            )


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host.strip("[]")).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def _cores() -> int:
    """Those that this process may use: a container's quota can be far below the host's count."""
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    try:
        quota, period = Path("/sys/fs/cgroup/cpu.max").read_text().split()
        return min(allowed or 1, math.ceil(int(quota) / int(period)))
    except (OSError, ValueError):
        return allowed or 1


def _refuse_near_miss(name: str) -> None:
    """A misspelt setting must not pass for a default. Kubernetes adds variables of its own."""
    if nearest := difflib.get_close_matches(name, _READERS, n=1, cutoff=0.85):
        raise ValueError(f"is not a setting; the nearest is {PREFIX}{nearest[0].upper()}")


def _whole(least: int, most: float = math.inf) -> Callable[[str], int]:
    def read(text: str) -> int:
        if not (text.isdecimal() and least <= int(text) <= most):
            limit = f"from {least} to {most}" if most < math.inf else f"of at least {least}"
            raise ValueError(f"must be a whole number {limit}")
        return int(text)

    return read


def _positive(text: str) -> float:
    if not (re.fullmatch(r"\d{0,12}\.?\d{1,12}", text) and float(text) > 0):
        raise ValueError("must be a number above 0")
    return float(text)


def _choice(*words: str) -> Callable[[str], str]:
    def read(text: str) -> str:
        if text.lower() not in words:
            raise ValueError(f"must be one of {', '.join(words)}")
        return text.lower()

    return read


def _flag(text: str) -> bool:
    word = _choice("true", "false", "yes", "no", "on", "off", "1", "0")(text)
    return word in ("true", "yes", "on", "1")


def _matching(pattern: str, form: str) -> Callable[[str], str]:
    def read(text: str) -> str:
        if not re.fullmatch(pattern, text):
            raise ValueError(f"must have the form {form}")
        return text

    return read


def _web_address(text: str) -> str:
    """One that a path can be added to."""
    try:
        parts = urlsplit(text)
        sound = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        sound = False
    if not sound or re.search(r"[\s?#\\]", text):
        raise ValueError("must have the form http(s)://host:port/path, without a query")
    return text


def _callback_urls(text: str) -> tuple[str, ...]:
    urls = tuple(_web_address(url.strip()) for url in text.strip(",").split(","))
    if any("@" in urlsplit(url).netloc for url in urls):
        raise ValueError("must hold no user or password: the signature says who is calling")
    return urls


def _callback_secret(text: str) -> str:
    """The form and the least length are those of the Standard Webhooks specification."""
    try:
        key = base64.b64decode(text.removeprefix("whsec_"), validate=True)
    except ValueError:
        key = b""
    if not text.startswith("whsec_") or len(key) < 24:
        raise ValueError(f"must be whsec_ and at least 24 bytes in base64, as from: {_MAKE_SECRET}")
    return text


def _api_keys(text: str) -> dict[str, str]:
    """A name may have several keys, so that one can be replaced without a gap."""
    names: dict[str, str] = {}
    for entry in text.strip(",").split(","):
        name, _, key = (part.strip() for part in entry.partition(":"))
        if not (name and name.isprintable() and re.fullmatch(r"[!-~]+", key)):
            raise ValueError("must have the form name:key,name:key, with keys in ASCII")
        if names.setdefault(key, name) != name:
            raise ValueError("gives one key to two names")
    return names


_READERS: dict[str, Callable[[str], Any]] = {
    "host": str,
    "port": _whole(0, 65_535),
    "data_dir": lambda text: Path(text).expanduser(),
    "database_url": _matching(
        r"sqlite:///(?!:memory:).+|postgres(ql)?(\+\w+)?://.*",
        "postgresql://user:password@host/name or sqlite:///path",
    ),
    "broker_url": _matching(
        r"(rediss?|redis\+socket)://.+", "redis://host:port/0, rediss://... or redis+socket:///path"
    ),
    "osrm_url": lambda text: _web_address(text).rstrip("/"),
    "callback_urls": _callback_urls,
    "callback_secret": _callback_secret,
    "api_keys": _api_keys,
    "allow_unauthenticated": _flag,
    "allowed_hosts": lambda text: tuple(host.strip().lower() for host in text.split(",")),
    "published_on": str,
    "max_queued_jobs": _whole(1),
    "requests_per_minute": _whole(0),
    "max_body_bytes": _whole(1),
    "max_customers": _whole(1),
    "max_depots": _whole(1),
    "max_plants": _whole(1),
    "max_products": _whole(1),
    "max_scenarios": _whole(1),
    "max_order_lines": _whole(1),
    "max_fleet_entries": _whole(1),
    "max_demand_cells": _whole(1),
    "max_visits": _whole(1),
    "max_time_limit": _positive,
    "api_processes": _whole(1),
    "worker_concurrency": _whole(1),
    "worker_threads": _whole(1),
    "highs_only": _flag,
    "lease_seconds": _positive,
    "overrun_seconds": _positive,
    "retention_days": _positive,
    "log_level": _choice("debug", "info", "warning", "error"),
    "log_format": _choice("auto", "json", "text"),
    "map_tiles_url": _matching(
        r"https?://[\w.-]+(:\d+)?/(?=.*\{z\})(?=.*\{x\})(?=.*\{y\})\S+",
        "https://host/{z}/{x}/{y}.png",
    ),
    "map_tiles_attribution": str,
}
