"""The tables that a request is made of: opened, understood, and with their units matched."""

from collections.abc import Sequence

from schemas.faults import listed, quoted
from schemas.tables.layout import DAY, LAYOUTS, ORDERING_CUSTOMERS, PAIR_LAYOUTS, Layout
from schemas.tables.mapping import Mapping
from schemas.tables.naming.headings import Basis
from schemas.tables.reading.choosing import Choices
from schemas.tables.reading.demand.lines import has_amounts
from schemas.tables.reading.grid.column import Column
from schemas.tables.reading.grid.table import Table
from schemas.tables.reading.measures.loads import convert_loads, match_limits, weigh_orders
from schemas.tables.reading.measures.periods import convert_periods
from schemas.tables.reading.measures.plain import convert_plain, warn_of_currencies
from schemas.tables.reading.opening import Opener
from schemas.tables.reading.parts.draft import Draft
from schemas.tables.reading.parts.lists import Records, read_records
from schemas.tables.reading.parts.settings import Settings
from schemas.tables.reading.parts.sites import settle_capacity
from schemas.tables.reading.travel.legs import Sites
from schemas.tables.reading.travel.tables import Travel
from schemas.values import folded

_IF_ABSENT = {
    "depots": ' In a list of all sites, add a column that says "depot" or "customer".',
    "fleet": " One row with an id and a capacity will do.",
    "demand": ' Nor do the customers have a column "demand".',
}


class Gathering:
    """All that headings can settle, before any rows but those of settings and ids are read."""

    def __init__(self, choices: Choices, opener: Opener, mapping: Mapping, draft: Draft) -> None:
        self._choices, self.opener, self._draft = choices, opener, draft
        self._findings = draft.findings
        self.tables: dict[str, Table] = {}  # those that can be read, but not of demand or travel
        self.orders: list[Table] = []  # those that hold the demand
        self._open("settings")
        self._require("settings")
        self.settings = Settings(self.tables.get("settings"), mapping, self._findings)

    def open_network(self) -> None:
        products, days = self._ids("products"), self._ids("scenarios")
        for name in ("plants", "depots", "lanes", "fleet"):
            self._open(name, products)
        self._open_customers(products, days)
        self._open_orders(products, days)
        if "fleet" in self.tables:
            orders = self.orders[0] if self.orders else None
            match_limits(self.tables["fleet"], self.tables.get("products"), orders)
        is_possible = len(self.orders) == 1 and not products and "plants" not in self.tables
        for table in self.orders:
            weigh_orders(table, self.tables.get("fleet"), is_possible=is_possible)
        for name in ("plants", "depots", "lanes", "customers", "fleet"):
            self._require(name)
        self.settle_capacities(products or [])
        self._convert()

    def open_other_orders(self, products: list[str]) -> None:
        self._open_orders(products, self._ids("scenarios"))
        for table in self.orders:
            weigh_orders(table, None, is_possible=False)
        self._convert()

    def open_travel(self, sites: Sites) -> Travel:
        """Only once the sites are known, since they can be its headings."""
        tables = [
            self.opener.open(choice, layout, is_site=lambda text: bool(sites.called(text)))
            for name, layout in PAIR_LAYOUTS.items()
            for choice in self._choices.by_table.get(name, ())
        ]
        filled = [table for table in tables if table.header_row]
        travel = Travel(filled, sites, has_speed=bool(self.settings.get("speed")))
        convert_plain(travel.columns, self._findings)
        return travel

    def records(self, name: str) -> Records:
        if not (table := self.tables.get(name)) or not table.is_readable:
            return []
        records = read_records(table, self._draft)
        if not records and self._is_needed(name):
            table.fault(None, None, "empty", "There are no rows below the header.")
        return records

    def settle_capacities(self, products: list[str]) -> None:
        for name in ("plants", "depots"):
            if name in self.tables:
                settle_capacity(self.tables[name], products)

    @property
    def columns(self) -> list[Column]:
        tables = dict.fromkeys([*self.orders, *self.tables.values()])
        return [c for table in tables for c in table.columns if c.name] + self.settings.columns

    def _open(
        self,
        name: str,
        products: Sequence[str] | None = None,
        layout: Layout | None = None,
        days: Sequence[str] | None = None,
    ) -> None:
        for choice in self._choices.by_table.get(name, ()):
            table = self.opener.open(choice, layout or LAYOUTS[name], products, days or ())
            if table.header_row:
                self.tables[name] = table
            elif self._is_needed(name):
                table.fault(None, None, "empty", "There is no header, and no data.")
        if name not in self._choices.by_table and self._is_needed(name):
            self._refuse_absent(name)

    def _is_needed(self, name: str) -> bool:
        return name in ("depots", "customers") or (
            name == "fleet" and not self.settings.has_carrier
        )

    def _refuse_absent(self, name: str) -> None:
        unused = [source.name for source in self._choices.unused if not source.is_ours]
        advice = f" If it is one of {listed(unused, 10)}, rename or map that." * bool(unused)
        message = f"There is no sheet {quoted(name)}, nor a file {name}.csv."
        self._findings.fault((name,), "missing_table", message + _IF_ABSENT.get(name, "") + advice)
        self._draft.is_complete = False

    def _require(self, name: str) -> None:
        """Rows that nothing refers to need no ids."""
        if table := self.tables.get(name):
            unreferred = name in ("fleet", "depots") or table in self.orders
            table.require(*(key for key in table.layout.required if key != "id" or not unreferred))
            if not table.is_readable:
                del self.tables[name]
                self._draft.is_complete = False

    def _ids(self, name: str) -> list[str] | None:
        """The headings of other tables may name these. None if there is no such table."""
        self._open(name)
        self._require(name)
        records = self.records(name)
        return [record["id"] for _, record in records if "id" in record] or None

    def _open_customers(self, products: list[str] | None, days: list[str] | None) -> None:
        if "demand" in self._choices.by_table:
            self._open("customers", products)
            return
        self._open("customers", products, ORDERING_CUSTOMERS, days)
        if not (table := self.tables.get("customers")):
            return
        if not self._choices.by_table["customers"][0].holds_lines and not _repeats_ids(table):
            for column in table.having("date", "scenario", "product"):
                if column.basis == Basis.GUESSED:  # such as the date of its first order
                    column.leave("Each customer has one row, so these are no order lines.")
        if has_amounts(table):
            self.orders.append(table)
        elif self._choices.by_table["customers"][0].holds_lines:
            table.require("quantity")
        else:
            self._refuse_absent("demand")

    def _open_orders(self, products: list[str] | None, days: list[str] | None) -> None:
        for choice in self._choices.by_table.get("demand", ()):
            table = self.opener.open(choice, LAYOUTS["demand"], products, days or ())
            if not table.header_row:
                table.fault(None, None, "empty", "There is no header, and no data.")
                continue
            table.require("customer", *([] if has_amounts(table) else ["quantity"]))
            self.orders.append(table)
        for table in self.orders if days else ():
            headings = {folded(column.heading) for column in table.having(DAY)}
            if headings and headings <= set(map(folded, days or ())):
                continue
            if len(days or ()) == len(self.orders) == 1 and self._has_stray_dates(table):
                table["date"].leave("No customer orders twice, so this is the one scenario.")
            if headings or "date" in table:
                self.tables.pop("scenarios", None)
                self._choices.drop("scenarios", "The demand has days of its own.")
            elif len(days or ()) > 1:
                table.require("scenario")

    def _has_stray_dates(self, table: Table) -> bool:
        """Such as that of each customer's last order, which must not make a history."""
        if "date" not in table or table["date"].basis != Basis.GUESSED:
            return False
        columns, seen = table.having("customer", "product"), set()
        for _, row in table.rows(self._draft.limits.max_order_lines):
            if (order := tuple(row[column.index] for column in columns)) in seen:
                return False
            seen.add(order)
        return True

    def _convert(self) -> None:
        columns, get = self.columns, self.settings.get
        convert_plain(columns, self._findings)
        convert_loads(columns, self._findings)
        convert_periods(columns, get("cycles_per_year"), get("cycle"), self._findings)
        warn_of_currencies(columns, self._findings)


def _repeats_ids(table: Table) -> bool:
    return any(len(set(each.samples)) < len(each.samples) for each in table.having("id"))
