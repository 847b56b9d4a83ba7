"""The public routing sets with time windows, as requests. They are in PyVRP's dialect of VRPLIB."""

from collections import Counter
from pathlib import Path
from typing import NamedTuple

from benchmarks.datasets import Document, Table, read_sections, request_of, site

# The sets' conventions round legs to decimals. Scaled like this, lengths and times are whole.
_TRUNCATED = {"scale": 10, "rounding": "floor"}
_ROUNDED = {"scale": 1000, "rounding": "nearest"}
TRAVEL: dict[str, Document] = {
    "vrptw": _TRUNCATED,
    "mdvrptw": _ROUNDED,
    "sdvrptw": _ROUNDED,
    "mtvrptw": _TRUNCATED,
    "pcvrptw": _TRUNCATED,
}
_UNIT_SPEED = 60  # a unit of distance takes a minute
_MOST_TRIPS = 20  # the files set no limit, but a request must


class _Vehicle(NamedTuple):
    """Vehicles that agree in these are of one type."""

    capacity: float
    depot: int | None
    reloads: bool
    customers: frozenset[float] | None


def read_vrplib(path: Path, collection: str) -> Document:
    """Release times are left out, and a customer's prize is the carrier's price for its order."""
    header, tables = read_sections(path)
    scale = TRAVEL[collection]["scale"]
    counts = Counter(_vehicle(header, tables, n + 1) for n in range(int(header["VEHICLES"])))
    types = {f"V{n}": vehicle for n, vehicle in enumerate(counts, 1)}
    fleet = [
        {"id": name, "count": counts[vehicle]} | _fleet_keys(vehicle, header, scale)
        for name, vehicle in types.items()
    ]
    depots, customers = [], []
    for node, (x, y) in tables["NODE_COORD"].items():
        place = site(x, y, time_window=[scale * time for time in tables["TIME_WINDOW"][node]])
        if node in tables.get("DEPOT", [1]):
            depots.append(place)
            continue
        place["demand"] = tables["DEMAND"][node][0]
        place["service_time"] = scale * _value(header, tables, "SERVICE_TIME", node)
        if "PRIZE" in tables:
            place["carrier_cost"] = scale * tables["PRIZE"][node][0]
        if allowed := [name for name, type_ in types.items() if node in (type_.customers or ())]:
            place["vehicle_types"] = allowed
        customers.append(place)
    travel = TRAVEL[collection] | {"speed": _UNIT_SPEED}
    carrier: Document = {"carrier": {}} if "PRIZE" in tables else {}
    return request_of(path.stem, depots, customers, fleet=fleet, travel=travel, **carrier)


def _vehicle(header: dict[str, str], tables: dict[str, Table], number: int) -> _Vehicle:
    depots, customers = tables.get("VEHICLES_DEPOT"), tables.get("VEHICLES_ALLOWED_CLIENTS")
    return _Vehicle(
        capacity=_value(header, tables, "CAPACITY", number),
        depot=int(depots[number][0]) if depots else None,
        reloads=number in tables.get("VEHICLES_RELOAD_DEPOT", ()),
        customers=frozenset(customers[number]) if customers else None,
    )


def _fleet_keys(vehicle: _Vehicle, header: dict[str, str], scale: int) -> Document:
    keys: Document = {"capacity": vehicle.capacity, "fixed_cost": 0, "cost_per_distance": 1}
    if shift := header.get("VEHICLES_MAX_DURATION"):
        keys["max_duration"] = scale * float(shift)
    if vehicle.depot:
        keys["depots"] = [f"D{vehicle.depot}"]
    if vehicle.reloads:
        keys["max_trips"] = _MOST_TRIPS
    return keys


def _value(header: dict[str, str], tables: dict[str, Table], key: str, number: int) -> float:
    """A file has either a table, or one value for all."""
    return tables[key][number][0] if key in tables else float(header[key])
