"""What the fleet offers to the visits that no carrier can take, by customer and depot.

Customers whom the same vehicle types can serve are of one kind, and there are few kinds. So no
table of numbers has a row for every customer.
"""

from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.model.arrays import LIMIT_TOLERANCE, Flags, Floats, Indices, blocks
from solver.model.network import Network

# Twice the leeway that plans get, so that the order of a sum cannot turn a fit into a proof.
LEEWAY = 1 + 2 * LIMIT_TOLERANCE

Fits = NDArray[np.int8]


class Fit(IntEnum):
    """How well the best vehicle suits a visit. Each level includes those before."""

    NONE = 0
    MAY_VISIT = 1
    HAS_ROOM = 2
    HAS_PAYLOAD = 3


class Offer(NamedTuple):
    """To some pairs of customer and depot."""

    needed: Flags  # whether there is a visit that no carrier can take
    longest_route: Floats  # of the vehicles that can carry it; negative if there is none
    longest_shift: Floats
    service_time: Floats  # of the longest such visit


class Means(NamedTuple):
    """A case is a customer with the carrier's help, or without it."""

    case: Indices  # [customer, depot], or [customer, 1] if the depot makes no difference
    needed: Flags  # [case], as are the next two
    service_time: Floats
    kind: Indices
    fit: Fits  # [kind, depot], as are the next two
    longest_route: Floats
    longest_shift: Floats

    def offer(self, customers: Indices, depots: Indices) -> Offer:
        """The two broadcast."""
        case = self.case[customers, depots if self.case.shape[1] > 1 else 0]
        place = self.kind[case] * self.fit.shape[1] + depots
        return Offer(
            self.needed[case],
            self.longest_route.take(place),
            self.longest_shift.take(place),
            self.service_time[case],
        )

    def fits(self) -> Fits:
        """[customer, depot]. Where no vehicle is needed, all is offered."""
        kind = self.kind[self.case]
        fit = self.fit[kind[:, 0]] if kind.shape[1] == 1 else np.take_along_axis(self.fit, kind, 0)
        np.copyto(fit, Fit.HAS_PAYLOAD.value, where=~self.needed[self.case])
        return fit


def fleet_means(network: Network) -> Means:
    routed, case = _cases(network)
    loads, fleet = network.order_loads, network.fleet
    unloading = network.demand @ network.hours.unload_time / loads
    longest = [unloading.max(axis=0, where=orders, initial=0) for orders in routed]
    by_type = np.concatenate([_fits_by_type(network, orders) for orders in routed])
    kinds, kind = _distinct(by_type)
    fleets, fleet_of = _distinct(vehicles_at_depots(network).T)
    # [kind, part, fleet]: the best vehicle for either part may be another.
    shape = (*kinds.shape[:2], len(fleets))
    fit, route, shift = np.zeros(shape, np.int8), np.full(shape, -1.0), np.full(shape, -1.0)
    for number, own in enumerate(fleets):
        fits = kinds[:, :, own]
        fit[:, :, number] = fits.max(axis=2, initial=Fit.NONE.value)
        for best, limit in ((route, fleet.max_distance), (shift, fleet.max_duration)):
            offers = np.where(fits == Fit.HAS_PAYLOAD, limit[own], -1.0)
            best[:, :, number] = offers.max(axis=2, initial=-1.0)
    return Means(
        case=case,
        needed=np.concatenate([np.asarray(orders.any(axis=0)) for orders in routed]),
        service_time=(network.hours.service_time + np.array(longest)).ravel(),
        kind=kind,
        fit=fit.min(axis=1).take(fleet_of, axis=1),
        longest_route=route.min(axis=1).take(fleet_of, axis=1),
        longest_shift=shift.min(axis=1).take(fleet_of, axis=1),
    )


def vehicles_at_depots(network: Network) -> Flags:
    """[type, depot]: whether a vehicle of the type can work from the depot."""
    fleet = network.fleet
    exists = (fleet.count > 0)[:, None] & (network.depot_rules.max_vehicles > 0)
    return np.asarray(fleet.works_from & exists)


def _cases(network: Network) -> tuple[list[Flags], Indices]:
    """The orders that need a vehicle, [scenario, customer] for each set of cases; and `case`."""
    customers = network.customer_sites[:, None]
    if network.carrier is None:
        return [network.orders], customers
    too_large = network.order_volume / network.order_loads > network.carrier.max_volume * LEEWAY
    if network.travel.locations is not None:
        return [too_large], customers
    no_road = np.isinf(network.travel.distance(network.depot_sites, customers))
    return [too_large, network.orders], customers + network.n_customers * no_road


def _fits_by_type(network: Network, routed: Flags) -> Fits:
    """[customer, part, type], for the largest and the heaviest part of the `routed` orders."""
    fleet, loads = network.fleet, network.order_loads
    volume, weight = network.order_volume / loads, network.order_weight / loads
    hardest = np.array([np.where(routed, size, -1.0).argmax(axis=0) for size in (volume, weight)])
    volume, weight = (
        np.take_along_axis(each, hardest, 0).T[..., None] for each in (volume, weight)
    )
    fits = np.empty((network.n_customers, 2, len(fleet)), np.int8)
    for block in blocks(network.n_customers, len(fleet)):
        may_visit = fleet.may_visit.T[block, None]
        holds = may_visit & (volume[block] <= fleet.capacity * LEEWAY)
        carries = holds & (weight[block] <= fleet.max_weight * LEEWAY)
        fits[block] = may_visit.astype(np.int8) + holds + carries
    return fits


def _distinct(rows: NDArray[Any]) -> tuple[NDArray[Any], Indices]:
    """As `np.unique` along the first axis with its inverse, which is slow for long rows."""
    first: dict[bytes, int] = {}
    same_as = [first.setdefault(row.tobytes(), number) for number, row in enumerate(rows)]
    kept, inverse = np.unique(np.array(same_as, np.intp), return_inverse=True)
    return rows[kept], inverse
