"""A request in the making, which remembers where each part came from."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from schemas.faults import Findings, Path, pointer
from schemas.limits import Limits
from schemas.tables.reading.grid.table import Table
from schemas.tables.reading.parts.spellings import Spellings

Part = dict[str, Any]


class Origin(NamedTuple):
    table: Table
    row: int | None = None
    column: int | None = None


# For a part of many cells: from the steps of a path below it to the cell.
Locator = Callable[[Sequence[str]], Origin]


class Draft:
    def __init__(self, limits: Limits, findings: Findings) -> None:
        self.limits, self.findings = limits, findings
        self.network: Part = {}
        self.document: Part = {"network": self.network}
        self.origins: dict[str, Origin | Locator] = {}  # by pointer into the document
        self.spellings: dict[str, Spellings] = defaultdict(Spellings)  # by table
        self.is_complete = True  # whether every table could be read, faulty cells aside

    def ids(self, table: str) -> list[str]:
        return [entry["id"] for entry in self.network.get(table, ()) if "id" in entry]

    def put(self, path: Path, value: object, origin: Origin | Locator | None) -> None:
        parent = self.document
        for key in path[:-1]:
            parent = parent.setdefault(str(key), {})
        parent[str(path[-1])] = value
        if origin:
            self.origins[pointer(path)] = origin
