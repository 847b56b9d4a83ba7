import click

from service.examples import EXAMPLE_NAMES, example_json
from service.history_example import FIRST_YEAR


@click.command()
@click.argument("name", type=click.Choice(EXAMPLE_NAMES), default=EXAMPLE_NAMES[0])
@click.option(
    "--year",
    type=click.IntRange(2000, 2100),
    help=f"For `history`: the same company's orders in another year than {FIRST_YEAR}.",
)
def example(name: str, year: int | None) -> None:
    """Print an example request.

    `germany`, the default, has made-up demand in 150 cities from GeoNames (CC BY 4.0).
    `poland` has 120 such towns, with shifts, time windows, weights, large orders and a carrier.
    `history` has a year of order lines, and depots that are too small on a few peak days.
    `by-hand` is small enough to check on paper.
    """
    if year and name != "history":
        raise click.UsageError("Only the example history has a --year.")
    click.echo(example_json(name, year or FIRST_YEAR), nl=False)
