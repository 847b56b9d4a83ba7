"""`paper`: the three-index model of Honarvar and Khalili. Comments give its equations' numbers."""

import numpy as np

from solver.exact.backends.model import Builder, scale_to
from solver.exact.formulations.first_stage import LEEWAY, ROW_SIZE, FirstStage, add_first_stage
from solver.exact.formulations.legs import Compact, Driven, Legs, leg_costs, legs_of, nodes_of
from solver.model.arrays import Floats, Indices
from solver.model.network import Network


def formulate_paper(network: Network) -> Compact:
    builder = Builder()
    stage = add_first_stage(builder, network, tighten=False)
    driven = []
    for scenario in range(network.n_scenarios):
        nodes = nodes_of(network, stage.possible, scenario)
        legs = legs_of(network, stage.possible, nodes)
        arrives = ~legs.enters_depot
        visits = builder.balances(nodes.n_visits)  # (6) and (12)
        builder.add(visits, stage.served[nodes.customer], -1)
        counts = np.minimum(network.fleet.count, nodes.n_visits).astype(int)
        for vehicle_type in np.repeat(np.arange(len(counts)), counts).tolist():
            drives = builder.columns(leg_costs(network, scenario, vehicle_type, legs), integer=True)
            builder.add(visits[legs.head[arrives]], drives[arrives])
            driven.append(Driven(scenario, vehicle_type, nodes, legs, drives))
            _add_vehicle(builder, network, stage, driven[-1])
    return Compact(network, builder.model(), stage, driven)


def _add_vehicle(builder: Builder, network: Network, stage: FirstStage, vehicle: Driven) -> None:
    _, vehicle_type, nodes, legs, drives = vehicle
    n_customers, fleet, assigned = nodes.n_visits, network.fleet, stage.assigned[nodes.customer]

    passes = builder.balances(len(nodes.site))  # (7)
    builder.add(passes[legs.head], drives)
    builder.add(passes[legs.tail], drives, -1)

    _add_limit(builder, drives, nodes.volume[legs.head], fleet.capacity[vehicle_type])  # (8)
    _add_limit(builder, drives, legs.distance, fleet.max_distance[vehicle_type])  # (9)
    builder.add(builder.at_most(1), drives[legs.enters_depot])  # (10)

    own_depot = builder.at_most(np.ones(assigned.shape))  # (11)
    arrives, starts = ~legs.enters_depot, legs.leaves_depot
    builder.add(own_depot[legs.head[arrives]], drives[arrives, None])
    builder.add(own_depot[:, legs.tail[starts] - n_customers], drives[starts])
    builder.add(own_depot, assigned, -1)
    _forbid_subtours(builder, n_customers, legs, drives)


def _add_limit(builder: Builder, drives: Indices, use: Floats, limit: float) -> None:
    if limit < use.sum():
        scale = scale_to(ROW_SIZE, limit or use.max())
        # A leg far over the limit is ruled out just as well by a smaller coefficient.
        builder.add(builder.at_most(scale * limit * LEEWAY), drives, np.minimum(scale * use, 1e4))


def _forbid_subtours(builder: Builder, n_customers: int, legs: Legs, drives: Indices) -> None:
    """(13), after Miller, Tucker and Zemlin."""
    between = ~legs.leaves_depot & ~legs.enters_depot
    place = builder.columns(np.zeros(n_customers), upper=n_customers)
    order = builder.at_most(np.full(between.sum(), n_customers - 1))
    builder.add(order, place[legs.tail[between]])
    builder.add(order, place[legs.head[between]], -1)
    builder.add(order, drives[between], n_customers)
