"""The arguments and flags that several commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from schemas.result.selection import Pick
from solver.model.options import Method

Command = Callable[..., Any]


def _combined(*decorators: Callable[[Command], Command]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


request_options = _combined(
    click.argument(
        "paths",
        metavar="REQUEST...",
        nargs=-1,
        required=True,
        type=click.Path(exists=True, allow_dash=True, path_type=Path),
    ),
    click.option(
        "--charset",
        metavar="NAME",
        help="Encoding of text that is not Unicode, such as windows-1252.",
    ),
    click.option(
        "--mapping",
        metavar="FILE",
        type=click.Path(exists=True, dir_okay=False, path_type=Path),
        help="A JSON file that says what sheets and columns mean.",
    ),
)

REQUEST_HELP = (
    "REQUEST is a JSON file, a workbook (.xlsx), or CSV tables: the files, their folder or a .zip. "
    "A dash reads standard input."
)


def output_option(what: str) -> Callable[[Command], Command]:
    return click.option(
        "-o",
        "--output",
        "outputs",
        metavar="FILE",
        multiple=True,
        type=click.Path(dir_okay=False, writable=True, allow_dash=True, path_type=Path),
        help=f"Write {what}. May be repeated. A dash prints JSON in place of the tables.",
    )


result_options = _combined(
    output_option(
        "the result as .json, .xlsx or .html, or the selected plan's routes as .csv or .geojson"
    ),
    click.option("--all", "in_full", is_flag=True, help="Print every plan and route."),
)

pick_option = click.option(
    "--pick",
    type=click.Choice([pick.value for pick in Pick], case_sensitive=False),
    help="The plan to select. Without it, the knee.",
)

# Named as the keys of the request's `solver` object, which they override.
run_options = _combined(
    click.option(
        "--time-limit",
        metavar="SECONDS",
        type=click.FloatRange(0, min_open=True),
        help="Stop after so long.",
    ),
    click.option("--seed", metavar="N", type=click.IntRange(0), help="Seed of the search."),
    click.option("--threads", metavar="N", type=click.IntRange(1), help="Use at most so many."),
)
solver_options = _combined(
    click.option(
        "--method",
        type=click.Choice([method.value for method in Method], case_sensitive=False),
        help="How to solve.",
    ),
    click.option(
        "--alternatives",
        metavar="N",
        type=click.IntRange(0),
        help="Also look for so many next-best networks.",
    ),
    run_options,
)
