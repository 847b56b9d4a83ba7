"""What the solver can prove impossible before it searches, put into words."""

import numpy as np

from schemas.faults import Findings, figure, listed, quoted
from schemas.request.network import Catalogue
from solver.checking.obstacles import (
    Obstacle,
    Obstacles,
    Resource,
    Shortfall,
    find_shortfall,
    largest_vehicle,
    longest_routes,
    most_served,
)
from solver.model.network import Network
from solver.model.options import Options
from solver.outcome import NoPlanError

# Per kind of obstacle; one more warning then lists the remaining customers.
_MOST_WARNINGS = 50
_WARNING_PATHS = {
    "required_not_served": ("network", "customers"),
    "min_served_share_not_reached": ("solver", "min_served_share"),
}


def check_customers(
    network: Network, ids: Catalogue, obstacles: Obstacles, findings: Findings
) -> None:
    """A customer that can never be served is a fault if it is required, else a warning."""
    wording = ObstacleWording(network, ids)
    for obstacle in list(Obstacle)[1:]:
        code, affected = obstacle.name.lower(), obstacles.of_customer == obstacle
        for customer in np.flatnonzero(affected & network.required).tolist():
            message = f"Customer {quoted(ids.customers[customer])} is required, but "
            message += wording.cause(customer, obstacle)
            findings.fault(("network", "customers", customer), code, message)
        optional = np.flatnonzero(affected & ~network.required & network.orders.any(axis=0))
        for customer in optional[:_MOST_WARNINGS].tolist():
            message = f"Customer {quoted(ids.customers[customer])} cannot be served: "
            message += wording.cause(customer, obstacle)
            findings.warn(("network", "customers", customer), code, message)
        if rest := ids.customers.at(optional[_MOST_WARNINGS:]):
            message = f"For the same reason, these customers cannot be served: {listed(rest)}."
            findings.warn(("network", "customers"), code, message)


def warn_of_failure(error: NoPlanError, findings: Findings) -> None:
    findings.warn(_WARNING_PATHS[error.code], error.code, f"The job will fail. {error}")


def certain_failure(
    network: Network, ids: Catalogue, obstacles: Obstacles, options: Options
) -> NoPlanError | None:
    if shortfall := find_shortfall(network, obstacles):
        return NoPlanError(
            "required_not_served",
            f"It is proven that no plan serves all required customers: {needs(shortfall, ids)}",
            proven=True,
            customers=np.flatnonzero(shortfall.customers).tolist(),
        )
    if options.min_served_share:
        most = network.served_share(most_served(network, obstacles))
        if most < options.min_served_share:
            return NoPlanError(
                "min_served_share_not_reached",
                f"It is proven that no plan serves {100 * options.min_served_share:g}% of demand: "
                f"the fleet, depots, plants and roads allow at most {100 * most:.6g}%.",
                proven=True,
            )
    return None


def needs(shortfall: Shortfall, ids: Catalogue) -> str:
    needed, available = figure(shortfall.needed), figure(shortfall.available)
    start = (
        f"in scenario {quoted(ids.scenarios[shortfall.scenario])}, "
        f"{listed(ids.customers.at(shortfall.customers), 50)}"
    )
    if shortfall.resource == Resource.VEHICLES:
        return f"{start} each need a vehicle of their own, but the fleet has {available}."
    if shortfall.product is None:
        return f"{start} order a volume of {needed}, but the whole fleet holds {available}."
    start += f" order {needed} of {quoted(ids.products[shortfall.product])}"
    depots = "the depots"
    if shortfall.depot is not None:
        depots = f"depot {quoted(ids.depots[shortfall.depot])}"
    if shortfall.resource == Resource.DEPOT_CAPACITY:
        return f"{start}, but the capacity of {depots} is {available}."
    return f"{start}, but the plants' supply to {depots} is {available}."


class ObstacleWording:
    def __init__(self, network: Network, ids: Catalogue) -> None:
        self._network, self._ids = network, ids
        self._longest_route = longest_routes(network)

    def cause(self, customer: int, obstacle: Obstacle) -> str:
        match obstacle:
            case Obstacle.TOO_LARGE:
                return self._too_large(customer)
            case Obstacle.NO_DEPOT_CAPACITY:
                return f"none of its depots has the capacity for {self._order(customer)}."
            case Obstacle.NO_SUPPLY:
                return f"the plants cannot supply any of its depots with {self._order(customer)}."
            case Obstacle.OUT_OF_REACH:
                return self._out_of_reach(customer)
        return "each depot that may serve it is closed, or ruled out by max_open_depots."

    def _too_large(self, customer: int) -> str:
        volume, largest = self._network.order_volume[:, customer], largest_vehicle(self._network)
        if not largest:
            return "the fleet has no vehicles."
        return (
            f"its order in scenario {quoted(self._ids.scenarios[volume.argmax()])} has a volume "
            f"of {figure(volume.max())}, and the largest vehicle holds {figure(largest)}."
        )

    def _order(self, customer: int) -> str:
        largest = self._network.demand[:, customer].max(axis=0)
        products = np.flatnonzero(largest)
        parts = [f"{figure(largest[p])} of {quoted(self._ids.products[p])}" for p in products[:10]]
        return f"its order (up to {', '.join(parts)}{', …' if len(products) > 10 else ''})"

    def _out_of_reach(self, customer: int) -> str:
        longest = self._longest_route[customer]
        within = f" within a max_distance of {figure(longest)}" if longest < np.inf else ""
        return f"no route leads from a depot to it and back{within}, even through other customers."
