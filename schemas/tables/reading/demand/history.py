"""Order lines with dates."""

from array import array
from bisect import bisect_right
from collections.abc import Sequence

from schemas.faults import pointer
from schemas.request.history.columns import HISTORY, ORDERS
from schemas.tables.layout import DAY
from schemas.tables.reading.demand.lines import order_lines, refuse_blank
from schemas.tables.reading.demand.weights import Mix
from schemas.tables.reading.grid.table import Table
from schemas.tables.reading.parts.draft import Draft, Origin, Part


class History:
    """The lines are passed on as they are. Validation reads their dates, and sums them."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._orders: list[Part] = []
        self._rows = array("I")  # [line]
        self._tables: list[Table] = []
        self._starts: list[int] = []  # each table's first line
        self.products: dict[str | None, None] = {}
        draft.put(ORDERS, self._orders, self._locate)
        draft.origins[pointer(HISTORY)] = self._locate

    def read(self, table: Table, mix: Mix | None) -> None:
        orders, most = self._orders, self._draft.limits.max_order_lines
        self._tables.append(table)
        self._starts.append(len(orders))
        is_wide = len(table.having("quantity", DAY)) > 1
        for row, date, customer, product, quantity in order_lines(table, self._draft, most, mix):
            if not quantity and (is_wide or quantity is None):
                if not is_wide:
                    column = table.having("quantity", DAY)[0].index
                    table.warn(row, column, "blank_quantity", "The line has no quantity.")
            elif date is None:
                refuse_blank(table, row, "date")
            elif len(orders) == most:
                message = f"the history passes its limit of {most:,} order lines."
                table.fault(row, None, "limit_exceeded", message)
                return
            else:
                self.products[product] = None
                self._rows.append(row)
                orders.append(
                    {"date": date, "customer": customer, "product": product, "quantity": quantity}
                    if product
                    else {"date": date, "customer": customer, "quantity": quantity}
                )

    def join_products(self) -> None:
        for line in self._orders:
            line.pop("product", None)

    def _locate(self, steps: Sequence[str]) -> Origin:
        if not steps or not steps[0].isdecimal():
            table = self._tables[0]
            dates = table.having("date", DAY)[0]
            return Origin(table, table.header_row, dates.index)
        table = self._tables[bisect_right(self._starts, int(steps[0])) - 1]
        columns = table.having(*steps[1:2], *(["id"] if steps[1:] == ["customer"] else []))
        return Origin(table, self._rows[int(steps[0])], columns[0].index if columns else None)
