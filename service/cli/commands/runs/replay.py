from functools import partial
from pathlib import Path
from typing import Any

import click

from service.cli.commands.runs import collect_rarely
from service.cli.options import REQUEST_HELP, request_options, result_options, run_options
from service.cli.output.files import check_writable, write_tables

_EXISTING = click.Path(exists=True, allow_dash=True, path_type=Path)


@click.command(epilog=f"{REQUEST_HELP} RESULT is that request's result, or one plan, as JSON.")
@request_options
@click.argument("result", type=_EXISTING)
@click.option(
    "--plan",
    "plan_id",
    metavar="ID",
    help="A plan's id, or `baseline`. Without it, the plan that serves most.",
)
@click.option(
    "--orders",
    metavar="FILE",
    multiple=True,
    type=_EXISTING,
    help="Other orders: a table of order lines, or another request.",
)
@click.option(
    "--demand-scale",
    metavar="FACTOR",
    type=click.FloatRange(0, min_open=True),
    help="Multiply every order, in place of the request's demand_scale.",
)
@result_options
@click.option(
    "--tables",
    metavar="FOLDER",
    type=click.Path(file_okay=False, path_type=Path),
    help="Write the figures by day, the misses and the risk as CSV tables, to a new folder.",
)
@run_options
def replay(
    paths: list[Path],
    charset: str | None,
    mapping: Path | None,
    result: Path,
    plan_id: str | None,
    orders: list[Path],
    demand_scale: float | None,
    outputs: list[Path],
    tables: Path | None,
    in_full: bool,
    **flags: Any,
) -> None:
    """Route one plan of a result on every day, here, with no server.

    Prints what it delivers, misses and costs, and the vehicles that it needs.
    """
    collect_rarely()
    from service.cli.input import input_files, read_input, read_orders
    from service.cli.output.results import Delivery
    from service.cli.replaying import read_plan, replay_request
    from service.cli.solving import run_here

    check_writable(outputs, input_files([*paths, *orders]))
    check_writable(outputs, [result], "the result that holds the plan")
    if tables:
        write_tables(tables, {})  # fails now, if it is going to
    plan = read_plan(result, plan_id)
    original = read_input(paths, charset, mapping).load()
    other = read_orders(orders, original.document, charset, mapping) if orders else None
    solver = {key: value for key, value in flags.items() if value is not None}
    request = replay_request(
        original, plan, other, {"solver": solver, "demand_scale": demand_scale}
    )
    delivery = Delivery(outputs, in_full, tables, tested=plan)
    run_here(request, partial(delivery.of, request.document))
