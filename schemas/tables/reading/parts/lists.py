"""The tables with a row for each product, site, lane, vehicle type or scenario."""

from collections.abc import Iterator

from schemas.faults import pointer
from schemas.tables.layout import DAY, LAYOUTS, LOCATION, ORDER_WEIGHT, PLACES, REFERENCES, WINDOW
from schemas.tables.reading.grid.column import Column
from schemas.tables.reading.grid.table import Table
from schemas.tables.reading.parts.draft import Draft, Origin, Part
from schemas.tables.reading.parts.spellings import Spellings
from schemas.tables.reading.parts.totals import Numbered, without_totals

Records = list[tuple[int, Part]]  # by row, the values by column, without blank and faulty ones

_OF_ORDERS = ("quantity", DAY, ORDER_WEIGHT, "date", "scenario", "product")


def read_records(table: Table, draft: Draft) -> Records:
    limits = draft.limits
    most = getattr(limits, "max_fleet_entries" if table.name == "fleet" else f"max_{table.name}")
    # In the layout's order, so that the same request results from any order of the columns.
    order = list(table.layout.accepted)
    columns = [each for each in table.columns if each.name and each.key not in _OF_ORDERS]
    columns.sort(key=lambda column: order.index(column.key))
    has_lines = bool(table.having(*_OF_ORDERS))
    rows = (
        _distinct(table, columns, most, limits.max_order_lines) if has_lines else table.rows(most)
    )
    records = []
    for number, row in without_totals(table, list(rows)):
        cells = ((each.name, table.read(number, row[each.index], each)) for each in columns)
        record = {name: value for name, value in cells if name and value is not None}
        if record or not table.sound(number):
            if "id" in table.layout.columns and "id" not in table:
                record["id"] = id_of_row(table, number)
            for name in table.layout.required:
                if name not in record:
                    table.fault(number, table[name].index, "missing", "The cell is blank.")
            records.append((number, record))
    return records


def id_of_row(table: Table, row: int) -> str:
    """Where a table has neither ids nor names."""
    noun = "vehicle" if table.name == "fleet" else table.name.removesuffix("s")
    return f"{noun} {row - table.header_row}"


def add_list(table: Table, records: Records, draft: Draft) -> None:
    name = table.name
    draft.origins[pointer(("network", name))] = Origin(table)
    only_product = draft.ids("products")[0] if len(draft.ids("products")) == 1 else None
    for index, (number, record) in enumerate(records):
        if "id" in record:
            written = record.pop("written", None)
            draft.spellings[name].add(record["id"], record.get("name"), written)
        _take_baseline(record, table, number, draft)
        draft.network.setdefault(name, []).append(_nested(record, table, number, only_product))
        draft.origins[pointer(("network", name, index))] = Origin(table, number)


def respell(draft: Draft) -> None:
    """Once all ids are known: customers name vehicle types, and those name depots."""
    for name, layout in LAYOUTS.items():
        for key in layout.columns.keys() & REFERENCES.keys():
            meant = draft.spellings[REFERENCES[key]].meant
            for entry in draft.network.get(name, ()):
                if found := entry.get(key):
                    entry[key] = [*map(meant, found)] if isinstance(found, list) else meant(found)
    assignments = draft.document.get("baseline", {}).get("assignments", {})
    assignments |= {key: draft.spellings["depots"].meant(d) for key, d in assignments.items()}
    sites = Spellings()  # no table defines them, so that the first spelling counts
    for depot in draft.network.get("depots", ()):
        if "site" in depot:
            depot["site"] = sites.meant(depot["site"])
            sites.add(depot["site"])


def _distinct(
    table: Table, columns: list[Column], most: int, most_lines: int
) -> Iterator[Numbered]:
    """A customer has a row for each of its orders, and the first of those stands for it."""
    indices, numbered = [column.index for column in columns], "id" not in table
    seen: set[tuple[object, ...]] = set()
    for number, row in table.rows(most_lines):
        if (cells := (numbered and number, *map(row.__getitem__, indices))) not in seen:
            seen.add(cells)
            if len(seen) > most:
                message = f"the table passes its limit of {most:,} customers."
                table.fault(number, None, "limit_exceeded", message)
                return
            yield number, row


def _take_baseline(record: Part, table: Table, row: int, draft: Draft) -> None:
    depot, is_open = record.pop("baseline_depot", None), record.pop("baseline_open", None)
    if "id" not in record or (depot is None and is_open is None):
        return
    baseline = draft.document.setdefault("baseline", {"assignments": {}})
    if depot is not None:
        origin = Origin(table, row, table["baseline_depot"].index)
        draft.put(("baseline", "assignments", record["id"]), depot, origin)
    else:
        baseline.setdefault("open_depots", []).extend([record["id"]] if is_open else [])


def _nested(record: Part, table: Table, row: int, only_product: str | None) -> Part:
    entry: Part = {}
    for name, value in record.items():
        key, _, product = name.partition(":")
        if not product and key in table.layout.by_product and key not in table.layout.columns:
            product = only_product or ""
        if name in LOCATION or name in PLACES:
            entry.setdefault("location", {}).update(value if name in PLACES else {name: value})
        elif name in WINDOW:
            entry["time_window"] = [record.get(end) for end in WINDOW]
        elif name == "time_window" and name in entry:
            message = f"Give either {' and '.join(WINDOW)}, or {name}."
            table.fault(row, table[name].index, "duplicate_key", message)
        elif not product and key not in entry:
            entry[name] = value
        elif product and isinstance(entry.setdefault(key, {}), dict) and product not in entry[key]:
            entry[key][product] = value
        else:
            message = f"Give either one {key} for all products, or one per product."
            table.fault(row, table[name].index, "duplicate_key", message)
    return entry
