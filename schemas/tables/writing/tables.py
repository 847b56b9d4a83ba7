"""From a valid request document to the tables that import to it."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from schemas.tables.csv_files import write_csv
from schemas.tables.layout import (
    LAYOUTS,
    LOCATION,
    MATRICES,
    MATRIX_CORNER,
    NO_ROAD,
    SETTINGS,
    join_ids,
)
from schemas.tables.writing.workbook import write_workbook

Part = dict[str, Any]
Rows = Iterable[Sequence[object]]


def request_workbook(document: Part) -> bytes:
    return write_workbook(request_sheets(document))


def request_tables(document: Part) -> dict[str, bytes]:
    """CSV, by file name."""
    return {f"{name}.csv": write_csv(rows) for name, rows in request_sheets(document).items()}


def request_sheets(document: Part) -> dict[str, Rows]:
    network = document["network"]
    products = [product["id"] for product in network["products"]]
    sheets: dict[str, Rows] = {"settings": _settings(document)}
    for name in LAYOUTS:
        if network.get(name):
            sheets[name] = _list(name, document, products)
    sheets["demand"] = _demand(network["scenarios"], products)
    travel = network.get("travel", {})
    for name, key in MATRICES.items():
        if key in travel:
            sheets[name] = _matrix(travel["nodes"], travel[key])
    return sheets


def _settings(document: Part) -> Iterator[Sequence[object]]:
    yield "setting", "value"
    for key, (path, _) in SETTINGS.items():
        parent = document
        for step in path:
            parent = parent.get(step, {})
        yield key, parent.get(key)


def _list(name: str, document: Part, products: list[str]) -> Iterator[Sequence[object]]:
    layout, baseline = LAYOUTS[name], document.get("baseline", {})
    # A lane that carries nothing is as good as none.
    entries = [entry for entry in document["network"][name] if entry.get("unit_cost") != {}]
    records = [_flat(entry, layout.by_product, products) for entry in entries]
    for record in records:
        if name == "customers":
            record["baseline_depot"] = baseline.get("assignments", {}).get(record["id"])
        if name == "depots" and "open_depots" in baseline:
            record["baseline_open"] = record["id"] in baseline["open_depots"]
    placed = {key for record in records for key in LOCATION.keys() & record.keys()}
    # Columns without values are written too, as they show what else can be set.
    columns = [key for key in layout.columns if key not in LOCATION or key in placed]
    columns += [f"{layout.by_product}:{product}" for product in products if layout.by_product]
    yield columns
    for record in records:
        yield [record.get(column) for column in columns]


def _flat(entry: Part, by_product: str | None, products: list[str]) -> Part:
    record: Part = entry | entry.get("location", {})
    if "depots" in entry:
        record["depots"] = join_ids(entry["depots"])
    if by_product and isinstance(entry.get(by_product), dict):
        amounts = record.pop(by_product) or {products[0]: 0}  # all blank would mean unlimited
        record |= {f"{by_product}:{product}": amount for product, amount in amounts.items()}
    return record


def _demand(scenarios: list[Part], products: list[str]) -> Iterator[Sequence[object]]:
    yield ["scenario", "customer", *(f"quantity:{product}" for product in products)]
    for scenario in scenarios:
        for customer, order in scenario["demand"].items():
            yield [scenario["id"], customer, *map(order.get, products)]


def _matrix(nodes: list[str], rows: list[list[float | None]]) -> Iterator[Sequence[object]]:
    yield [MATRIX_CORNER, *nodes]
    for node, row in zip(nodes, rows, strict=True):
        yield [node, *(NO_ROAD if leg is None else leg for leg in row)]
