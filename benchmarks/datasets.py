"""The public location-routing sets, as requests. The files are not part of this project."""

import csv
import json
from pathlib import Path
from typing import Any, NamedTuple

Document = dict[str, Any]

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
    """A request in which every customer is required, from Schneider's JSON or Prodhon's text."""
    path = Path(path)
    text = path.read_text(encoding="ascii")
    return lrp_request(path.stem, json.loads(text) if path.suffix == ".json" else _from_text(text))


def lrp_request(name: str, data: Document) -> Document:
    """`data` has the keys of Schneider's format, and may set `real_legs`."""
    depots = {f"D{number}": depot for number, depot in enumerate(data["depots"], 1)}
    customers = {f"C{number}": customer for number, customer in enumerate(data["customers"], 1)}
    truck = {"capacity": data["vehicle_capacity"], "fixed_cost": data["vehicle_costs"]}
    orders = {key: {"goods": customer["demand"]} for key, customer in customers.items()}
    network = {
        "products": [{"id": "goods"}],
        "depots": [
            _site(key, depot, fixed_cost=depot["costs"], capacity={"goods": depot["capacity"]})
            for key, depot in depots.items()
        ],
        "customers": [_site(key, customer, required=True) for key, customer in customers.items()],
        "fleet": [{"id": "truck", **truck}],
        "scenarios": [{"id": "base", "demand": orders}],
        "travel": {} if data.get("real_legs") else dict(_WHOLE_LEGS),
    }
    return {"name": name, "network": network}


def _site(key: str, place: Document, **details: object) -> Document:
    return {"id": key, "location": {"x": place["x"], "y": place["y"]}, **details}


def _from_text(text: str) -> Document:
    """Prodhon's format is a bare list of numbers: sizes, places, capacities, demands, costs."""
    values = [float(word) for word in reversed(text.split())]
    n_customers, n_depots = int(values.pop()), int(values.pop())
    depots = [{"x": values.pop(), "y": values.pop()} for _ in range(n_depots)]
    customers = [{"x": values.pop(), "y": values.pop()} for _ in range(n_customers)]
    data: Document = {"depots": depots, "customers": customers, "vehicle_capacity": values.pop()}
    for sites, key in ((depots, "capacity"), (customers, "demand"), (depots, "costs")):
        for site in sites:
            site[key] = values.pop()
    return data | {"vehicle_costs": values.pop(), "real_legs": bool(values.pop())}
