"""All that one thread works on: two solutions, the means to undo a step, and scratch space."""

from typing import NamedTuple

import numpy as np

from solver.jit.random import STREAM
from solver.jit.records import Record, Table, fields, new_record, table_of, zeros_apart
from solver.model.arrays import Flags, Floats, Ints
from solver.search.parameters.annealing import LOCAL_ARCHIVE
from solver.search.problem.rules import N_RULES
from solver.search.problem.tables import Problem
from solver.search.state.plan import WorkingPlan, new_plan
from solver.supply.shipments import Flows, new_flows

# What each unit of excess costs. `shortfall` is served demand below the target, so its penalty is
# the reward for serving one more customer. `carrier` is added to its prices within one step.
PENALTIES = fields(of_rule=f"{N_RULES}f8", shortfall="f8", carrier="f8")
# What a task asks of the annealing; `tasks.Task` explains all but the last four.
# `keeps_types` holds within one step: no insertion then gives a route another type.
TASK = fields(
    target="f8",
    span="f8",
    steps="i8",
    seconds="f8",
    first_temperature="f8",
    last_temperature="f8",
    least_reward="f8",
    most_reward="f8",
    feasible_share="f8",
    reroutes="f8",
    blink="f8",
    reconnection="f8",
    thorough="?",
    unremembered="f8",
    focus_size="i8",
    steps_done="i8",
    started="f8",
    keeps_types="?",
)
MOVES = fields(  # see `parameters.moves`
    mean_removed="f8",
    longest_string="i8",
    least_strings="i8",
    route_removal_chance="f8",
    size_noise="f8",
    blinks_only_depot="?",
    refitting_chance="f8",
    upgrade_neighbours="i8",
    few_upgrades="?",
)
# Set from outside: `stop` ends the task at once, and `clock` is the time in seconds.
SIGNALS = fields(clock="f8", stop="?")
# Where a visit could go: `way` says how to read `node`.
POSITION = fields(way="i4", node="i4", vehicle_type="i4")
AFTER_NODE, TRIP_BEFORE, TRIP_AFTER, NEW_VEHICLE, CONSIGNMENT = range(5)
WAITING = fields(key="f8", customer="i4", visit="i4")
POINT = fields(cost="f8", served="f8", slot="i4")
BEST = fields(fitness="f8", cost="f8", served="f8", violation="f8")
COUNT = fields(count="i8")


# A front that no plan can beat, which keeps all out of the local archive.
UNBEATABLE = table_of(POINT, cost=[-np.inf], served=[np.inf])


class Touched(NamedTuple):
    """A set of one table's rows."""

    rows: Table
    marked: Flags
    size: Record


class Changes(NamedTuple):
    """The rows of the candidate that the step has changed."""

    assignment: Touched
    nodes: Touched
    prefixes: Touched
    suffixes: Touched
    routes: Touched
    vehicles: Touched
    depot_routes: Touched
    idle: Touched
    depots: Touched


class LocalArchive(NamedTuple):
    """The non-dominated plans that a task has met. Points past `size` hold the free slots."""

    points: Table
    genomes: Ints  # [slot]
    size: Record


class Search(NamedTuple):
    problem: Problem
    candidate: WorkingPlan  # what a step edits
    current: WorkingPlan  # the last one accepted
    changes: Changes
    untimed: Touched  # the vehicles whose timings are out of date
    near: Touched  # scratch: the routes near the visit that is being placed
    flows: Flows
    shipped_on_trial: Flags  # [depot]: its flows are for a step that may have been taken back
    price: Floats  # [depot, commodity]: of one more unit, times the probability
    usable: Flags  # [depot]: the task's depot set
    focus: Ints  # the customers around which to ruin
    task: Record
    moves: Record
    penalties: Record
    soft_penalties: Floats  # [rule]: kept here while the rules are made hard
    stream: Record
    pool: Table  # the customers, or their visits, that wait to be put back
    pool_size: Record
    positions: Table  # [scenario], at the depot being tried
    best_positions: Table
    best: Record
    best_genome: Ints
    spare_genome: Ints
    archive: LocalArchive
    known: Table  # the front as it stood when the generation began
    signals: Record


def new_search(problem: Problem, signals: Record) -> Search:
    n_scenarios, n_customers = problem.parts.shape
    candidate, n_depots = new_plan(problem), len(problem.depots)
    length = n_customers + len(candidate.nodes) + 1
    slots = LOCAL_ARCHIVE.most_bytes // (4 * length)
    slots = int(np.clip(slots, LOCAL_ARCHIVE.least_plans, LOCAL_ARCHIVE.most_plans))
    points = zeros_apart(slots, POINT)
    points["slot"] = np.arange(slots)
    n_commodities = n_scenarios * len(problem.lanes.cost)
    return Search(
        problem=problem,
        candidate=candidate,
        current=new_plan(problem),
        changes=Changes(*(_untouched(len(getattr(candidate, name))) for name in Changes._fields)),
        untimed=_untouched(len(candidate.vehicles)),
        near=_untouched(len(candidate.routes)),
        flows=new_flows(problem.lanes, n_commodities if problem.uses["plant_limits"] else 0),
        shipped_on_trial=zeros_apart(n_depots, np.bool_),
        price=zeros_apart(problem.least_price.shape),
        usable=zeros_apart(n_depots, np.bool_),
        focus=zeros_apart(n_customers, np.int32),
        task=new_record(TASK),
        moves=new_record(MOVES),
        penalties=new_record(PENALTIES),
        soft_penalties=zeros_apart(N_RULES),
        stream=new_record(STREAM),
        pool=zeros_apart(len(problem.visits) - (n_scenarios - 1) * n_customers, WAITING),
        pool_size=new_record(COUNT),
        positions=zeros_apart(n_scenarios, POSITION),
        best_positions=zeros_apart(n_scenarios, POSITION),
        best=new_record(BEST),
        best_genome=zeros_apart(length, np.int32),
        spare_genome=zeros_apart(length, np.int32),
        archive=LocalArchive(points, np.empty((slots, length), np.int32), new_record(COUNT)),
        known=np.zeros(0, POINT),
        signals=signals,
    )


def _untouched(n_rows: int) -> Touched:
    return Touched(zeros_apart(n_rows, np.uint32), zeros_apart(n_rows, np.bool_), new_record(COUNT))
