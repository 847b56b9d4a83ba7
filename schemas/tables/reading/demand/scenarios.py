"""Orders without dates."""

from collections.abc import Collection, Iterable
from math import fsum

from schemas.faults import pointer, quoted, suggestion
from schemas.tables.reading.demand.lines import order_lines, refuse_blank
from schemas.tables.reading.demand.weights import GOODS, Mix
from schemas.tables.reading.grid.table import Table
from schemas.tables.reading.parts.draft import Draft, Origin, Part

USUAL = "usual"  # the scenario, where no table or column names any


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
        draft, summed = self._draft, set[int]()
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
