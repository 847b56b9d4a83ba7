"""Results go to standard output; progress, warnings and errors go to standard error."""

from collections.abc import Mapping, Sequence

import click

from service.cli.exit import printable
from service.views.numbers import counted

Finding = Mapping[str, str]  # a fault or a warning: path, code and message

_MOST_WARNINGS = 20


def tell(message: str) -> None:
    click.echo(printable(message), err=True)


def describe(finding: Finding) -> str:
    place = f"{finding['path']}: " if finding["path"] else ""
    return f"{place}{finding['message']} [{finding['code']}]"


def warn(warnings: Sequence[Finding], most: int = _MOST_WARNINGS) -> None:
    for warning in warnings[:most]:
        label = click.style("Warning:", fg="yellow")
        click.echo(f"{label} {printable(describe(warning))}", err=True)
    if len(warnings) > most:
        tell(f"The result lists {counted(len(warnings) - most, 'more warning')}.")
