"""Orders become a history if they have dates, and otherwise scenarios."""

from array import array
from bisect import bisect_right
from collections.abc import Collection, Iterable, Sequence
from math import fsum

from schemas.faults import pointer, quoted, suggestion
from schemas.request.history.columns import HISTORY, ORDERS
from schemas.tables.layout import DAY, ORDER_WEIGHT
from schemas.tables.reading.grid.table import Table
from schemas.tables.reading.parts.draft import Draft, Origin, Part
from schemas.tables.reading.parts.lines import is_dated, order_lines, refuse_blank
from schemas.tables.reading.parts.weights import Mix

# The ids where there is no table of products or of scenarios, and no column names any.
GOODS, USUAL = "goods", "usual"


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


class Scenarios:
    """Lines of one scenario, customer and product are summed."""

    def __init__(self, draft: Draft, *, skip_unknown: bool) -> None:
        self._draft, self._skip_unknown = draft, skip_unknown
        self._are_listed = "scenarios" in draft.network
        self._scenarios: list[Part] = draft.network.setdefault("scenarios", [])
        self._places = {s["id"]: index for index, s in enumerate(self._scenarios) if "id" in s}
        for scenario in self._scenarios:
            scenario["demand"] = {}
        self.products: dict[str | None, None] = {}

    def read(self, table: Table, mix: Mix | None) -> None:
        draft, summed = self._draft, set()
        customers, products = set(draft.ids("customers")), draft.ids("products")
        only_product = _only(products, None if "product" in table else GOODS)
        only_scenario = (
            _only(self._places, USUAL) if self._are_listed or "scenario" not in table else None
        )
        at_customer = next((each.index for each in table.having("customer", "id")), None)
        lines = order_lines(table, draft, draft.limits.max_demand_cells, mix)
        for row, when, customer, named, quantity in lines:
            product = named or only_product
            if quantity is not None and (product is None or (products and product not in products)):
                _refuse(table, row, "product", product, products)
            if (place := self._place(table, row, when or only_scenario)) is None:
                if len(self._scenarios) > draft.limits.max_scenarios:
                    break  # which validation reports
            elif customer not in customers and self._skip_unknown:
                message = f"No customer has the id {quoted(customer)}, so the row is left out."
                table.warn(row, at_customer, "unknown_id", message)
            elif table.sound(row):
                demand = self._scenarios[place]["demand"]
                if customer not in demand:
                    path = ("network", "scenarios", place, "demand", customer)
                    draft.origins[pointer(path)] = Origin(table, row, at_customer)
                order = demand.setdefault(customer, {})
                if quantity is not None:
                    summed.update([row] if product in order else ())
                    order[product] = (
                        _sum([order[product], quantity]) if product in order else quantity
                    )
                    self.products[product] = None
                if len(demand) > 2 * draft.limits.max_customers:
                    break  # most of them are unknown, which validation reports
        if summed:
            message = (
                f"Lines of one customer and product are summed into one order: {len(summed):,} "
                'with an earlier one. With a column "date", they would be a history.'
            )
            table.warn(None, None, "summed_lines", message)

    def join_products(self) -> None:
        for scenario in self._scenarios:
            orders = scenario["demand"].items()
            scenario["demand"] = {key: {GOODS: _sum(order.values())} for key, order in orders}

    def _place(self, table: Table, row: int, scenario: str | None) -> int | None:
        if scenario in self._places:
            return self._places[scenario]
        if (
            scenario
            and (meant := self._draft.spellings["scenarios"].meant(scenario)) in self._places
        ):
            return self._places[meant]
        if scenario is None or self._are_listed:
            _refuse(table, row, "scenario", scenario, self._places)
            return None
        self._draft.spellings["scenarios"].add(scenario)
        self._places[scenario] = len(self._scenarios)
        self._scenarios.append({"id": scenario, "demand": {}})
        return (
            self._places[scenario]
            if len(self._places) <= self._draft.limits.max_scenarios
            else None
        )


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


def _only(ids: Collection[str], otherwise: str | None) -> str | None:
    """The id that goes without saying."""
    return (next(iter(ids)) if len(ids) == 1 else None) if ids else otherwise


def _sum(quantities: Iterable[float]) -> float:
    """0.1 + 0.2 - 0.3 is a cancelled order."""
    total = round(fsum(quantities), 10)
    return int(total) if total.is_integer() and abs(total) < 2**53 else total


def _refuse(table: Table, row: int, name: str, value: str | None, known: Collection[str]) -> None:
    if value is None:
        refuse_blank(table, row, name)
        return
    hint = suggestion(value, known) if table.sound() else ""  # which is slow
    column = table.column(name)
    message = f"No {name} has the id {quoted(value)}.{hint}"
    table.fault(row, column.index if column else None, "unknown_id", message)
