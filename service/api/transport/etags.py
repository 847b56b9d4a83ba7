"""ETags, and 304 for a client that has the answer already.

The tags are weak: one stands for an answer whether or not it is compressed.
"""

import hashlib
from collections.abc import Callable
from importlib.metadata import version

from flask import Response, request

_RELEASE = version("depotplan")


def by_content(response: Response) -> Response:
    """For every answer that has no tag yet, and is at hand as a whole."""
    is_read = request.method in ("GET", "HEAD") and response.status_code == 200
    if is_read and not (response.is_streamed or "ETag" in response.headers):
        tag = _tag(response.get_data())
        response.set_etag(tag, weak=True)
        if request.if_none_match.contains_weak(tag):
            response.status_code = 304  # of which Werkzeug sends no body
    return response


def by_state(state: object, answer: Callable[[], Response]) -> Response:
    """For an answer that is streamed or dear to make, and follows from the URL and `state`."""
    tag = _tag(repr((_RELEASE, request.full_path, state)).encode())
    response = Response(status=304) if request.if_none_match.contains_weak(tag) else answer()
    response.set_etag(tag, weak=True)
    return response


def _tag(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]
