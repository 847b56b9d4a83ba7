"""The settings, read from `DEPOTPLAN_*` variables. docs/configuration.md describes each."""

import ipaddress
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any, Self

import platformdirs

from schemas.limits import Limits
from service.settings import read, strays
from service.settings.broker import BrokerAddress
from service.settings.cores import usable_cores

PREFIX = "DEPOTPLAN_"

# By the solver, by `depotplan submit` and by the compose file.
_READ_ELSEWHERE = ("cache_dir", "url", "api_key", "osm_file")


class SetupError(Exception):
    """The service cannot start, for a reason that the operator can act on."""


def _default_data_dir() -> Path:
    return platformdirs.user_data_path("depotplan")


@dataclass(frozen=True)
class Settings:
    host: str = "127.0.0.1"
    port: int = 8000
    path_prefix: str = ""
    data_dir: Path = field(default_factory=_default_data_dir)
    database_url: str | None = field(default=None, repr=False)
    broker_url: str | None = field(default=None, repr=False)
    osrm_url: str | None = field(default=None, repr=False)
    osrm_timeout_seconds: float = 30.0
    callback_urls: tuple[str, ...] = ()
    callback_secret: str | None = field(default=None, repr=False)  # whsec_, then base64

    api_keys: Mapping[str, str] = field(default_factory=dict, repr=False)  # name by key
    allow_unauthenticated: bool = False
    allowed_hosts: tuple[str, ...] = ()
    cors_origins: tuple[str, ...] = ()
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

    # The variables that look like ours but are not, each with the setting that was likely meant.
    unknown: Mapping[str, str | None] = field(default_factory=dict, compare=False)

    @classmethod
    def from_env(cls, environ: Mapping[str, str] = os.environ) -> Self:
        """An empty variable counts as unset. Raises SetupError, naming every faulty one."""
        found, unknown, faults = {}, {}, []
        for variable, raw in sorted(environ.items()):
            name, text = variable.removeprefix(PREFIX).lower(), raw.strip()
            if not (variable.startswith(PREFIX) and text) or _belongs_to_others(name, text):
                continue
            if name in _READERS:
                try:
                    found[name] = _READERS[name](text)
                except ValueError as error:
                    # The value is left out, as it may be a secret.
                    faults.append(f"{variable} {error}.")
            elif meant := strays.misspelling_of(name, _READERS):
                faults.append(f"{variable} is not a setting; the nearest is {variable_of(meant)}.")
            else:
                unknown[variable] = strays.likely_meaning(name, text, _READERS)
        if "callback_urls" in found and not environ.get(f"{PREFIX}CALLBACK_SECRET", "").strip():
            faults.append(
                f"{PREFIX}CALLBACK_URLS needs {PREFIX}CALLBACK_SECRET, to sign with. "
                f"Make one with: {read.MAKE_SECRET}"
            )
        if faults:
            raise SetupError("\n".join(faults))
        limits = {each.name: found.pop(each.name) for each in fields(Limits) if each.name in found}
        return cls(**found, limits=Limits.of(limits), unknown=unknown)

    @property
    def database(self) -> str:
        path = str(self.default_database).replace("%", "%25").replace("?", "%3F")
        return self.database_url or f"sqlite:///{path}"

    @property
    def default_database(self) -> Path:
        return self.data_dir.absolute() / "depotplan.db"

    @property
    def solver_threads(self) -> int:
        """One job's share of the cores."""
        return self.worker_threads or max(1, usable_cores() // self.worker_concurrency)

    @property
    def sweep_seconds(self) -> float:
        return self.lease_seconds / 4

    def check_stores(self) -> None:
        """Jobs must not go to a default store because the operator's own has the wrong name.

        Where they already are in the default database, a refusal would only lock them away.
        """
        if not self.database_url and self.default_database.exists():
            return
        is_default = {
            "database_url": not self.database_url,
            "broker_url": not self.broker_url,
            "data_dir": not self.database_url and self.data_dir == _default_data_dir(),
        }
        faults = [
            f"{variable} is not a setting, so the default store would be used. "
            f"Set {variable_of(meant)} in its place, or unset it."
            for variable, meant in self.unknown.items()
            if meant and is_default.get(meant)
        ]
        if faults:
            raise SetupError("\n".join(faults))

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


def variable_of(name: str) -> str:
    return PREFIX + name.upper()


def _belongs_to_others(name: str, text: str) -> bool:
    return name in _READ_ELSEWHERE or strays.is_service_link(name, text)


def _broker_url(text: str) -> str:
    BrokerAddress.of(text)
    return text


_READERS: dict[str, Callable[[str], Any]] = {
    "host": str,
    "port": read.whole(0, 65_535),
    "path_prefix": read.path_prefix,
    "data_dir": lambda text: Path(text).expanduser(),
    "database_url": read.matching(
        r"sqlite:///(?!:memory:).+|postgres(ql)?(\+\w+)?://.*",
        "postgresql://user:password@host/name or sqlite:///path",
    ),
    "broker_url": _broker_url,
    "osrm_url": lambda text: read.web_address(text).rstrip("/"),
    "osrm_timeout_seconds": read.positive,
    "callback_urls": read.callback_urls,
    "callback_secret": read.callback_secret,
    "api_keys": read.api_keys,
    "allow_unauthenticated": read.flag,
    "allowed_hosts": lambda text: tuple(host.strip().lower() for host in text.split(",")),
    "cors_origins": read.origins,
    "published_on": str,
    "max_queued_jobs": read.whole(1),
    "requests_per_minute": read.whole(0),
    "max_body_bytes": read.whole(1),
    "max_customers": read.whole(1),
    "max_depots": read.whole(1),
    "max_plants": read.whole(1),
    "max_products": read.whole(1),
    "max_scenarios": read.whole(1),
    "max_order_lines": read.whole(1),
    "max_fleet_entries": read.whole(1),
    "max_demand_cells": read.whole(1),
    "max_visits": read.whole(1),
    "max_time_limit": read.positive,
    "api_processes": read.whole(1),
    "worker_concurrency": read.whole(1),
    "worker_threads": read.whole(1),
    "highs_only": read.flag,
    "lease_seconds": read.positive,
    "overrun_seconds": read.positive,
    "retention_days": read.positive,
    "log_level": read.choice("debug", "info", "warning", "error"),
    "log_format": read.choice("auto", "json", "text"),
    "map_tiles_url": read.matching(
        r"https?://[\w.-]+(:\d+)?/(?=.*\{z\})(?=.*\{x\})(?=.*\{y\})\S+",
        "https://host/{z}/{x}/{y}.png",
    ),
    "map_tiles_attribution": str,
}
