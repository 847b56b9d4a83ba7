"""The tables that the kernels read. `preparation` fills them."""

from typing import NamedTuple

from solver.jit.records import Record, Table, fields
from solver.model.arrays import Flags, Floats, Ints
from solver.search.problem.rules import LOADS
from solver.search.problem.scales import Scales
from solver.search.problem.travel import Arcs
from solver.supply.shipments import Lanes

# `window` is the length of its time window.
CUSTOMER = fields(
    demand="f8", volume="f8", remoteness="f8", window="f8", required="?", servable="?", is_split="?"
)
# The carrier asks `carrier_base` and `carrier_rate` per distance, both times the probability.
VISIT = fields(
    service_time="f8",
    earliest="f8",
    latest="f8",
    carrier_base="f8",
    carrier_rate="f8",
    customer="i4",
    part="i4",
)
# `thrifty`: no other type costs less on any route. `number` is the type's place in the fleet.
VEHICLE_TYPE = fields(
    max_load=LOADS,
    max_duration="f8",
    fixed_cost="f8",
    rate="f8",
    cost_per_minute="f8",
    max_trips="i4",
    count="i4",
    number="i4",
    thrifty="?",
)
# `fixed_cost` is 0 if it is forced open. `overflow_cost` is 0 where no overflow is paid for.
# `only_type` is the one vehicle type that may work from it, or NONE.
DEPOT = fields(
    fixed_cost="f8",
    opens="f8",
    closes="f8",
    load_time="f8",
    max_volume="f8",
    overflow_cost="f8",
    building="i4",
    max_vehicles="i4",
    only_type="i4",
)
# Which rules the network has, so that one without a rule does not pay for it.
USES = fields(
    time="?",
    range_limit="?",
    trips="?",
    access="?",
    carrier="?",
    splits="?",
    handling="?",
    plant_limits="?",
    shared_limits="?",
    sample="?",
    type_choice="?",
)


class Outside(NamedTuple):
    """What the rest of a plan takes up, where the problem is one region of it."""

    stock: Floats  # like `Problem.stock_limit`
    vehicles_of_type: Ints  # [scenario, vehicle type]
    vehicles_at: Ints  # [scenario, depot]


class Problem(NamedTuple):
    """An order's first visit is number `scenario * n_customers + customer`, even without an order.

    The further visits of split orders follow those. Stock is counted in columns: one for each
    commodity, as in `solver.supply`, and then, if any depot limits it, each scenario's volume.
    Where the scenarios are a sample, the limits of all cycles take the place of those volumes.
    """

    uses: Record
    customers: Table
    depots: Table
    vehicle_types: Table  # smallest first
    is_limited: Flags  # [load]: whether visits add to it, and some type has a limit on it
    least_rate: float
    vehicles_per_scenario: int
    routes_per_scenario: int
    probability: Floats
    parts: Ints  # [scenario, customer]: the order's number of visits, 0 if there is none
    second_visit: Ints  # [scenario, customer]: that of a split order
    visits: Table
    visit_load: Floats  # [visit, load]
    arcs: Arcs
    neighbours: Ints  # [customer, rank]: itself first
    tour: Ints  # the customers, most of them near the one before
    allowed: Flags  # [customer, depot]
    depot_preference: Ints  # [customer, rank]
    works_from: Flags  # [depot, vehicle type]
    may_visit: Flags  # [customer, vehicle type]
    carrier_distance: Floats  # [customer, depot]; infinite without a road, and 0 without a carrier
    sunk_cost: float  # of the depots that are forced open
    handling_cost: Floats  # [customer, depot], expected; with a sample's correction
    needs: Floats  # [customer, column]
    stock_limit: Floats  # [depot, column]; one more row for all depots together
    stock_weight: Floats  # [column]: one over a typical order; 0 in a cycle that may fail
    cycle_probability: Floats  # of the cycles whose volumes are the last columns
    least_price: Floats  # [depot, commodity]: from the cheapest plant, times the probability
    lanes: Lanes
    scales: Scales
    outside: Outside
