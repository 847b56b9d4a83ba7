"""The part that all formulations share: depots, assignments, shipments and served demand."""

from typing import NamedTuple

import numpy as np

from solver.checking.obstacles import find_obstacles
from solver.exact.backends.model import Builder, scale_to
from solver.model.arrays import LIMIT_TOLERANCE, Flags, Floats, Indices, Ints
from solver.model.network import Network
from solver.model.solution import UNSERVED

# Limits get the leeway that evaluation gives them, or a bound could cut off an allowed plan.
LEEWAY = 1 / (1 - LIMIT_TOLERANCE)
# Rows of quantities are scaled to about this, as the solvers' tolerances are absolute.
ROW_SIZE = 256.0


class FirstStage(NamedTuple):
    opened: Indices  # [depot], columns
    assigned: Indices  # [customer, depot], columns
    served: Indices  # [customer], columns
    possible: Flags  # [customer, depot]
    served_row: int  # its lower side is ε times `served_scale`
    served_scale: float

    def assignment(self, values: Floats) -> Ints:
        chosen = values[self.assigned] > 0.5
        return np.where(chosen.any(axis=1), chosen.argmax(axis=1), UNSERVED).astype(np.int32)


def possible_assignments(network: Network) -> Flags:
    """[customer, depot]"""
    wanted = network.orders.any(axis=0) | network.required
    return np.asarray(find_obstacles(network).depots & wanted[:, None])


def add_first_stage(builder: Builder, network: Network, *, tighten: bool = True) -> FirstStage:
    """Without `tighten`, the rows are those of the paper's equations (3) to (5)."""
    possible = possible_assignments(network)
    plenty = _plentiful(network) & (tighten or not network.n_plants)
    always = network.forced_open.copy()
    building = network.depot_rules.building
    rivals = np.bincount(building)[building] > 1
    if network.max_open_depots >= np.count_nonzero(~network.closed):
        always |= (network.depot_cost == 0) & ~network.closed & ~rivals
    usable = always | possible.any(axis=0)
    opened = builder.columns(network.depot_cost, lower=always, upper=usable, integer=True)
    goods = _supply_cost(network, plenty) + _handling_cost(network)
    assigned = builder.columns(goods, upper=possible, integer=True)
    served = builder.columns(0, lower=network.required, integer=True)

    builder.add(builder.at_most(network.max_open_depots), opened)
    buildings, own = np.unique(building[rivals], return_inverse=True)
    builder.add(builder.at_most(np.ones(len(buildings)))[own], opened[rivals])
    once = builder.balances(network.n_customers)
    builder.add(once[:, None], assigned)
    builder.add(once, served, -1)
    needs_open = builder.at_most(np.zeros(assigned.shape if tighten else opened.shape))
    builder.add(needs_open, assigned)
    builder.add(needs_open, opened, -1 if tighten else -network.n_customers)
    scale = scale_to(ROW_SIZE, network.total_demand)
    served_row = builder.rows(0, np.inf)
    builder.add(served_row, served, scale * network.expected_demand)

    stage = FirstStage(opened, assigned, served, possible, int(served_row), scale)
    for scenario, product in np.argwhere(network.demand.any(axis=1)):
        _add_capacities(builder, network, stage, scenario, product, tighten)
        if not plenty[scenario, product]:
            _add_shipments(builder, network, stage, scenario, product)
    for scenario in range(network.n_scenarios):
        _add_volumes(builder, network, stage, scenario)
    return stage


def _plentiful(network: Network) -> Flags:
    """[scenario, product]: whether each depot's cheapest plant could supply everybody."""
    total = network.demand.sum(axis=1)
    if not network.n_plants:
        return np.ones(total.shape, np.bool_)
    cheapest = network.unit_cost.argmin(axis=0)
    supply = np.take_along_axis(network.supply, cheapest, axis=0)
    return np.asarray((total <= supply.min(axis=0)) & np.isfinite(_cheapest_lane(network)).all(0))


def _cheapest_lane(network: Network) -> Floats:
    """[depot, product]"""
    if not network.n_plants:
        return np.zeros((network.n_depots, network.n_products))
    return np.asarray(network.unit_cost.min(axis=0))


def _supply_cost(network: Network, plenty: Flags) -> Floats:
    """[customer, depot]: of the products that need no shipment columns."""
    expected = np.einsum("sp,scp->cp", network.probability[:, None] * plenty, network.demand)
    return np.asarray(expected @ np.nan_to_num(_cheapest_lane(network), posinf=0).T)


def _handling_cost(network: Network) -> Floats:
    """[customer, depot]"""
    expected = np.tensordot(network.probability, network.demand, 1)
    return np.asarray(expected @ network.depot_rules.handling_cost.T)


def _add_capacities(
    builder: Builder, network: Network, stage: FirstStage, scenario: int, product: int, skip: bool
) -> None:
    """`skip` leaves out the depots that could hold all that is ordered."""
    demand = network.demand[scenario, :, product]
    capacity = network.depot_capacity[:, product] * LEEWAY
    for depot in np.flatnonzero((capacity < demand.sum()) | (not skip)).tolist():
        room = min(capacity[depot], demand.sum())
        _add_room(builder, stage, depot, demand, room, scale_to(ROW_SIZE, room or demand.sum()))


def _add_volumes(builder: Builder, network: Network, stage: FirstStage, scenario: int) -> None:
    rules, volume = network.depot_rules, network.order_volume[scenario]
    for depot in np.flatnonzero(rules.max_volume < volume.sum()).tolist():
        room, price = rules.max_volume[depot], rules.overflow_cost[depot]
        if np.isinf(price):
            scale = scale_to(ROW_SIZE, room or volume.sum())
            _add_room(builder, stage, depot, volume, room * LEEWAY, scale)
        else:
            scale = scale_to(ROW_SIZE, volume.sum())
            cost = network.probability[scenario] * price / scale
            overflow = builder.columns(cost, upper=scale * volume.sum())
            builder.add(_add_room(builder, stage, depot, volume, room, scale), overflow, -1)


def _add_room(
    builder: Builder, stage: FirstStage, depot: int, amounts: Floats, room: float, scale: float
) -> Indices:
    """The row by which an open depot holds the amounts of its customers."""
    row = builder.at_most(0)
    builder.add(row, stage.assigned[:, depot], scale * amounts * stage.possible[:, depot])
    builder.add(row, stage.opened[depot], -scale * room)
    return row


def _add_shipments(
    builder: Builder, network: Network, stage: FirstStage, scenario: int, product: int
) -> None:
    scale = scale_to(ROW_SIZE, network.demand[scenario, :, product].sum())
    demand = scale * network.demand[scenario, :, product]
    supply = np.minimum(scale * network.supply[:, product] * LEEWAY, demand.sum() * LEEWAY)
    plant, depot = np.nonzero(np.isfinite(network.unit_cost[:, :, product]))
    cost = network.probability[scenario] * network.unit_cost[plant, depot, product] / scale
    shipped = builder.columns(cost, upper=supply[plant])
    builder.add(builder.at_most(supply)[plant], shipped)
    received = builder.balances(network.n_depots)
    builder.add(received[depot], shipped)
    builder.add(received, stage.assigned, -demand[:, None])
