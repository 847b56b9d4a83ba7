"""The calls that `depotplan submit` makes to the service."""

import time
import uuid
from http import HTTPStatus
from typing import Any

import requests

from service.cli.exit import Exit, Failure
from service.cli.input import invalid_request

_TIMEOUT = (5, 300)  # seconds to connect, and to wait for an answer
_RETRY_SECONDS = 1.0
# How long the service may be away once it has our job: about the time of a restart.
_OUTAGE_SECONDS = 60.0
_PASSING = {HTTPStatus.BAD_GATEWAY, HTTPStatus.SERVICE_UNAVAILABLE, HTTPStatus.GATEWAY_TIMEOUT}


class Client:
    def __init__(self, url: str, api_key: str) -> None:
        if not url.lower().startswith(("http://", "https://")):
            raise Failure(f"The URL {url} must begin with http:// or https://.", Exit.USAGE)
        self._url = url.rstrip("/")
        self._session = requests.Session()
        if api_key:
            self._session.headers["Authorization"] = f"Bearer {api_key}".encode()

    def create_job(self, body: bytes) -> dict[str, Any]:
        # The key makes it safe to post again when an answer is lost.
        headers = {"Content-Type": "application/json", "Idempotency-Key": str(uuid.uuid4())}
        return self._job(self._call("POST", "", 2 * _RETRY_SECONDS, data=body, headers=headers))

    def job(self, job_id: str) -> dict[str, Any]:
        return self._job(self._call("GET", f"/{job_id}"))

    def cancel(self, job_id: str) -> None:
        self._call("POST", f"/{job_id}/cancel", accept=HTTPStatus.CONFLICT)  # it may have ended

    def fetch(self, job_id: str, resource: str) -> dict[str, Any]:
        return _json_object(self._call("GET", f"/{job_id}/{resource}"))

    def _call(
        self,
        method: str,
        path: str,
        patience: float = _OUTAGE_SECONDS,
        accept: int | None = None,
        **arguments: Any,
    ) -> requests.Response:
        give_up = time.monotonic() + patience
        while True:
            last_try = time.monotonic() >= give_up
            try:
                answer = self._session.request(
                    method, f"{self._url}/v1/jobs{path}", timeout=_TIMEOUT, **arguments
                )
            except requests.RequestException as error:
                if last_try:
                    raise self._unreachable(error) from None
            else:
                if answer.ok or answer.status_code == accept:
                    return answer
                if last_try or answer.status_code not in _PASSING:
                    raise _refusal(answer)
            time.sleep(_RETRY_SECONDS)

    def _job(self, answer: requests.Response) -> dict[str, Any]:
        job = _json_object(answer)
        if not {"id", "status", "progress"} <= job.keys():
            raise Failure(f"{self._url} does not answer as a depotplan service.", Exit.SERVICE)
        return job

    def _unreachable(self, error: BaseException) -> Failure:
        while error.__context__:
            error = error.__context__
        advice = "Start one with `depotplan serve`, or name another with --url."
        return Failure(f"No service answers at {self._url}: {error}", Exit.SERVICE, [advice])


def _json_object(answer: requests.Response) -> dict[str, Any]:
    try:
        body = answer.json()
    except ValueError:
        return {}
    return body if isinstance(body, dict) else {}


def _refusal(answer: requests.Response) -> Failure:
    problem = _json_object(answer)
    if problem.get("errors"):
        return invalid_request(problem["errors"])
    message = f"The service answered {answer.status_code}: {problem.get('detail', answer.reason)}"
    if answer.status_code == HTTPStatus.UNAUTHORIZED:
        return Failure(message, Exit.SERVICE, ["Put your key in DEPOTPLAN_API_KEY."])
    too_large = answer.status_code == HTTPStatus.REQUEST_ENTITY_TOO_LARGE
    return Failure(message, Exit.INVALID_REQUEST if too_large else Exit.SERVICE)
