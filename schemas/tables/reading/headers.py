"""Match a table's headings with the columns of its layout."""

import difflib
import re
from collections.abc import Sequence
from functools import cached_property
from itertools import zip_longest

from schemas.faults import quoted, suggestion
from schemas.tables.cells import Spoilt, as_text
from schemas.tables.layout import Layout
from schemas.tables.reading.table import Table
from schemas.values import folded

_SYNONYMS = {
    "latitude": "lat",
    "longitude": "lon",
    "long": "lon",
    "lng": "lon",
    "qty": "quantity",
    "demand": "quantity",
    "alloweddepots": "depots",
    "vehicletype": "vehicle_types",
    "earliest": "window_start",
    "timewindowstart": "window_start",
    "latest": "window_end",
    "timewindowend": "window_end",
}
_UNIT = re.compile(r"\s*[(\[]([^()\[\]]*)[)\]]$")
_HOURS = dict.fromkeys(("h", "hr", "hrs", "hour", "hours", "std"), 60.0)
_MINUTES_PER_UNIT = _HOURS | dict.fromkeys(("s", "sec", "secs", "second", "seconds"), 1 / 60)
# One letter away from an operating rule's column, but with a meaning of their own.
_OTHER_WORDS = {"height", "maxheight", "leadtime", "costpertour"}
_SHORTEST_WITH_SLIPS = 6  # "site" is one letter from too many words


class Headings:
    """Names a column as its layout does, with `capacity:water` for one that is by product."""

    def __init__(self, layout: Layout, products: Sequence[str]) -> None:
        self._layout, self._products = layout, products

    @cached_property
    def _names(self) -> dict[str, str]:
        layout = self._layout
        names = {folded(name): name for name in layout.columns}
        names |= {word: name for word, name in _SYNONYMS.items() if name in layout.columns}
        for name in {"plant", "depot", "customer", "scenario", "product"} & layout.columns.keys():
            names[f"{name}id"] = name
        if "id" in layout.columns:
            noun = layout.name.removesuffix("s")
            names |= {f"{noun}id": "id", f"{noun}name": "name"}
        if layout.name == "fleet":  # a customer's "depot" could as well be today's
            names["depot"] = "depots"
        if len(self._products) == 1:
            for key in layout.by_product:
                names.setdefault(folded(key), f"{key}:{self._products[0]}")
        return names

    @cached_property
    def _by_folded_product(self) -> dict[str, str]:
        spellings = [folded(product) for product in self._products]
        pairs = zip(spellings, self._products, strict=True)
        return {word: product for word, product in pairs if word and spellings.count(word) == 1}

    def name_of(self, heading: str) -> str | None:
        for text in (heading, _UNIT.sub("", heading[:300])):
            key, rest = self._by_product(text)
            if key and (product := self._product(rest)):
                return f"{key}:{product}"
            if name := self._names.get(folded(text)):
                return name
            if self._layout.name == "demand" and (product := self._product(text)):
                return f"quantity:{product}"
        return None

    def assign(self, table: Table) -> None:
        """Fill `table.columns`. Other columns are passed over, unless they look like a slip."""
        others = []
        for index, cell in enumerate(table.header):
            name = self.name_of(as_text(cell))
            if name is None:
                others.append((index, cell))
            elif table.columns.setdefault(name, index) != index:
                message = f"There already is a column {quoted(name)}."
                table.fault(table.header_row, index, "duplicate_key", message)
            elif minutes := _minutes_per_unit(as_text(cell)):
                table.minutes_per_unit[index] = minutes
        for index, cell in others:
            if isinstance(cell, Spoilt):
                table.fault(table.header_row, index, *cell)
            elif slip := self._slip(as_text(cell), table):
                table.fault(table.header_row, index, "unknown_column", slip)
        if lacking := [name for name in self._layout.required if name not in table.columns]:
            message = f"The header lacks the column {' and '.join(map(quoted, lacking))}."
            table.fault(table.header_row, None, "missing_column", message)

    def _by_product(self, heading: str) -> tuple[str | None, str]:
        """The key before the colon, if it is one that has a column per product, and the rest."""
        prefix, colon, rest = heading.partition(":")
        word = folded(prefix)
        keys = (key for key in self._layout.by_product if folded(key) == _SYNONYMS.get(word, word))
        return next(keys, None) if colon else None, rest

    def _product(self, text: str) -> str | None:
        return text if text in self._products else self._by_folded_product.get(folded(text))

    def _slip(self, heading: str, table: Table) -> str | None:
        key, product = self._by_product(heading)
        if key:
            hint = suggestion(product, self._products)
            return f"No product has the id {quoted(product.strip())}.{hint}"
        layout, word = self._layout, folded(heading[:300])
        for key in layout.by_product:
            if word == folded(key):
                return f"Give a column per product, such as {quoted(f'{key}:{self._products[0]}')}."
        lacking = [name for name in layout.columns_for(self._products) if name not in table.columns]
        absent = {folded(name): name for name in lacking if not layout.is_rule(name)}
        if layout.name == "demand" and "product" not in table.columns:
            absent |= {folded(n.partition(":")[2]): n for n in absent.values() if ":" in n}
        nearest = [absent[near] for near in difflib.get_close_matches(word, absent, 1, 0.8)]
        # Most tables have no rules, and their other columns should not be mistaken for any.
        bare = folded(_UNIT.sub("", heading[:300]))
        nearest += [name for name in lacking if layout.is_rule(name) and _mistyped(bare, name)]
        if not word or not nearest:
            return None
        return f"The column is not known. Did you mean {quoted(nearest[0])}?"


def _minutes_per_unit(heading: str) -> float | None:
    """Of a heading such as "max_duration (h)" or "unload_time [s/box]"."""
    unit = _UNIT.search(heading[:300])
    return _MINUTES_PER_UNIT.get(folded(unit[1].partition("/")[0])) if unit else None


def _mistyped(word: str, column: str) -> bool:
    """Whether one letter is wrong, missing or extra, or two have changed places."""
    meant = folded(column)
    if word in _OTHER_WORDS or len(meant) < _SHORTEST_WITH_SLIPS:
        return False
    same = next((i for i, (a, b) in enumerate(zip_longest(word, meant)) if a != b), len(word))
    typed, rest = word[same:], meant[same:]
    swapped = typed[:2] == rest[1::-1] and typed[2:] == rest[2:]
    return swapped or typed[1:] in (rest, rest[1:]) or typed == rest[1:]
