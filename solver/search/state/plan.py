"""A plan in the form that the kernels edit. It may break soft rules, at a penalty."""

from typing import NamedTuple

import numpy as np

from solver.jit.records import Record, Table, fields, zeros_apart
from solver.model.arrays import Floats, Ints
from solver.search.problem.rules import LOADS, N_RULES
from solver.search.problem.tables import Problem

# A route is a ring of nodes: its visits, and its `home`, which stands for the depot. `arc_cost` and
# `minutes` are those of the arc to `next`. Nodes are numbered as visits are, and the homes follow.
NODE = fields(arc_cost="f8", minutes="f8", next="u4", previous="u4", site="u4", route="i4")
# In place of a node's route. Its `arc_cost` is then the consignment's price. NONE is no place.
CARRIER = -2
# `room` is what more fits, and `excess` is weighted. `next` leads through the depot's routes, and
# `earlier` and `later` through the vehicle's.
ROUTE = fields(
    room=LOADS,
    next="i4",
    size="i4",
    home="u4",
    scenario="i4",
    depot="i4",
    vehicle_type="i4",
    arc_cost="f8",
    load=LOADS,
    excess=LOADS,
    cost="f8",
    vehicle="i4",
    earlier="i4",
    later="i4",
)
# `cost` is the fixed cost and that of the hours. `duration` and `time_warp` are its shift's, and
# `lateness` and `overtime` their weighted excess. `next` leads through the idle vehicles.
VEHICLE = fields(
    cost="f8",
    duration="f8",
    time_warp="f8",
    lateness="f8",
    overtime="f8",
    first_route="i4",
    trips="i4",
    next="i4",
)
TIMING = fields(duration="f8", time_warp="f8", earliest="f8", latest="f8")
# One depot's routes in one scenario. One more after each scenario's depots lists what is idle.
DEPOT_ROUTES = fields(first_route="i4", first_vehicle="i4", routes="i4", vehicles="i4", stops="i4")
DEPOT_LOAD = fields(excess="f8", customers="i4")
TOTALS = fields(
    excess=f"{N_RULES}f8",
    shortage="f8",  # what the plants cannot send; it counts as an excess of stock
    delivery="f8",  # routes and consignments
    handling="f8",  # with overflow
    supply="f8",
    depots="f8",
    served="f8",
    missing="i8",  # required customers without a depot
    customers="i8",
)


class WorkingPlan(NamedTuple):
    assignment: Ints
    nodes: Table
    prefixes: Table  # [node]: the timing of its vehicle's shift up to the node, inclusive
    suffixes: Table  # [node]: and from it on. For a home, they end with loading and start on return
    routes: Table
    vehicles: Table
    depot_routes: Table
    idle: Ints  # [scenario * vehicle types + type]: how many
    depots: Table  # and one more for all together
    stock: Floats  # [depot, column], likewise
    totals: Record
    totals_row: Table  # the same record, in the form that can be copied whole


def new_plan(problem: Problem) -> WorkingPlan:
    n_scenarios, n_rows = len(problem.probability), len(problem.stock_limit)
    n_routes = n_scenarios * problem.routes_per_scenario
    n_nodes = len(problem.visits) + n_routes
    n_timed, totals = n_nodes if problem.uses["time"] else 0, zeros_apart(1, TOTALS)
    return WorkingPlan(
        assignment=zeros_apart(len(problem.customers), np.int32),
        nodes=zeros_apart(n_nodes, NODE),
        prefixes=zeros_apart(n_timed, TIMING),
        suffixes=zeros_apart(n_timed, TIMING),
        routes=zeros_apart(n_routes, ROUTE),
        vehicles=zeros_apart(n_scenarios * problem.vehicles_per_scenario, VEHICLE),
        depot_routes=zeros_apart(n_scenarios * n_rows, DEPOT_ROUTES),
        idle=zeros_apart(n_scenarios * len(problem.vehicle_types), np.int32),
        depots=zeros_apart(n_rows, DEPOT_LOAD),
        stock=zeros_apart(problem.stock_limit.shape),
        totals=totals[0],
        totals_row=totals,
    )
