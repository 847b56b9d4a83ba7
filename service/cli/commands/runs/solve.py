from functools import partial
from pathlib import Path
from typing import Any

import click

from service.cli.commands.runs import collect_rarely
from service.cli.options import REQUEST_HELP, request_options, result_options, solver_options
from service.cli.output.files import check_writable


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
    collect_rarely()
    from service.cli.input import input_files, read_input
    from service.cli.output.results import Delivery
    from service.cli.solving import load_with_roads, run_here

    check_writable(outputs, input_files(paths))
    request = load_with_roads(read_input(paths, charset, mapping).with_flags(flags))
    run_here(request, partial(Delivery(outputs, in_full).of, request.document))
