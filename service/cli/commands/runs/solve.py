import gc
from pathlib import Path
from typing import Any

import click

from service.cli.exit import Exit, Failure
from service.cli.interrupt import interruptible
from service.cli.options import REQUEST_HELP, request_options, result_options, solver_options
from service.cli.output.files import check_writable
from service.cli.output.progress import COMPILING, progress_bar
from service.cli.output.terminal import warn

_OBJECTS_PER_COLLECTION = 500_000


@click.command(epilog=REQUEST_HELP)
@request_options
@result_options
@solver_options
def solve(
    paths: list[Path],
    charset: str | None,
    mapping: Path | None,
    outputs: list[Path],
    in_full: bool,
    **flags: Any,
) -> None:
    """Solve a request here, with no server.

    Prints the front and the selected plan. Ctrl-C stops the search and keeps the front so far.
    """
    # Loading Numba makes many lasting objects, which the collector would search again and again.
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    from service.cli.input import input_files, read_input
    from service.cli.output.results import deliver
    from service.planning.run import prepare_request, solve_request
    from solver.control import Watcher
    from solver.jit.events import on_compilation
    from solver.outcome import SolveError

    check_writable(outputs, input_files(paths))
    request = read_input(paths, charset, mapping).with_flags(flags).load()
    warnings = [warning.as_dict() for warning in request.warnings]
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
        deliver(request.document, result, outputs, in_full=in_full, already_warned=warnings)
    if interrupted():
        raise SystemExit(Exit.INTERRUPTED)
