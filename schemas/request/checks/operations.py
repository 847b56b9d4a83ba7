"""Operating rules that cannot work as they are given, or that do nothing."""

from collections import defaultdict

from schemas.faults import Findings, figure, listed, quoted
from schemas.request.history.reading import History
from schemas.request.rules import (
    TIME_KEYS,
    Part,
    Use,
    entries,
    places,
    rules_in_force,
    uses,
    uses_in_force,
)
from schemas.roads.table import uses_roads
from schemas.values import LARGEST, folded

_TRAVEL = ("network", "travel")
# A key, and what it lacks where it is set but not in force.
_IDLE_WITHOUT = {
    ("customers", "carrier_cost"): "there is no carrier",
    ("depots", "overflow_cost"): "the depot has no max_volume",
    ("fleet", "max_weight"): "no product has a weight",
    ("products", "weight"): "no vehicle has a max_weight",
}
_MOST_PLOTS = 2  # of one site. More suggest that the key holds something else, such as a region


def check_operations(network: Part, history: History | None, findings: Findings) -> None:
    """Runs on whatever was valid by itself, like the checks of consistency."""
    _check_travel_time(network, findings)
    _check_demand_scale(network, history, findings)


def warn_of_idle_rules(network: Part, findings: Findings) -> None:
    for (part, key), lacking in _IDLE_WITHOUT.items():
        in_force = {use.path for use in uses_in_force(network, part, key)}
        meant = [use for use in uses(network, part, key) if 0 < use.value <= LARGEST]
        if idle := [use for use in meant if use.path not in in_force]:
            message = f"{quoted(key)} has no effect, as {lacking}."
            findings.warn_all(places(idle), len(idle), "ignored_key", message)
    if network.get("split_orders") and not network.get("fleet"):
        message = '"split_orders" has no effect: orders are cut to fit vehicles, and there is none.'
        findings.warn(("network", "split_orders"), "ignored_key", message)
    _warn_of_free_carrier(network, findings)
    _warn_of_sites(network, findings)


def _check_travel_time(network: Part, findings: Findings) -> None:
    travel = network.get("travel", {})
    if "speed" in travel and "durations" in travel:
        message = 'Give either "speed" or "durations": each says how long a leg takes.'
        findings.fault((*_TRAVEL, "speed"), "conflicting_keys", message)
    if travel.get("speed", 1) < 1 / LARGEST:
        message = f"The value may not be below {figure(1 / LARGEST)}."
        findings.fault((*_TRAVEL, "speed"), "out_of_range", message)
    if (
        {"speed", "durations"} & travel.keys()
        or uses_roads(network)
        or not findings.sound(*_TRAVEL)
    ):
        return
    for found in rules_in_force(network):
        if found[0].key in TIME_KEYS:
            message = (
                f"{quoted(found[0].key)} needs travel times. "
                f'Give a "speed", in distance per hour, a matrix of "durations", or "roads".'
            )
            findings.fault_all(places(found), len(found), "no_travel_time", message)


def _check_demand_scale(network: Part, history: History | None, findings: Findings) -> None:
    scale = network.get("demand_scale", 1)
    if scale <= 1 or not findings.sound("network", "scenarios"):
        return
    orders = (order for _, s in entries(network, "scenarios") for order in s["demand"].values())
    largest = max((max(order.values(), default=0) for order in orders), default=0)
    if history:
        largest = float(history.quantities.max())
    if largest * scale > LARGEST:
        findings.fault(
            ("network", "demand_scale"),
            "out_of_range",
            f"It turns an order of {figure(largest)} into {figure(largest * scale)}; "
            f"a quantity may not be above {figure(LARGEST)}.",
        )


def _warn_of_free_carrier(network: Part, findings: Findings) -> None:
    carrier = network.get("carrier")
    if carrier is None or any(rate for key, rate in carrier.items() if key != "max_volume"):
        return
    if free := [entry["id"] for entry in network["customers"] if "carrier_cost" not in entry]:
        message = (
            "The carrier has no tariff, so it delivers for nothing to customers without a "
            f"carrier_cost: {listed(free, 5)}."
        )
        findings.warn(("network", "carrier"), "free_carrier", message)


def _warn_of_sites(network: Part, findings: Findings) -> None:
    sizes: dict[str, list[Use]] = defaultdict(list)
    for use in uses(network, "depots", "site"):
        sizes[use.value].append(use)
    spelt: dict[str, str] = {}
    for site, found in sizes.items():
        if (other := spelt.setdefault(folded(site), site)) != site:
            message = f"{quoted(site)} and {quoted(other)} count as two sites, so both may open."
            findings.warn(found[0].path, "doubtful_site", message)
        plots = {frozenset(use.owner.get("location", {}).items()) for use in found}
        if len(plots) > _MOST_PLOTS:
            message = (
                f"The depots of the site {quoted(site)} lie in {len(plots)} places, yet only one "
                f"of them may open: {listed([use.owner['id'] for use in found], 5)}."
            )
            findings.warn(found[0].path, "doubtful_site", message)
