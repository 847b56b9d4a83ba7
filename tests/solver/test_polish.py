from contextlib import suppress
from dataclasses import replace
from itertools import permutations
from random import Random

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from schemas.faults import InvalidRequestError
from schemas.result.plans import load_plan
from service.planning.carried_over import carried_over
from service.planning.run import solve_request
from solver.checking.evaluation import InfeasiblePlanError, evaluate
from solver.checking.verification import as_candidate
from solver.control import Control, Watcher
from solver.model.options import Options
from solver.model.solution import Route, Routes
from solver.outcome import Front, StopReason
from solver.polish.plans import Polisher, polish
from solver.search import method
from solver.solve import solve
from tests.support.cases import case_request
from tests.support.documents import load, roads, solved, street
from tests.support.plans import WEST, A, B, C, plan
from tests.support.strategies import ruled_request, tiny_request


def reorderings(visits):
    """By one reversal, or by moving one stop."""
    for one, other in permutations(range(len(visits)), 2):
        rest = visits[:one] + visits[one + 1 :]
        yield [*rest[:other], visits[one], *rest[other:]]
        if one < other:
            yield visits[:one] + visits[one : other + 1][::-1] + visits[other + 1 :]


def visits_of(route):
    return list(zip(route.stops, route.parts or [0] * len(route.stops), strict=True))


def neighbours(network, plan):
    """Those that the evaluation allows."""
    routes = list(plan.routes)
    for place, route in enumerate(routes):
        for visits in reorderings(visits_of(route)):
            stops, parts = zip(*visits, strict=True)
            changed = [*routes[:place], route._replace(stops=stops, parts=parts)]
            with suppress(InfeasiblePlanError):
                reordered = Routes.of(changed + routes[place + 1 :])
                yield evaluate(network, replace(plan, routes=reordered))


def check_polished(network, before, after):
    assert [(*route[:3], route.trip, sorted(visits_of(route))) for route in after.routes] == [
        (*route[:3], route.trip, sorted(visits_of(route))) for route in before.routes
    ]
    best = evaluate(network, after)
    assert best.cost <= evaluate(network, before).cost * (1 + 1e-12)
    for other in neighbours(network, after):
        dearer = other.route_cost.sum() / (best.route_cost.sum() or 1) - 1
        assert dearer > -1e-9 or not best.route_cost.sum()
        assert dearer > 1e-15 or other.route_distance.sum() > best.route_distance.sum() - 1e-6


@settings(max_examples=40)
@pytest.mark.parametrize("make_request", [tiny_request, ruled_request])
@given(st.integers(0, 10_000))
def test_no_feasible_move_improves_a_polished_plan(make_request, seed):
    document, random = make_request(seed, 9), Random(seed)
    for customer in document["network"]["customers"]:
        customer["required"] = False
    try:
        network = load(document).network
    except InvalidRequestError:
        assume(False)
    front = method.run(network, Options(max_generations=1, population_size=2), Control(1e99))
    spoilt, polisher = front.candidates[-1].plan(), Polisher(network)
    for _ in range(3):
        spoilt = random.choice([spoilt, *(other.plan for other in neighbours(network, spoilt))])
        polished = polisher.polish(spoilt)
        assert list(polished.routes) == list(polish(network, spoilt).routes)
    check_polished(network, spoilt, polished)


def polished_stops(document, *tours):
    network, before = load(document).network, plan(tours, (WEST,) * 3)
    after = polish(network, before)
    check_polished(network, before, after)
    return [route.stops for route in after.routes]


def test_a_plan_that_nothing_improves_is_returned_as_it_is():
    best = plan([(WEST, [A, B, C])], (WEST,) * 3)
    assert polish(load(street()).network, best) is best


def test_a_vehicle_that_drives_free_still_takes_the_shorter_way():
    assert polished_stops(street({"fleet/0/cost_per_distance": 0}), (WEST, [B, A, C])) != [
        [B, A, C]
    ]


def test_a_dear_direction_is_turned_round():
    assert polished_stops(roads({"travel/distances/4/0": 500}), (WEST, [A, B, C]))[0][-1] != C


def test_a_longer_way_is_taken_where_it_saves_paid_waiting():
    changes = {"travel/speed": 60, "fleet/0/cost_per_hour": 600}
    changes |= {"customers/0/time_window": [0, 10], "customers/1/time_window": [500, 600]}
    assert polished_stops(street(changes), (WEST, [A, B, C])) == [[A, C, B]]


@settings(max_examples=60)
@given(st.integers(0, 10_000))
def test_no_move_improves_a_shift_with_paid_waiting(seed):
    random, names = Random(seed), [f"c{number}" for number in range(8)]
    customers = [
        {"id": name, "location": {"x": random.uniform(0, 40), "y": random.uniform(0, 40)}}
        | {"service_time": 5, "time_window": random.choice([[0, None], [0, 400], [1_000, None]])}
        for name in names
    ]
    changes = {"customers": customers, "scenarios/0/demand": {n: {"box": 1} for n in names}}
    changes |= {"travel/speed": 60, "fleet/0/cost_per_hour": 90, "fleet/0/max_trips": 2}
    network = load(street(changes)).network
    stops = sorted(range(8), key=lambda stop: network.hours.latest[stop])
    before = plan([(WEST, stops[:6]), Route(0, 0, WEST, stops[6:], trip=1)], (WEST,) * 8)
    check_polished(network, before, polish(network, before))


def test_a_shorter_trip_may_not_make_the_next_one_late():
    changes = {"travel/speed": 60, "fleet/0/max_trips": 2, "travel/distances/0/3": 25}
    changes |= {"customers/1/time_window": [100, 200], "customers/0/service_time": 50}
    tours = (WEST, [A, B]), Route(0, 0, WEST, [C], trip=1)
    one_way = changes | {"travel/distances/0/2": 50}
    assert polished_stops(roads(one_way), *tours) == [[B, A], [C]]
    tight = one_way | {"customers/2/time_window": [0, 230]}
    assert polished_stops(roads(tight), *tours) == [[A, B], [C]]


def test_a_long_polish_goes_on_only_while_there_is_time():
    random, names = Random(1), [f"c{number}" for number in range(600)]
    customers = [{"id": n, "location": {"x": random.random(), "y": random.random()}} for n in names]
    changes = {"customers": customers, "scenarios/0/demand": {n: {"box": 0.01} for n in names}}
    network = load(street(changes)).network
    tangled = plan([(WEST, range(600))], (WEST,) * 600)
    hurried, patient = Polisher(network, has_time=lambda: False), Polisher(network)
    some, best = hurried.polish(tangled), patient.polish(tangled)
    assert (hurried.cut_short, patient.cut_short) == (True, False)
    assert evaluate(network, best).cost < evaluate(network, some).cost
    assert evaluate(network, some).cost < evaluate(network, tangled).cost
    assert polish(network, best) is best


def test_far_outliers_leave_no_route_that_a_move_shortens():
    document = case_request("far-outliers") | {"solver": {"max_generations": 1, "max_solutions": 4}}
    document["solver"] |= {"population_size": 2, "time_limit": 600}
    request, checked = load(document), 0
    distance = request.network.travel.distance_matrix().tolist()

    def length(stops):
        return sum(distance[a][b] for a, b in zip([-1, *stops], [*stops, -1], strict=True))

    for solution in solved(document)["solutions"]:
        for route in load_plan(request, solution).routes:
            shortest = min(map(length, [route.stops, *reorderings(route.stops)]))
            assert shortest == pytest.approx(length(route.stops), rel=1e-9)
            checked += len(route.stops)
    assert checked > 291


def check_returned(request, network, dumped):
    returned = load_plan(request, dumped)
    if any(scenario.get("missed") for scenario in dumped["scenarios"]):
        returned = carried_over(request, request.design, dumped).plan
    check_polished(network, returned, returned)


@settings(max_examples=12)
@pytest.mark.parametrize(
    ("make_request", "solver"),
    [
        (ruled_request, {"alternatives": 2}),
        (tiny_request, {"method": "nsga2_classic"}),
    ],
)
@given(st.integers(0, 10_000))
def test_no_feasible_move_improves_any_plan_of_a_result(make_request, solver, seed):
    document = make_request(seed, 12)
    for customer in document["network"]["customers"]:
        customer["required"] = False
    effort = {"max_generations": 1, "population_size": 2, "max_solutions": 3, "time_limit": 600}
    document["solver"] = effort | solver
    document["baseline"] = {"assignments": {f"C{number}": "D1" for number in range(1, 9)}}
    request = load(document)
    result = solve_request(request)
    for dumped in (*result["solutions"], *result.get("alternatives", ())):
        check_returned(request, request.network, dumped)
    today = result["baseline"] or result["baseline_replay"]
    check_returned(request, request.design.impose(request.network), today)


def test_a_saved_front_and_a_proven_one_are_polished(monkeypatch):
    network, crossed = load(street()).network, plan([(WEST, [B, A, C])], (WEST,) * 3)
    saved, found = [], [as_candidate(evaluate(network, crossed))]

    def run(network, options, control):
        control.report("searching", found)
        return Front(found, StopReason.COMPLETE, proven=True)

    method.compile_kernels()
    monkeypatch.setattr(method, "run", run)
    watcher = Watcher(on_progress=lambda progress: saved.extend(progress.front(1)))
    outcome = solve(network, Options(time_limit=600), watcher)
    assert [each.route_distance.sum() for each in (*saved, *outcome.solutions)] == [180, 180]
