"""What the solver can prove impossible before it searches, put into words."""

from functools import cached_property

import numpy as np

from schemas.faults import MOST_TOLD_APART, Findings, counted, figure, listed, quoted
from schemas.request.network import Catalogue
from schemas.request.times import as_clock, shown
from solver.checking.means import Means, fleet_means, vehicles_at_depots
from solver.checking.obstacles import (
    Obstacle,
    Obstacles,
    find_obstacles,
    site_is_free,
    usable_depots,
)
from solver.checking.shortfalls import Resource, Shortfall, find_shortfall, most_served
from solver.model.arrays import Flags, Floats
from solver.model.network import Network
from solver.model.options import Method, Options
from solver.outcome import NoPlanError

_FEW_NAMES = 5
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
        if len(optional) > MOST_TOLD_APART:  # wording a cause takes time
            first = int(optional[0])
            message = (
                f"{len(optional):,} customers cannot be served, for one reason. As to "
                f"{quoted(ids.customers[first])}, {wording.cause(first, obstacle)} "
                f"The others are {listed(ids.customers.at(optional[1:]))}."
            )
            findings.warn(("network", "customers", first), code, message)
            continue
        for customer in optional.tolist():
            message = f"Customer {quoted(ids.customers[customer])} cannot be served: "
            message += wording.cause(customer, obstacle)
            findings.warn(("network", "customers", customer), code, message)


def warn_of_missed_orders(
    network: Network, ids: Catalogue, obstacles: Obstacles, findings: Findings
) -> None:
    """Below a reliability of 1, their customers can be served all the same."""
    missed = obstacles.undeliverable & (obstacles.of_customer == Obstacle.NONE)
    if not missed.any():
        return
    on_worst_day, wording = find_obstacles(network).of_customer, ObstacleWording(network, ids)
    for obstacle in np.unique(on_worst_day[missed.any(axis=0)]).tolist():
        orders = missed & (on_worst_day == obstacle)
        customers, cycles = np.flatnonzero(orders.any(axis=0)), orders.any(axis=1)
        first = int(customers[0])
        message = (
            f"{counted(int(orders.sum()), 'order')} can never be delivered, which lowers the "
            "reliability of any plan that serves the customer. As to "
            f"{quoted(ids.customers[first])}, {wording.cause(first, Obstacle(obstacle))} "
            f"This concerns {listed(ids.customers.at(customers), _FEW_NAMES)}, in "
            f"{listed(ids.scenarios.at(cycles), _FEW_NAMES)}."
        )
        findings.warn(("network", "customers", first), "undeliverable_orders", message)


def warn_of_failure(error: NoPlanError, findings: Findings) -> None:
    findings.warn(_WARNING_PATHS[error.code], error.code, f"The job will fail. {error}")


def certain_failure(
    network: Network, ids: Catalogue, obstacles: Obstacles, options: Options
) -> NoPlanError | None:
    if options.method == Method.REPLAY:  # which reports what it cannot deliver
        return None
    if shortfall := find_shortfall(network, obstacles):
        cause = needs(shortfall, network, ids)
        return NoPlanError(
            "required_not_served",
            f"It is proven that no plan serves all required customers: {cause}",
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


def needs(shortfall: Shortfall, network: Network, ids: Catalogue) -> str:
    needed, available = figure(shortfall.needed), figure(shortfall.available)
    depots, fleet = "the depots", "the whole fleet"
    if shortfall.depot is not None:
        depots = f"depot {quoted(ids.depots[shortfall.depot])}"
        fleet = f"the fleet of {depots}"
    if shortfall.by_max_vehicles:
        fleet = f"the fleet, within the max_vehicles of {depots},"
    product = "" if shortfall.product is None else quoted(ids.products[shortfall.product])
    own = " that the carrier cannot take" if network.carrier else ""
    trips = " in all its trips" if (network.fleet.max_trips > 1).any() else ""
    need, limit = {
        Resource.FLEET_VOLUME: (
            f"have a volume of {needed}{own}",
            f"{fleet} holds {available}{trips}",
        ),
        Resource.FLEET_WEIGHT: (
            f"have a weight of {needed}{own}",
            f"{fleet} carries {available}{trips}",
        ),
        Resource.ROUTES: (
            f"make {needed} loads{own} that each need a route of their own",
            f"{fleet} can drive {available}",
        ),
        Resource.STOPS: (
            f"need {needed} visits{own}",
            f"max_stops lets {fleet} make {available}{trips}",
        ),
        Resource.DEPOT_CAPACITY: (
            f"come to {needed} of {product}",
            f"the capacity of {depots} is {available}",
        ),
        Resource.DEPOT_VOLUME: (
            f"have a volume of {needed}",
            f"the max_volume of {depots} is {available}",
        ),
        Resource.PLANT_SUPPLY: (
            f"come to {needed} of {product}",
            f"the plants' supply to {depots} is {available}",
        ),
    }[shortfall.resource]
    scenario, customers = ids.scenarios[shortfall.scenario], ids.customers.at(shortfall.customers)
    return (
        f"in scenario {quoted(scenario)}, {limit}, but the orders of "
        f"{counted(len(customers), 'customer')} {need}: {listed(customers, _FEW_NAMES)}."
    )


class ObstacleWording:
    def __init__(self, network: Network, ids: Catalogue) -> None:
        self._network, self._ids = network, ids

    def cause(self, customer: int, obstacle: Obstacle) -> str:
        network = self._network
        match obstacle:
            case Obstacle.NO_DEPOT:
                return self._no_depot()
            case Obstacle.NO_DEPOT_CAPACITY:
                return f"no depot that could serve it has the capacity for {self._order(customer)}."
            case Obstacle.NO_DEPOT_VOLUME:
                order = self._largest(network.order_volume[:, customer], "has a volume of")
                return f"its {order}, above the max_volume of each depot that could serve it."
            case Obstacle.NO_SUPPLY:
                order = self._order(customer)
                return f"the plants cannot supply any depot that could serve it with {order}."
        cause = f"{self._no_route(customer, obstacle)}.{self._no_carrier(customer)}"
        too_much = obstacle in (Obstacle.TOO_LARGE, Obstacle.TOO_HEAVY)
        if too_much and network.fleet.count.any() and not network.split_orders:
            cause += ' Set "split_orders" to true, and such an order is cut into several loads.'
        return cause

    @cached_property
    def _means(self) -> Means:
        return fleet_means(self._network)

    def _depots(self, customer: int) -> Flags:
        return np.asarray(self._network.allowed[customer] & usable_depots(self._network))

    def _no_depot(self) -> str:
        network = self._network
        cause = "each depot that may serve it is closed, or ruled out by max_open_depots"
        if (~network.closed & ~site_is_free(network, network.forced_open)).any():
            cause += " or by another depot of its site that is forced open"
        return f"{cause}."

    def _no_route(self, customer: int, obstacle: Obstacle) -> str:
        network = self._network
        match obstacle:
            case Obstacle.NO_VEHICLE:
                return "no vehicle that may visit it can work from a depot that may serve it"
            case Obstacle.TOO_LARGE:
                return self._too_large(customer)
            case Obstacle.TOO_HEAVY:
                order = self._largest(network.order_weight[:, customer], "weighs")
                return (
                    "an order is above the max_weight of each vehicle that could serve it and has "
                    f"the room. Its {order}"
                )
            case Obstacle.WINDOW_MISSED:
                return (
                    "no depot that could serve it gets a vehicle there before its time window "
                    f"closes at {shown(as_clock(network.hours.latest[customer]))}"
                )
            case Obstacle.DEPOT_CLOSES:
                return (
                    "no vehicle can serve it in its time window and be back before the depot closes"
                )
            case Obstacle.SHIFT_TOO_SHORT:
                return (
                    "loading, driving there, serving it and driving back take longer than the "
                    "max_duration of any vehicle that could serve it"
                )
        offer = self._means.offer(np.array([customer]), np.flatnonzero(self._depots(customer)))
        longest = offer.longest_route.max()
        within = f" within a max_distance of {figure(longest)}" if longest < np.inf else ""
        return (
            f"no route leads to it and back{within} from a depot that could serve it, "
            "even through other customers"
        )

    def _no_carrier(self, customer: int) -> str:
        network = self._network
        if network.carrier is None:
            return ""
        largest = (network.order_volume[:, customer] / network.order_loads[:, customer]).max()
        if largest > network.carrier.max_volume:
            return f" The carrier takes a volume of {figure(network.carrier.max_volume)} at most."
        return " The carrier has no road to it from a depot that could serve it."

    def _too_large(self, customer: int) -> str:
        network, fleet = self._network, self._network.fleet
        if not fleet.count.any():
            return "the fleet has no vehicles"
        at_hand = vehicles_at_depots(network)[:, self._depots(customer)].any(axis=1)
        largest = fleet.capacity[at_hand & fleet.may_visit[:, customer]].max()
        which = "" if largest == fleet.capacity[fleet.count > 0].max() else " that can serve it"
        order = self._largest(network.order_volume[:, customer], "has a volume of")
        return f"its {order}, and the largest vehicle{which} holds {figure(largest)}"

    def _largest(self, by_scenario: Floats, measures: str) -> str:
        scenario = quoted(self._ids.scenarios[by_scenario.argmax()])
        return f"order in scenario {scenario} {measures} {figure(by_scenario.max())}"

    def _order(self, customer: int) -> str:
        largest = self._network.demand[:, customer].max(axis=0)
        products = np.flatnonzero(largest)
        parts = [f"{figure(largest[p])} of {quoted(self._ids.products[p])}" for p in products[:10]]
        return f"its order (up to {', '.join(parts)}{', …' if len(products) > 10 else ''})"
