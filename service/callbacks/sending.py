"""One POST, signed as in the Standard Webhooks specification.

It uses `http.client`, which follows no redirect, asks no proxy and does not parse the URL again.
"""

import base64
import hmac
import http.client
import socket
import ssl
import threading
import time
from contextlib import closing, suppress

from service.callbacks.addresses import Address

TIMEOUT_SECONDS = 10.0  # to connect, and again for all of the call


class NoAnswerError(Exception):
    """The message is fit for the job's owner."""


def signed_headers(secret: str, message_id: str, body: bytes) -> dict[str, str]:
    key, timestamp = base64.b64decode(secret.removeprefix("whsec_")), str(int(time.time()))
    signature = hmac.digest(key, f"{message_id}.{timestamp}.".encode() + body, "sha256")
    return {
        "Content-Type": "application/json",
        "User-Agent": "depotplan",
        "webhook-id": message_id,
        "webhook-timestamp": timestamp,
        "webhook-signature": f"v1,{base64.b64encode(signature).decode()}",
    }


def post(
    address: Address, body: bytes, headers: dict[str, str], seconds: float = TIMEOUT_SECONDS
) -> int:
    """The answer's status. Its body is never read. Raises NoAnswerError."""
    kind = http.client.HTTPSConnection if address.scheme == "https" else http.client.HTTPConnection
    deadline = time.monotonic() + seconds
    try:
        with closing(kind(address.host, address.port, timeout=seconds)) as connection:
            connection.connect()
            # A timeout is per read, so it would not stop an answer that comes drop by drop.
            timer = threading.Timer(seconds, _hang_up, [connection.sock])
            timer.start()
            try:
                connection.request("POST", address.target, body, headers)
                with connection.getresponse() as response:
                    return response.status
            finally:
                timer.cancel()
    except ssl.SSLError:
        cause = "has a certificate that is not trusted, or does not speak HTTPS"
    except (OSError, http.client.HTTPException, ValueError):
        cause = "cannot be reached, or broke off its answer"
        if time.monotonic() >= deadline:
            cause = f"did not answer within {seconds:g} seconds"
    raise NoAnswerError(f"The receiver {cause}.")


def _hang_up(connection: socket.socket) -> None:
    with suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)
