"""The true front of a tiny request, by trying everything. Quick up to about six customers."""

import math
from functools import cache
from itertools import combinations, permutations, product

from tests.support.oracles.model import Model, fits, limit_for

TIE = 1e-11


def true_front(request):
    """Every non-dominated (cost, served demand), cheapest first; empty if no plan is allowed."""
    model = Model(request)
    floor = request.get("solver", {}).get("min_served_share", 0)
    least = floor * model.served_demand(model.customers)
    cheapest = _cheapest(model, least, lambda served, open_depots: served)
    return _non_dominated((cost, served) for served, cost in cheapest.items())


def true_depot_sets(request, served_demand):
    """By set of open depots, all in use or forced: the least cost of serving so much."""
    return _cheapest(Model(request), served_demand, lambda served, depots: frozenset(depots))


def _cheapest(model, least, kind_of):
    """The least cost of each kind of plan that serves enough."""
    cheapest_deliveries, cheapest = _dispatcher(model), {}
    for assignments in _all_assignments(model):
        served, open_depots = model.served_demand(assignments), model.open_depots(assignments)
        if len(open_depots) > model.max_open_depots or not fits(least, served):
            continue
        if model.share_a_site(open_depots):
            continue
        kind = kind_of(served, open_depots)
        cost, to_beat = model.fixed_cost(open_depots), cheapest.get(kind, math.inf)
        for scenario, probability in model.probability.items():
            due = model.due(scenario, assignments)
            if cost < to_beat:
                cost += probability * _cost_at_depots(model, scenario, due)
            if cost < to_beat:
                cost += probability * cheapest_deliveries(scenario, due)
        if cost < to_beat:
            cheapest[kind] = cost
    return cheapest


def true_replay(request):
    """By scenario: the most units that the baseline can deliver, and their least cost."""
    model = Model(request)
    cheapest_deliveries, best = _dispatcher(model), {}
    for scenario in model.scenarios:
        outcomes = []
        for made in _subsets(model.due(scenario, request["baseline"]["assignments"])):
            cost = _cost_at_depots(model, scenario, made)
            if cost < math.inf and (cost := cost + cheapest_deliveries(scenario, made)) < math.inf:
                outcomes.append((cost, sum(model.needs(scenario, made).values())))
        best[scenario] = _non_dominated(outcomes)[-1][::-1]
    return best


def _cost_at_depots(model, scenario, made):
    needs = model.needs(scenario, made)
    if not model.has_room(needs):
        return math.inf
    supply = sum(_transport(model, good, needs) for good in model.products) if model.plants else 0
    return model.handling(needs) + model.overflow(needs) + supply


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


def _dispatcher(model):
    """A function that gives the least cost of making each (depot, visit) that is due."""
    one_vehicle = vehicle_coster(model)

    @cache
    def deliver(scenario, due, used=()):
        """`used` names the type and the depot of each vehicle that counts towards a limit."""
        if not due:
            return 0
        (depot, visit), others = due[0], due[1:]
        best = model.consignment(scenario, depot, visit)
        if best < math.inf:
            best += deliver(scenario, others, used)
        neighbours = [place for place, other in enumerate(others) if other[0] == depot]
        for vehicle_type, vehicle in model.fleet.items():
            limits = {
                ("type", vehicle_type): vehicle.get("count"),
                ("depot", depot): model.depots[depot].get("max_vehicles"),
            }
            counted = [key for key, limit in limits.items() if limit is not None]
            if any(used.count(key) >= limits[key] for key in counted):
                continue
            for riders in _subsets(neighbours):
                visits = (visit, *(others[place][1] for place in riders))
                cost = one_vehicle(scenario, vehicle_type, depot, visits)
                if cost < best:
                    rest = _without(others, riders)
                    best = min(best, cost + deliver(scenario, rest, (*sorted([*used, *counted]),)))
        return best

    return deliver


def vehicle_coster(model):
    """A function that gives the least cost at which one vehicle makes all of some visits."""

    @cache
    def routes(scenario, vehicle_type, depot, visits):
        """Each (order of the visits, cost of the legs) that keeps the rules of a route."""
        if not visits or model.objection(scenario, vehicle_type, depot, visits):
            return []
        opens = model.window(depot)[0]
        return [
            (order, trip[1])
            for order in permutations(visits)
            if (trip := model.drive(vehicle_type, depot, order))
            and (not model.has_time or model.timetable(scenario, depot, order, opens))
        ]

    def shifts(setting, visits, trips):
        """Each way to drive the visits in at most `trips` routes, one after another."""
        for route in routes(*setting, visits):
            yield [route]
        for first in _subsets(range(len(visits))) if trips > 1 else ():
            if starts := routes(*setting, tuple(visits[place] for place in first)):
                for later in shifts(setting, _without(visits, first), trips - 1):
                    yield from ([route, *later] for route in starts)

    @cache
    def one_vehicle(scenario, vehicle_type, depot, visits):
        vehicle, best = model.fleet[vehicle_type], math.inf
        for shift in shifts((scenario, vehicle_type, depot), visits, vehicle.get("max_trips", 1)):
            orders, costs = zip(*shift, strict=True)
            if sum(costs) < best:
                minutes = _shortest_shift(model, scenario, depot, orders) if model.has_time else 0
                if minutes is not None and fits(minutes, vehicle.get("max_duration", math.inf)):
                    best = min(best, sum(costs) + vehicle.get("cost_per_hour", 0) * minutes / 60)
        return best + vehicle.get("fixed_cost", 0)

    return one_vehicle


def _shortest_shift(model, scenario, depot, routes):
    """In minutes, or None. A later start never waits longer, so it starts as late as it can."""
    opens, latest = model.window(depot)
    for visits in reversed(routes):
        there = depot
        for visit in reversed(visits):
            latest -= model.leg(visit[0], there).minutes + model.stay(scenario, visit)
            there, latest = visit[0], min(latest, model.window(visit[0])[1])
        latest -= model.leg(depot, there).minutes + model.depots[depot].get("load_time", 0)
    all_open = max(model.window(customer)[0] for visits in routes for customer, _ in visits)
    now = start = max(opens, min(latest, all_open))
    for visits in routes:
        if not (timetable := model.timetable(scenario, depot, visits, now)):
            return None
        now = timetable.end
    return now - start


def _subsets(items):
    return (chosen for size in range(len(items) + 1) for chosen in combinations(items, size))


def _without(items, places):
    return tuple(item for place, item in enumerate(items) if place not in places)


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
