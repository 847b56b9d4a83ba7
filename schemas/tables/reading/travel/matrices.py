"""A table of distances, leg costs or durations with sites along the top and down the side."""

from collections.abc import Collection, Sequence

import numpy as np

from schemas.faults import MOST_COUNTED, listed, quoted
from schemas.fields import Id
from schemas.tables.cells import as_text
from schemas.tables.layout import MATRICES, MATRIX_CORNER, NO_ROAD
from schemas.tables.naming.headings import Basis
from schemas.tables.naming.units import split_unit
from schemas.tables.naming.vocabulary import vocabulary
from schemas.tables.reading.grid.column import Column
from schemas.tables.reading.grid.table import Table
from schemas.tables.reading.measures.hints import unit_of_table
from schemas.tables.reading.parts.draft import Origin
from schemas.tables.reading.travel.legs import KINDS, Legs, Sites
from schemas.tables.reading.travel.pairs import SHARED_NUMBERS
from schemas.values import folded

_CORNERS = {folded(MATRIX_CORNER), "from", "id"}
_SPARE_ROWS = 20_000  # of sites that are no part of the network


class Matrix:
    """All sites both ways, or depots one way and customers the other."""

    def __init__(self, table: Table, sites: Sites) -> None:
        self._table, self._sites = table, sites
        self._columns: dict[int, Column] = {}  # by site
        self._across: Sequence[str] = KINDS
        self._down: Sequence[str] = KINDS
        self.lead: Column | None = None  # its unit stands for that of all columns
        for column in table.columns:
            column.leave()
        if sites.share_numbers:
            self._orient()
        self._read_header()

    def read(self) -> Legs:
        table, sites, columns = self._table, self._sites, self._columns
        assert self.lead
        for column in columns.values():
            column.factor = self.lead.factor
        legs, rows = Legs(table, sites), dict[int, int]()
        ends = list(columns)
        for number, row in table.rows(len(sites.ids) + _SPARE_ROWS):
            label = table.read(number, row[self._side.index], self._side, Id()) or ""
            if not (starts := sites.called(label, self._down)):
                self._pass_over(number, label)
            for start in starts:
                if rows.setdefault(start, number) != number:
                    message = f"There already is a row {quoted(label)}."
                    table.fault(number, self._side.index, "duplicate_id", message)
                legs.values[start, ends] = [
                    legs.read(number, row[column.index], column, is_diagonal=start == end)
                    for end, column in columns.items()
                ]
        legs.order = list(dict.fromkeys([*rows, *legs.order]))
        legs.cell_of = lambda start, end: (
            Origin(table, rows[start], columns[end].index)
            if start in rows and end in columns
            else Origin(table, rows.get(end), columns.get(start, self._side).index)
        )
        self._check_rows(rows, legs)
        return legs

    def _orient(self) -> None:
        """Where depots and customers share numbers, only the header's length can tell."""
        table, sites = self._table, self._sites
        labels = [column.heading for column in table.columns if sites.called(column.heading)]
        fitting = [
            (across, down)
            for across, down in (KINDS, KINDS[::-1])
            if len(labels) == len(sites.of_kind[across])
            and all(sites.called(label, [across]) for label in labels)
        ]
        if len(fitting) == 1:
            self._across, self._down = ([kind] for kind in fitting[0])
        else:
            message = f"{SHARED_NUMBERS} Give the depots other ids."
            table.fault(table.header_row, None, "duplicate_id", message)

    def _read_header(self) -> None:
        table, sites = self._table, self._sites
        for column in table.columns if table.sound() else ():
            for site in sites.called(column.heading, self._across):
                column.name = MATRICES[table.name].column
                if self._columns.setdefault(site, column) is not column:
                    message = f"There already is a column {quoted(column.heading)}."
                    table.fault(table.header_row, column.index, "duplicate_id", message)
        first = min((column.index for column in self._columns.values()), default=0)
        corners = (c.index for c in table.columns if folded(c.heading) in _CORNERS and not c.name)
        labelled = (c.index for c in table.columns[:first][::-1] if self._has_sites(c))
        side = next(corners, next(labelled, first - 1))
        if lacking := self._lacking(self._columns):
            other = ' With a row for each pair, it needs "from" and "to".' * (not self._columns)
            table.fault(
                table.header_row, None, "missing_site", f"The header lacks {lacking}.{other}"
            )
        elif side < 0:
            message = "The first column must hold the id of the site that each row starts from."
            table.fault(table.header_row, 0, "missing_column", message)
        if table.sound():
            self._side, self.lead = table.columns[side], table.columns[first]
            self._side.name, self._side.basis = "from", Basis.OWN_NAME
            corner = split_unit(vocabulary().words(self._side.heading))[0]
            self.lead.unit = corner if corner.of else unit_of_table(table)

    def _has_sites(self, column: Column) -> bool:
        return any(self._sites.called(as_text(cell)) for cell in column.samples[:5])

    def _lacking(self, given: Collection[int], kinds: Collection[str] = ()) -> str:
        """Of these kinds, and of those of which some are given."""
        ranges = self._sites.of_kind
        begun = [
            kind for kind in KINDS if kind in kinds or any(site in given for site in ranges[kind])
        ]
        if self._sites.share_places and any(
            all(site in given for site in ranges[k]) for k in begun
        ):
            begun = [kind for kind in begun if kind in kinds]
        elif not begun:
            begun = list(KINDS)
        return listed(
            [self._sites.ids[s] for kind in begun for s in ranges[kind] if s not in given]
        )

    def _pass_over(self, row: int, label: str) -> None:
        if self._sites.called(label):
            message = f"{SHARED_NUMBERS} Give the depots other ids."
            self._table.fault(row, self._side.index, "duplicate_id", message)
        else:
            message = f"No depot or customer has the id {quoted(label)}, so the row is unused."
            self._table.warn(row, self._side.index, "unknown_id", message)

    def _check_rows(self, rows: Collection[int], legs: Legs) -> None:
        ranges = self._sites.of_kind
        across = [kind for kind in KINDS if all(site in self._columns for site in ranges[kind])]
        needed = [kind for kind in KINDS if kind not in across] or ["depots"]
        if lacking := self._lacking(rows, needed):
            self._table.fault(None, None, "missing_site", f"There is no row for {lacking}.")
            return
        cells = np.zeros(legs.values.shape, bool)
        cells[np.ix_(list(rows), list(self._columns))] = True
        lacking_legs = legs.lacking
        blank = lacking_legs & cells
        # Half of a symmetric matrix is blank for every pair. A few blanks could as well be no road.
        is_half = (lacking_legs != lacking_legs.T).sum() == legs.n_drivable
        for start, end in np.argwhere(blank)[:MOST_COUNTED].tolist() if not is_half else ():
            message = f"The cell is blank. Give a number, or {quoted(NO_ROAD)} for no road."
            self._table.fault(*legs.cell_of(start, end)[1:], "missing", message)
