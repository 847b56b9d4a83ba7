"""The orders in a table of demand, or of customers, whatever its shape."""

from collections.abc import Iterator

from schemas.request.dates import read_dates
from schemas.tables.layout import DAY, ORDER_WEIGHT
from schemas.tables.reading.demand.weights import Mix
from schemas.tables.reading.grid.table import CellReader, Table
from schemas.tables.reading.parts.draft import Draft
from schemas.tables.reading.parts.lists import id_of_row
from schemas.tables.reading.parts.totals import leave_out, says_total

# Its row, date or scenario, customer, product and quantity. What the table does not say is None.
Line = tuple[int, str | None, str, str | None, float | None]


def has_amounts(table: Table) -> bool:
    return bool(table.having("quantity", DAY))


def is_dated(table: Table) -> bool:
    days = [column.heading for column in table.having(DAY)]
    return "date" in table or (bool(days) and all(read_dates(days).days))


def order_lines(table: Table, draft: Draft, most: int, mix: Mix | None) -> Iterator[Line]:
    """Without rows that are at fault. A row gives a line for each of its columns of amounts."""
    customers = set(draft.ids("customers"))
    read_customer = _reader(table, draft, "customer", "id") or (lambda n, _: id_of_row(table, n))
    read_when = _reader(table, draft, "date", "scenario")
    read_product = _reader(table, draft, "product")
    if read_product and "products" not in draft.network:
        read_product = table.reader(table["product"], draft.spellings["products"].first)
    amounts = [
        (table.reader(each), each.heading if each.name == DAY else None, each.product)
        for each in table.having("quantity", DAY)
    ]
    weights = table.column(ORDER_WEIGHT)
    used = [column.index for column in table.columns if column.name]
    for number, row in table.rows(most):
        customer = read_customer(number, row)
        if customer not in customers:
            if table.name == "customers" or all(row[index] is None for index in used):
                continue  # reading the customers has dealt with it
            if says_total([customer] if customer else row):
                leave_out(table, number)
                continue
            if customer is None:
                table.fault(number, table["customer"].index, "missing", "The cell is blank.")
        when = read_when(number, row) if read_when else None
        product = read_product(number, row) if read_product else None
        for read_amount, day, own_product in amounts:
            quantity = read_amount(number, row)
            if mix and weights:
                weight = table.read(number, row[weights.index], weights) or 0
                if weight and not quantity:
                    message = "The line has a weight but no quantity, and is left out."
                    table.warn(number, weights.index, "blank_quantity", message)
                parts = mix.parts(quantity, weight) if quantity and table.sound(number) else ()
                yield from ((number, when, customer, *part) for part in parts)
            elif table.sound(number):
                yield number, day or when, customer, own_product or product, quantity


def refuse_blank(table: Table, row: int, name: str) -> None:
    column = table.column(name)
    table.fault(row, column.index if column else None, "missing", f"The row names no {name}.")


def _reader(table: Table, draft: Draft, *names: str) -> CellReader | None:
    for column in table.having(*names):
        listed = {"id": "customers", "date": ""}.get(column.key, f"{column.key}s")
        return table.reader(column, draft.spellings[listed].meant if listed else None)
    return None
