import click

from service.cli.runtime import configured


@click.command()
def worker() -> None:
    """Run a worker alone.

    It solves the jobs of the service at DEPOTPLAN_DATABASE_URL and DEPOTPLAN_BROKER_URL.
    """
    from service.runtime import commands

    with configured() as settings:
        commands.work(settings)
