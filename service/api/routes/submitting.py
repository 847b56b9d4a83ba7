"""From a valid request to a stored job, for every route that makes one."""

import logging
import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from flask import Response, g, request

from schemas import compact
from schemas.faults import Fault, InvalidRequestError
from schemas.request.loading import Request
from schemas.result.document import dump_result
from schemas.roads.table import places_digest
from service.api import examples
from service.api.blueprint import as_json, json_response
from service.api.context import context, is_id
from service.api.problems import Problem
from service.api.shapes import JobSchema
from service.callbacks.addresses import RefusedAddressError, allowed_address
from service.jobs.job import Job
from service.jobs.packing import PackedResult, pack_large
from service.jobs.store import (
    Idempotency,
    KeyReusedError,
    QueueFullError,
    RoadsWanted,
    Submission,
    UnknownStartError,
)
from service.roads.access import road_server
from solver.model.options import Method
from solver.outcome import Note, Outcome, StopReason

log = logging.getLogger(__name__)

_KEY_PATTERN = "^[ -~]{1,255}$"
IDEMPOTENCY_KEY = {
    "in": "header",
    "name": "Idempotency-Key",
    "description": "Any text of your choice. Posting the same key and request again answers "
    "with the same job, for as long as that job exists. The same key with another request is 422.",
    "schema": {"type": "string", "pattern": _KEY_PATTERN},
}
RETRY_AFTER = {
    "Retry-After": {
        "description": "Seconds until the next poll. Absent once the job has ended.",
        "schema": {"type": "integer"},
    }
}
ACCEPTED = "The job is stored, and will end with a result or a reason."
ACCEPTED_JOB = as_json(JobSchema, examples.QUEUED_JOB)
ACCEPTED_HEADERS = {
    "Location": {"description": "The job's path.", "schema": {"type": "string"}},
    **RETRY_AFTER,
}

# Another name's job is answered just like one that does not exist.
_UNKNOWN_START = Fault("/start_from", "job_not_found", "There is no job with this id.")
_NO_BASELINE = Note("baseline_not_routed", "The baseline is left out: the job ended too soon.")
_NO_REPLAY = Note(
    "replay_incomplete", "The replay ended before every cycle was routed, so it has no figures."
)


def idempotency(posted: object) -> Idempotency | None:
    key = request.headers.get("Idempotency-Key")
    if key is not None and not re.fullmatch(_KEY_PATTERN, key):
        message = "An Idempotency-Key must be 1 to 255 printable ASCII characters."
        raise InvalidRequestError([Fault("", "invalid_idempotency_key", message)])
    return Idempotency(key, compact.digest(posted)) if key else None


def submission(loaded: Request, import_warnings: Sequence[Fault]) -> Submission:
    """It holds the network only packed, so that its memory is free before the job is stored."""
    _check_callback(loaded)
    loaded = replace(loaded, warnings=[*import_warnings, *loaded.warnings])
    is_replay = loaded.options.method == Method.REPLAY
    notes = (_NO_REPLAY,) if is_replay else (_NO_BASELINE,) if loaded.design else ()
    empty = dump_result(loaded, Outcome([], StopReason.CANCELLED, 0.0, notes=notes))
    roads = None
    if loaded.awaits_roads:
        digest = places_digest(loaded.document["network"])
        roads = RoadsWanted(digest, partial(road_server, context().settings))
    return Submission(
        g.owner,
        {key: value for key, value in loaded.document.items() if key != "network"},
        pack_large(loaded.document),
        [warning.as_dict() for warning in loaded.warnings],
        PackedResult.of(empty).head,
        day_count=len(loaded.ids.scenarios) if is_replay else None,
        roads=roads,
        import_warnings=[warning.as_dict() for warning in import_warnings],
    )


def check_references(loaded: Request) -> None:
    """Raises the faults that only this service, and not the request alone, can show."""
    _check_callback(loaded)
    start = loaded.document.get("start_from")
    if start and not (is_id(start) and context().store.get(g.owner, start)):
        raise InvalidRequestError([_UNKNOWN_START])
    if loaded.awaits_roads:
        road_server(context().settings)


def accept(submitted: Submission) -> Response:
    most = context().settings.max_queued_jobs
    try:
        job, is_new = context().store.add(submitted, most)
    except QueueFullError:
        detail = (
            f"The limit of {most:,} queued jobs is reached. Wait for one to start, or cancel one."
        )
        raise Problem(429, "queue_full", detail, headers={"Retry-After": "10"}) from None
    except KeyReusedError:
        detail = "This Idempotency-Key was used with another request. Choose a new key."
        fault = Fault("", "idempotency_key_reused", detail)
        raise Problem(422, fault.code, detail, [fault]) from None
    except UnknownStartError:
        raise InvalidRequestError([_UNKNOWN_START]) from None
    if is_new:
        log.info("job accepted", extra={"job_id": job.id})
        context().queue.announce()
    response = job_response(job, 202)
    response.headers["Location"] = job.path(request.script_root)
    return response


def job_response(job: Job, status: int = 200) -> Response:
    response = json_response(documents([job])[0], status)
    if not job.has_ended:
        response.headers["Retry-After"] = "1"
    return response


def documents(jobs: list[Job]) -> list[dict[str, object]]:
    ahead = context().store.jobs_ahead(g.owner, jobs)
    return [job.as_document(request.script_root, ahead.get(job.id)) for job in jobs]


def _check_callback(loaded: Request) -> None:
    if "callback_url" in loaded.document:
        try:
            allowed_address(loaded.document["callback_url"], context().settings.callback_urls)
        except RefusedAddressError as error:
            fault = Fault("/callback_url", "callback_not_allowed", str(error))
            raise InvalidRequestError([fault]) from None
