"""Match a table's headings with the columns of its layout."""

import difflib
import re
from collections.abc import Sequence
from functools import cached_property

from schemas.faults import quoted, suggestion
from schemas.tables.cells import Spoilt, as_text
from schemas.tables.layout import Layout, folded
from schemas.tables.reading.table import Table

_SYNONYMS = {
    "latitude": "lat",
    "longitude": "lon",
    "long": "lon",
    "lng": "lon",
    "qty": "quantity",
    "demand": "quantity",
    "alloweddepots": "depots",
}
_UNIT = re.compile(r"\s*[(\[][^()\[\]]*[)\]]$")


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
        if layout.by_product and len(self._products) == 1:
            names.setdefault(layout.by_product, f"{layout.by_product}:{self._products[0]}")
        return names

    @cached_property
    def _by_folded_product(self) -> dict[str, str]:
        spellings = [folded(product) for product in self._products]
        pairs = zip(spellings, self._products, strict=True)
        return {word: product for word, product in pairs if word and spellings.count(word) == 1}

    def name_of(self, heading: str) -> str | None:
        for text in (heading, _UNIT.sub("", heading[:300])):
            if product := self._product(self._after_prefix(text)):
                return f"{self._layout.by_product}:{product}"
            if name := self._names.get(folded(text)):
                return name
            if self._layout.name == "demand" and (product := self._product(text)):
                return f"{self._layout.by_product}:{product}"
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
        for index, cell in others:
            if isinstance(cell, Spoilt):
                table.fault(table.header_row, index, *cell)
            elif slip := self._slip(as_text(cell), table):
                table.fault(table.header_row, index, "unknown_column", slip)
        if lacking := [name for name in self._layout.required if name not in table.columns]:
            message = f"The header lacks the column {' and '.join(map(quoted, lacking))}."
            table.fault(table.header_row, None, "missing_column", message)

    def _after_prefix(self, heading: str) -> str | None:
        prefix, colon, rest = heading.partition(":")
        word = folded(prefix)
        by_product = folded(self._layout.by_product or "")
        return rest if colon and word and _SYNONYMS.get(word, word) == by_product else None

    def _product(self, text: str | None) -> str | None:
        if text is None or text in self._products:
            return text
        return self._by_folded_product.get(folded(text))

    def _slip(self, heading: str, table: Table) -> str | None:
        if (product := self._after_prefix(heading)) is not None:
            hint = suggestion(product, self._products)
            return f"No product has the id {quoted(product.strip())}.{hint}"
        word, prefix = folded(heading[:300]), self._layout.by_product
        if prefix and word == folded(prefix):
            return f"Give a column per product, such as {quoted(f'{prefix}:{self._products[0]}')}."
        known = [*self._layout.columns, *(f"{prefix}:{p}" for p in self._products if prefix)]
        absent = {folded(name): name for name in known if name not in table.columns}
        if self._layout.name == "demand" and "product" not in table.columns:
            absent |= {folded(n.partition(":")[2]): n for n in absent.values() if ":" in n}
        nearest = difflib.get_close_matches(word, absent, 1, 0.8) if word else []
        if not nearest:
            return None
        return f"The column is not known. Did you mean {quoted(absent[nearest[0]])}?"
