"""The words for the codes of a job and its result, and the colours of depots."""

from collections.abc import Mapping
from typing import NamedTuple


class Cycle(NamedTuple):
    """How to speak of a network's scenarios: on 5 days, at a cost per day."""

    noun: str
    on: str
    per: str


# By a history's `cycle`. A network without a history has scenarios.
CYCLES = {
    "day": Cycle("day", "on", "day"),
    "week": Cycle("week", "in", "week"),
    "scenario": Cycle("scenario", "in", "cycle"),
}

# The stylesheet has their values, for each theme.
PALETTE = tuple(f"var(--depot-{number})" for number in range(1, 9))

KINDS = {
    "impossible": "Impossible in any plan",
    "blocked": "Blocked in this plan",
    "choice": "Left out by choice",
}

REASONS = {
    "no_depot": "Every depot that may serve it is closed",
    "no_vehicle": "No vehicle that may visit it works from its depots",
    "too_large": "An order is too large for any vehicle",
    "too_heavy": "An order is too heavy for any vehicle",
    "no_depot_capacity": "No depot can stock its order",
    "no_depot_volume": "No depot has the volume for its order",
    "no_supply": "No plant can supply its order",
    "out_of_reach": "No vehicle can reach it",
    "window_missed": "No depot reaches it before its window closes",
    "depot_closes": "No vehicle is back before its depot closes",
    "shift_too_short": "No shift is long enough to serve it",
    "depot_limit": "It needs one more depot than may open",
    "site_taken": "It needs another size of a site that is open",
    "depot_full": "The depots that could serve it are full",
    "supply_exhausted": "The plants have too little left",
    "fleet_full": "No vehicle has room for it",
    "weight_limit": "It would make a vehicle too heavy",
    "stop_limit": "It would give a route too many stops",
    "route_too_long": "It would make a route too long",
    "window_conflict": "No route can fit it in and keep every window",
    "shift_limit": "It would make a shift too long",
    "vehicle_limit": "It needs one more vehicle than its depot may have",
    "not_selected": "Serving it would cost more",
    "no_demand": "It never orders",
}

# Why an order is left behind. Its customer has one depot, so no other is to blame.
MISSES = {
    **REASONS,
    "depot_full": "The depot has no room left",
    "no_depot_capacity": "The depot cannot stock so large an order",
    "no_depot_volume": "The order is more than the depot holds",
    "window_missed": "The window closes before a vehicle can be there",
    "not_selected": "No place was found for it on any route",
}

STOP_REASONS = {
    "converged": "ended as it found nothing better",
    "time_limit": "ended at its time limit",
    "max_generations": "ended at its last generation",
    "complete": "ran to completion",
    "cancelled": "stopped early, with the best plans until then",
}

# A replay shares its time among the cycles, so its limit leaves none of them out.
REPLAY_STOPS = {**dict.fromkeys(STOP_REASONS, "ran to completion"), "cancelled": "stopped early"}

# Those that find plans.
METHODS = {
    "nsga2": "Tuned search",
    "nsga2_classic": "Published NSGA-II",
    "epsilon_constraint": "Exact method",
}
METHOD_NAMES = {**METHODS, "replay": "Replay"}

# The plan that each pick selects.
PICKS = {
    "knee": "the knee of the front",
    "most_served": "the one that serves most",
    "as_today": "the cheapest that serves as much as today",
}

STATUSES = {
    "queued": "Queued",
    "running": "Running",
    "succeeded": "Finished",
    "failed": "Failed",
    "cancelled": "Cancelled",
}

# The methods' own phases all count as searching.
PHASES = {
    "queued": "Waiting for a free worker",
    "compiling": "Preparing the solver, which is needed only once",
    "roads": "Fetching roads",
    "baseline": "Working out today's routes",
    **dict.fromkeys(("replay", "replaying"), "Routing"),
    "estimating": "Trying the plans on further orders",
    "waiting": "Making way for another job",
    "storing": "Storing the result",
}

COST_PARTS = {
    "depots": "Depots",
    "handling": "Handling",
    "overflow": "Overflow",
    "supply": "Supply",
    "routing": "Delivery",
    "carrier": "Carrier",
}

# The signs of a map, in the order of its legend.
MARKS = {
    "open": "Open depot",
    "opens": "Newly opened",
    "closes": "Closed by this plan",
    "closed": "Unused candidate",
    "plant": "Plant",
    "flow": "Supply",
    "served": "Customer",
    "carrier": "By carrier",
    "missed": "Order missed",
    **KINDS,
}

# The blocks of a timeline.
ACTIVITIES = {
    "loading": "Loading",
    "driving": "Driving",
    "idle": "Waiting",
    "service": "At a customer",
    "window": "Time window",
}


def alternative_title(place: int) -> str:
    return f"Alternative {place + 1}"


def words(known: Mapping[str, str], code: str) -> str:
    """The sets of codes are open: another release may have written the result."""
    return known.get(code, code.replace("_", " "))
