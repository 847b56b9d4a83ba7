"""Move the faults of a document to the cells that it was made of."""

from collections.abc import Iterable

from schemas.faults import Fault, pointer
from schemas.tables.layout import PLACES
from schemas.tables.reading.parts.draft import Draft, Origin

# Keys of the request that are spread over columns of other names.
_COLUMNS_OF = {
    "location": ["lat", "x", *PLACES],
    "time_window": ["window_end", "window_start", "time_window"],
}


def place_faults(faults: Iterable[Fault], draft: Draft) -> list[Fault]:
    """Returns those that have no cell."""
    traced = [(fault, _trace(fault.path, draft)) for fault in faults]
    # A faulty cell was left out, and what follows from that is no news.
    news = [(f, at) for f, at in traced if not (at and at.row) or at.table.sound(at.row)]
    for fault, origin in news:
        if origin:
            message = in_cells(fault, draft).message
            origin.table.fault(origin.row, origin.column, fault.code, message, fault.count)
    return [in_cells(fault, draft) for fault, origin in news if not origin]


def in_cells(finding: Fault, draft: Draft) -> Fault:
    def cell_of(path: str) -> str:
        if origin := _trace(path, draft):
            return pointer(origin.table.path(origin.row, origin.column))
        return path.removeprefix("/network")

    return finding.moved(cell_of)


def _trace(path: str, draft: Draft) -> Origin | None:
    below: list[str] = []
    while path and path not in draft.origins:
        path, _, step = path.rpartition("/")
        below.insert(0, step)
    origin = draft.origins.get(path)
    if callable(origin):
        return origin(below)
    if origin is None or origin.column is not None:
        return origin
    names = [":".join(below[:2])]
    names += [name for step in reversed(below) for name in _COLUMNS_OF.get(step, [step])]
    columns = filter(None, map(origin.table.column, names))
    return origin._replace(column=next((column.index for column in columns), None))
