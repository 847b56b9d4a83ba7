"""All that one thread works on: a candidate plan, the means to undo a step, and scratch space."""

from typing import NamedTuple

import numpy as np

from solver.jit.records import Record, Table, fields, new_record, zeros_apart
from solver.model.arrays import Flags, Floats, Ints
from solver.search.problem.tables import Problem
from solver.supply.shipments import Flows, new_flows

# A route is a ring of visits. It passes through its `home`, a visit that stands for the depot.
# Each scenario has one visit per customer, then one home per route. `leg` leads to `next`.
VISIT = fields(leg="f8", next="u4", previous="u4", site="u4", route="i4")
ROUTE = fields(
    load="f8",
    room="f8",
    distance="f8",
    legs="f8",
    cost="f8",
    overload="f8",
    overlength="f8",
    home="u4",
    next="i4",
    vehicle="i4",
    size="i4",
    scenario="i4",
    depot="i4",
)
# One depot's routes in one scenario, as a list. After the depots' yards comes that of idle routes.
YARD = fields(first_route="i4", routes="i4", stops="i4")
DEPOT = fields(overstock="f8", customers="i4")
TOTALS = fields(
    routing="f8",
    supply="f8",
    depots="f8",
    served="f8",
    overload="f8",
    overlength="f8",
    overstock="f8",
    shortage="f8",
    missing="i8",  # required customers without a depot
    customers="i8",
)
# What each unit of a broken limit costs. `shortfall` is served demand below the target, so
# its penalty is the reward for serving one more customer.
PENALTIES = fields(overload="f8", overlength="f8", overstock="f8", shortfall="f8")
# What a task asks of the annealing; `tasks.Task` explains each.
TASK = fields(
    target="f8",
    span="f8",
    steps="i8",
    first_temperature="f8",
    last_temperature="f8",
    least_reward="f8",
    most_reward="f8",
    feasible_share="f8",
    reroutes="f8",
    blink="f8",
    focus_size="i8",
    thorough="?",
)
# Where a customer could go in one scenario: after a visit, or on a new route if that is NONE.
POSITION = fields(after="i4", vehicle="i4")
WAITING = fields(key="f8", customer="i4")
POINT = fields(cost="f8", served="f8", slot="i4")
BEST = fields(fitness="f8", cost="f8", served="f8", violation="f8")
COUNT = fields(count="i8")
STREAM = fields(state="u8")


class WorkingPlan(NamedTuple):
    """A plan that may break limits, at a penalty."""

    assignment: Ints
    visits: Table
    routes: Table
    yards: Table
    idle: Ints  # [scenario * vehicle types + type]
    depots: Table  # and one more for all plants together
    stock: Floats  # [depot, commodity], likewise
    totals: Record
    totals_row: Table  # the same record, in the form that can be copied whole


class Touched(NamedTuple):
    """The rows of one table that the current step has changed."""

    rows: Table
    marked: Flags
    size: Record


class Changes(NamedTuple):
    assignment: Touched
    visits: Touched
    routes: Touched
    yards: Touched
    idle: Touched
    depots: Touched


class LocalArchive(NamedTuple):
    """The non-dominated plans that a task has met. Points past `size` hold the free slots."""

    points: Table
    genomes: Ints  # [slot]
    size: Record


class Search(NamedTuple):
    problem: Problem
    candidate: WorkingPlan
    current: WorkingPlan
    changes: Changes
    flows: Flows
    shipped_on_trial: Flags  # [depot]: its flows are for a step that may have been taken back
    price: Floats  # [depot, commodity]: of one more unit, times the probability
    usable: Flags  # [depot]: the task's depot set
    focus: Ints  # the customers around which to ruin
    task: Record
    penalties: Record
    stream: Record
    pool: Table  # the customers that wait to be put back
    pool_size: Record
    positions: Table  # [scenario], at the depot being tried
    best_positions: Table
    best: Record
    best_genome: Ints
    spare_genome: Ints
    archive: LocalArchive
    known: Table  # the front as it stood when the generation began
    stop: Flags  # set from outside, to end the task at once


_FINDS_BYTES = 16 << 20


def genome_length(problem: Problem) -> int:
    n_scenarios, n_customers = problem.orders.shape
    return int(n_customers + n_scenarios * (n_customers + problem.routes_per_scenario) + 1)


def new_search(problem: Problem, stop: Flags) -> Search:
    n_scenarios, n_customers = problem.orders.shape
    candidate, length = _new_plan(problem), genome_length(problem)
    slots = int(np.clip(_FINDS_BYTES // (4 * length), 32, 2048))
    points = zeros_apart(slots, POINT)
    points["slot"] = np.arange(slots)
    return Search(
        problem=problem,
        candidate=candidate,
        current=_new_plan(problem),
        changes=Changes(*(_untouched(len(getattr(candidate, name))) for name in Changes._fields)),
        flows=new_flows(problem.lanes, problem.needs.shape[1] * problem.supply_binds),
        shipped_on_trial=zeros_apart(len(problem.depot_cost), np.bool_),
        price=zeros_apart(problem.least_price.shape),
        usable=zeros_apart(len(problem.depot_cost), np.bool_),
        focus=zeros_apart(n_customers, np.int32),
        task=new_record(TASK),
        penalties=new_record(PENALTIES),
        stream=new_record(STREAM),
        pool=zeros_apart(n_customers, WAITING),
        pool_size=new_record(COUNT),
        positions=zeros_apart(n_scenarios, POSITION),
        best_positions=zeros_apart(n_scenarios, POSITION),
        best=new_record(BEST),
        best_genome=zeros_apart(length, np.int32),
        spare_genome=zeros_apart(length, np.int32),
        archive=LocalArchive(points, np.empty((slots, length), np.int32), new_record(COUNT)),
        known=np.zeros(0, POINT),
        stop=stop,
    )


def _new_plan(problem: Problem) -> WorkingPlan:
    n_scenarios, n_customers = problem.orders.shape
    n_routes, n_rows = problem.routes_per_scenario, len(problem.stock_limit)
    totals = zeros_apart(1, TOTALS)
    return WorkingPlan(
        assignment=zeros_apart(n_customers, np.int32),
        visits=zeros_apart(n_scenarios * (n_customers + n_routes), VISIT),
        routes=zeros_apart(n_scenarios * n_routes, ROUTE),
        yards=zeros_apart(n_scenarios * n_rows, YARD),
        idle=zeros_apart(n_scenarios * len(problem.vehicles), np.int32),
        depots=zeros_apart(n_rows, DEPOT),
        stock=zeros_apart(problem.stock_limit.shape),
        totals=totals[0],
        totals_row=totals,
    )


def _untouched(n_rows: int) -> Touched:
    return Touched(zeros_apart(n_rows, np.uint32), zeros_apart(n_rows, np.bool_), new_record(COUNT))
