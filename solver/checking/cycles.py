"""What an assignment asks of depots and plants in every cycle, which needs no routes."""

import numpy as np

from solver.model.arrays import LIMIT_TOLERANCE, Flags, Floats, Ints, exceeds
from solver.model.network import Network
from solver.model.reliability import share_of
from solver.model.solution import UNSERVED, DepotLoads, Shipments
from solver.supply.shipments import cheapest_flows, lanes_of, new_flows

_FAR_OVER = 1e3  # the utilisation of a depot that may hold nothing of what is ordered


def throughput_of(network: Network, assignment: Ints) -> Floats:
    """[scenario, depot, product]"""
    throughput = np.zeros((network.n_depots, network.n_scenarios, network.n_products))
    served = np.flatnonzero(assignment != UNSERVED)
    by_depot = served[np.argsort(assignment[served], kind="stable")]
    depots, starts = np.unique(assignment[by_depot], return_index=True)
    throughput[depots] = np.add.reduceat(network.demand_by_customer[by_depot], starts, axis=0)
    return np.ascontiguousarray(throughput.transpose(1, 0, 2))


def overstocked(network: Network, throughput: Floats) -> Flags:
    """[scenario, depot, product]"""
    return exceeds(throughput, network.depot_capacity)


def overfull(network: Network, throughput: Floats) -> Flags:
    """[scenario, depot]: above a `max_volume` that cannot be passed."""
    rules = network.depot_rules
    return exceeds(throughput @ network.volume, rules.max_volume) & np.isinf(rules.overflow_cost)


def has_room(network: Network, throughput: Floats) -> Flags:
    """[scenario, depot]"""
    return ~(overstocked(network, throughput).any(axis=2) | overfull(network, throughput))


def overflow_of(network: Network, throughput: Floats) -> Floats:
    """[scenario, depot]: the volume above `max_volume` that is paid for."""
    rules = network.depot_rules
    over = np.maximum(throughput @ network.volume - rules.max_volume, 0.0)
    return np.asarray(over * np.isfinite(rules.overflow_cost))


def depot_costs(network: Network, throughput: Floats) -> tuple[Floats, Floats]:
    """[scenario]: of handling, and of overflow."""
    rules = network.depot_rules
    price = np.where(np.isfinite(rules.overflow_cost), rules.overflow_cost, 0.0)
    handling = throughput.reshape(len(throughput), -1) @ rules.handling_cost.ravel()
    return handling, overflow_of(network, throughput) @ price


def has_limit(network: Network) -> Flags:
    """[depot]"""
    limits = np.column_stack([network.depot_capacity, network.depot_rules.max_volume])
    return np.asarray(np.isfinite(limits).any(axis=1))


def utilisation(network: Network, throughput: Floats) -> Floats:
    """[scenario, depot]: as a share of the tightest limit."""
    load = np.dstack([throughput, throughput @ network.volume])
    room = np.column_stack([network.depot_capacity, network.depot_rules.max_volume])
    shares = np.divide(load, room, out=(load > 0) * _FAR_OVER, where=room > 0)
    return np.asarray(shares.max(axis=2))


def loads_of(network: Network, throughput: Floats) -> DepotLoads:
    room = has_room(network, throughput)
    return DepotLoads(
        expected_units=network.probability @ throughput.sum(axis=2),
        peak_volume=(throughput @ network.volume).max(axis=0),
        peak_overflow=overflow_of(network, throughput).max(axis=0),
        peak_utilisation=utilisation(network, throughput).max(axis=0),
        share_with_room=np.array([share_of(network.probability, own) for own in room.T]),
    )


def ship(network: Network, throughput: Floats) -> tuple[Shipments, Flags]:
    """The cheapest shipments, and where in `throughput` the plants fall short."""
    short = np.zeros(throughput.shape, np.bool_)
    places, quantities = [np.empty((4, 0), np.int32)], [np.empty(0)]
    if network.n_plants:
        lanes = lanes_of(network)
        flows = new_flows(lanes, network.n_products)
        shortage = np.zeros_like(throughput)
        for scenario, needs in enumerate(throughput):
            flow = cheapest_flows(lanes, flows, needs)
            shortage[scenario] = flow[:, -1].T
            carried = np.nonzero(flow[:, :-1] > lanes.noise[:, None, None])
            places.append(np.array([np.full(len(carried[0]), scenario), *carried], np.int32))
            quantities.append(flow[carried])
        short = shortage > throughput * LIMIT_TOLERANCE + lanes.noise
    (scenarios, product, plant, depot), quantity = np.hstack(places), np.hstack(quantities)
    cost = quantity * network.unit_cost[plant, depot, product]
    return Shipments(scenarios, plant, depot, product, quantity, cost), short


def supply_of(network: Network, throughput: Floats) -> tuple[Floats, Flags]:
    """[scenario]: what `ship` costs, and whether it falls short. Quick where no plant runs out."""
    cost, short = np.zeros(len(throughput)), np.zeros(len(throughput), np.bool_)
    if not network.n_plants:
        return cost, short
    plant, price = network.unit_cost.argmin(axis=0), network.unit_cost.min(axis=0)
    sent = np.einsum(
        "sja,kja->ska", throughput, plant == np.arange(network.n_plants)[:, None, None]
    )
    scarce = (sent > network.supply).any(axis=(1, 2)) | throughput[:, np.isinf(price)].any(axis=1)
    cost[:] = throughput[:, np.isfinite(price)] @ price[np.isfinite(price)]
    if scarce.any():
        shipments, lacking = ship(network, throughput[scarce])
        cost[scarce] = np.bincount(shipments.scenario, shipments.cost, scarce.sum())
        short[scarce] = lacking.any(axis=(1, 2))
    return cost, short
