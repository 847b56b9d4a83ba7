"""Open the chosen sheets and files as tables, with their columns understood."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field

from schemas.tables.cells import NumberReader, Source
from schemas.tables.layout import LAYOUTS, Layout
from schemas.tables.mapping import Mapping
from schemas.tables.naming.headings import Basis, Headings, Meaning
from schemas.tables.naming.units import Unit
from schemas.tables.reading.choosing import Choice
from schemas.tables.reading.grid.binding import bind, points
from schemas.tables.reading.grid.header import find_header
from schemas.tables.reading.grid.slips import refuse_slips
from schemas.tables.reading.grid.table import Table
from schemas.tables.reading.measures.hints import find_clock_digits, inherit_unit


@dataclass
class Withdrawn:
    """Guesses that the values did not bear out, each with the reason. By a source's name."""

    sources: dict[str, str] = field(default_factory=dict)
    columns: dict[str, dict[int, str]] = field(default_factory=dict)


class Opener:
    def __init__(self, mapping: Mapping, withdrawn: Withdrawn, numbers: NumberReader) -> None:
        self._mapping, self._withdrawn, self._numbers = mapping, withdrawn, numbers
        self.tables: list[Table] = []

    def open(
        self,
        choice: Choice,
        layout: Layout,
        products: Sequence[str] | None = None,
        days: Collection[str] = (),
        is_site: Callable[[str], bool] = lambda _: False,
    ) -> Table:
        """A matrix has sites for headings, which are left to its reader."""
        source, headings = choice.source, Headings(layout, products, days)
        mapped = self._mapping.columns.get(layout.name, {})
        header = find_header(source, lambda text: is_site(text) or points(text, headings, mapped))
        table = Table(layout, source, choice.basis, header, self._numbers)
        self.tables.append(table)
        if not header.number:
            if any(row.count(None) < len(row) for row in source.rows(header.separator)):
                table.fault(None, None, "empty", "There is no header in the first 50 rows.")
            return table
        others = [column for column in table.columns if not is_site(column.heading)]
        bind(table, others, headings, mapped, self._withdrawn.columns.get(source.name, {}))
        if layout.name in LAYOUTS:
            _find_id(table)
            refuse_slips(table, headings)
        inherit_unit(table)
        find_clock_digits(table)
        return table

    def peek(self, source: Source) -> Table:
        """An unused source, for its headings and first values."""
        header = find_header(source, lambda _: 0)
        return Table(Layout(source.name, {}, ()), source, Basis.GUESSED, header, self._numbers)


def _find_id(table: Table) -> None:
    """Where there are no ids, names serve as such."""
    if "id" in table.layout.columns and "id" not in table:
        for column in (table.having("name") + table.having("site"))[:1]:
            column.take_as(Meaning("id", Basis.GUESSED, Unit()))
