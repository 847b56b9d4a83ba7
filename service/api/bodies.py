"""Read a request's body in bounded memory, however it is framed or compressed."""

import gzip
import io
import socket
import threading
import time
import zlib
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from typing import IO

from flask import Response, request
from werkzeug.exceptions import ClientDisconnected

from schemas.faults import quoted
from schemas.limits import Limits
from schemas.reading import check_size, read_json, unreadable
from service.api.problems import Problem

_CHUNK_BYTES = 1 << 20
_SOCKET = "gunicorn.socket"
_STALL_SECONDS = 60
_DISCARD_SECONDS = 10

# A parsed document takes many times its size, and two threads would be no quicker than one.
ONE_LARGE_DOCUMENT = threading.Lock()


@contextmanager
def json_body(limits: Limits) -> Iterator[object]:
    if request.mimetype != "application/json" and not request.mimetype.endswith("+json"):
        if not request.mimetype and not has_body():
            unreadable("empty_body", "The request is empty.")
        raise unsupported_type('Send it with "Content-Type: application/json".')
    data = _read(limits)
    with _turn_for(data):
        document = read_json(data, request.mimetype_params.get("charset"), limits)
        del data  # to make room for what is built from the document
        yield document


def optional_json(limits: Limits) -> object:
    """A body that is left out is an empty object."""
    if not has_body():
        return {}
    with json_body(limits) as document:
        return document


@contextmanager
def body(limits: Limits) -> Iterator[bytes]:
    """The decompressed bytes. Parse them inside the block, which large bodies enter in turn."""
    data = _read(limits)
    with _turn_for(data):
        yield data


def discard_unread(response: Response) -> Response:
    """Once the answer is out, let a refused upload finish, without keeping any of it.

    Many clients read nothing until they have sent everything, and would see only a reset.
    """
    if response.status_code < 400 or not has_body():
        return response
    stream, connection = request.stream, request.environ.get(_SOCKET)

    def discard() -> None:
        deadline = time.monotonic() + _DISCARD_SECONDS
        with suppress(OSError, ClientDisconnected), _timeout(connection, _DISCARD_SECONDS):
            while stream.read(1 << 16) and time.monotonic() < deadline:
                pass

    response.call_on_close(discard)
    return response


def unsupported_type(advice: str) -> Problem:
    sent = f"is of type {quoted(request.mimetype)}" if request.mimetype else "has no type"
    return Problem(415, "unsupported_media_type", f"The body {sent}. {advice}")


def _turn_for(data: bytes) -> AbstractContextManager[object]:
    return ONE_LARGE_DOCUMENT if len(data) > _CHUNK_BYTES else nullcontext()


def has_body() -> bool:
    return bool(request.content_length) or "Transfer-Encoding" in request.headers


def _read(limits: Limits) -> bytes:
    encoding = (request.content_encoding or "identity").strip().lower()
    if encoding not in ("identity", "gzip", "x-gzip"):
        detail = f"The content encoding {quoted(encoding)} is not supported. Use gzip, or none."
        raise Problem(415, "unsupported_encoding", detail, headers={"Accept-Encoding": "gzip"})
    check_size(request.content_length or 0, limits)
    try:
        with _timeout(request.environ.get(_SOCKET), _STALL_SECONDS):
            data = _read_within(request.stream, limits)
    except OSError:
        unreadable(
            "incomplete_body", "The body stalled, or its chunks are broken or end too early."
        )
    if len(data) < (request.content_length or 0):
        unreadable("incomplete_body", "The body is shorter than its Content-Length.")
    if encoding == "identity":
        return data
    try:
        return _read_within(gzip.GzipFile(fileobj=io.BytesIO(data)), limits)
    except (OSError, EOFError, zlib.error):
        unreadable("invalid_gzip", "The body is declared as gzip, but is not, or is cut short.")


@contextmanager
def _timeout(connection: socket.socket | None, seconds: float) -> Iterator[None]:
    """A client that vanishes in the middle of a body must not keep one of our threads."""
    if connection:
        connection.settimeout(seconds)
    try:
        yield
    finally:
        if connection:
            connection.settimeout(None)


def _read_within(stream: IO[bytes] | gzip.GzipFile, limits: Limits) -> bytes:
    data = io.BytesIO()
    while chunk := stream.read(_CHUNK_BYTES):
        check_size(data.tell() + len(chunk), limits)
        data.write(chunk)
    return data.getvalue()
