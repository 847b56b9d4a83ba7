"""A result as a workbook: sheets for people, those for programs, and the request's own."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from schemas.exports.workbook import result_sheets
from schemas.tables.layout import DECISION_SHEETS, LAYOUTS
from schemas.tables.writing.sheets import Cell, Grid, Note, Page, Rows
from schemas.tables.writing.sheets import Formats as ColumnFormats
from schemas.tables.writing.tables import fits_a_workbook, request_sheets
from schemas.tables.writing.workbook import write_workbook
from service.views.handouts.assumptions import distance_unit
from service.views.handouts.first_sheet import WITHOUT_DEPOTS, first_sheet
from service.views.handouts.formats import Formats
from service.views.handouts.lists import alternatives_grid, moves_grid
from service.views.handouts.subject import Subject


def render_workbook(
    document: dict[str, Any], result: dict[str, Any], solution_id: str | None = None, **more: Any
) -> bytes:
    """The arguments are those of `Subject`."""
    subject = Subject(document, result, solution_id, **more)
    network, travel = subject.network, document["network"].get("travel", {})
    formats = Formats(network.money.currency, distance_unit(network, travel))
    decision, alternatives, moved = DECISION_SHEETS
    tables: dict[str, Grid] = {}
    if subject.has_plan and result.get("alternatives"):
        tables[alternatives] = alternatives_grid(subject, formats)
    if subject.has_plan and any(each.moves for each in subject.comparisons):
        tables[moved] = moves_grid(subject)
    tables |= _result_grids(subject, formats)
    tables |= _request_grids(subject, formats)
    first: dict[str, Page | Grid] = {decision: first_sheet(subject, formats, list(tables))}
    return write_workbook(first | tables)


def _result_grids(subject: Subject, formats: Formats) -> dict[str, Grid]:
    chosen = subject.plan["id"] if subject.has_plan else None
    sheets = result_sheets(subject.document, subject.result, chosen)
    grids = {name: Grid(rows, formats.of_result) for name, rows in sheets.items()}
    return grids | {
        "summary": Grid(_by_row(sheets["summary"], formats.of_result)),
        "front": replace(grids["front"], marked=chosen),
        "scenario_costs": replace(grids["scenario_costs"], note=Note("cost", WITHOUT_DEPOTS)),
    }


def _request_grids(subject: Subject, formats: Formats) -> dict[str, Grid]:
    """None if the demand is more than a sheet holds: a part would import as another network."""
    if not fits_a_workbook(subject.document):
        return {}
    sheets = request_sheets(subject.document)
    grids = {
        name: Grid(rows, formats.of_request) if name in LAYOUTS else Grid(rows)
        for name, rows in sheets.items()
    }
    return grids | {"settings": Grid(_by_row(sheets["settings"], formats.of_request))}


def _by_row(rows: Rows, formats: ColumnFormats) -> Iterator[Sequence[object]]:
    """For a table of names and values, whose numbers are each of another kind."""
    for title, value in rows:
        if isinstance(value, int | float) and not isinstance(value, bool):
            yield title, Cell(value, number=formats(str(title), [value]))
        else:
            yield title, value
