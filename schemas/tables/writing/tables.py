"""From a valid request document to the tables that import to it."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from schemas.request.history.columns import KEYS
from schemas.request.rules import has_rule_keys
from schemas.tables.csv_files import write_csv
from schemas.tables.layout import (
    CARRIER,
    LAYOUTS,
    LOCATION,
    MATRICES,
    MATRIX_CORNER,
    METADATA,
    NO_ROAD,
    PAID_ONCE,
    READING_SETTINGS,
    SETTINGS,
    WINDOW,
    Layout,
    join_ids,
)
from schemas.tables.writing.sheets import SHEET_ROWS
from schemas.tables.writing.workbook import write_workbook

Part = dict[str, Any]
Rows = Iterable[Sequence[object]]


def request_workbook(document: Part) -> bytes:
    return write_workbook(request_sheets(document))


def fits_a_workbook(document: Part) -> bool:
    """Whether one sheet has rows enough for the demand."""
    network = document["network"]
    listed = [scenario["demand"] for scenario in network.get("scenarios", ())]
    return sum(map(len, listed or [network["history"]["orders"]])) <= SHEET_ROWS


def request_tables(document: Part) -> dict[str, bytes]:
    return as_csv(request_sheets(document))


def as_csv(sheets: dict[str, Rows]) -> dict[str, bytes]:
    """By file name."""
    return {f"{name}.csv": write_csv(rows) for name, rows in sheets.items()}


def request_sheets(document: Part, *, in_full: bool = False) -> dict[str, Rows]:
    """`in_full`, every column and setting is written. Otherwise the rules only if any is used."""
    network = document["network"]
    with_rules = in_full or has_rule_keys(network)
    products = [product["id"] for product in network["products"]]
    sheets: dict[str, Rows] = {"settings": _settings(document, with_rules, in_full)}
    for name, layout in LAYOUTS.items():
        if network.get(name):
            sheets[name] = _list(layout, document, products, with_rules, in_full)
    if "history" in network:
        sheets["demand"] = _order_lines(network["history"]["orders"])
    else:
        sheets["demand"] = _demand(network["scenarios"], products)
    travel = network.get("travel", {})
    for name, (key, _) in MATRICES.items():
        if key in travel:
            sheets[name] = _matrix(travel["nodes"], travel[key])
    return sheets


def _settings(document: Part, with_rules: bool, in_full: bool) -> Iterator[Sequence[object]]:
    yield "setting", "value"
    for name, setting in SETTINGS.items():
        *steps, key = setting.path
        parent = document
        for step in steps:
            parent = parent.get(step, {})
        if in_full or key in parent or (setting.is_basic and (with_rules or not setting.is_rule)):
            yield name, True if setting.path == CARRIER and key in parent else parent.get(key)
    if in_full:
        yield from ((name, None) for name in READING_SETTINGS)
    for label, text in document.get(METADATA, {}).items():
        yield f"{METADATA}:{label}", text


def _list(
    layout: Layout, document: Part, products: list[str], with_rules: bool, in_full: bool
) -> Iterator[Sequence[object]]:
    name, baseline = layout.name, document.get("baseline", {})
    # A lane that carries nothing is as good as none.
    entries = [entry for entry in document["network"][name] if entry.get("unit_cost") != {}]
    records = [_flat(entry, layout, products) for entry in entries]
    for record in records:
        if name == "customers":
            record["baseline_depot"] = baseline.get("assignments", {}).get(record["id"])
        if name == "depots" and "open_depots" in baseline:
            record["baseline_open"] = record["id"] in baseline["open_depots"]
    left_out = LOCATION.keys() - {key for record in records for key in record} | {"time_window"}
    # Columns without values are written too, as they show what else can be set.
    columns = [
        column
        for column in layout.columns_for(products)
        if column not in left_out and (with_rules or not layout.is_rule(column))
    ]
    if name == "depots" and (in_full or any(key in each for each in records for key in PAID_ONCE)):
        columns += PAID_ONCE
    yield columns
    for record in records:
        yield [record.get(column) for column in columns]


def _flat(entry: Part, layout: Layout, products: list[str]) -> Part:
    record: Part = entry | entry.get("location", {})
    record |= zip(WINDOW, record.pop("time_window", ()), strict=False)
    record |= {key: join_ids(ids) for key, ids in record.items() if isinstance(ids, list)}
    for key in layout.by_product:
        if isinstance(entry.get(key), dict):
            amounts = record.pop(key) or {products[0]: 0}  # all blank would mean unlimited
            record |= {f"{key}:{product}": amount for product, amount in amounts.items()}
    return record


def _demand(scenarios: list[Part], products: list[str]) -> Iterator[Sequence[object]]:
    yield ["scenario", "customer", *(f"quantity:{product}" for product in products)]
    for scenario in scenarios:
        for customer, order in scenario["demand"].items():
            yield [scenario["id"], customer, *map(order.get, products)]


def _order_lines(orders: list[Part]) -> Iterator[Sequence[object]]:
    named = any("product" in line for line in orders)
    columns = [key for key in KEYS if named or key != "product"]
    yield columns
    for line in orders:
        yield [*map(line.get, columns)]


def _matrix(nodes: list[str], rows: list[list[float | None]]) -> Iterator[Sequence[object]]:
    yield [MATRIX_CORNER, *nodes]
    for node, row in zip(nodes, rows, strict=True):
        yield [node, *(NO_ROAD if leg is None else leg for leg in row)]
