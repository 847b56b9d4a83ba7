from functools import partial
from pathlib import Path
from typing import Any

import click

from service.cli.commands.runs import collect_rarely
from service.cli.options import (
    REQUEST_HELP,
    pick_option,
    request_options,
    result_options,
    solver_options,
)
from service.cli.output.files import check_writable


@click.command(epilog=REQUEST_HELP)
@request_options
@result_options
@pick_option
@solver_options
def solve(
    paths: list[Path],
    charset: str | None,
    mapping: Path | None,
    outputs: list[Path],
    in_full: bool,
    pick: str | None,
    **flags: Any,
) -> None:
    """Solve a request here, with no server.

    Prints the front and the selected plan. Ctrl-C stops the search and keeps the front so far.
    """
    collect_rarely()
    from service.cli.input import input_files, read_input
    from service.cli.output.results import Delivery, check_pick
    from service.cli.solving import load_with_roads, run_here

    check_writable(outputs, input_files(paths))
    given = read_input(paths, charset, mapping).with_flags(flags)
    check_pick(pick, given.document)
    request = load_with_roads(given)
    run_here(request, partial(Delivery(outputs, in_full, pick=pick).of, request.document))
