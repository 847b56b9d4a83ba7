"""Where a callback may go: only under the URLs that the operator has listed."""

import re
from collections.abc import Sequence
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

from service.settings import PREFIX

_PORTS = {"http": 80, "https": 443}
_URL_CHARACTERS = re.compile(r"[A-Za-z0-9\-._~:/?\[\]@!$&'()*+,;=%]+")
# What some server would take for a step out of the folder: a dot segment, also with parameters or
# spaces, an encoded separator or control character, or a second layer of encoding.
_ESCAPE = re.compile(r"^\.[. ]*(;|$)|[/\\\x00-\x1f\x7f]|%[0-9a-f]{2}|%u", re.IGNORECASE)


class RefusedAddressError(Exception):
    """The message is fit for the caller, and so does not give away the operator's list."""


class Address(NamedTuple):
    """The parts that were checked are the parts that are called: the URL is parsed only once."""

    scheme: str
    host: str
    port: int
    target: str  # the path and the query, as written
    segments: tuple[str, ...]  # decoded

    def lies_under(self, other: "Address") -> bool:
        folder = other.segments[:-1] if other.segments[-1] == "" else other.segments
        same_server = (self.scheme, self.host, self.port) == (other.scheme, other.host, other.port)
        return same_server and self.segments[: len(folder)] == folder


def allowed_address(url: str, listed: Sequence[str]) -> Address:
    """Raises RefusedAddressError."""
    setting = f"{PREFIX}CALLBACK_URLS"
    if not listed:
        raise RefusedAddressError(f"This service sends no callbacks, as {setting} lists no URL.")
    address = _parse(url)
    if not _URL_CHARACTERS.fullmatch(url):
        raise RefusedAddressError(
            "A callback's URL can have no fragment, and spaces and other special characters in "
            "it must be percent-encoded."
        )
    if any(_ESCAPE.search(segment) for segment in address.segments):
        raise RefusedAddressError(
            'The path of a callback\'s URL can have no "." or "..", no encoded slash or control '
            "character, and nothing that is encoded twice."
        )
    if not any(address.lies_under(_parse(prefix)) for prefix in listed):
        raise RefusedAddressError(f"The URL lies under none of those that {setting} lists.")
    return address


def _parse(url: str) -> Address:
    form = "A callback's URL has the form http(s)://host:port/path, without a user or password."
    try:
        parts = urlsplit(url)
        port = _PORTS[parts.scheme] if parts.port is None else parts.port
    except (ValueError, KeyError):
        raise RefusedAddressError(form) from None
    if parts.scheme not in _PORTS or not parts.hostname or "@" in parts.netloc:
        raise RefusedAddressError(form)
    path = parts.path or "/"
    target = f"{path}?{parts.query}" if parts.query else path
    segments = tuple(unquote(step, errors="surrogateescape") for step in path.split("/")[1:])
    return Address(parts.scheme, parts.hostname, port, target, segments)
