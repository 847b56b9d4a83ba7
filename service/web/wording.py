"""The words and colours that the page and the report share."""

# Okabe and Ito's colours without the yellow and black, and two of Paul Tol's.
PALETTE = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#332288", "#e69f00", "#56b4e9", "#882255")

KINDS = {
    "impossible": "Impossible in any plan",
    "blocked": "Blocked in this plan",
    "choice": "Left out by choice",
}

REASONS = {
    "no_depot": "Every depot that may serve it is closed",
    "too_large": "An order is too large for any vehicle",
    "no_depot_capacity": "No depot can stock its order",
    "no_supply": "No plant can supply its order",
    "out_of_reach": "No vehicle can reach it",
    "depot_limit": "It needs one more depot than may open",
    "depot_full": "The depots that could serve it are full",
    "supply_exhausted": "The plants have too little left",
    "fleet_full": "No vehicle has room for it",
    "route_too_long": "It would make a route too long",
    "not_selected": "Serving it would cost more",
    "no_demand": "It never orders",
}

STOP_REASONS = {
    "converged": "ended as it found nothing better",
    "time_limit": "ended at its time limit",
    "max_generations": "ended at its last generation",
    "complete": "ran to completion",
    "cancelled": "cancelled, with the best plans until then",
}

METHODS = {
    "nsga2": "Tuned search",
    "nsga2_classic": "Published NSGA-II",
    "epsilon_constraint": "Exact method",
}

COST_PARTS = {"depots": "Depots", "supply": "Supply", "routing": "Delivery"}
