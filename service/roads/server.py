"""Calls to the OSRM server. No message names its URL, which may hold a password."""

import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from http import HTTPStatus
from typing import Any

import orjson
import requests

from schemas.faults import figure, quoted
from schemas.roads.table import Place

_CONNECT_SECONDS = 5.0
_TICK_SECONDS = 0.1
_TOO_LONG = {413, 414, 431}  # a proxy's limits
_PASSING = {408, 429, 500, 502, 503, 504}


class RoadsError(Exception):
    """The roads cannot be had. The message is fit for the caller."""

    code = "roads_failed"


class UnavailableError(RoadsError):
    code = "roads_unavailable"


class TooBigError(RoadsError):
    """The call names more places than the server takes."""


class NoRouteError(RoadsError):
    """No road joins the places of a route."""


class FetchCancelledError(Exception):
    pass


@dataclass(frozen=True)
class Server:
    url: str = field(repr=False)
    timeout_seconds: float
    pauses: tuple[float, ...] = (0.5, 2.0, 5.0)  # before each further try

    def ask(
        self,
        service: str,
        places: Iterable[Place],
        options: str,
        cancelled: Callable[[], bool] = lambda: False,
    ) -> dict[str, Any]:
        """Raises RoadsError, or FetchCancelledError between two tries."""
        stops = ";".join(f"{place.lon:.6f},{place.lat:.6f}" for place in places)
        url = f"{self.url}/{service}/v1/driving/{stops}?{options}&generate_hints=false"
        for pause in (0.0, *self.pauses):
            _wait(pause, cancelled)
            try:
                return _read(self._get(url))
            except UnavailableError as error:
                cause = error
        tries = f" It was tried {len(self.pauses) + 1} times." if self.pauses else ""
        raise UnavailableError(f"{cause}{tries}")

    def _get(self, url: str) -> requests.Response:
        timeout = min(_CONNECT_SECONDS, self.timeout_seconds), self.timeout_seconds
        try:
            with requests.Session() as session:
                session.trust_env = False  # the customers' locations go to no proxy
                return session.get(url, timeout=timeout, allow_redirects=False)
        except requests.ReadTimeout:
            cause = f"did not answer within {figure(self.timeout_seconds)} seconds"
        except requests.exceptions.SSLError:
            cause = "has a certificate that is not trusted, or does not speak HTTPS"
        except requests.RequestException:
            cause = "cannot be reached, or broke off its answer"
        raise UnavailableError(f"The road server {cause}.")


def unreadable_answer() -> RoadsError:
    return RoadsError("The road server's answer is not one that OSRM gives.")


def _wait(seconds: float, cancelled: Callable[[], bool]) -> None:
    until = time.monotonic() + seconds
    while not cancelled():
        if time.monotonic() >= until:
            return
        time.sleep(_TICK_SECONDS)
    raise FetchCancelledError


def _read(response: requests.Response) -> dict[str, Any]:
    status = response.status_code
    try:
        answer: dict[str, Any] = orjson.loads(response.content)
        code = str(answer["code"])
    except (ValueError, TypeError, KeyError):
        answer, code = {}, ""
    if status == HTTPStatus.OK and code == "Ok":
        return answer
    # The server's own message is left out, as it may quote the URL.
    said = f"The road server answered {status}" + (f", {quoted(code)}" if code.isalpha() else "")
    if status in _PASSING:
        raise UnavailableError(f"{said}.")
    # OSRM refuses a URL that is too long for it with a bare 400.
    if code == "TooBig" or status in _TOO_LONG or (status == HTTPStatus.BAD_REQUEST and not code):
        raise TooBigError(f"{said}, even to the smallest call.")
    if code in ("NoRoute", "NoSegment"):
        raise NoRouteError(f"{said}: its map has no road for some of the sites.")
    if response.is_redirect:
        raise RoadsError(f"{said}, a redirect, which is not followed.")
    if status == HTTPStatus.OK and not code:
        raise unreadable_answer()
    raise RoadsError(f"{said}.")
