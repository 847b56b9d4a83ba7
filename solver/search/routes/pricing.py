"""What a route costs, and by how much it breaks each rule. Every move is priced by `price`."""

from solver.jit.decorators import inlined
from solver.jit.records import Record
from solver.jit.vector import Vector, total, where_positive
from solver.search.parameters.annealing import PENALTY
from solver.search.problem.rules import OVERTIME, TIME_WARP, loads
from solver.search.routes.segments import Segment
from solver.search.state.workspace import Search


@inlined
def price(search: Search, scenario: int, vehicle_type: Record, segment: Segment) -> float:
    """The expected cost of a route and its vehicle, with their penalties."""
    penalty = search.penalties.of_rule
    value = route_cost(search, scenario, vehicle_type, segment.arc_cost)
    value += vehicle_cost(search, scenario, vehicle_type, segment.duration)
    value += total(loads(penalty) * load_excess(search, vehicle_type, segment.load))
    if search.problem.uses.time:
        value += penalty[TIME_WARP] * lateness(search, segment.time_warp)
        value += penalty[OVERTIME] * overtime(search, vehicle_type, segment.duration)
    return value


@inlined
def segment_of(search: Search, route: Record) -> Segment:
    if not search.problem.uses.time:
        return Segment(loads(route.load), route.arc_cost, 0.0, 0.0)
    vehicle = search.candidate.vehicles[route.vehicle]
    return Segment(loads(route.load), route.arc_cost, vehicle.duration, vehicle.time_warp)


@inlined
def current_price(search: Search, route: Record) -> float:
    vehicle_type = search.problem.vehicle_types[route.vehicle_type]
    return price(search, route.scenario, vehicle_type, segment_of(search, route))


@inlined
def route_cost(search: Search, scenario: int, vehicle_type: Record, arc_cost: float) -> float:
    return float(search.problem.probability[scenario] * vehicle_type.rate * arc_cost)


@inlined
def vehicle_cost(search: Search, scenario: int, vehicle_type: Record, duration: float) -> float:
    cost = vehicle_type.fixed_cost + vehicle_type.cost_per_minute * duration
    return float(search.problem.probability[scenario] * cost)


@inlined
def excess(amount: float, weight: float) -> float:
    return amount * weight + PENALTY.least_excess if amount > 0 else 0.0


@inlined
def load_excess(search: Search, vehicle_type: Record, load: Vector) -> Vector:
    """`excess`, for all loads at once."""
    amount, weight = load - loads(vehicle_type.max_load), search.problem.scales.excess_weight
    return where_positive(amount, amount * loads(weight), PENALTY.least_excess)


@inlined
def lateness(search: Search, time_warp: float) -> float:
    scales = search.problem.scales
    return excess(time_warp - scales.tolerated_warp, scales.excess_weight[TIME_WARP])


@inlined
def overtime(search: Search, vehicle_type: Record, duration: float) -> float:
    weight = search.problem.scales.excess_weight[OVERTIME]
    return excess(duration - vehicle_type.max_duration, weight)
