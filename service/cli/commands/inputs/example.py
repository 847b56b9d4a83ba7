import click

from service.examples import EXAMPLE_NAMES, example_json


@click.command()
@click.argument("name", type=click.Choice(EXAMPLE_NAMES), default=EXAMPLE_NAMES[0])
def example(name: str) -> None:
    """Print an example request.

    `germany`, the default, has made-up demand in 150 cities from GeoNames (CC BY 4.0).
    `poland` has 120 such towns, with shifts, time windows, weights, large orders and a carrier.
    `by-hand` is small enough to check on paper.
    """
    click.echo(example_json(name), nl=False)
