"""Withdraw the guesses that a table's values do not bear out."""

from schemas.faults import pointer, quoted
from schemas.tables.cells import Cell, as_text
from schemas.tables.layout import DAY, LOCATION, PLACES, SETTINGS
from schemas.tables.naming.headings import Basis
from schemas.tables.reading.choosing import NEEDED
from schemas.tables.reading.grid.column import Column
from schemas.tables.reading.grid.table import Table
from schemas.tables.reading.opening import Withdrawn
from schemas.values import folded

# Tables in these names and columns make a request without any guess, so none may cost them that.
_WHOLE = {"products", "scenarios", *NEEDED}
_NO_SUCH_TABLE = {"missing_column", "unknown_column", "empty"}
_RULE_SETTINGS = {folded(name) for name, setting in SETTINGS.items() if setting.is_rule}


def withdraw_guesses(tables: list[Table], withdrawn: Withdrawn) -> bool:
    """Whether there was any. A few faulty cells in a likely column stay faults."""
    own = {t.name for t in tables if t.basis == Basis.OWN_NAME and not _needs_a_guess(t)}
    is_whole, found = own >= _WHOLE, False
    # Release 0.1.0 passed over the rules' names, so in tables that it took they are guesses too.
    doubts_rules = is_whole and not any(map(_lists_rules, tables))
    for table in tables:
        if doubts_rules:
            _fault_unlikely_rules(table, tables)
        if table.sound():
            continue
        name, faults = table.source.name, table.faults
        can_go = table.basis == Basis.GUESSED and table.name not in NEEDED
        is_rule = doubts_rules and table.name == "durations" and table.basis != Basis.MAPPED
        if is_rule or (can_go and (is_whole or faults[0].code in _NO_SUCH_TABLE)):
            withdrawn.sources[name] = f"It cannot be read as {table.name}. {faults[0].message}"
            return True
        for column in table.columns if not table.is_matrix else ():
            count = table.faults_in(column)
            if count and (
                (doubts_rules and _is_named_as_rule(column, table))
                or _is_wrong(column, count, table, tables, is_whole=is_whole)
            ):
                letters = pointer(column.path[-1:])
                first = next((f for f in faults if f.path.endswith(letters)), faults[0])
                key = column.key or column.would_be or ""
                reason = f"It cannot be read as {quoted(key)}. {first.message}"
                withdrawn.columns.setdefault(name, {})[column.index] = reason
                found = True
    return found


def _lists_rules(table: Table) -> bool:
    rows = (cell for column in table.having("setting") for cell in column.samples)
    return any(folded(as_text(cell)) in _RULE_SETTINGS for cell in rows)


def _fault_unlikely_rules(table: Table, tables: list[Table]) -> None:
    """Those whose every cell can be read."""
    if table.name == "durations" and all(other.name != "distances" for other in tables):
        table.fault(None, None, "missing_table", 'It needs a table "distances".')
    if table.is_readable and (column := table.column("site")) and column.basis != Basis.MAPPED:
        axes = table.having(*LOCATION, *PLACES)
        places: dict[Cell, list[Cell]] = {}
        for number, row in table.rows(table.n_rows):
            site, place = row[column.index], [row[axis.index] for axis in axes]
            if site is not None and places.setdefault(site, place) != place:
                message = "A depot elsewhere has the same site, and only one of them could open."
                table.fault(number, column.index, "site_conflict", message)


def _is_named_as_rule(column: Column, table: Table) -> bool:
    name = column.name or column.would_be or ""
    return column.basis != Basis.MAPPED and table.layout.is_rule(name)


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
