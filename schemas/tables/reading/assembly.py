"""From tables to a request document, in the order in which its parts depend on each other."""

from schemas.request.history.columns import HISTORY
from schemas.tables.naming.headings import Basis
from schemas.tables.naming.units import Measure
from schemas.tables.reading.demand.orders import read_demand
from schemas.tables.reading.gathering import Gathering
from schemas.tables.reading.measures.distances import convert_distances
from schemas.tables.reading.parts.draft import Draft, Part
from schemas.tables.reading.parts.fleet import assume_speed, count_vehicles, take_speed
from schemas.tables.reading.parts.lists import Records, add_list, respell
from schemas.tables.reading.parts.sites import tell_apart, warn_of_coordinates
from schemas.tables.reading.travel.legs import Sites
from schemas.tables.reading.travel.tables import Travel

_ROAD_FACTORS = (1, 10)  # another `scale` turns km into another unit


def assemble_request(given: Gathering, draft: Draft) -> None:
    given.open_network()
    for name in ("products", "scenarios", "customers"):
        _add(given, name, given.records(name), draft)
    _read_orders(given, draft)
    given.settle_capacities(draft.ids("products"))
    _read_depots(given, draft)
    for name in ("plants", "lanes"):
        _add(given, name, given.records(name), draft)

    has_sites = {"depots", "customers"} <= draft.network.keys()
    travel = given.open_travel(Sites(draft)) if has_sites else None
    unit = _convert_distances(given, travel, draft)
    given.settings.put_into(draft)
    if travel:
        travel.read_into(draft)
    _read_fleet(given, draft)

    respell(draft)
    located = [given.tables[name] for name in ("customers", "depots") if name in given.tables]
    warn_of_coordinates(located, draft)
    tables = given.opener.tables
    draft.is_complete &= all(table.is_readable for table in tables)
    if draft.is_complete and all(table.sound() for table in tables if table.name == "settings"):
        assume_speed(draft, unit)


def assemble_other_orders(given: Gathering, draft: Draft, network: Part) -> None:
    """For a network that is known already, and whose design is to be replayed."""
    draft.network |= {key: network[key] for key in network.keys() - {"history", "scenarios"}}
    # A replay reports an order that it cannot deliver, so that none is a reason to refuse.
    draft.network["customers"] = [each | {"required": False} for each in network["customers"]]
    for name in ("products", "customers"):
        for entry in network[name]:
            draft.spellings[name].add(entry["id"], entry.get("name"))
    given.open_other_orders(draft.ids("products"))
    _add(given, "scenarios", given.records("scenarios"), draft)
    _read_orders(given, draft)
    if "history" in draft.network and "cycle" in network.get("history", ()):
        draft.network["history"]["cycle"] = network["history"]["cycle"]
    given.settings.put_into(draft, only=HISTORY)
    draft.is_complete &= all(table.is_readable for table in given.opener.tables)


def _add(given: Gathering, name: str, records: Records, draft: Draft) -> None:
    if records:
        add_list(given.tables[name], records, draft)


def _read_orders(given: Gathering, draft: Draft) -> None:
    before = (table for table in given.opener.tables if table.name in ("products", "scenarios"))
    is_readable = all(table.is_readable for table in (*before, *given.orders))
    if given.orders and is_readable and "customers" in draft.network:
        read_demand(given.orders, draft, skip_unknown=bool(given.settings.get("skip_unknown")))
    else:
        draft.is_complete = False


def _read_depots(given: Gathering, draft: Draft) -> None:
    if not (table := given.tables.get("depots")):
        return
    today = table.column("baseline_open")
    if today and today.basis == Basis.GUESSED and "baseline" not in draft.document:
        today.leave('To compare with today, the customers need a column "baseline_depot".')
    depots = given.records("depots")
    tell_apart(table, depots, draft)
    _add(given, "depots", depots, draft)


def _read_fleet(given: Gathering, draft: Draft) -> None:
    if fleet := given.records("fleet"):
        table = given.tables["fleet"]
        count_vehicles(table, fleet, given.settings.get("vehicles_per_row"))
        take_speed(table, fleet, draft)
        add_list(table, fleet, draft)


def _convert_distances(given: Gathering, travel: Travel | None, draft: Draft) -> Measure:
    least, most = _ROAD_FACTORS
    has_lat = any("lat" in site.get("location", ()) for site in draft.network.get("depots", ()))
    matrices = (t for t in given.opener.tables if t.name == "distances" and t.is_matrix)
    return convert_distances(
        given.columns + (travel.columns if travel else []),
        draft.findings,
        on_earth=has_lat and least <= (given.settings.get("scale") or 1) < most,
        keep_matrix=any(table.basis == Basis.OWN_NAME for table in matrices),
    )
