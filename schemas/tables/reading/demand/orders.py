"""Orders become a history if they have dates, and otherwise scenarios."""

from schemas.tables.layout import ORDER_WEIGHT
from schemas.tables.reading.demand.history import History
from schemas.tables.reading.demand.lines import is_dated
from schemas.tables.reading.demand.scenarios import Scenarios
from schemas.tables.reading.demand.weights import GOODS, Mix
from schemas.tables.reading.grid.table import Table
from schemas.tables.reading.parts.draft import Draft


def read_demand(tables: list[Table], draft: Draft, *, skip_unknown: bool) -> None:
    """Adds the products too, if no table has listed them."""
    dated = is_dated(tables[0]) and "scenarios" not in draft.network
    mix = None
    if ORDER_WEIGHT in tables[0]:
        mix = Mix.of(tables[0], draft.limits.max_order_lines)
        draft.network["products"] = mix.products
    orders = History(draft) if dated else Scenarios(draft, skip_unknown=skip_unknown)
    for table in tables:
        if is_dated(table) != is_dated(tables[0]):
            message = "Of the tables of demand, either all have dates or none."
            table.fault(table.header_row, None, "missing_column", message)
            continue
        orders.read(table, mix)
        if not table.n_rows and table.sound() and not draft.network.get("scenarios"):
            table.fault(None, None, "empty", "There are no rows below the header.")
    if not orders.products and not all(table.sound() for table in tables):
        draft.is_complete = False  # that there is no demand follows from the faults
    if "products" in draft.network:
        return
    headed = [each.product for table in tables for each in table.having("quantity")]
    products = list(filter(None, dict.fromkeys([*headed, *orders.products])))
    if len(products) > draft.limits.max_products:
        orders.join_products()
        message = (
            f"The lines name {len(products):,} products, and the limit is "
            f"{draft.limits.max_products:,}. As no table tells them apart, they count as one."
        )
        tables[0].warn(None, None, "products_joined", message)
        products = []
    draft.network["products"] = [{"id": product} for product in products or [GOODS]]
