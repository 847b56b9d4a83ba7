"""From the chosen tables to a request document, in the order in which they depend on each other."""

from collections.abc import Sequence

from schemas.faults import listed, quoted
from schemas.request.history.columns import HISTORY
from schemas.tables.layout import DAY, LAYOUTS, MATRICES, ORDERING_CUSTOMERS, PAIR_LAYOUTS, Layout
from schemas.tables.mapping import Mapping
from schemas.tables.naming.headings import Basis
from schemas.tables.reading.choosing import Choices
from schemas.tables.reading.grid.column import Column
from schemas.tables.reading.grid.table import Table
from schemas.tables.reading.measures.distances import convert_distances
from schemas.tables.reading.measures.loads import convert_loads, match_limits, weigh_orders
from schemas.tables.reading.measures.periods import convert_periods
from schemas.tables.reading.measures.plain import convert_plain, warn_of_currencies
from schemas.tables.reading.opening import Opener
from schemas.tables.reading.parts.demand import read_demand
from schemas.tables.reading.parts.draft import Draft, Part
from schemas.tables.reading.parts.fleet import assume_speed, count_vehicles, take_speed
from schemas.tables.reading.parts.lines import has_amounts
from schemas.tables.reading.parts.lists import Records, add_list, read_records, respell
from schemas.tables.reading.parts.settings import Settings
from schemas.tables.reading.parts.sites import settle_capacity, tell_apart, warn_of_coordinates
from schemas.tables.reading.travel.legs import Sites
from schemas.tables.reading.travel.tables import Travel
from schemas.values import folded

_IF_ABSENT = {
    "depots": ' Among the customers, they need a column that says "depot" or "customer".',
    "fleet": " One row with an id and a capacity will do.",
    "demand": ' Nor do the customers have a column "demand".',
}
_ROAD_FACTORS = (1, 10)  # another `scale` turns km into another unit


class Assembly:
    def __init__(self, choices: Choices, opener: Opener, mapping: Mapping, draft: Draft) -> None:
        self._choices, self._opener, self._draft = choices, opener, draft
        self._findings = draft.findings
        self._tables: dict[str, Table] = {}  # those that can be read
        self._orders: list[Table] = []
        self._open("settings")
        self._require("settings")
        self._settings = Settings(self._tables.get("settings"), mapping, self._findings)

    def read_request(self) -> None:
        draft = self._draft
        products, days = self._ids("products"), self._ids("scenarios")
        for name in ("plants", "depots", "lanes", "fleet"):
            self._open(name, products)
        self._open_customers(products, days)
        self._open_orders(products, days)
        if "fleet" in self._tables:
            orders = self._orders[0] if self._orders else None
            match_limits(self._tables["fleet"], self._tables.get("products"), orders)
        is_possible = len(self._orders) == 1 and not products and "plants" not in self._tables
        for table in self._orders:
            weigh_orders(table, self._tables.get("fleet"), is_possible=is_possible)
        for name in ("plants", "depots", "lanes", "customers", "fleet"):
            self._require(name)
        self._settle_capacities(products or [])
        self._convert()

        for name in ("products", "scenarios", "customers"):
            self._add(name, self._records(name))
        self._read_orders()
        self._settle_capacities(draft.ids("products"))
        depots = self._records("depots")
        if depots:
            tell_apart(self._tables["depots"], depots, draft)
        self._add("depots", depots)
        for name in ("plants", "lanes"):
            self._add(name, self._records(name))
        self._read_travel_and_fleet()
        respell(draft)
        located = [self._tables[name] for name in ("customers", "depots") if name in self._tables]
        warn_of_coordinates(located, draft)
        draft.is_complete &= all(table.is_readable for table in self._opener.tables)

    def read_other_orders(self, network: Part) -> None:
        """For a network that is known already."""
        draft = self._draft
        draft.network |= {key: network[key] for key in network.keys() - {"history", "scenarios"}}
        for name in ("products", "customers"):
            for entry in network[name]:
                draft.spellings[name].add(entry["id"], entry.get("name"))
        self._open_orders(draft.ids("products"), self._ids("scenarios"))
        for table in self._orders:
            weigh_orders(table, None, is_possible=False)
        self._convert()
        self._add("scenarios", self._records("scenarios"))
        self._read_orders()
        if "history" in draft.network and "cycle" in network.get("history", ()):
            draft.network["history"]["cycle"] = network["history"]["cycle"]
        self._settings.put_into(draft, only=HISTORY)
        draft.is_complete &= all(table.is_readable for table in self._opener.tables)

    def _open(
        self,
        name: str,
        products: Sequence[str] | None = None,
        layout: Layout | None = None,
        days: Sequence[str] | None = None,
    ) -> None:
        for choice in self._choices.by_table.get(name, ()):
            table = self._opener.open(choice, layout or LAYOUTS[name], products, days or ())
            if table.header_row:
                self._tables[name] = table
            elif self._is_needed(name):
                table.fault(None, None, "empty", "There is no header, and no data.")
        if name not in self._choices.by_table and self._is_needed(name):
            self._refuse_absent(name)

    def _is_needed(self, name: str) -> bool:
        return name in ("depots", "customers") or (
            name == "fleet" and not self._settings.has_carrier
        )

    def _refuse_absent(self, name: str) -> None:
        unused = [source.name for source in self._choices.unused if not source.is_ours]
        advice = f" If it is one of {listed(unused, 10)}, rename or map that." * bool(unused)
        message = f"There is no sheet {quoted(name)}, nor a file {name}.csv."
        self._findings.fault((name,), "missing_table", message + _IF_ABSENT.get(name, "") + advice)
        self._draft.is_complete = False

    def _require(self, name: str) -> None:
        """Rows that nothing refers to need no ids."""
        if table := self._tables.get(name):
            unreferred = name in ("fleet", "depots") or table in self._orders
            table.require(*(key for key in table.layout.required if key != "id" or not unreferred))
            if not table.is_readable:
                del self._tables[name]
                self._draft.is_complete = False

    def _ids(self, name: str) -> list[str] | None:
        """The headings of other tables may name these. None if there is no such table."""
        self._open(name)
        self._require(name)
        records = self._records(name)
        return [record["id"] for _, record in records if "id" in record] or None

    def _open_customers(self, products: list[str] | None, days: list[str] | None) -> None:
        if "demand" in self._choices.by_table:
            self._open("customers", products)
            return
        self._open("customers", products, ORDERING_CUSTOMERS, days)
        if not (table := self._tables.get("customers")):
            return
        if not self._choices.by_table["customers"][0].holds_lines and not _repeats_ids(table):
            for column in table.having("date", "scenario", "product"):
                if column.basis == Basis.GUESSED:  # such as the date of its first order
                    column.leave("Each customer has one row, so these are no order lines.")
        if has_amounts(table):
            self._orders.append(table)
        elif self._choices.by_table["customers"][0].holds_lines:
            table.require("quantity")
        else:
            self._refuse_absent("demand")

    def _open_orders(self, products: list[str] | None, days: list[str] | None) -> None:
        for choice in self._choices.by_table.get("demand", ()):
            table = self._opener.open(choice, LAYOUTS["demand"], products, days or ())
            if not table.header_row:
                table.fault(None, None, "empty", "There is no header, and no data.")
                continue
            table.require("customer", *([] if has_amounts(table) else ["quantity"]))
            self._orders.append(table)
        for table in self._orders if days else ():
            headings = {folded(column.heading) for column in table.having(DAY)}
            if headings and headings <= set(map(folded, days or ())):
                continue
            if headings or "date" in table:
                self._tables.pop("scenarios", None)
                self._choices.drop("scenarios", "The demand has days of its own.")
            elif len(days or ()) > 1:
                table.require("scenario")

    def _settle_capacities(self, products: list[str]) -> None:
        for name in ("plants", "depots"):
            if name in self._tables:
                settle_capacity(self._tables[name], products)

    @property
    def _columns(self) -> list[Column]:
        tables = dict.fromkeys([*self._orders, *self._tables.values()])
        return [c for table in tables for c in table.columns if c.name] + self._settings.columns

    def _convert(self) -> None:
        columns, get = self._columns, self._settings.get
        convert_plain(columns, self._findings)
        convert_loads(columns, self._findings)
        convert_periods(columns, get("cycles_per_year"), get("cycle"), self._findings)
        warn_of_currencies(columns, self._findings)

    def _records(self, name: str) -> Records:
        if not (table := self._tables.get(name)) or not table.is_readable:
            return []
        records = read_records(table, self._draft)
        if not records and self._is_needed(name):
            table.fault(None, None, "empty", "There are no rows below the header.")
        return records

    def _add(self, name: str, records: Records) -> None:
        if records:
            add_list(self._tables[name], records, self._draft)

    def _read_orders(self) -> None:
        draft = self._draft
        before = (table for table in self._opener.tables if table.name in ("products", "scenarios"))
        is_readable = all(table.is_readable for table in (*before, *self._orders))
        if self._orders and is_readable and "customers" in draft.network:
            read_demand(self._orders, draft, skip_unknown=bool(self._settings.get("skip_unknown")))
        else:
            draft.is_complete = False

    def _read_travel_and_fleet(self) -> None:
        draft, get = self._draft, self._settings.get
        travel = self._open_travel()
        matrices = travel.columns if travel else []
        convert_plain(matrices, self._findings)
        scale = get("scale") or 1
        chosen = [table for table in self._opener.tables if table.name == "distances"]
        has_lat = any("lat" in site.get("location", ()) for site in draft.network.get("depots", ()))
        unit = convert_distances(
            self._columns + matrices,
            self._findings,
            on_earth=has_lat and _ROAD_FACTORS[0] <= scale < _ROAD_FACTORS[1],
            keep_matrix=any(t.is_matrix and t.basis == Basis.OWN_NAME for t in chosen),
        )
        self._settings.put_into(draft)
        if travel:
            travel.read_into(draft)
        if fleet := self._records("fleet"):
            count_vehicles(self._tables["fleet"], fleet, get("vehicles_per_row"))
            take_speed(self._tables["fleet"], fleet, draft)
        self._add("fleet", fleet)
        if draft.is_complete and all(
            table.sound() for table in self._opener.tables if table.name in (*MATRICES, "settings")
        ):
            assume_speed(draft, unit)

    def _open_travel(self) -> Travel | None:
        if not {"depots", "customers"} <= self._draft.network.keys():
            return None
        sites = Sites(self._draft)
        tables = [
            self._opener.open(choice, layout, is_site=lambda text: bool(sites.called(text)))
            for name, layout in PAIR_LAYOUTS.items()
            for choice in self._choices.by_table.get(name, ())
        ]
        filled = [table for table in tables if table.header_row]
        return Travel(filled, sites, has_speed=bool(self._settings.get("speed")))


def _repeats_ids(table: Table) -> bool:
    return any(len(set(each.samples)) < len(each.samples) for each in table.having("id"))
