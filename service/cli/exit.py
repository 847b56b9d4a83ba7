"""How a command ends. Scripts depend on these codes."""

import re
from collections.abc import Iterable
from enum import IntEnum

import click

# Control characters, and the marks that reorder the text around them.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


class Exit(IntEnum):
    NO_RESULT = 1
    USAGE = 2
    INVALID_REQUEST = 3
    SERVICE = 4
    INTERRUPTED = 130


class Failure(click.ClickException):
    def __init__(self, message: str, code: Exit, details: Iterable[str] = ()) -> None:
        super().__init__("\n  ".join(printable(line) for line in (message, *details)))
        self.exit_code = int(code)  # type: ignore[misc]


def printable(text: object) -> str:
    """Users' text with escapes in place of whatever a terminal would obey."""
    return _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], str(text))
