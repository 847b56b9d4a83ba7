"""The true front of a tiny request, by trying everything. Quick up to about six customers."""

import math
from functools import cache
from itertools import combinations, permutations, product

from tests.support.oracles.model import Model, fits, limit_for

TIE = 1e-11


def true_front(request):
    """Every non-dominated (cost, served demand), cheapest first; empty if no plan is allowed."""
    model = Model(request)
    cheapest_routes = _router(model)
    floor = request.get("solver", {}).get("min_served_share", 0)
    least = floor * model.served_demand(model.customers)
    cheapest = {}  # by served demand
    for assignments in _all_assignments(model):
        served, open_depots = model.served_demand(assignments), model.open_depots(assignments)
        if len(open_depots) > model.max_open_depots or not fits(least, served):
            continue
        cost, to_beat = model.fixed_cost(open_depots), cheapest.get(served, math.inf)
        for scenario, probability in model.probability.items():
            if cost < to_beat:
                cost += probability * _cheapest_supply(model, model.needs(scenario, assignments))
            if cost < to_beat:
                visits = (pair for pair in assignments.items() if model.order(scenario, pair[0]))
                cost += probability * cheapest_routes(scenario, tuple(visits))
        if cost < to_beat:
            cheapest[served] = cost
    return _non_dominated((cost, served) for served, cost in cheapest.items())


def _all_assignments(model):
    choices = []
    for id_, customer in model.customers.items():
        depots = [depot for depot in model.depots if model.may_serve(depot, id_)]
        if customer.get("required"):
            choices.append(depots)
        else:
            choices.append([None, *depots] if model.ever_orders(id_) else [None])
    for choice in product(*choices):
        pairs = zip(model.customers, choice, strict=True)
        yield {customer: depot for customer, depot in pairs if depot is not None}


def _router(model):
    """A function that gives the least cost of making the (customer, depot) visits."""

    @cache
    def one_route(scenario, vehicle_type, visits):
        customers, depot = [customer for customer, _ in visits], visits[0][1]
        if not fits(model.load(scenario, customers), model.fleet[vehicle_type]["capacity"]):
            return math.inf
        trips = (model.drive(vehicle_type, depot, stops) for stops in permutations(customers))
        return min((trip[1] for trip in trips if trip), default=math.inf)

    @cache
    def all_routes(scenario, visits, used=()):
        if not visits:
            return 0
        first, best = visits[0], math.inf
        neighbours = [visit for visit in visits[1:] if visit[1] == first[1]]
        for vehicle_type, vehicle in model.fleet.items():
            if used.count(vehicle_type) >= vehicle.get("count", math.inf):
                continue
            for size in range(len(neighbours) + 1):
                for riders in combinations(neighbours, size):
                    cost = one_route(scenario, vehicle_type, (first, *riders))
                    if cost < best:
                        rest = tuple(visit for visit in visits[1:] if visit not in riders)
                        cost += all_routes(scenario, rest, tuple(sorted((*used, vehicle_type))))
                        best = min(best, cost)
        return best

    return all_routes


def _cheapest_supply(model, needs):
    for (depot, good), quantity in needs.items():
        if not fits(quantity, limit_for(model.depots[depot], "capacity", good)):
            return math.inf
    if not model.plants:
        return 0
    return sum(_transport(model, good, needs) for good in model.products)


def _transport(model, good, needs):
    """A min-cost flow of one product, by successive shortest paths."""
    room, price = {}, {}

    def connect(tail, head, capacity, cost):
        room[tail, head], price[tail, head] = capacity, cost
        room[head, tail], price[head, tail] = 0, -cost

    wanted = {depot: quantity for (depot, kind), quantity in needs.items() if kind == good}
    for depot, quantity in wanted.items():
        connect(("depot", depot), "sink", quantity, 0)
    for id_, plant in model.plants.items():
        connect("source", ("plant", id_), limit_for(plant, "supply", good), 0)
        for depot in wanted:
            if (cost := model.unit_cost(id_, depot, good)) is not None:
                connect(("plant", id_), ("depot", depot), math.inf, cost)

    total, missing = 0, sum(wanted.values())
    while missing > 1e-9:
        path = _shortest_path({arc: cost for arc, cost in price.items() if room[arc] > 1e-12})
        if path is None:
            return math.inf
        amount = min(room[arc] for arc in path)
        for tail, head in path:
            room[tail, head] -= amount
            room[head, tail] += amount
            total += amount * price[tail, head]
        missing -= amount
    return total


def _shortest_path(arcs):
    length, path = {"source": 0}, {"source": []}
    improved = True
    while improved:
        improved = False
        for (tail, head), cost in arcs.items():
            if tail in length and length[tail] + cost < length.get(head, math.inf) - 1e-9:
                length[head], path[head] = length[tail] + cost, [*path[tail], (tail, head)]
                improved = True
    return path.get("sink")


def _non_dominated(points):
    front = []
    for cost, served in sorted(points):
        if not front or served > front[-1][1] * (1 + TIE):
            if front and cost <= front[-1][0] * (1 + TIE):
                front.pop()
            front.append((cost, served))
    return front
