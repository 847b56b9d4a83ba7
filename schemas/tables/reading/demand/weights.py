"""Orders that give their own weight beside their quantity, where no table lists products.

Only a product has a weight. So each order becomes a mix of a light and a heavy product, which has
just its quantity and its weight.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

from schemas.faults import figure, quoted
from schemas.tables.layout import ORDER_WEIGHT
from schemas.tables.reading.grid.table import Table
from schemas.tables.reading.parts.draft import Part

GOODS = "goods"  # the product, where no table or column names any
_LIGHT, _HEAVY = "light", "heavy"


@dataclass(frozen=True)
class Mix:
    """The least and the greatest weight of a unit in any order."""

    least: float
    most: float

    @classmethod
    def of(cls, table: Table, most_rows: int) -> Self:
        columns = [table["quantity"], table[ORDER_WEIGHT]]
        fields = [table.layout.reader(column.key) for column in columns]
        per_unit = set()
        for _, row in table.rows(most_rows):
            pairs = zip(columns, fields, strict=True)
            quantity, weight = (table.try_number(row[c.index], c, field) for c, field in pairs)
            if quantity:
                per_unit.add(abs((weight or 0) / quantity))
        mix = cls(min(per_unit, default=0), max(per_unit, default=0))
        if mix.least < mix.most:
            amounts, weights = (quoted(column.heading) for column in columns)
            message = (
                f"Each order keeps both its {amounts} and its {weights}. As only a product can "
                f'have a weight, it is written as a mix of two made-up ones: "{_LIGHT}" weighs '
                f'{figure(mix.least)} per unit, and "{_HEAVY}" {figure(mix.most)}. In the result, '
                "only their sum means anything."
            )
            table.warn(table.header_row, columns[1].index, "weight_as_products", message)
        return mix

    @property
    def products(self) -> list[Part]:
        if self.least == self.most:
            return [{"id": GOODS, "weight": self.least}]
        return [{"id": _LIGHT, "weight": self.least}, {"id": _HEAVY, "weight": self.most}]

    def parts(self, quantity: float, weight: float) -> Iterator[tuple[str, float]]:
        if self.least == self.most:
            yield GOODS, quantity
            return
        share = (abs(weight / quantity) - self.least) / (self.most - self.least)
        for product, its_share in ((_LIGHT, 1 - share), (_HEAVY, share)):
            if its_share:
                yield product, quantity * its_share
