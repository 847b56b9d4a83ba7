import json

import click

from service.cli.exit import Exit, Failure
from service.cli.runtime import configured


@click.command()
@click.argument("text", metavar="IxJxKxPxA")
@click.option(
    "--scenarios",
    metavar="N",
    type=click.IntRange(1),
    default=4,
    show_default=True,
    help="Equally likely demand scenarios.",
)
@click.option(
    "--seed",
    metavar="N",
    type=click.IntRange(0),
    default=0,
    show_default=True,
    help="The same seed gives the same request.",
)
def generate(text: str, scenarios: int, seed: int) -> None:
    """Print a random request like those of the source paper.

    The size is the number of customers, depots, vehicles, plants and products, as in 30x5x6x4x6.
    """
    from schemas.request.instances import limits_passed, table2_request
    from solver.instances import Size

    try:
        size = Size.parse(text)
    except ValueError as error:
        raise Failure(f"'{text}' is not a size: {error}.", Exit.USAGE) from None
    with configured() as settings:
        passed = limits_passed(size, scenarios, settings.limits)
    if passed:
        raise Failure("The request would be too large:", Exit.USAGE, passed)
    click.echo(json.dumps(table2_request(size, scenarios, seed)))
