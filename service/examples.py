"""The example requests, which the command line and the planner's page offer."""

from pathlib import Path

EXAMPLE_NAMES = ("germany", "poland", "by-hand")

_PACKAGE = Path(__file__).parent


def example_json(name: str = EXAMPLE_NAMES[0]) -> bytes:
    # Building a wheel copies the files into the package. A checkout has them in examples/.
    packaged = _PACKAGE / "example_requests"
    folder = packaged if packaged.is_dir() else _PACKAGE.parent / "examples"
    return (folder / f"{name}.json").read_bytes()
