"""Recompute every rule and figure of a result from its request, with no code of the product."""

import math
from collections import Counter, defaultdict
from itertools import pairwise

from tests.support.oracles.model import Model, fits, limit_for


def check_result(request, result):
    """Raise AssertionError unless every plan is allowed, rightly costed and on one front."""
    model, solutions = Model(request), result["solutions"]
    _agree("total_demand", result["total_demand"], model.served_demand(model.customers))
    assert solutions or result["stop_reason"] == "cancelled", "the front is empty"
    assert len({solution["id"] for solution in solutions}) == len(solutions), "an id is repeated"
    for cheaper, dearer in pairwise(front_of(result)):
        assert cheaper[0] < dearer[0], f"{dearer} does not cost more than {cheaper}"
        assert cheaper[1] < dearer[1], f"{dearer} is dominated by {cheaper}"
    options = request.get("solver", {})
    assert len(solutions) <= options.get("max_solutions", 200), "too many solutions"
    if result.get("method") == "replay":
        (solution,) = solutions
        return _check_replay(model, request["baseline"], solution)
    _check_alternatives(result, options.get("alternatives", 0))
    for solution in solutions + result.get("alternatives", []):
        _check_choices(model, solution)
        if result.get("estimated"):
            least = options.get("reliability", 0.95 if "history" in request["network"] else 1)
            _check_estimate(model, solution, least)
        else:
            _check_costs(model, solution)
        assert fits(options.get("min_served_share", 0), solution["served_share"]), "serves too few"
        for customer in solution["assignments"]:
            wanted = model.ever_orders(customer) or model.customers[customer].get("required")
            assert wanted, f"{customer} never orders, yet is assigned"
    if today := result.get("baseline"):
        _check_choices(model, today, request["baseline"].get("open_depots", ()))
        _check_costs(model, today)
        assert not any(map(_missed, today["scenarios"])), "a baseline that holds misses an order"
    if today := result.get("baseline_replay"):
        _check_replay(model, request["baseline"], today)
    return None


def check_solution(request, solution):
    """Raise AssertionError unless one whole solution is allowed and rightly costed."""
    model = Model(request)
    _check_choices(model, solution)
    _check_costs(model, solution)


def front_of(result):
    return [(solution["cost"], solution["served_demand"]) for solution in result["solutions"]]


def check_same_front(found, expected):
    assert len(found) == len(expected), f"found {found}, expected {expected}"
    for point, (cost, served_demand) in zip(found, expected, strict=True):
        _agree("a point's cost", point[0], cost)
        _agree("a point's served demand", point[1], served_demand)


def _check_alternatives(result, wanted):
    assert ("alternatives" in result) == bool(wanted), "alternatives come if and only if asked for"
    if not (others := result.get("alternatives")):
        return
    assert len(others) <= wanted, "too many alternatives"
    last = result["solutions"][-1]
    plans = [last, *others]
    assert len({frozenset(plan["open_depots"]) for plan in plans}) == len(plans), "same depots"
    for better, worse in pairwise(plans):
        assert fits(better["cost"], worse["cost"]), "an alternative is cheaper than the one before"
        assert fits(last["served_demand"], worse["served_demand"]), "an alternative serves less"
        assert fits(worse["served_demand"], last["served_demand"]), "the front lacks its end"


def _check_choices(model, solution, kept_open=()):
    assignments = solution["assignments"]
    for customer, depot in assignments.items():
        assert model.may_serve(depot, customer), f"{depot} may not serve {customer}"
    left_out = [customer for customer in model.customers if customer not in assignments]
    listed = [entry["customer"] for entry in solution["unserved"]]
    assert sorted(listed) == sorted(left_out), "unserved is not the unassigned customers"
    for customer in left_out:
        assert not model.customers[customer].get("required"), f"{customer} is required"
    open_depots = model.open_depots(assignments) | set(kept_open)
    assert sorted(solution["open_depots"]) == sorted(open_depots), "wrong open_depots"
    assert len(open_depots) <= model.max_open_depots, "too many depots are open"
    assert kept_open or not model.share_a_site(open_depots), "two depots of one site are open"


def _check_costs(model, solution, *, may_miss=False):
    """Of a solution that lists every scenario."""
    assignments = solution["assignments"]
    listed = [scenario["id"] for scenario in solution["scenarios"]]
    assert listed == list(model.scenarios), "the scenarios are not the request's"
    costs, served = Counter(depots=model.fixed_cost(solution["open_depots"])), 0
    for scenario in solution["scenarios"]:
        assert may_miss or not _missed(scenario), f"{scenario['id']}: an order is missed"
        probability = model.probability[scenario["id"]]
        for part, cost in _check_scenario(model, assignments, scenario).items():
            costs[part] += probability * cost
        served += probability * sum(model.needs(scenario["id"], _made(scenario)).values())
    for part, cost in costs.items():
        _agree(f"the cost of {part}", solution["cost_breakdown"].get(part, 0), cost)
    _agree("cost", solution["cost"], sum(costs.values()))
    _check_served(model, solution, served)


def _check_served(model, solution, served):
    total = model.served_demand(model.customers)
    _agree("served_demand", solution["served_demand"], served)
    _agree("served_share", solution["served_share"], served / total if total else 1)


def _check_replay(model, design, solution):
    assert solution["assignments"] == design["assignments"], "it is not the design that was given"
    given = {*design.get("open_depots", ()), *design["assignments"].values()}
    assert given <= set(solution["open_depots"]), "a depot of the design is not paid for"
    _check_costs(model, solution, may_miss=True)
    whole = [scenario["id"] for scenario in solution["scenarios"] if not _missed(scenario)]
    _agree("reliability", solution["reliability"], sum(map(model.probability.get, whole)))
    ordered = model.served_demand(design["assignments"])
    fill_rate = solution["served_demand"] / ordered if ordered else 1
    _agree("fill_rate", solution["risk"]["fill_rate"], fill_rate)


def _check_estimate(model, solution, least_reliability):
    """All that is exact in it: the listed scenarios, and what needs no routes."""
    assignments, costs = solution["assignments"], solution["cost_breakdown"]
    listed = [scenario["id"] for scenario in solution["scenarios"]]
    assert listed == [id_ for id_ in model.scenarios if id_ in listed] != [], "wrong scenarios"
    for scenario in solution["scenarios"]:
        _check_scenario(model, assignments, scenario)
    with_room = handling = 0
    for scenario, probability in model.probability.items():
        needs = model.needs(scenario, model.due(scenario, assignments))
        with_room += probability * model.has_room(needs)
        handling += probability * model.handling(needs)
    assert fits(solution["reliability"], with_room), "its reliability is overstated"
    assert fits(least_reliability, solution["reliability"]), "it is not reliable enough"
    _agree("the cost of handling", costs.get("handling", 0), handling)
    _agree("the cost of depots", costs["depots"], model.fixed_cost(solution["open_depots"]))
    _agree("cost", solution["cost"], sum(costs.values()))
    assert min(costs.values()) >= 0, f"a cost is negative: {costs}"
    _check_served(model, solution, model.served_demand(assignments))


def _made(scenario):
    """Each (depot, visit) on a route or with the carrier."""
    driven = [(route["depot"], visit) for route in scenario["routes"] for visit in _visits(route)]
    sent = scenario.get("consignments", [])
    return driven + [(entry["depot"], (entry["customer"], entry["share"])) for entry in sent]


def _missed(scenario):
    return [(entry["customer"], entry["share"]) for entry in scenario.get("missed", [])]


def _check_scenario(model, assignments, scenario):
    """Return its cost, part by part."""
    id_, routes, consignments = scenario["id"], scenario["routes"], scenario.get("consignments", [])
    _check_deliveries(model, assignments, scenario)
    needs = model.needs(id_, _made(scenario))
    assert model.overflow(needs) < math.inf, f"{id_}: a depot holds too much volume"
    for consignment in consignments:
        visit = consignment["customer"], consignment["share"]
        price = model.consignment(id_, consignment["depot"], visit)
        assert price < math.inf, f"the carrier does not take {consignment}"
        _agree("a consignment's cost", consignment["cost"], price)
    parts = {
        "routing": _check_vehicles(model, id_, routes),
        "supply": _check_shipments(model, needs, scenario["shipments"]),
        "handling": model.handling(needs),
        "overflow": model.overflow(needs),
        "carrier": sum(consignment["cost"] for consignment in consignments),
    }
    _agree("a scenario's cost", scenario["cost"], sum(parts.values()))
    return parts


def _check_deliveries(model, assignments, scenario):
    left = [(assignments[visit[0]], visit) for visit in _missed(scenario)]
    settled, due = sorted(_made(scenario) + left), sorted(model.due(scenario["id"], assignments))
    places = [[(depot, visit[0]) for depot, visit in visits] for visits in (settled, due)]
    assert places[0] == places[1], (
        f"{scenario['id']}: not one visit per order or part from its own depot"
    )
    for (_, (customer, stated)), (_, (_, share)) in zip(settled, due, strict=True):
        _agree(f"a share of {customer}", stated, share)


def _visits(route):
    shares = route.get("shares", [1] * len(route["stops"]))
    return list(zip(route["stops"], shares, strict=True))


def _check_vehicles(model, scenario, routes):
    shifts = defaultdict(list)
    for number, route in enumerate(routes):
        shifts[route.get("vehicle", f"of route {number}")].append(route)
    for key, holders, limit in (
        ("vehicle_type", model.fleet, "count"),
        ("depot", model.depots, "max_vehicles"),
    ):
        for id_, used in Counter(shift[0][key] for shift in shifts.values()).items():
            assert used <= holders[id_].get(limit, used), f"too many of {id_}: {used} vehicles"
    for shift in shifts.values():
        _check_shift(model, scenario, shift)
    return sum(route["cost"] for route in routes)


def _check_shift(model, scenario, routes):
    """One vehicle's routes, in the order driven."""
    vehicle_type, depot = routes[0]["vehicle_type"], routes[0]["depot"]
    vehicle = model.fleet[vehicle_type]
    assert len(routes) <= vehicle.get("max_trips", 1), f"a {vehicle_type} makes too many trips"
    began = paid_until = routes[0]["start"] if model.has_time else 0
    for trip, route in enumerate(routes):
        assert (route["vehicle_type"], route["depot"]) == (vehicle_type, depot), "a vehicle changes"
        cost = _check_route(model, scenario, route) + (0 if trip else vehicle.get("fixed_cost", 0))
        if model.has_time:
            _check_times(model, scenario, route)
            assert fits(paid_until, route["start"]), f"{route} starts before its vehicle is back"
            cost += vehicle.get("cost_per_hour", 0) / 60 * (route["end"] - paid_until)
            paid_until = route["end"]
        _agree("a route's cost", route["cost"], cost)
    assert fits(paid_until, began + vehicle.get("max_duration", math.inf)), "a shift is too long"


def _check_route(model, scenario, route):
    """Return the cost of its legs."""
    vehicle_type, depot, visits = route["vehicle_type"], route["depot"], _visits(route)
    assert visits, "a route has no stop"
    objection = model.objection(scenario, vehicle_type, depot, visits)
    assert not objection, f"{route} {objection}"
    trip = model.drive(vehicle_type, depot, visits)
    assert trip, f"{route} is too long or lacks a road"
    _agree("a route's load", route["load"], model.load(scenario, visits))
    _agree("a route's distance", route["distance"], trip[0])
    return trip[1]


def _check_times(model, scenario, route):
    timetable = model.timetable(scenario, route["depot"], _visits(route), route["start"])
    assert timetable, f"{route} misses a window"
    for key in ("arrivals", "departures"):
        for stated, computed in zip(route[key], getattr(timetable, key), strict=True):
            _agree(f"one of a route's {key}", stated, computed)
    _agree("a route's end", route["end"], timetable.end)


def _check_shipments(model, needs, shipments):
    for (depot, product), quantity in needs.items():
        room = limit_for(model.depots[depot], "capacity", product)
        assert fits(quantity, room), f"{depot} has no room for {quantity} of {product}"
    sent, received = Counter(), Counter()
    for shipment in shipments:
        plant, depot, product = shipment["plant"], shipment["depot"], shipment["product"]
        unit_cost = model.unit_cost(plant, depot, product)
        assert unit_cost is not None, f"no lane carries {shipment}"
        assert shipment["quantity"] > 0, f"{shipment} carries nothing"
        _agree("a shipment's cost", shipment["cost"], unit_cost * shipment["quantity"])
        sent[plant, product] += shipment["quantity"]
        received[depot, product] += shipment["quantity"]
    for (plant, product), quantity in sent.items():
        supply = limit_for(model.plants[plant], "supply", product)
        assert fits(quantity, supply), f"{plant} does not have {quantity} of {product}"
    if model.plants:
        for place in {*needs, *received}:
            _agree(f"the quantity shipped to {place}", received[place], needs.get(place, 0))
    return sum(shipment["cost"] for shipment in shipments)


def _agree(what, stated, computed):
    close = math.isclose(stated, computed, rel_tol=1e-7, abs_tol=1e-9)
    assert close, f"{what} is {stated}, but should be {computed}"
