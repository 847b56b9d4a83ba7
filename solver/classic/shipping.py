"""From the shipment matrices to a cost."""

import numpy as np

from solver.classic.draft import Draft
from solver.classic.problem import LEEWAY
from solver.jit.decorators import helper, kernel
from solver.model.arrays import Floats
from solver.supply.shipments import Flows, Lanes, meet_needs, shortage_at


@kernel
def ship(
    lanes: Lanes, flows: Flows, draft: Draft, probability: Floats, matrices: Floats, freeze: bool
) -> tuple[float, float, bool]:
    """The expected cost as the matrices ship, the least one, and whether a depot stays short.

    A short depot's room shrinks to what it can get. With `freeze` all rooms do, so that the next
    draft cannot be short.
    """
    as_coded, cheapest, short = 0.0, 0.0, False
    stock = np.empty(matrices.shape[2])
    for scenario in range(len(probability)):
        for product in range(matrices.shape[1]):
            needs = draft.throughput[scenario, :, product]
            meet_needs(lanes, flows, product, needs)
            for depot in range(len(needs)):
                shortage = shortage_at(lanes, flows, product, depot)
                lacking = shortage > needs[depot] * (LEEWAY - 1) + lanes.noise[product]
                if lacking or freeze:
                    draft.room[scenario, depot, product] = (needs[depot] - shortage) * LEEWAY
                short |= lacking
            cost = _coded_cost(lanes, product, matrices[:, product], needs, stock)
            as_coded += probability[scenario] * (cost if cost < np.inf else flows.cost[product])
            cheapest += probability[scenario] * flows.cost[product]
    return as_coded, cheapest, short


@helper
def _coded_cost(lanes: Lanes, product: int, matrix: Floats, needs: Floats, stock: Floats) -> float:
    """Infinite if earlier depots have emptied the only plants that a later one can use.

    A depot orders from the plants in proportion to its entries. What a plant cannot send comes
    from the others, in proportion to their stock.
    """
    for plant in range(len(stock)):
        stock[plant] = lanes.supply[product, plant]
    cost = 0.0
    for depot in range(len(needs)):
        unit_cost, need = lanes.cost[product, depot], needs[depot]
        for weights in (matrix[depot], stock[::1]):
            wanted, total = need, 0.0
            for plant in range(len(stock)):
                total += weights[plant] if unit_cost[plant] < np.inf else 0.0
            for plant in range(len(stock)):
                if wanted > 0 and total > 0 and unit_cost[plant] < np.inf:
                    sent = min(stock[plant], wanted * weights[plant] / total)
                    stock[plant] -= sent
                    need -= sent
                    cost += sent * unit_cost[plant]
        if need > needs[depot] * (LEEWAY - 1):
            return np.inf
    return cost
