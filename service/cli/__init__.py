"""The `depotplan` command.

`depotplan --help` imports every module of `commands`, so those import the solver and the service
only when they run.
"""

import pkgutil
from importlib import import_module
from typing import Any, cast

import click

from service.cli import commands
from service.cli.exit import Exit, Failure


def _modules() -> dict[str, str]:
    """By the name of their command."""
    found = pkgutil.walk_packages(commands.__path__, f"{commands.__name__}.")
    return {each.name.rpartition(".")[2]: each.name for each in found if not each.ispkg}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(_modules())

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        module = _modules().get(cmd_name)
        return cast(click.Command, getattr(import_module(module), cmd_name)) if module else None

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:
            raise Failure("Interrupted.", Exit.INTERRUPTED) from None


@click.group("depotplan", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="depotplan", prog_name="depotplan")
def main() -> None:
    """Choose depots, assignments, shipments and routes under uncertain demand.

    \b
    To try it:
      depotplan example > germany.json
      depotplan solve germany.json
    """
