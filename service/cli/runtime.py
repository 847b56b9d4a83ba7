"""The settings, and the long-running commands that are started with them."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from service.cli.exit import Exit, Failure

if TYPE_CHECKING:
    from service.settings import Settings


@contextmanager
def configured(**flags: Any) -> Iterator["Settings"]:
    """The DEPOTPLAN_* settings under the flags that were given. A SetupError ends the command."""
    from service.settings import Settings, SetupError

    try:
        given = {name: value for name, value in flags.items() if value is not None}
        yield replace(Settings.from_env(), **given)
    except SetupError as error:
        message, *details = str(error).split("\n")
        raise Failure(message, Exit.SERVICE, details) from None
