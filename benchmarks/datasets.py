"""The public sets without time windows, as requests. The files are not part of this project."""

import csv
import json
import re
from collections import Counter
from collections.abc import Iterable
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

Document = dict[str, Any]
Table = dict[int, list[float]]  # rows by the number in their first column

GOODS = "goods"

# Prins and Schneider price a leg at 100 times its length, rounded up.
_WHOLE_LEGS = {"scale": 100, "rounding": "ceil"}


class Instance(NamedTuple):
    path: Path
    best_known: float


def instances(folder: Path, collection: str) -> list[Instance]:
    """The files of one set that `best-known.csv` lists."""
    with (folder / "best-known.csv").open(newline="", encoding="utf-8") as table:
        return [
            Instance(folder / collection / row["file"], float(row["best_known"]))
            for row in csv.DictReader(table)
            if row["set"] == collection
        ]


def read_lrp(path: Path | str) -> Document:
    """From Schneider's JSON or Prodhon's text."""
    path = Path(path)
    text = path.read_text(encoding="ascii")
    data = json.loads(text) if path.suffix == ".json" else _from_text(text)
    depots = [
        site(depot["x"], depot["y"], fixed_cost=depot["costs"], capacity={GOODS: depot["capacity"]})
        for depot in data["depots"]
    ]
    customers = [site(each["x"], each["y"], demand=each["demand"]) for each in data["customers"]]
    fleet = _trucks(data["vehicle_capacity"], data["vehicle_costs"])
    travel = {} if data.get("real_legs") else dict(_WHOLE_LEGS)
    return request_of(path.stem, depots, customers, fleet=fleet, travel=travel)


def read_smio(path: Path) -> Document:
    """The SMIO challenge rounds legs to a decimal, so all costs are in tenths."""
    header, tables = read_sections(path)
    depots = [
        site(x, y, fixed_cost=round(10 * cost, 1), capacity={GOODS: room}, max_vehicles=int(limit))
        for x, y, cost, room, limit in tables["DEPOT"].values()
    ]
    customers = [site(x, y, demand=demand) for x, y, demand in tables["CUSTOMER"].values()]
    fleet = _trucks(float(header["VEHICLE_CAPACITY"]), 10 * float(header["ROUTE_FIXED_COST"]))
    travel = {"scale": 10, "rounding": "nearest"}
    return request_of(path.stem, depots, customers, fleet=fleet, travel=travel)


def read_belgium(path: Path) -> Document:
    header, tables = read_sections(path)
    fleet = _trucks(float(header["CAPACITY"]), 0)
    return request_of(path.stem, *_one_depot(tables), fleet=fleet, travel={"rounding": "nearest"})


def read_hfvrp(path: Path) -> Document:
    """The files list every vehicle, with its costs in hundredths."""
    _, tables = read_sections(path)
    fees, rates = (tables.get(f"VEHICLES_{name}_COST", {}) for name in ("FIXED", "UNIT_DISTANCE"))
    vehicles = Counter(
        (capacity, fees.get(number, [0])[0] / 100, rates.get(number, [100])[0] / 100)
        for number, (capacity,) in tables["CAPACITY"].items()
    )
    fleet = _mixed_fleet((count, *vehicle) for vehicle, count in vehicles.items())
    return request_of(path.stem, *_one_depot(tables), fleet=fleet)


def read_france(path: Path) -> Document:
    """Sizes, vehicle types with their costs per km, a matrix in metres, and each town's load."""
    text = re.sub(r"//.*", "", path.read_text(encoding="latin-1"))
    values = map(float, text.split())
    n_towns, n_types, *_ = map(int, islice(values, 6))
    types = [list(islice(values, 4)) for _ in range(n_types)]
    next(values)  # the depot, which is town 0
    metres = [list(islice(values, n_towns + 1)) for _ in range(n_towns + 1)]
    # A town with no load is on a route all the same, so it gets a token order.
    towns = [{"demand": load or 1e-10} for load in islice(values, 1, 2 * n_towns, 2)]
    fleet = _mixed_fleet((int(count), size, fee, rate / 1000) for count, size, fee, rate in types)
    nodes = ["D1", *(f"C{number}" for number in range(1, n_towns + 1))]
    travel = {"nodes": nodes, "distances": metres}
    return request_of(path.stem, [{}], towns, fleet=fleet, travel=travel)


def read_sections(path: Path) -> tuple[dict[str, str], dict[str, Table]]:
    """A file in the manner of TSPLIB: `KEY : value` lines, and then a table per `NAME_SECTION`."""
    text = path.read_text(encoding="latin-1").partition("\nEOF")[0]
    head, *rest = re.split(r"^(\w+)_SECTION\s*$", text, flags=re.MULTILINE)
    header = dict(re.findall(r"^(\w+)\s*:\s*(\S+)", head, flags=re.MULTILINE))
    tables = {}
    for name, body in zip(rest[::2], rest[1::2], strict=True):
        rows = filter(None, map(str.split, body.splitlines()))
        tables[name] = {int(number): list(map(float, values)) for number, *values in rows}
    return header, tables


def site(x: float, y: float, **keys: object) -> Document:
    return {"location": {"x": x, "y": y}, **keys}


def request_of(
    name: str, depots: list[Document], customers: list[Document], **keys: object
) -> Document:
    """One product and one scenario. Each customer is required, and comes with its `demand`."""
    listed = [{"id": f"C{n}", "required": True} | each for n, each in enumerate(customers, 1)]
    orders = {customer["id"]: {GOODS: customer.pop("demand")} for customer in listed}
    network = {
        "products": [{"id": GOODS}],
        "depots": [{"id": f"D{n}"} | depot for n, depot in enumerate(depots, 1)],
        "customers": listed,
        "scenarios": [{"id": "base", "demand": orders}],
    }
    return {"name": name, "network": network | keys}


def _trucks(capacity: float, fixed_cost: float) -> list[Document]:
    return [{"id": "truck", "capacity": capacity, "fixed_cost": fixed_cost}]


def _mixed_fleet(types: Iterable[tuple[int, float, float, float]]) -> list[Document]:
    keys = ("count", "capacity", "fixed_cost", "cost_per_distance")
    return [{"id": f"V{n}"} | dict(zip(keys, each, strict=True)) for n, each in enumerate(types, 1)]


def _one_depot(tables: dict[str, Table]) -> tuple[list[Document], list[Document]]:
    """The first node, and the others as customers."""
    (_, depot), *others = tables["NODE_COORD"].items()
    return [site(*depot)], [site(*xy, demand=tables["DEMAND"][node][0]) for node, xy in others]


def _from_text(text: str) -> Document:
    """Prodhon's format is a bare list of numbers: sizes, places, capacities, demands, costs."""
    values = [float(word) for word in reversed(text.split())]
    n_customers, n_depots = int(values.pop()), int(values.pop())
    depots = [{"x": values.pop(), "y": values.pop()} for _ in range(n_depots)]
    customers = [{"x": values.pop(), "y": values.pop()} for _ in range(n_customers)]
    data: Document = {"depots": depots, "customers": customers, "vehicle_capacity": values.pop()}
    for sites, key in ((depots, "capacity"), (customers, "demand"), (depots, "costs")):
        for place in sites:
            place[key] = values.pop()
    return data | {"vehicle_costs": values.pop(), "real_legs": bool(values.pop())}
