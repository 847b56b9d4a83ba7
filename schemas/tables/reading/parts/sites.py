"""What depots and customers need beyond their rows."""

from schemas.faults import listed, quoted
from schemas.tables.naming.headings import Basis
from schemas.tables.reading.grid.table import Table
from schemas.tables.reading.parts.draft import Draft
from schemas.tables.reading.parts.lists import Records

_FINEST_PLANE = 3  # decimals. More suggest degrees


def settle_capacity(table: Table, products: list[str]) -> None:
    """One capacity for several products is that of all together. A supply cannot be."""
    if len(products) < 2:
        return
    if supply := table.column("supply"):
        message = f"Give a column per product, such as {quoted(f'supply:{products[0]}')}."
        table.fault(table.header_row, supply.index, "unknown_column", message)
    if table.name == "depots" and (capacity := table.column("capacity")):
        if (other := table.column("max_volume")) and other.samples:
            capacity.leave(f'"max_volume" is read from the column {quoted(other.heading)}.')
            return
        if other:
            other.leave()
        capacity.name = "max_volume"
        message = "There are several products, so this is read as max_volume: the volume of all "
        table.warn(table.header_row, capacity.index, "total_capacity", f"{message}together.")


def tell_apart(table: Table, depots: Records, draft: Draft) -> None:
    """Depots and customers are often both numbered from 1."""
    customers = set(draft.ids("customers"))
    named = [record for _, record in depots if "id" in record]
    if not (shared := [record["id"] for record in named if record["id"] in customers]):
        return
    prefix = "depot "
    while any(prefix + record["id"] in customers for record in named):
        prefix = f"depot {prefix}"
    for record in named:
        record["written"], record["id"] = record["id"], prefix + record["id"]
    message = (
        f"Depots and customers share the ids {listed(shared, 5)}, so the depots are called "
        f"{quoted(named[0]['id'])} and so on."
    )
    table.warn(None, None, "shared_ids", message)


def warn_of_coordinates(tables: list[Table], draft: Draft) -> None:
    for table in tables:
        column = table.column("lat_lon")
        if column and column.basis == Basis.GUESSED and "lat" not in column.heading.lower():
            message = 'It is read as latitude, longitude. If not, map it to "lon_lat" or "x_y".'
            table.warn(table.header_row, column.index, "assumed_lat_lon", message)
    sites = draft.network.get("depots", []) + draft.network.get("customers", [])
    points = [
        (at["x"], at["y"]) for s in sites if {"x", "y"} <= (at := s.get("location", {})).keys()
    ]
    if len(points) > 1 and _are_degrees(points) and (x := tables[0].column("x")):
        message = (
            "These look like degrees, but x and y lie on a plane, where a degree is one unit of "
            'distance. If they are degrees, name or map them "lon" and "lat".'
        )
        tables[0].warn(tables[0].header_row, x.index, "degrees_as_plane", message)


def _are_degrees(points: list[tuple[float, float]]) -> bool:
    """Finely given, and close together for how far they are from the origin."""
    axes = list(zip(*points, strict=True))
    is_fine = any(round(value, _FINEST_PLANE) != value for axis in axes for value in axis)
    spread = max(max(axis) - min(axis) for axis in axes)
    farthest = max(abs(value) for axis in axes for value in axis)
    return is_fine and 3 * spread < farthest <= 180
