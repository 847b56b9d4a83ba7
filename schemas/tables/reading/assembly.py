"""From tables to a request document, remembering where each part came from."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from schemas.faults import Findings, Path, pointer, quoted, suggestion
from schemas.fields import Bounded, Id, Listing, Number
from schemas.limits import Limits
from schemas.tables.cells import NumberReader, Source
from schemas.tables.layout import (
    CARRIER,
    LAYOUTS,
    LOCATION,
    MATRICES,
    SETTINGS,
    WINDOW,
    Spellings,
)
from schemas.tables.reading.headers import Headings
from schemas.tables.reading.matrices import read_matrix
from schemas.tables.reading.table import Table
from schemas.values import folded

Part = dict[str, Any]

_TOTALS = {"total", "totals", "grandtotal", "sum", "summe", "gesamt", "جمع", "合计"}


class Origin(NamedTuple):
    table: Table
    row: int | None = None
    column: int | None = None


class Assembly:
    def __init__(
        self, sources: dict[str, Source], limits: Limits, numbers: NumberReader, findings: Findings
    ) -> None:
        self._sources, self._limits = sources, limits
        self._numbers, self._findings = numbers, findings
        self._spellings = Spellings()
        self._network: Part = {}
        self.document: Part = {"network": self._network}
        self.origins: dict[str, Origin] = {}  # by pointer into the document
        self.complete = True  # whether every table could be read, faulty cells aside
        self._read_settings()
        for name, most in (
            ("products", limits.max_products),
            ("plants", limits.max_plants),
            ("depots", limits.max_depots),
            ("lanes", limits.max_lanes),
            ("customers", limits.max_customers),
            ("fleet", limits.max_fleet_entries),
            ("scenarios", limits.max_scenarios),
        ):
            self._read_list(name, most)
        self._respell_lists()
        self._respell_sites()
        self._read_demand()
        if self.complete:
            self._read_matrices()

    def _ids(self, key: str) -> list[str]:
        return [entry["id"] for entry in self._network.get(key, ()) if "id" in entry]

    def _is_optional(self, name: str) -> bool:
        return LAYOUTS[name].optional or (name == "fleet" and "carrier" in self._network)

    def _open(self, name: str) -> Table | None:
        layout, source, products = LAYOUTS[name], self._sources.get(name), self._ids("products")
        if source is None:
            if not self._is_optional(name):
                message = f"There is no sheet {quoted(name)}, nor a file {name}.csv."
                self._findings.fault((name,), "missing_table", message)
                self.complete = False
            return None
        if layout.by_product and not products:
            self.complete = False
            return None
        headings = Headings(layout, products)
        table = Table(
            name, source, lambda text: bool(headings.name_of(text)), self._numbers, self._findings
        )
        if table.header_row:
            headings.assign(table)
        elif not self._is_optional(name):
            table.fault(None, None, "empty", "There is no header, and no data.")
        self.complete &= table.sound()
        return table if table.sound() else None

    def _records(self, table: Table, most: int) -> Iterator[tuple[int, Part]]:
        """Each row's values by column, without the blank and the faulty ones."""
        layout = LAYOUTS[table.name]
        # In the layout's order, so that the same request results from any order of the columns.
        columns = [
            (name, table.columns[name], field)
            for name, field in layout.columns_for(self._ids("products")).items()
            if name in table.columns
        ]
        references = {name for name, _, field in columns if isinstance(field, Id)} - {"id", "site"}
        for number, row in table.rows(most):
            record = {
                name: value
                for name, index, field in columns
                if (value := table.read(number, row, index, field)) is not None
            }
            for name in references & record.keys():
                record[name] = self._spellings.meant(record[name])
            if record or not table.sound(number):
                for name in layout.required:
                    if name not in record:
                        table.fault(number, table.columns[name], "missing", "The cell is blank.")
                yield number, record

    def _respell_lists(self) -> None:
        """Only now are all ids known: customers name vehicle types, and those name depots."""
        for name, layout in LAYOUTS.items():
            lists = {key for key, field in layout.columns.items() if isinstance(field, Listing)}
            for entry in self._network.get(name, ()):
                for key in lists & entry.keys():
                    entry[key] = [self._spellings.meant(text) for text in entry[key]]

    def _respell_sites(self) -> None:
        """No table defines a site, so its first spelling counts."""
        sites = Spellings()
        for depot in self._network.get("depots", ()):
            if "site" in depot:
                depot["site"] = sites.meant(depot["site"])
                sites.add(depot["site"])

    def _put(self, path: Path, value: object, origin: Origin) -> None:
        parent = self.document
        for key in path[:-1]:
            parent = parent.setdefault(str(key), {})
        parent[str(path[-1])] = value
        self.origins[pointer(path)] = origin

    def _read_settings(self) -> None:
        if not (table := self._open("settings")):
            return
        keys = {folded(key): key for key in SETTINGS}
        has_carrier = None
        for number, row in table.rows(len(SETTINGS) + 100):
            at_key, at_value = table.columns["setting"], table.columns["value"]
            text = table.read(number, row, at_key, Id()) or ""
            if key := keys.get(folded(text)):
                path, field = SETTINGS[key]
                if pointer(path) in self.origins:
                    table.fault(number, at_key, "duplicate_key", f"{quoted(key)} is set twice.")
                if (value := table.read(number, row, at_value, field)) is None:
                    continue
                if path == CARRIER:
                    has_carrier, value = value, self._network.get("carrier", {})
                self._put(path, value, Origin(table, number, at_value))
            elif text or row[at_value] is not None:
                message = f"The setting {quoted(text)} is not known.{suggestion(text, SETTINGS)}"
                table.fault(number, at_key, "unknown_key", message)
        if has_carrier is False:
            del self._network["carrier"]

    def _read_list(self, name: str, most: int) -> None:
        if not (table := self._open(name)):
            return
        records = list(self._records(table, most))
        self.origins[pointer(("network", name))] = Origin(table)
        if records:
            _refuse_totals(table, records)
            self._network[name] = []
        elif not self._is_optional(name):
            table.fault(None, None, "empty", "There are no rows below the header.")
            self.complete = False
        for index, (number, record) in enumerate(records):
            self._spellings.add(record.get("id", ""))
            self._take_baseline(record, table, number)
            self._network[name].append(_nested(record, table, number))
            self.origins[pointer(("network", name, index))] = Origin(table, number)

    def _take_baseline(self, record: Part, table: Table, row: int) -> None:
        depot, is_open = record.pop("baseline_depot", None), record.pop("baseline_open", None)
        if "id" not in record or (depot is None and is_open is None):
            return
        baseline = self.document.setdefault("baseline", {"assignments": {}})
        if depot is not None:
            origin = Origin(table, row, table.columns["baseline_depot"])
            self._put(("baseline", "assignments", record["id"]), depot, origin)
        else:
            baseline.setdefault("open_depots", []).extend([record["id"]] if is_open else [])

    def _read_demand(self) -> None:
        scenarios = self._network.get("scenarios", [])
        if not (table := self._open("demand")) or not self.complete:
            return
        place = {entry["id"]: index for index, entry in enumerate(scenarios) if "id" in entry}
        for scenario in scenarios:
            scenario["demand"] = {}
        products = set(self._ids("products"))
        only_product = next(iter(products)) if len(products) == 1 else None
        only_scenario = next(iter(place)) if len(place) == 1 else None
        amounts = any(name.startswith("quantity") for name in table.columns)
        if not amounts or not (only_scenario or "scenario" in table.columns):
            lacking = '"scenario"' if amounts else '"quantity", or one per product'
            message = f"The header lacks the column {lacking}."
            table.fault(table.header_row, None, "missing_column", message)
            return
        for number, record in self._records(table, self._limits.max_demand_cells):
            scenario, customer = record.pop("scenario", only_scenario), record.pop("customer", None)
            _check_reference(table, number, "scenario", scenario, place)
            product = record.pop("product", only_product)
            if "quantity" in record:
                _check_reference(table, number, "product", product, products)
                record[f"quantity:{product}"] = record.pop("quantity")
            if not table.sound(number):
                continue
            demand = scenarios[place[scenario]]["demand"]
            if customer not in demand:
                path = ("network", "scenarios", place[scenario], "demand", customer)
                self.origins[pointer(path)] = Origin(table, number, table.columns["customer"])
            order = demand.setdefault(customer, {})
            for name, quantity in record.items():
                if (product := name.partition(":")[2]) in order:
                    message = f"An earlier row has this customer's order of {quoted(product)}."
                    table.fault(number, table.columns["customer"], "duplicate_key", message)
                order[product] = quantity
            if len(demand) > 2 * self._limits.max_customers:
                return  # most of them are unknown, which validation reports

    def _read_matrices(self) -> None:
        sites, nodes = dict.fromkeys(self._ids("depots") + self._ids("customers")), None

        def is_site(heading: str) -> bool:
            return self._spellings.meant(heading) in sites

        for name, (key, leg) in MATRICES.items():
            if name not in self._sources:
                continue
            table = Table(name, self._sources[name], is_site, self._numbers, self._findings)
            if table.header_row:
                nodes, rows = read_matrix(table, leg, sites, self._spellings, nodes)
                self._put(("network", "travel", "nodes"), nodes, Origin(table))
                self._put(("network", "travel", key), rows, Origin(table))
                self.complete &= table.sound()


def _check_reference(table: Table, row: int, column: str, value: Any, known: Any) -> None:
    if value is None:
        table.fault(row, table.columns.get(column), "missing", f"The row names no {column}.")
    elif value not in known:
        message = f"No {column} has the id {quoted(value)}.{suggestion(value, known)}"
        table.fault(row, table.columns.get(column), "unknown_id", message)


def _nested(record: Part, table: Table, row: int) -> Part:
    entry: Part = {}
    for name, value in record.items():
        key, _, product = name.partition(":")
        if name in LOCATION:
            entry.setdefault("location", {})[name] = value
        elif name in WINDOW:
            entry["time_window"] = [record.get(end) for end in WINDOW]
        elif name in entry:
            message = f"Give either {' and '.join(WINDOW)}, or {name}."
            table.fault(row, table.columns[name], "duplicate_key", message)
        elif not product:
            entry[name] = value
        elif isinstance(entry.setdefault(key, {}), dict):
            entry[key][product] = value
        else:
            message = f"Give either one {key} for all products, or one per product."
            table.fault(row, table.columns[name], "duplicate_key", message)
    return entry


def _refuse_totals(table: Table, records: list[tuple[int, Part]]) -> None:
    """A row of sums would pass for one more vehicle or depot."""
    *others, (number, last) = records
    if not others or folded(last.get("id", "")) not in _TOTALS:
        return
    columns = LAYOUTS[table.name].columns
    sums = [
        math.isclose(value, sum(record.get(name, 0) for _, record in others), rel_tol=1e-3)
        for name, value in last.items()
        if isinstance(columns.get(name, Number()), Bounded) and name not in WINDOW
    ]
    if not sums or any(sums):
        message = "This looks like a row of totals. Remove it, or move the row further up."
        table.fault(number, table.columns["id"], "totals_row", message)
