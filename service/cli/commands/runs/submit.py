import json
import os
import time
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from service.cli.exit import Exit, Failure
from service.cli.interrupt import interruptible
from service.cli.options import (
    REQUEST_HELP,
    pick_option,
    request_options,
    result_options,
    solver_options,
)
from service.cli.output.files import check_writable
from service.cli.output.progress import progress_bar
from service.cli.output.terminal import tell, warn

if TYPE_CHECKING:
    from service.cli.client import Client

_POLL_SECONDS = 0.5


@click.command(epilog=REQUEST_HELP)
@request_options
@click.option(
    "--url",
    metavar="URL",
    envvar="DEPOTPLAN_URL",
    default="http://127.0.0.1:8000",
    show_default=True,
    show_envvar=True,
    help="The service.",
)
@result_options
@pick_option
@solver_options
def submit(
    paths: list[Path],
    charset: str | None,
    mapping: Path | None,
    url: str,
    outputs: list[Path],
    in_full: bool,
    pick: str | None,
    **flags: Any,
) -> None:
    """Post a request to a service, wait, and print the result.

    DEPOTPLAN_API_KEY holds the key, if the service wants one. Ctrl-C cancels the job and keeps
    the front so far.
    """
    from schemas.roads.table import uses_roads
    from service.cli.client import Client
    from service.cli.input import input_files, read_input
    from service.cli.output.results import Delivery, check_pick, map_made_here

    client = Client(url, os.environ.get("DEPOTPLAN_API_KEY", "").strip())
    check_writable(outputs, input_files(paths))
    given = read_input(paths, charset, mapping).with_flags(flags)
    check_pick(pick, given.document)
    body = _as_json(given.document)
    imported = [warning.as_dict() for warning in given.warnings]  # the service sees no tables
    with interruptible() as interrupted:
        job = client.create_job(body)
        tell(f"Job {job['id']}")
        warnings = imported + job["warnings"]
        warn(warnings)
        job = _follow(client, job, interrupted)
    if job["status"] == "failed":
        raise Failure("{message} [{code}]".format(**job["error"]), Exit.NO_RESULT)
    document = client.fetch(job["id"], "request")
    result = client.fetch(job["id"], "result")
    result["warnings"][:0] = imported

    def map_from_service(_: object, plan: dict[str, Any]) -> dict[str, Any]:
        """Only the service knows its road server."""
        return client.fetch(job["id"], f"solutions/{plan['id']}/routes?format=geojson")

    geojson = map_from_service if uses_roads(document["network"]) else map_made_here
    Delivery(outputs, in_full, pick=pick, geojson=geojson).of(document, result, warnings)
    if interrupted() or job["status"] == "cancelled":
        raise SystemExit(Exit.INTERRUPTED)


def _as_json(document: object) -> bytes:
    """Faults are for the service to find, as its limits are the ones that count."""
    from service.cli.input import load

    try:
        return json.dumps(document, separators=(",", ":")).encode()
    except TypeError:
        load(document)  # reports the repeated key that cannot be written again
        raise


def _follow(
    client: "Client", job: dict[str, Any], interrupted: Callable[[], bool]
) -> dict[str, Any]:
    from service.views.run import queue_place

    cancelled = False
    with progress_bar() as show:
        while job["status"] in ("queued", "running"):
            progress = job["progress"]
            phase, ahead = progress["phase"], job.get("jobs_ahead")
            if ahead is not None:
                phase += f", {queue_place(ahead)}"
            show(progress["fraction"], phase, progress["solutions"])
            if interrupted() and not cancelled:
                client.cancel(job["id"])
                cancelled = True
            time.sleep(_POLL_SECONDS)
            job = client.job(job["id"])
    return job
