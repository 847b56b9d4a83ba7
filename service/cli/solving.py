"""Running a request in this process, as `solve`, `replay` and `tune` do."""

import gc
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from schemas.faults import InvalidRequestError
from schemas.request.loading import Request, load_request
from service.cli.exit import Exit, Failure
from service.cli.input import Input, invalid_request
from service.cli.interrupt import interruptible
from service.cli.output.progress import COMPILING, progress_bar
from service.cli.output.terminal import Finding, warn
from service.cli.runtime import configured
from service.planning.run import prepare_request, solve_request
from service.settings import Settings
from solver.control import Watcher
from solver.jit.events import on_compilation
from solver.outcome import SolveError

# Takes the result, and the warnings that have been shown.
Deliver = Callable[[dict[str, Any], list[Finding]], None]


def load_with_roads(given: Input) -> Request:
    """Fetches its roads, if it has any."""
    request = given.load()
    if not request.awaits_roads:
        return request
    from service.roads.access import road_server
    from service.roads.server import RoadsError
    from service.roads.tables import fetch_table

    with configured() as settings, progress_bar() as show:
        try:
            server, network = road_server(settings), request.document["network"]
            table = fetch_table(server, network, lambda fraction: show(fraction, "roads", 0))
            cores = Settings().solver_threads
            request = load_request(given.document, settings.limits, cores=cores, roads=table)
        except InvalidRequestError as error:
            raise invalid_request([fault.as_dict() for fault in error.faults]) from None
        except RoadsError as error:
            raise Failure(f"{error} [{error.code}]", Exit.SERVICE) from None
    return replace(request, warnings=[*given.warnings, *request.warnings])


def run_here(request: Request, deliver: Deliver) -> None:
    """After a first Ctrl-C it delivers what it has, and then exits."""
    warnings: list[Finding] = [warning.as_dict() for warning in request.warnings]
    warn(warnings)
    with progress_bar() as show, on_compilation(lambda: show(0, COMPILING, 0)):
        prepare_request(request)
    gc.freeze()
    with interruptible() as interrupted:
        with progress_bar() as show:
            watcher = Watcher(interrupted, lambda now: show(now.fraction, now.phase, now.solutions))
            try:
                result = solve_request(request, watcher)
            except SolveError as error:
                raise Failure(f"{error} [{error.code}]", Exit.NO_RESULT) from None
        deliver(result, warnings)
    if interrupted():
        raise SystemExit(Exit.INTERRUPTED)
