from pathlib import Path

import click

from service.cli.options import REQUEST_HELP, request_options
from service.cli.output.terminal import warn
from service.views.numbers import counted
from service.views.request import rules


@click.command(epilog=REQUEST_HELP)
@request_options
def validate(paths: list[Path], charset: str | None, mapping: Path | None) -> None:
    """Check a request without solving it, and list every fault and warning."""
    from service.cli.input import read_input

    request = read_input(paths, charset, mapping, in_full=True).check()
    warn([warning.as_dict() for warning in request.warnings], most=len(request.warnings))
    network = request.network
    sizes = {
        "customer": network.n_customers,
        "depot": network.n_depots,
        "plant": network.n_plants,
        "product": network.n_products,
        "vehicle type": len(network.fleet),
        "scenario": network.n_scenarios,
    }
    listed = ", ".join(counted(size, noun) for noun, size in sizes.items())
    click.echo(f"The request is valid: {listed}; expected demand {network.total_demand:,.10g}.")
    if used := rules(request.document):
        click.echo(used)
