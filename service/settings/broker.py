"""The broker's URL, read once. Celery and redis-py would each read it in a way of their own."""

import ssl
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Self
from urllib.parse import parse_qsl, unquote, urlsplit

from service.settings import read

_FORM = (
    "must have the form redis://user:password@host:port/0, rediss://... or redis+socket:///path, "
    "with any / ? # in the password written as %2F %3F %23"
)


@dataclass(frozen=True)
class BrokerAddress:
    socket: str | None  # the path of a Unix socket, in place of host and port
    host: str
    port: int
    database: int
    username: str | None
    password: str | None = field(repr=False)
    # Both by redis-py's names for them.
    options: Mapping[str, Any]
    tls: Mapping[str, Any] | None = field(repr=False)

    @classmethod
    def of(cls, url: str) -> Self:
        """Raises ValueError, with nothing of the URL in it."""
        try:
            parts = urlsplit(url)
            port = parts.port or 6379
        except ValueError:
            raise ValueError(_FORM) from None
        path, is_socket = unquote(parts.path), parts.scheme == "redis+socket"
        number = "0" if is_socket else path.strip("/") or "0"
        is_placed = path.strip("/") if is_socket else parts.scheme in ("redis", "rediss")
        if not (is_placed and "://" in url and number.isdecimal()) or "@" in parts.fragment:
            raise ValueError(_FORM)

        options = dict(_option(name, text) for name, text in parse_qsl(parts.query))
        tls = {name: options.pop(name) for name in list(options) if name.startswith("ssl_")}
        if tls and parts.scheme != "rediss":
            raise ValueError("must begin with rediss:// to have options for TLS")
        return cls(
            socket=path if is_socket else None,
            host=unquote(parts.hostname or "localhost"),
            port=port,
            database=options.pop("db", options.pop("virtual_host", int(number))),
            username=options.pop("username", unquote(parts.username or "")) or None,
            password=options.pop("password", unquote(parts.password or "")) or None,
            options=options,
            tls=_verifying(tls) if parts.scheme == "rediss" else None,
        )


def _verifying(tls: dict[str, Any]) -> dict[str, Any]:
    """Check the certificate and its host name, unless the URL says not to."""
    is_checked = tls.get("ssl_cert_reqs") != ssl.CERT_NONE
    return {"ssl_cert_reqs": ssl.CERT_REQUIRED, "ssl_check_hostname": is_checked, **tls}


def _option(name: str, text: str) -> tuple[str, Any]:
    if name not in _OPTIONS:
        # Not named, as it may be the rest of a password with a question mark in it.
        raise ValueError(f"must have no options but {', '.join(_OPTIONS)}")
    try:
        return name, _OPTIONS[name](text)
    except ValueError as error:
        raise ValueError(f"has an option {name}, which {error}") from None


def _requirement(text: str) -> ssl.VerifyMode:
    word = read.choice("required", "optional", "none")(text.lower().removeprefix("cert_"))
    return ssl.VerifyMode[f"CERT_{word.upper()}"]


_OPTIONS: dict[str, Callable[[str], Any]] = {
    "db": read.whole(0),
    "virtual_host": read.whole(0),  # Celery's word for db
    "username": str,
    "password": str,
    "client_name": read.matching(r"[!-~]+", "name, in ASCII and without spaces"),
    "socket_timeout": read.positive,
    "socket_connect_timeout": read.positive,
    "socket_keepalive": read.flag,
    "health_check_interval": read.whole(0),
    "retry_on_timeout": read.flag,
    "ssl_cert_reqs": _requirement,
    "ssl_check_hostname": read.flag,
    "ssl_ca_certs": str,
    "ssl_ca_path": str,
    "ssl_ca_data": str,
    "ssl_certfile": str,
    "ssl_keyfile": str,
    "ssl_password": str,
    "ssl_ciphers": str,
}
