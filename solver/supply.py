"""Plant-to-depot shipments: one transportation problem per scenario and product.

The problem is balanced by a spare plant, whose shipments are the shortage, and a spare depot,
which takes what the plants keep. Successive shortest paths then move an optimal flow from one
set of needs to the next, so a small change of needs takes little work.
"""

from typing import NamedTuple

import numpy as np

from solver.compiled import helper, inlined, kernel
from solver.network import Floats, Network
from solver.records import Table, fields

# A plant or a depot, with its dual price and its place in the current shortest-path search.
# A depot's `need` is the part of what is `wanted` there that the flow does not bring yet.
NODE = fields(price="f8", wanted="f8", need="f8", path_cost="f8", via="i4", settled="?")

# Quantities below this share of a product's demand are rounding noise.
_NOISE = 1e-14


class Lanes(NamedTuple):
    """The fixed data. The last plant and the last depot are the spare ones."""

    cost: Floats  # [product, depot, plant]
    supply: Floats  # [product, plant], finite
    noise: Floats  # [product]


class Flows(NamedTuple):
    """An optimal flow per market. Market `scenario * n_products + product` is one problem."""

    quantity: Floats  # [market, plant, depot]
    plants: Table  # [market, plant] of NODE
    depots: Table  # [market, depot] of NODE
    cost: Floats  # [market], without the shortage


def lanes_of(network: Network) -> Lanes:
    n_plants, n_depots = network.n_plants, network.n_depots
    most_needed = network.demand.sum(axis=1).max(axis=0)
    dearest = network.unit_cost.max(where=np.isfinite(network.unit_cost), initial=0.0)
    cost = np.zeros((network.n_products, n_depots + 1, n_plants + 1))
    cost[:, :-1, :-1] = network.unit_cost.transpose(2, 1, 0)
    # Dearer than any chain of real lanes, so that shortage is the last resort.
    cost[:, :-1, -1] = (dearest or 1.0) * 2 * (min(n_plants, n_depots) + 1)
    supply = np.minimum(np.vstack((network.supply, 2 * most_needed)), 2 * most_needed)
    return Lanes(cost, np.ascontiguousarray(supply.T), most_needed * _NOISE)


def new_flows(lanes: Lanes, n_markets: int) -> Flows:
    """Room for the flows; `clear_market` makes each one valid."""
    _, n_depots, n_plants = lanes.cost.shape
    return Flows(
        np.zeros((n_markets, n_plants, n_depots)),
        np.zeros((n_markets, n_plants), NODE),
        np.zeros((n_markets, n_depots), NODE),
        np.zeros(n_markets),
    )


@kernel
def cheapest_flows(lanes: Lanes, flows: Flows, needs: Floats) -> Floats:
    """[product, plant, depot] for one scenario's `needs[depot, product]`, with the spare plant."""
    for product in range(needs.shape[1]):
        clear_market(lanes, flows, product)
        meet_needs(lanes, flows, product, needs[:, product])
    return flows.quantity[:, :, :-1]


@helper
def clear_market(lanes: Lanes, flows: Flows, market: int) -> None:
    """No depot needs anything, and the plants keep all that they have."""
    product = market % len(lanes.cost)
    quantity, plants, depots = flows.quantity[market], flows.plants[market], flows.depots[market]
    for depot in range(len(depots)):
        depots[depot].price = 0.0
        depots[depot].wanted = 0.0
        depots[depot].need = 0.0
    flows.cost[market] = 0.0
    for plant in range(len(plants)):
        plants[plant].price = 0.0
        for depot in range(len(depots) - 1):
            quantity[plant, depot] = 0.0
        quantity[plant, len(depots) - 1] = lanes.supply[product, plant]


@helper
def meet_needs(lanes: Lanes, flows: Flows, market: int, needs: Floats) -> None:
    """Move the market's flow to the cheapest that meets `needs[depot]`."""
    product = market % len(lanes.cost)
    quantity, plants, depots = flows.quantity[market], flows.plants[market], flows.depots[market]
    cost, spare = lanes.cost[product], len(depots) - 1
    for depot in range(spare):
        change = needs[depot] - depots[depot].wanted
        depots[depot].wanted = needs[depot]
        depots[depot].need += change
        depots[spare].need -= change
    for taker in range(spare + 1):
        while depots[taker].need > lanes.noise[product]:
            giver = _find_surplus(cost, quantity, plants, depots, taker)
            if giver < 0:
                break
            flows.cost[market] += _shift(cost, quantity, plants, depots, giver, taker)


@inlined
def shortage_in(flows: Flows, market: int) -> float:
    quantity = flows.quantity[market]
    shortage = 0.0
    for depot in range(quantity.shape[1] - 1):
        shortage += quantity[len(quantity) - 1, depot]
    return shortage


@inlined
def marginal_price(lanes: Lanes, flows: Flows, market: int, depot: int) -> float:
    """What one more unit at the depot would cost, at least."""
    product, plants, depots = market % len(lanes.cost), flows.plants[market], flows.depots[market]
    price = depots[depot].price
    if depots[depot].wanted <= lanes.noise[product]:
        price = np.inf
        for plant in range(len(plants)):
            price = min(price, lanes.cost[product, depot, plant] + plants[plant].price)
    return float(price - depots[len(depots) - 1].price)


@inlined
def _find_surplus(cost: Floats, quantity: Floats, plants: Table, depots: Table, taker: int) -> int:
    """Dijkstra from a depot in need to the nearest that has too much, or -1.

    A path alternates between a lane that would carry more and one that would carry less. The
    latter is always at zero reduced cost, so a depot is settled together with its plant.
    """
    for plant in range(len(plants)):
        plants[plant].path_cost = np.inf
        plants[plant].settled = False
    for depot in range(len(depots)):
        depots[depot].settled = False
    _settle_depot(cost, plants, depots, taker, 0.0)
    for _ in range(len(plants)):
        nearest, reach = -1, np.inf
        for plant in range(len(plants)):
            if not plants[plant].settled and plants[plant].path_cost < reach:
                nearest, reach = plant, plants[plant].path_cost
        if nearest < 0:
            break
        plants[nearest].settled = True
        for depot in range(len(depots)):
            if quantity[nearest, depot] > 0 and not depots[depot].settled:
                depots[depot].via = nearest
                if depots[depot].need < 0:
                    _raise_prices(plants, reach)
                    _raise_prices(depots, reach)
                    return depot
                _settle_depot(cost, plants, depots, depot, reach)
    return -1


@inlined
def _settle_depot(cost: Floats, plants: Table, depots: Table, depot: int, reach: float) -> None:
    depots[depot].settled = True
    depots[depot].path_cost = reach
    for plant in range(len(plants)):
        path_cost = reach + cost[depot, plant] + plants[plant].price - depots[depot].price
        if path_cost < plants[plant].path_cost and not plants[plant].settled:
            plants[plant].path_cost = path_cost
            plants[plant].via = depot


@inlined
def _raise_prices(nodes: Table, reach: float) -> None:
    for node in range(len(nodes)):
        if nodes[node].settled:
            nodes[node].price += reach - nodes[node].path_cost


@inlined
def _shift(
    cost: Floats, quantity: Floats, plants: Table, depots: Table, giver: int, taker: int
) -> float:
    """Send as much as fits along the path just found; return the change in real cost."""
    amount = min(depots[taker].need, -depots[giver].need)
    depot = giver
    while depot != taker:
        plant = depots[depot].via
        amount = min(amount, quantity[plant, depot])
        depot = plants[plant].via
    depot, unit_change = giver, 0.0
    while depot != taker:
        plant = depots[depot].via
        onward = plants[plant].via
        quantity[plant, depot] -= amount
        quantity[plant, onward] += amount
        if plant < len(plants) - 1:
            unit_change += cost[onward, plant] - cost[depot, plant]
        depot = onward
    depots[taker].need -= amount
    depots[giver].need += amount
    return float(amount * unit_change)
