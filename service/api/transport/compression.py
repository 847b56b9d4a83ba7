"""gzip for the clients that ask for it."""

import zlib
from collections.abc import Iterable, Iterator

from flask import Response, request
from werkzeug.wsgi import ClosingIterator

_LEAST_BYTES = 1_024  # a smaller answer fits one packet anyway
_LEVEL = 4  # higher ones gain little, and are several times slower on a matrix
_GZIP_FRAMING = 16 + zlib.MAX_WBITS


def compress(response: Response) -> Response:
    """A streamed answer stays streamed."""
    if not _is_text(response.mimetype or ""):
        return response
    response.vary.add("Accept-Encoding")
    size = response.content_length
    is_whole = response.status_code not in (204, 206, 304)
    if not (is_whole and _wants_gzip()) or (size is not None and size < _LEAST_BYTES):
        return response
    response.content_encoding = "gzip"
    if response.is_streamed:
        close = getattr(response.response, "close", None)
        response.response = ClosingIterator(_gzipped(response.iter_encoded()), close)
        del response.headers["Content-Length"]
    else:
        response.set_data(b"".join(_gzipped(response.iter_encoded())))
    # A file's strong tag and its ranges are about the bytes on disk.
    del response.headers["Accept-Ranges"]
    if tag := response.get_etag()[0]:
        response.set_etag(tag, weak=True)
    return response


def _is_text(mimetype: str) -> bool:
    return mimetype.startswith("text/") or mimetype.endswith(("json", "javascript", "+xml"))


def _wants_gzip() -> bool:
    accepted = request.accept_encodings
    return accepted["gzip"] > 0 and accepted["gzip"] >= accepted["identity"]


def _gzipped(pieces: Iterable[bytes]) -> Iterator[bytes]:
    compressor = zlib.compressobj(_LEVEL, wbits=_GZIP_FRAMING)
    yield from filter(None, map(compressor.compress, pieces))
    yield compressor.flush()
