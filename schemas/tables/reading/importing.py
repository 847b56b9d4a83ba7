"""From uploaded spreadsheets to a request."""

from collections.abc import Sequence
from typing import Any

from schemas.faults import Fault, Findings, InvalidRequestError
from schemas.limits import Limits
from schemas.request.loading import load_request
from schemas.tables.cells import NumberReader
from schemas.tables.reading.assembly import Assembly, Origin
from schemas.tables.reading.sources import find_sources, is_spreadsheet

__all__ = ["import_files", "is_spreadsheet"]

# Keys of the request that are spread over columns of other names.
_COLUMNS_OF = {
    "location": ["lat", "x"],
    "time_window": ["window_end", "window_start", "time_window"],
}
_ADVICE = {
    "no_travel_time": ' The speed is a row of "settings". To do without the column, rename it.'
}


def import_files(
    files: Sequence[tuple[str, bytes]], limits: Limits, charset: str | None = None
) -> dict[str, Any]:
    """The bare request in named workbooks, CSV tables, or zips of those tables.

    Raises InvalidRequestError, with faults at `/table/row/column`.
    """
    findings = Findings()
    sources = find_sources(files, limits, charset, findings)
    findings.raise_faults()
    numbers = NumberReader()
    assembly = Assembly(sources, limits, numbers, findings)
    if numbers.doubted and numbers.marks:
        findings = Findings()
        assembly = Assembly(sources, limits, NumberReader(numbers.marks), findings)
    if assembly.complete:
        try:
            load_request(assembly.document, limits, cores=1)
        except InvalidRequestError as error:
            _place(error.faults, assembly.origins, findings)
    findings.raise_faults()
    return assembly.document


def _place(faults: list[Fault], origins: dict[str, Origin], findings: Findings) -> None:
    """Move faults from the document to the cells that it was made of."""
    traced = [(fault, _trace(fault.path, origins)) for fault in faults]
    # A faulty cell was left out, and what follows from that is no news.
    news = [(f, at) for f, at in traced if not (at and at.row) or at.table.sound(at.row)]
    for fault, origin in news:
        if origin:
            message = fault.message + _ADVICE.get(fault.code, "")
            origin.table.fault(origin.row, origin.column, fault.code, message)
        else:
            findings.fault(tuple(fault.path.split("/")[2:]), fault.code, fault.message)


def _trace(path: str, origins: dict[str, Origin]) -> Origin | None:
    below: list[str] = []
    while path and path not in origins:
        path, _, step = path.rpartition("/")
        below += _COLUMNS_OF.get(step, [step])
    origin = origins.get(path)
    if origin is None or origin.column is not None:
        return origin
    columns = origin.table.columns
    return origin._replace(column=next((columns[key] for key in below if key in columns), None))
