"""Results go to standard output; progress, warnings and errors go to standard error."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence

import click

from service.cli.exit import printable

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


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def number_format(values: Iterable[float]) -> Callable[[float], str]:
    """One format for a whole column, with about five digits in whatever unit the user chose."""
    column = list(values)
    largest = max(map(abs, column), default=0)
    if largest >= 1e15 or 0 < largest < 1e-4:
        return "{:.4e}".format
    decimals = max(0, 4 - math.floor(math.log10(largest))) if largest else 0
    while decimals and all(round(v, decimals) == round(v, decimals - 1) for v in column):
        decimals -= 1
    return f"{{:,.{decimals}f}}".format
