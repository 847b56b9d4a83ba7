"""The request's baseline, and the rules that it breaks."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from schemas.faults import Findings, Path, listed, quoted
from schemas.request.checks.feasibility import ObstacleWording, needs
from schemas.request.network import Catalogue
from solver.checking.obstacles import Obstacle, find_obstacles
from solver.checking.shortfalls import Resource, find_shortfall
from solver.model.arrays import Flags, Ints
from solver.model.baseline import Baseline
from solver.model.network import Network
from solver.model.solution import UNSERVED

BROKEN = "The baseline breaks a rule, so it is replayed as it stands"

_RULE_OF = {
    Obstacle.NO_VEHICLE: "vehicle_types",
    Obstacle.TOO_LARGE: "vehicle_capacity",
    Obstacle.TOO_HEAVY: "max_weight",
    Obstacle.NO_DEPOT_CAPACITY: "depot_capacity",
    Obstacle.NO_DEPOT_VOLUME: "max_volume",
    Obstacle.NO_SUPPLY: "plant_supply",
    Obstacle.OUT_OF_REACH: "out_of_reach",
    Obstacle.WINDOW_MISSED: "time_window",
    Obstacle.DEPOT_CLOSES: "time_window",
    Obstacle.SHIFT_TOO_SHORT: "max_duration",
}
_RULE_BEHIND = {
    Resource.FLEET_VOLUME: "fleet_size",
    Resource.FLEET_WEIGHT: "max_weight",
    Resource.ROUTES: "fleet_size",
    Resource.STOPS: "max_stops",
    Resource.DEPOT_CAPACITY: "depot_capacity",
    Resource.DEPOT_VOLUME: "max_volume",
    Resource.PLANT_SUPPLY: "plant_supply",
}
_ASSIGNMENTS = ("baseline", "assignments")

Breach = tuple[Path, str, str]


def load_assignment(ids: Catalogue, assignments: Mapping[str, str]) -> Ints:
    assignment = np.full(len(ids.customers), UNSERVED, np.int32)
    for customer, depot in assignments.items():
        assignment[ids.customers.number[customer]] = ids.depots.number[depot]
    return assignment


def load_design(part: dict[str, Any], ids: Catalogue) -> Baseline:
    """The baseline as given, whatever rules it breaks."""
    named = set(part.get("open_depots", part["assignments"].values()))
    open_depots = np.array([depot in named for depot in ids.depots])
    return Baseline(load_assignment(ids, part["assignments"]), open_depots)


def load_baseline(
    part: dict[str, Any], network: Network, ids: Catalogue, findings: Findings
) -> Baseline | None:
    """None, with a warning for each rule, if it plainly breaks any."""
    design = load_design(part, ids)
    added = network.forced_open & ~design.open_depots & ("open_depots" not in part)
    baseline = Baseline(design.assignment, design.open_depots | added)
    breaches = [*_forbidden_choices(baseline, network, ids), *_overloads(baseline, network, ids)]
    for path, rule, cause in breaches:
        findings.warn(path, f"baseline_{rule}", f"{BROKEN}: {cause}")
    if breaches:
        return None
    if added.any():
        message = (
            f"The baseline pays for {listed(ids.depots.at(added))} too: forced open, but idle."
        )
        findings.warn(("baseline",), "baseline_idle_depot", message)
    return baseline


def route_limits(network: Network) -> str:
    """The rules that can keep a design from having routes, as far as the network has them."""
    fleet = network.fleet
    in_force = {
        "max_distance": np.isfinite(fleet.max_distance),
        "max_weight": np.isfinite(fleet.max_weight),
        "max_stops": np.isfinite(fleet.max_stops),
        "max_duration": np.isfinite(fleet.max_duration),
        "max_trips": fleet.max_trips > 1,
        "home depots": ~fleet.works_from,
        "the customers' vehicle_types": ~fleet.may_visit,
        "the depots' max_vehicles": np.isfinite(network.depot_rules.max_vehicles),
        "the time windows": np.isfinite(network.hours.latest),
    }
    *others, last = "size", "capacity", *(rule for rule, where in in_force.items() if where.any())
    return f"the fleet's {', '.join(others)} and {last}"


def _forbidden_choices(baseline: Baseline, network: Network, ids: Catalogue) -> Iterator[Breach]:
    assignment, opened = baseline.assignment, baseline.open_depots
    served = assignment != UNSERVED
    allowed = network.allowed[np.arange(len(served)), assignment]
    by_customer: list[tuple[str, Flags, str]] = [
        ("required_customer", network.required & ~served, "required customers have no depot"),
        ("allowed_depots", served & ~allowed, "customers have a depot that may not serve them"),
        (
            "depot_not_open",
            served & ~opened[assignment],
            "customers' depots are not in open_depots",
        ),
    ]
    for rule, broken, cause in by_customer:
        if broken.any():
            yield _ASSIGNMENTS, rule, f"{cause}: {listed(ids.customers.at(broken))}."
    too_many = opened & (opened.sum() > network.max_open_depots)
    building = network.depot_rules.building
    shared_site = opened & (np.bincount(building, opened)[building] > 1)
    by_depot: list[tuple[str, Flags, str]] = [
        ("closed_depot", opened & network.closed, "it opens depots whose status is closed"),
        ("forced_depot", ~opened & network.forced_open, "it lacks depots that are forced open"),
        ("site", shared_site, "it opens more than one depot of a site"),
        (
            "max_open_depots",
            too_many,
            f"max_open_depots is {network.max_open_depots}, but it opens",
        ),
    ]
    for rule, broken, cause in by_depot:
        if broken.any():
            yield ("baseline",), rule, f"{cause}: {listed(ids.depots.at(broken))}."


def _overloads(baseline: Baseline, network: Network, ids: Catalogue) -> Iterator[Breach]:
    pinned = baseline.pin(network)
    obstacles = find_obstacles(pinned)
    wording = ObstacleWording(pinned, ids)
    for obstacle, rule in _RULE_OF.items():
        for customer in np.flatnonzero(obstacles.of_customer == obstacle).tolist():
            name, depot = ids.customers[customer], ids.depots[baseline.assignment[customer]]
            cause = wording.cause(customer, obstacle)
            yield (
                (*_ASSIGNMENTS, name),
                rule,
                f"{quoted(depot)} cannot serve {quoted(name)}: {cause}",
            )
    if obstacles.of_customer[pinned.required].any():
        return
    if shortfall := find_shortfall(pinned, obstacles):
        rule = "max_vehicles" if shortfall.by_max_vehicles else _RULE_BEHIND[shortfall.resource]
        yield _ASSIGNMENTS, rule, needs(shortfall, pinned, ids)
