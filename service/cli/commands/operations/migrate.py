import click

from service.cli.runtime import configured


@click.command()
def migrate() -> None:
    """Create the database's tables, or upgrade them to this release."""
    from service.runtime import commands

    with configured() as settings:
        commands.migrate(settings)
