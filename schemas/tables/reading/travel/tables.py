"""The tables of distances, leg costs and durations, in either of their shapes."""

from collections.abc import Callable, Sequence
from functools import partial

from schemas.request.checks.sizes import too_many_pairs
from schemas.tables.layout import MATRICES
from schemas.tables.naming.headings import Basis
from schemas.tables.reading.grid.column import Column
from schemas.tables.reading.grid.table import Table
from schemas.tables.reading.parts.draft import Draft, Origin
from schemas.tables.reading.travel.legs import Legs, Sites
from schemas.tables.reading.travel.matrices import Matrix
from schemas.tables.reading.travel.pairs import ends_of, read_pairs

_KEY_OF = {kind.column: kind.key for kind in MATRICES.values()}


class Travel:
    def __init__(self, tables: list[Table], sites: Sites, *, has_speed: bool) -> None:
        self._sites = sites
        self._matrices: dict[Table, Matrix] = {}
        self._values: dict[Table, list[Column]] = {}  # one for each matrix that the table gives
        elsewhere = {MATRICES[table.name].column for table in tables}
        if has_speed:
            elsewhere.add("duration")
        for table in tables:
            own = MATRICES[table.name].column
            if not ends_of(table):
                matrix = self._matrices[table] = Matrix(table, sites)
                self._values[table] = [matrix.lead] if matrix.lead else []
                table.is_matrix = True
                continue
            for column in table.having(*elsewhere - {own}):
                if column.basis != Basis.MAPPED:
                    column.leave("It is given elsewhere too.")
            table.require(own)
            self._values[table] = table.having(*_KEY_OF)

    @property
    def columns(self) -> list[Column]:
        return [column for columns in self._values.values() for column in columns]

    def read_into(self, draft: Draft) -> None:
        order: Sequence[int] = ()
        for table, columns in self._values.items():
            if cause := too_many_pairs(len(self._sites.ids), draft.limits):
                table.fault(None, None, "limit_exceeded", cause)
            matrices = self._read(table, columns) if table.sound() else []
            draft.is_complete &= table.sound()
            for legs, column in zip(matrices, columns, strict=True) if table.sound() else ():
                legs.fill_gaps()
                order = order or legs.order
                nodes = [self._sites.ids[site] for site in order]
                draft.put(("network", "travel", "nodes"), nodes, Origin(table))
                path = ("network", "travel", _KEY_OF[column.key])
                draft.put(path, legs.rows(order), partial(_locate, table, legs.cell_of, order))

    def _read(self, table: Table, columns: list[Column]) -> list[Legs]:
        ends = None if table in self._matrices else ends_of(table)
        return (
            read_pairs(table, ends, columns, self._sites)
            if ends
            else [self._matrices[table].read()]
        )


def _locate(
    table: Table, cell_of: Callable[[int, int], Origin], order: Sequence[int], steps: Sequence[str]
) -> Origin:
    return cell_of(order[int(steps[0])], order[int(steps[1])]) if len(steps) == 2 else Origin(table)
