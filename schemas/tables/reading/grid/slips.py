"""Headings that are nearly those of a column that the table lacks."""

import difflib
from itertools import zip_longest

from schemas.faults import quoted, suggestion
from schemas.tables.layout import LAYOUTS
from schemas.tables.naming.headings import Basis, Headings, split_brackets
from schemas.tables.reading.grid.column import Column
from schemas.tables.reading.grid.table import Table
from schemas.values import folded

# One letter away from an operating rule's column, but with a meaning of their own.
_OTHER_WORDS = {"height", "maxheight", "leadtime", "costpertour"}
# As near to "count" and "status" as a slip would be.
_PLAIN_WORDS = {"country", "county", "account", "state"}
_SHORTEST_WITH_SLIPS = 6  # "site" is one letter from too many words


def refuse_slips(table: Table, headings: Headings) -> None:
    for column in table.columns:
        is_known = column.name or column.would_be or column.doubt or column.basis == Basis.MAPPED
        if not is_known and (slip := _slip(column, table, headings)):
            table.fault(table.header_row, column.index, "unknown_column", slip)


def _slip(column: Column, table: Table, headings: Headings) -> str | None:
    """What to tell of it. The column keeps what it would be."""
    layout, products, heading = LAYOUTS[table.name], headings.products or (), column.heading
    key, product = headings.by_product(heading)
    if key:
        column.would_be = key
        return f"No product has the id {quoted(product.strip())}.{suggestion(product, products)}"
    word = folded(heading[:300])
    if not word or word in _PLAIN_WORDS or word[-1].isdigit():
        return None
    taken = {each.name for each in table.columns}
    lacking = [
        name
        for name in layout.columns_for(products)
        if taken.isdisjoint({name, name.partition(":")[0]})
    ]
    absent = {folded(name): name for name in lacking if not layout.is_rule(name)}
    if layout.name == "demand" and "product" not in table:
        absent |= {folded(name.partition(":")[2]): name for name in absent.values() if ":" in name}
    nearest = [absent[near] for near in difflib.get_close_matches(word, absent, 1, 0.8)]
    # Most tables have no rules, and their other columns should not be mistaken for any.
    bare = folded(split_brackets(heading)[0][:300])
    nearest += [name for name in lacking if layout.is_rule(name) and _mistyped(bare, name)]
    column.would_be = next(iter(nearest), None)
    return f"The column is not known. Did you mean {quoted(nearest[0])}?" if nearest else None


def _mistyped(word: str, column: str) -> bool:
    """Whether one letter is wrong, missing or extra, or two have changed places."""
    meant = folded(column)
    if word in _OTHER_WORDS or len(meant) < _SHORTEST_WITH_SLIPS:
        return False
    same = next((i for i, (a, b) in enumerate(zip_longest(word, meant)) if a != b), len(word))
    typed, rest = word[same:], meant[same:]
    swapped = typed[:2] == rest[1::-1] and typed[2:] == rest[2:]
    return swapped or typed[1:] in (rest, rest[1:]) or typed == rest[1:]
