"""Plant-to-depot shipments: one transportation problem per scenario and product.

A spare plant ships the shortage, and a spare depot takes what the plants keep. The lanes in use
form a tree, whose root is the spare depot. A change in a depot's need only runs up that tree. When
that empties a lane, a step of the dual simplex method swaps it for another.
"""

import math
from typing import NamedTuple

import numpy as np

from solver.jit.decorators import helper, inlined, kernel
from solver.jit.records import NONE, Table, fields
from solver.model.arrays import Flags, Floats
from solver.model.network import Network

# A plant or a depot. `flow` and `unit_cost` are those of the lane to its `parent`, and `price` is
# its dual value. A depot joins the tree when it is first asked about. The last two are scratch.
NODE = fields(price="f8", flow="f8", unit_cost="f8", need="f8", parent="i4", side="i4", giver="i4")
_UNKNOWN, _CUT_OFF, _ROOTED = range(3)

# Quantities below this share of a product's demand are rounding noise.
_NOISE = 1e-14


class Lanes(NamedTuple):
    """The fixed data. The last plant and the last depot are the spare ones."""

    cost: Floats  # [product, depot, plant]
    supply: Floats  # [product, plant], finite; the spare plant has none, but may be overdrawn
    noise: Floats  # [product]


class Flows(NamedTuple):
    """An optimal flow per commodity. Commodity `scenario * n_products + product` is one problem."""

    nodes: Table  # [commodity, node]: the plants, then the depots
    cost: Floats  # [commodity], without the shortage
    repriced: Flags  # [commodity]: set when its prices change


def lanes_of(network: Network) -> Lanes:
    n_plants, n_depots = network.n_plants, network.n_depots
    most_needed = network.demand.sum(axis=1).max(axis=0)
    dearest = network.unit_cost.max(where=np.isfinite(network.unit_cost), initial=0.0)
    cost = np.zeros((network.n_products, n_depots + 1, n_plants + 1))
    cost[:, :-1, :-1] = network.unit_cost.transpose(2, 1, 0)
    # Dearer than any chain of real lanes, so that shortage is the last resort.
    cost[:, :-1, -1] = (dearest or 1.0) * 2 * (min(n_plants, n_depots) + 1)
    supply = np.minimum(np.vstack((network.supply, np.zeros_like(most_needed))), 2 * most_needed)
    return Lanes(cost, np.ascontiguousarray(supply.T), most_needed * _NOISE)


def new_flows(lanes: Lanes, n_commodities: int) -> Flows:
    """Room for the flows; `clear_commodity` makes each one valid."""
    _, n_depots, n_plants = lanes.cost.shape
    nodes = np.zeros((n_commodities, n_plants + n_depots), NODE)
    return Flows(nodes, np.zeros(n_commodities), np.zeros(n_commodities, np.bool_))


@kernel
def cheapest_flows(lanes: Lanes, flows: Flows, needs: Floats) -> Floats:
    """[product, plant, depot] for one scenario's `needs[depot, product]`, with the spare plant."""
    n_products, n_depots, n_plants = lanes.cost.shape
    quantity = np.zeros((n_products, n_plants, n_depots))
    for product in range(n_products):
        meet_needs(lanes, flows, product, needs[:, product])
        nodes = flows.nodes[product]
        for node in range(len(nodes)):
            parent = nodes[node].parent
            if parent != NONE:
                quantity[product, min(node, parent), max(node, parent) - n_plants] = nodes[
                    node
                ].flow
    return quantity[:, :, :-1]


@helper
def meet_needs(lanes: Lanes, flows: Flows, commodity: int, needs: Floats) -> None:
    """Solve the commodity from the start, for `needs[depot]`."""
    clear_commodity(lanes, flows, commodity)
    for depot in range(len(needs)):
        set_need(lanes, flows, commodity, depot, needs[depot])


@helper
def clear_commodity(lanes: Lanes, flows: Flows, commodity: int) -> None:
    """No depot needs anything, and the plants keep all that they have."""
    nodes, supply = flows.nodes[commodity], lanes.supply[commodity % len(lanes.cost)]
    for number in range(len(nodes)):
        node, is_plant = nodes[number], number < len(supply)
        node.price = node.unit_cost = node.need = 0.0
        node.parent = len(nodes) - 1 if is_plant else NONE
        node.flow = supply[number] if is_plant else 0.0
    flows.cost[commodity], flows.repriced[commodity] = 0.0, True


@helper
def set_need(lanes: Lanes, flows: Flows, commodity: int, depot: int, need: float) -> None:
    """Move the commodity's flow to the cheapest with which one depot gets this much."""
    node = lanes.cost.shape[2] + depot
    change = need - flows.nodes[commodity, node].need
    if not change:
        return
    _join(lanes, flows, commodity, depot)
    flows.nodes[commodity, node].need = need
    while change:
        top, room = _bottleneck(lanes, flows, commodity, node, change)
        amount = change if top == NONE else math.copysign(room, change)
        _carry(lanes, flows, commodity, node, amount)
        change -= amount
        if top != NONE and not _swap_lane(lanes, flows, commodity, top):
            return  # the rest is rounding: a depot cannot give back more than it has


@inlined
def shortage_in(lanes: Lanes, flows: Flows, commodity: int) -> float:
    return float(-flows.nodes[commodity, lanes.cost.shape[2] - 1].flow)


@inlined
def shortage_at(lanes: Lanes, flows: Flows, commodity: int, depot: int) -> float:
    n_plants = lanes.cost.shape[2]
    node = flows.nodes[commodity, n_plants + depot]
    return float(node.flow) if node.parent == n_plants - 1 else 0.0


@inlined
def marginal_price(lanes: Lanes, flows: Flows, commodity: int, depot: int) -> float:
    """What one more unit at the depot would cost, at least."""
    _join(lanes, flows, commodity, depot)
    return float(flows.nodes[commodity, lanes.cost.shape[2] + depot].price)


@inlined
def _join(lanes: Lanes, flows: Flows, commodity: int, depot: int) -> None:
    """Hang the depot from its cheapest plant, unless it is in the tree."""
    nodes, cost = flows.nodes[commodity], lanes.cost[commodity % len(lanes.cost), depot]
    node = nodes[len(cost) + depot]
    if node.parent == NONE:
        node.price = np.inf
        for plant in range(len(cost)):
            if cost[plant] + nodes[plant].price < node.price:
                node.parent, node.price = plant, cost[plant] + nodes[plant].price
        node.unit_cost = _real_cost(cost, node.parent)


@inlined
def _real_cost(cost: Floats, plant: int) -> float:
    return float(cost[plant]) if plant < len(cost) - 1 else 0.0


@inlined
def _bottleneck(
    lanes: Lanes, flows: Flows, commodity: int, node: int, change: float
) -> tuple[int, float]:
    """The node under the first lane that a change would empty, or NONE; and that lane's flow.

    Ties go by one order of the lanes, here and in `_cheapest_crossing`, so swaps cannot cycle.
    """
    nodes, n_plants = flows.nodes[commodity], lanes.cost.shape[2]
    noise = lanes.noise[commodity % len(lanes.cost)]
    top, room, least_rank = NONE, abs(change) - noise, -np.inf
    while nodes[node].parent != NONE:
        parent = nodes[node].parent
        if (node < n_plants) == (change > 0) and node != n_plants - 1:
            flow = nodes[node].flow if nodes[node].flow > noise else 0.0
            rank = min(node, parent) - max(node, parent) * n_plants
            if flow < room or (flow == room and rank < least_rank):
                top, room, least_rank = node, flow, rank
        node = parent
    return top, room


@inlined
def _carry(lanes: Lanes, flows: Flows, commodity: int, node: int, amount: float) -> None:
    """Bring an amount from the root: each depot on the way gets more, and each plant keeps less."""
    nodes = flows.nodes[commodity]
    while nodes[node].parent != NONE:
        change = amount if node >= lanes.cost.shape[2] else -amount
        nodes[node].flow += change
        flows.cost[commodity] += change * nodes[node].unit_cost
        node = nodes[node].parent


@helper
def _swap_lane(lanes: Lanes, flows: Flows, commodity: int, top: int) -> bool:
    """Cut off the branch under an empty lane, and hang it from the cheapest that can take over."""
    nodes, cost = flows.nodes[commodity], lanes.cost[commodity % len(lanes.cost)]
    n_plants = cost.shape[1]
    lacks = top < n_plants
    _mark_sides(nodes, top)
    plant, depot, step = _cheapest_crossing(cost, nodes, _ROOTED if lacks else _CUT_OFF)
    if plant == NONE:
        return False
    for node in range(len(nodes)):
        if nodes[node].side == _CUT_OFF:
            nodes[node].price += step if lacks else -step
    flows.repriced[commodity] = True
    inner, outer = (n_plants + depot, plant) if lacks else (plant, n_plants + depot)
    _hang(nodes, inner, outer, top, _real_cost(cost[depot], plant))
    return True


@inlined
def _mark_sides(nodes: Table, top: int) -> None:
    for node in range(len(nodes)):
        nodes[node].side = _UNKNOWN
    nodes[top].side, nodes[len(nodes) - 1].side = _CUT_OFF, _ROOTED
    for start in range(len(nodes)):
        known = node = start
        while nodes[known].side == _UNKNOWN and nodes[known].parent != NONE:
            known = nodes[known].parent
        while node != known:
            nodes[node].side, node = nodes[known].side, nodes[node].parent


@inlined
def _cheapest_crossing(cost: Floats, nodes: Table, giving_side: int) -> tuple[int, int, float]:
    """The plant and depot of the lane that leaves one side at the least reduced cost, and that."""
    n_depots, n_plants = cost.shape
    n_givers = 0
    for plant in range(n_plants):
        nodes[n_givers].giver = plant
        n_givers += nodes[plant].side == giving_side
    best_plant, best_depot, least = NONE, NONE, np.inf
    for depot in range(n_depots - 1, -1, -1):
        taker = nodes[n_plants + depot]
        if taker.side in (giving_side, _UNKNOWN):
            continue
        for index in range(n_givers):
            plant = nodes[index].giver
            reduced = cost[depot, plant] + nodes[plant].price - taker.price
            if reduced < least:
                best_plant, best_depot, least = plant, depot, reduced
    return best_plant, best_depot, least


@inlined
def _hang(nodes: Table, node: int, parent: int, top: int, unit_cost: float) -> None:
    """Make a node the top of its branch, under an empty lane, by turning the path above it."""
    flow = 0.0
    while parent != top:
        above = nodes[node].parent
        nodes[node].parent = parent
        nodes[node].flow, flow = flow, nodes[node].flow
        nodes[node].unit_cost, unit_cost = unit_cost, nodes[node].unit_cost
        node, parent = above, node
