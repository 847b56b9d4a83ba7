"""How much each depot could serve, as the estimates count it: in units of expected demand."""

import numpy as np

from solver.jit.records import Table, table_of
from solver.model.arrays import Flags, Floats, Indices, blocks
from solver.model.network import Network, Sample
from solver.search.location.choice import DepotChoice
from solver.search.location.estimate import SITE
from solver.search.parameters.location import SETS
from solver.search.problem.excuses import by_cycle, excused_columns
from solver.search.problem.tables import Problem


def sites_of(network: Network, problem: Problem, choice: DepotChoice) -> Table:
    """The depots as an estimate sees them."""
    room, unpaid_room = _room_of(network, problem, choice.reach)
    volume = network.expected_order.sum(axis=0) @ network.volume
    overflow_price = problem.depots["overflow_cost"] * (volume / (network.total_demand or 1.0))
    return table_of(
        SITE,
        fixed_cost=problem.depots["fixed_cost"],
        room=room,
        unpaid_room=unpaid_room,
        overflow_price=np.where(unpaid_room < room, overflow_price, np.inf),
        building=problem.depots["building"],
        free=choice.free,
    )


def _room_of(network: Network, problem: Problem, reach: Flags) -> tuple[Floats, Floats]:
    """In the mix that it reaches: within its limits, and without overflow too."""
    volumes = network.expected_order @ network.volume
    of_customer = np.column_stack((network.expected_demand, volumes, problem.needs))
    within_reach = np.zeros((network.n_depots, of_customer.shape[1]))
    for block in blocks(*reach.shape):
        within_reach += reach[block].T @ of_customer[block]
    demand, volume, needs = within_reach[:, 0], within_reach[:, 1], within_reach[:, 2:]
    share = fitting_share(problem.stock_limit[:-1], needs).min(axis=1)
    if sample := network.sample:
        for depot in np.flatnonzero(share < 1).tolist():
            customers = np.flatnonzero(reach[:, depot])
            share[depot] = _reliable_share(network, sample, depot, customers)
    free_share = np.minimum(share, fitting_share(problem.depots["max_volume"], volume))
    least = problem.scales.demand * SETS.least_size
    return np.maximum(share * demand, least), np.maximum(free_share * demand, least)


def fitting_share(limit: Floats, amount: Floats) -> Floats:
    return np.divide(limit, amount, out=np.ones_like(amount), where=amount > limit)


def _reliable_share(network: Network, sample: Sample, depot: int, customers: Indices) -> float:
    """How much of these customers' demand fits often enough. A part varies more than the whole."""
    limits = sample.limits
    by_distance = customers[np.argsort(network.travel.cost(network.n_customers + depot, customers))]
    demand = np.cumsum(network.expected_demand[by_distance])
    share = min(1.0, SETS.first_reliable_customers / len(customers))
    for _ in range(2 if demand.any() else 0):
        last = min(int(np.searchsorted(demand, share * demand[-1] * (1 + 1e-9))), len(demand) - 1)
        needs = limits.needs[by_distance[: last + 1]].sum(axis=0)
        with np.errstate(divide="ignore"):
            used = np.divide(needs, limits.limit[depot], out=np.zeros_like(needs), where=needs > 0)
        used[excused_columns(sample, by_cycle(sample, used))] = 0.0
        share = min(1.0, demand[last] / demand[-1] / (used.max(initial=0.0) or 1e-9))
    return share
