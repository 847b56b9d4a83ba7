"""The example requests, which the command line and the planner's page offer."""

import json
from pathlib import Path

from service.history_example import FIRST_YEAR, history_request

EXAMPLE_NAMES = ("germany", "poland", "history", "by-hand")

_PACKAGE = Path(__file__).parent


def example_json(name: str = EXAMPLE_NAMES[0], year: int = FIRST_YEAR) -> bytes:
    """Only `history` has a year."""
    if name == "history":
        request = history_request(json.loads(example_json("germany")), year)
        # A line for each entry of a list, as in the files.
        return json.dumps(request, ensure_ascii=False).replace("}, {", "},\n{").encode() + b"\n"
    # Building a wheel copies the files into the package. A checkout has them in examples/.
    packaged = _PACKAGE / "example_requests"
    folder = packaged if packaged.is_dir() else _PACKAGE.parent / "examples"
    return (folder / f"{name}.json").read_bytes()
