"""How the parts of a request fit together.

These checks run on whatever was valid by itself, so that one answer has all faults. Any key may
therefore be missing, and any entry of a list or map may be None.
"""

import math
from collections import Counter
from collections.abc import Container, Iterable
from typing import Any

from schemas.faults import Findings, Path, figure, listed, quoted, suggestion
from schemas.request.rules import Part, entries
from schemas.request.travel import MATRICES
from schemas.roads.table import uses_roads
from solver.model.options import Method

_NOUNS = {
    "products": "product",
    "plants": "plant",
    "depots": "depot",
    "customers": "customer",
    "fleet": "fleet entry",
    "scenarios": "scenario",
}
_BY_PRODUCT = [
    ("plants", "supply"),
    ("depots", "capacity"),
    ("depots", "handling_cost"),
    ("lanes", "unit_cost"),
]
# A list, its entries' key, and the list whose ids that key names.
_ID_LISTS = [
    ("customers", "depots", "depots"),
    ("customers", "vehicle_types", "fleet"),
    ("fleet", "depots", "depots"),
]
_MOST_SUGGESTIONS = 10  # each compares an id with thousands


def check_consistency(document: Part, findings: Findings) -> None:
    network = document.get("network", {})
    _check_fleet(document, findings)
    _check_demand(document, findings)
    ids = _Ids(network, findings)
    _check_references(document, ids, findings)
    _check_lanes(network, findings)
    _check_locations(network, findings)
    _warn_of_idle_travel_keys(network, findings)
    if uses_roads(network):
        _check_roads(network, findings)
    else:
        _check_matrices(network, ids, findings)
    _check_probabilities(network, findings)
    if document.get("solver", {}).get("method") != Method.REPLAY:
        _check_depot_choice(network, findings)


class _Ids:
    """The ids that the network defines."""

    def __init__(self, network: Part, findings: Findings) -> None:
        self._findings = findings
        self._suggestions_left = _MOST_SUGGESTIONS
        self.of: dict[str, dict[str, Path]] = {}
        for key in _NOUNS:
            # Where a whole list is at fault, the references to it are not.
            if key in network or findings.sound("network", key):
                self.of[key] = self._define(network, key)
        if "depots" in self.of and "customers" in self.of:
            self.of["sites"] = self.of["depots"] | self.of["customers"]
            for shared, path in self.of["customers"].items():
                if shared in self.of["depots"]:
                    message = f"A depot and a customer share the id {quoted(shared)}."
                    findings.fault((*path, "id"), "duplicate_id", message)

    def _define(self, network: Part, key: str) -> dict[str, Path]:
        defined: dict[str, Path] = {}
        for path, entry in entries(network, key):
            if "id" in entry and defined.setdefault(entry["id"], path) != path:
                message = f"Another {_NOUNS[key]} already has the id {quoted(entry['id'])}."
                self._findings.fault((*path, "id"), "duplicate_id", message)
        return defined

    def check(self, key: str, path: Path, references: Iterable[tuple[str | int, Any]]) -> None:
        known = self.of.get(key)
        for step, reference in references:
            if known is None or self._findings.full:
                return
            if reference is not None and reference not in known:
                noun = _NOUNS.get(key, "depot or customer")
                message = f"No {noun} has the id {quoted(str(reference))}."
                if self._suggestions_left:
                    self._suggestions_left -= 1
                    message += suggestion(str(reference), known)
                self._findings.fault((*path, step), "unknown_id", message)

    def check_keys(self, key: str, path: Path, by_id: object) -> None:
        if isinstance(by_id, dict) and key in self.of and not by_id.keys() <= self.of[key].keys():
            self.check(key, path, zip(by_id, by_id, strict=True))


def _check_references(document: Part, ids: _Ids, findings: Findings) -> None:
    network = document.get("network", {})
    for key, by_product in _BY_PRODUCT:
        for path, entry in entries(network, key):
            ids.check_keys("products", (*path, by_product), entry.get(by_product))
    for path, lane in entries(network, "lanes"):
        ids.check("plants", path, [("plant", lane.get("plant"))])
        ids.check("depots", path, [("depot", lane.get("depot"))])
    for key, id_list, named in _ID_LISTS:
        for path, entry in entries(network, key):
            ids.check(named, (*path, id_list), enumerate(entry.get(id_list, ())))
    for path, scenario in entries(network, "scenarios"):
        demand = scenario.get("demand", {})
        ids.check_keys("customers", (*path, "demand"), demand)
        for customer_id, order in demand.items():
            ids.check_keys("products", (*path, "demand", customer_id), order)
    baseline = document.get("baseline", {})
    assignments = baseline.get("assignments", {})
    ids.check_keys("customers", ("baseline", "assignments"), assignments)
    ids.check("depots", ("baseline", "assignments"), assignments.items())
    ids.check("depots", ("baseline", "open_depots"), enumerate(baseline.get("open_depots", ())))


def _check_fleet(document: Part, findings: Findings) -> None:
    network = document.get("network")
    if network is None or network.get("fleet") or "carrier" in network:
        return
    if findings.sound("network", "carrier"):
        code, cause = "missing", 'The key "fleet" is required'
        if "fleet" in network:
            code, cause = "empty", "The list is empty, but a fleet is required"
        findings.fault(("network", "fleet"), code, f"{cause} unless there is a carrier.")


def _check_demand(document: Part, findings: Findings) -> None:
    if "network" not in document:
        return
    network, keys = document["network"], ("scenarios", "history")
    given = [key for key in keys if key in network or not findings.sound("network", key)]
    if not given:
        message = 'The key "scenarios" is required unless there is a "history".'
        findings.fault(("network", "scenarios"), "missing", message)
    elif len(given) > 1:
        message = 'Give either "scenarios" or "history": each says what is ordered.'
        findings.fault(("network", "history"), "conflicting_keys", message)


def _check_lanes(network: Part, findings: Findings) -> None:
    if network.get("plants") and not network.get("lanes"):
        message = "There are plants but no lanes, so no depot could be supplied."
        findings.fault(("network", "lanes"), "empty" if "lanes" in network else "missing", message)
    seen: dict[tuple[str, str], Path] = {}
    for path, lane in entries(network, "lanes"):
        plant, depot = lane.get("plant"), lane.get("depot")
        if plant and depot and seen.setdefault((plant, depot), path) != path:
            message = f"There already is a lane from {quoted(plant)} to {quoted(depot)}."
            findings.fault(path, "duplicate_id", message)


def _check_locations(network: Part, findings: Findings) -> None:
    needed = not {"nodes", "distances"} & network.get("travel", {}).keys()
    needed &= findings.sound("network", "travel") or "travel" in network
    kinds: dict[Path, str] = {}
    for key in ("depots", "customers", "plants"):
        for site_path, site in entries(network, key):
            path = (*site_path, "location")
            if not findings.sound(*path):
                continue
            if "location" not in site:
                if needed and key != "plants":
                    message = f"A {_NOUNS[key]} needs a location unless travel.distances is given."
                    findings.fault(path, "missing", message)
            elif kind := _kind_of(site["location"], path, findings):
                kinds[path] = kind
    for usual, _ in Counter(kinds.values()).most_common(1):
        for path, kind in kinds.items():
            if kind != usual:
                message = f"This location has {kind}, but others have {usual}. Use one kind."
                findings.fault(path, "mixed_locations", message)


def _kind_of(location: Part, path: Path, findings: Findings) -> str | None:
    for pair in (("x", "y"), ("lat", "lon")):
        if location and location.keys() <= set(pair):
            for key in set(pair) - location.keys():
                findings.fault((*path, key), "missing", f"The key {quoted(key)} is required.")
            return " and ".join(pair)
    code = "mixed_locations" if location else "missing"
    findings.fault(path, code, "A location has either x and y, or lat and lon.")
    return None


def _warn_of_idle_travel_keys(network: Part, findings: Findings) -> None:
    travel = network.get("travel", {})
    idle = {"duration_scale": 'it only applies to "roads"'}
    if uses_roads(network):
        idle = dict.fromkeys(("scale", "rounding"), "the distances come from the roads")
    elif {"nodes", *MATRICES} & travel.keys():
        idle |= dict.fromkeys(("scale", "rounding"), "the distances come from a matrix")
    for key, reason in idle.items():
        if travel.get(key) not in (None, 1, "none"):
            message = f"{quoted(key)} has no effect, as {reason}."
            findings.warn(("network", "travel", key), "ignored_key", message)


def _check_roads(network: Part, findings: Findings) -> None:
    path = ("network", "travel")
    for key in ("nodes", *MATRICES, "speed"):
        if key in network["travel"]:
            message = f'"roads" gives the distances and times. Leave out {quoted(key)}.'
            if key == "speed":
                message += ' "duration_scale" slows the times.'
            findings.fault((*path, key), "conflicting_keys", message)
    sites = (site for key in ("depots", "customers") for _, site in entries(network, key))
    axes = {axis for site in sites for axis in site.get("location", ())}
    if axes and axes <= {"x", "y"}:
        message = '"roads" needs locations with lat and lon, but these have x and y.'
        findings.fault((*path, "roads"), "no_lat_lon", message)


def _check_matrices(network: Part, ids: _Ids, findings: Findings) -> None:
    travel, path = network.get("travel", {}), ("network", "travel")
    if not {"nodes", *MATRICES} & travel.keys():
        return
    for key in ("nodes", "distances"):
        if key not in travel and findings.sound(*path, key):
            message = f"Travel from matrices needs {quoted(key)}."
            if "durations" in travel:
                message += ' With distances from locations, give a "speed" in place of "durations".'
            findings.fault((*path, key), "missing", message)
    if "nodes" not in travel:
        return
    nodes = travel["nodes"]
    ids.check("sites", (*path, "nodes"), enumerate(nodes))
    rows: dict[str, int] = {}
    for row, node in enumerate(nodes):
        if node is not None and rows.setdefault(node, row) != row:
            findings.fault((*path, "nodes", row), "duplicate_id", f"{quoted(node)} appears twice.")
    if lacking := [site for site in ids.of.get("sites", ()) if site not in rows]:
        findings.fault((*path, "nodes"), "missing_site", f"The matrix lacks {listed(lacking)}.")
    for key in MATRICES:
        if key in travel and len(travel[key]) != len(nodes):
            message = f"The matrix has {len(travel[key])} rows, but there are {len(nodes)} nodes."
            findings.fault((*path, key), "matrix_shape", message)


def _check_probabilities(network: Part, findings: Findings) -> None:
    """Also rescales probabilities that are only a rounding away from 1."""
    scenarios = list(entries(network, "scenarios"))
    given = [scenario for _, scenario in scenarios if "probability" in scenario]
    if not given:
        return
    for path, scenario in scenarios:
        if "probability" not in scenario:
            message = "Other scenarios have a probability. Give one for all of them, or for none."
            findings.fault((*path, "probability"), "missing", message)
    total = math.fsum(scenario["probability"] for scenario in given)
    if len(given) < len(network["scenarios"]) or abs(total - 1) <= 1e-9:
        return
    message = f"The probabilities sum to {figure(total)}, not 1"
    if abs(total - 1) > 0.01 + 1e-9:
        findings.fault(("network", "scenarios"), "probability_sum", f"{message}.")
        return
    findings.warn(
        ("network", "scenarios"), "probabilities_rescaled", f"{message}, and were rescaled."
    )
    for scenario in given:
        scenario["probability"] /= total


def _check_depot_choice(network: Part, findings: Findings) -> None:
    status = {d["id"]: d.get("status") for _, d in entries(network, "depots") if "id" in d}
    must_open = {depot: None for depot in status if status[depot] == "open"}
    cause = "are forced open"
    not_closed = {depot for depot in status if status[depot] != "closed"}
    most = network.get("max_open_depots", math.inf)
    for path, customer in entries(network, "customers"):
        if not (status and customer.get("required") and findings.sound(*path, "depots")):
            continue
        usable = not_closed
        if "depots" in customer:
            usable = {depot for depot in customer["depots"] if status.get(depot) != "closed"}
        if not usable:
            message = (
                f"Customer {quoted(customer.get('id', ''))} is required, but every depot that "
                f"may serve it is closed: {listed(customer.get('depots', [*status]))}."
            )
            findings.fault(path, "no_depot", message)
        elif len(usable) == 1 and not usable <= must_open.keys():
            must_open[min(usable)] = None
            cause = "are forced open, or the only choice of a required customer"
    _check_sites(network, must_open, cause, findings)
    if len(must_open) > most:
        findings.fault(
            ("network", "max_open_depots"),
            "too_many_open_depots",
            f"max_open_depots is {most}, but {len(must_open)} depots {cause}: "
            f"{listed([*must_open])}.",
        )


def _check_sites(network: Part, must_open: Container[str], cause: str, findings: Findings) -> None:
    opened: dict[str, str] = {}
    for path, depot in entries(network, "depots"):
        if depot.get("id", "") in must_open and "site" in depot:
            first = opened.setdefault(depot["site"], depot["id"])
            if first != depot["id"]:
                message = (
                    f"Only one depot of the site {quoted(depot['site'])} may open, "
                    f"but {quoted(first)} and {quoted(depot['id'])} {cause}."
                )
                findings.fault((*path, "site"), "site_conflict", message)
