"""Variables that have our prefix, but are not settings. Names come without it, in lower case."""

import difflib
import re
from collections.abc import Collection

# Release 0.1.0 started beside names like these. Their absence shows, so a warning is enough.
_SOON_MISSED = {
    *("osrm_url", "osrm_timeout_seconds", "callback_urls", "callback_secret"),
    *("cors_origins", "path_prefix", "max_order_lines", "max_visits"),
}

# The settings that say where jobs are kept, by the names that other programs give them.
_STORE_NAMES = {
    "database_url": r"(db|database|postgres(ql)?|pg|sql(ite|alchemy)?(_database)?)"
    r"(_?(url|uri|dsn|host|name|path|file|conn\w*))?|dsn",
    "broker_url": r"(redis|valkey|queue|(celery_)?broker)(_?(url|uri|dsn|host))?",
    "data_dir": r"(data|storage|state)(_?(dir|directory|folder|path))?",
}
_STORE_VALUES = {"database_url": r"(postgres|sqlite)\S*://.*", "broker_url": r"redis\S*://.*"}


def is_service_link(name: str, text: str) -> bool:
    """Kubernetes sets these in every pod, for a service named depotplan or depotplan-anything."""
    if re.fullmatch(r"(\w+_)?(service_(host|port(_\w+)?)|port_\d+_(tcp|udp|sctp)\w*)", name):
        return True
    return bool(re.fullmatch(r"(\w+_)?port", name) and re.match(r"(tcp|udp|sctp)://", text))


def misspelling_of(name: str, settings: Collection[str]) -> str | None:
    """The setting that must not pass for its default, as this is so nearly its name."""
    nearest = _nearest(name, settings, 0.85)
    return None if nearest in _SOON_MISSED else nearest


def likely_meaning(name: str, text: str, settings: Collection[str]) -> str | None:
    for patterns, word in ((_STORE_VALUES, text), (_STORE_NAMES, name)):
        for setting, pattern in patterns.items():
            if re.fullmatch(pattern, word):
                return setting
    # A mere likeness to a store's name, as in DATABASE_POOL, is no reason to refuse to start.
    return _nearest(name, set(settings) - set(_STORE_NAMES), 0.6)


def _nearest(name: str, settings: Collection[str], cutoff: float) -> str | None:
    return next(iter(difflib.get_close_matches(name, settings, n=1, cutoff=cutoff)), None)
