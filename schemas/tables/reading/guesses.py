"""Withdraw the guesses that a table's values do not bear out."""

from schemas.faults import pointer, quoted
from schemas.tables.layout import DAY, LOCATION, PLACES
from schemas.tables.naming.headings import Basis
from schemas.tables.reading.choosing import NEEDED
from schemas.tables.reading.grid.column import Column
from schemas.tables.reading.grid.table import Table
from schemas.tables.reading.opening import Withdrawn

# Tables in these names and columns make a request without any guess, so none may cost them that.
_WHOLE = {"products", "scenarios", *NEEDED}
_NO_SUCH_TABLE = {"missing_column", "unknown_column", "empty"}


def withdraw_guesses(tables: list[Table], withdrawn: Withdrawn) -> bool:
    """Whether there was any. A few faulty cells in a likely column stay faults."""
    own = {t.name for t in tables if t.basis == Basis.OWN_NAME and not _needs_a_guess(t)}
    is_whole, found = own >= _WHOLE, False
    for table in tables:
        if table.sound():
            continue
        name, faults = table.source.name, table.faults
        can_go = table.basis == Basis.GUESSED and table.name not in NEEDED
        if can_go and (is_whole or faults[0].code in _NO_SUCH_TABLE):
            withdrawn.sources[name] = f"It cannot be read as {table.name}. {faults[0].message}"
            return True
        for column in table.columns if not table.is_matrix else ():
            count = table.faults_in(column)
            if count and _is_wrong(column, count, table, tables, is_whole=is_whole):
                letters = pointer(column.path[-1:])
                first = next((f for f in faults if f.path.endswith(letters)), faults[0])
                reason = f"It cannot be read as {quoted(column.key)}. {first.message}"
                withdrawn.columns.setdefault(name, {})[column.index] = reason
                found = True
    return found


def _needs_a_guess(table: Table) -> bool:
    needed = table.having(*table.layout.required)
    return any(column.basis != Basis.OWN_NAME for column in needed)


def _is_wrong(
    column: Column, n_faults: int, table: Table, tables: list[Table], *, is_whole: bool
) -> bool:
    if not column.name or column.basis != Basis.GUESSED or not table.layout.required:
        return False
    if column.key == "date":  # without it, all days would be summed into one
        return is_whole and n_faults >= table.n_rows and table.sound(table.header_row)
    if column.key in (*LOCATION, *PLACES) and all(other.name != "distances" for other in tables):
        return False
    is_needed = column.key in ("quantity", DAY, *table.layout.required)
    return not is_needed and (is_whole or 2 * n_faults > table.n_rows)
