"""A solution's id: the same for one plan, whatever the order in which a method lists it."""

import hashlib
from itertools import pairwise

import numpy as np

from solver.model.arrays import Ints
from solver.model.network import Network
from solver.model.solution import Routes, Solution


def content_id(network: Network, solution: Solution) -> str:
    routes, share = solution.plan.routes, network.visits.share.take(solution.stop_visit)
    if routes.trip.any() or len(solution.consignments.cost) or (share != 1).any():
        deliveries = _shifts(routes, share.astype("<f4").view("<i4"))
    else:
        deliveries = _successors(network, routes)
    digest = hashlib.sha256(f"{solution.cost:.9g} {solution.served_demand:.9g}".encode())
    digest.update(solution.open_depots.tobytes())
    digest.update(solution.plan.assignment.astype("<i4").tobytes())
    digest.update(deliveries)
    return digest.hexdigest()[:12]


def _successors(network: Network, routes: Routes) -> bytes:
    """Whom each order's vehicle visits next, which says all while an order has one stop."""
    after = np.roll(routes.stops, -1)
    after[routes.start + routes.size - 1] = -1 - routes.vehicle_type
    successor = np.zeros(network.orders.shape, "<i4")
    successor[np.repeat(routes.scenario, routes.size), routes.stops] = after
    return successor.tobytes()


def _shifts(routes: Routes, share: Ints) -> bytes:
    """Each vehicle's stops. An order's full loads are alike, so a part is told by its share."""
    by_route = np.column_stack([routes.scenario, routes.vehicle_type, routes.trip, routes.size])
    stops = np.column_stack([by_route.repeat(routes.size, axis=0), routes.stops, share])
    bounds = [*routes.start[routes.trip == 0].tolist(), len(stops)]
    stops = stops.astype("<i4")
    return b"".join(sorted(stops[first:end].tobytes() for first, end in pairwise(bounds)))
