"""What is said of a plan under operating rules. `two_trips_request` works the times out."""

import json
import re
from itertools import pairwise

import numpy as np
import orjson
import pytest

from schemas.limits import Limits
from schemas.request.loading import load_request
from schemas.result.document import dump_result
from schemas.result.plans import load_plan
from service.cli.output.tables import print_result
from service.views import request as review
from service.views.network import Network
from service.views.plan import costs, depots, transport
from service.views.plan.board import network_board, plan_board
from service.views.plan.scene import scene, visit_notes
from service.views.plan.timeline import timeline
from service.views.plan.view import PlanView
from service.views.reference import Reference
from service.views.text import plain
from service.web.report import render_report
from solver.checking.evaluation import evaluate
from solver.model.solution import UNSERVED, Plan, Route, Routes
from solver.outcome import Outcome, StopReason
from tests.support.jobs import quick_request
from tests.support.named_network import two_trips_request
from tests.support.processes.containers import ROOT

CASES = sorted((ROOT / "tests/cases/rules").glob("*.front.json"))


def result_of(document, plan):
    request = load_request(document, Limits(), cores=1)
    solution = evaluate(request.network, plan(request))
    return request.document, dump_result(request, Outcome([solution], StopReason.COMPLETE, 1))


@pytest.fixture(scope="module")
def solved():
    trips = [Route(0, 0, 0, [0]), Route(0, 0, 0, [0, 1], parts=[1, 0], trip=1)]
    plan = Plan(np.array([0, 0, 0, UNSERVED], np.int32), Routes.of(trips))
    return result_of(two_trips_request(), lambda _: plan)


@pytest.fixture(scope="module")
def view(solved):
    document, result = solved
    network = Network.of(document["network"], by_id=True)
    return PlanView.of(network, result["solutions"][0])


def lines(table):
    return [" | ".join(map(plain, row.cells)).replace("\N{EN DASH}", "-") for row in table.rows]


def test_a_day_has_each_step_with_its_times(view):
    (day,) = timeline(view).days
    told = [" | ".join([plain(each.name), *each.facts]) for each in (day, *day.steps)]
    assert [line.replace("\N{EN DASH}", "-") for line in told] == [
        "van #1 | 06:20-12:00 | 5 h 40 of 10 h | 3 stops, 2 trips",
        "Loading for trip 1 | 06:20-06:35 |  | Open 06:00-20:00",
        "A (66.7% of order) | 07:05-07:15 |  | Window 07:00-08:30",
        "Back at the depot | 07:45 |  | ",
        "Loading for trip 2 | 07:45-08:00 |  | Open 06:00-20:00",
        "A (33.3% of order) | 08:30-08:40 |  | Window 07:00-08:30",
        "B | 11:00-11:10 | Waits 1 h 40 | Window from 11:00",
        "Back at the depot | 12:00 |  | ",
    ]


def test_blocks_lie_under_their_hours(view):
    shown = timeline(view)
    assert (shown.ticks[0], shown.ticks[-1]) == ((0, "06:00"), (100, "12:00"))
    at_b = shown.days[0].steps[5]
    assert at_b.blocks == [
        ("driving", 44.44, 11.12),
        ("idle", 55.56, 27.77),
        ("service", 83.33, 2.78),
    ]
    assert at_b.window == ("window", 83.33, 16.67)


def test_tables_tell_of_trips_weights_volume_and_the_carrier(view):
    assert lines(transport.routes_table(view)) == [
        "small | van #1, trip 1 | 07:05 A (66.7% of order) | 06:20-07:45 | 10 | 1,000 | 60 | 68",
        "small | van #1, trip 2 | 08:30 A (33.3% of order) → 11:00 B | 07:45-12:00 "
        "| 9 | 900 | 120 | 146",
    ]
    assert lines(transport.consignments_table(view)) == ["C | small | 3 | 25"]
    assert lines(depots.open_depots_table(view)) == ["small | 3 | 22 | 100 | 22 of 20 | 100%"]
    assert [line.split(" | ")[::2] for line in lines(costs.costs_table(view))] == [
        ["Depots", "100"],
        ["Handling", "22"],
        ["Overflow", "4"],
        ["Delivery", "214"],
        ["Carrier", "25"],
        ["Total", "365"],
    ]
    assert (
        "van: 1 of 1, 2 trips, 95% full, 47.5% by weight" in lines(costs.scenarios_table(view))[0]
    )


def test_the_map_sets_consignments_apart_and_draws_a_building_once(view):
    drawn = scene(view)
    marks = {dots.mark: dots.customers for dots in drawn.dots}
    assert marks == {"served": [0, 1], "carrier": [2], "impossible": [3]}
    assert [marker.mark for marker in drawn.markers] == ["open"]
    assert {site: list(map(plain, notes)) for site, notes in visit_notes(view).items()} == {
        "0": ["van #1 at 07:05: 66.7%", "van #1 at 08:30: 33.3%"],
        "1": ["van #1 at 11:00"],
        "2": ["By carrier, for 25"],
    }


def test_the_command_line_says_the_same(solved, capsys):
    print_result(*solved, in_full=False)
    printed = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert {
        "Cost 365 = depots 100 + supply 0 + routing 214 + handling 22 + overflow 4 + carrier 25",
        "Peak volume: small 22 of 20",
        "No depot reaches it before its window closes: 1 customer",
        "Scenario usual: 2 routes by 1 vehicle, shifts of up to 5 h 40, 1 consignment",
        "small van #1 06:20\N{EN DASH}12:00 5 h 40 of 10 h 3 stops, 2 trips",
        "small van #1, trip 2 9 900 120 145.5 08:30 A (33.3% of order) > 11:00 B",
        "C small 3 25",
    } <= set(printed)


@pytest.mark.parametrize(("start", "end", "shown"), [(0.4, 10.6, 11), (270.5, 870.5000001, 600)])
def test_a_shift_agrees_with_its_times_and_never_seems_to_pass_its_limit(start, end, shown):
    assert transport.shift_length([{"start": start, "end": end}]) == shown


def test_scaled_demand_is_shown_scaled():
    network = two_trips_request()["network"] | {"demand_scale": 2}
    assert Network.of(network).demand == [30, 8, 6, 10]


def test_a_review_names_only_the_rules_that_bind():
    idle = quick_request()
    idle["network"] |= {"split_orders": False, "demand_scale": 1}
    assert review.rules(idle) == ""
    idle["network"] |= {"carrier": {}, "demand_scale": 0}
    assert review.rules(idle) == "Operating rules: a carrier, scaled demand."


@pytest.mark.parametrize("case", CASES, ids=lambda path: path.name.partition(".")[0])
def test_every_mix_of_rules_can_be_shown(case):
    given = json.loads(case.with_name(case.name.replace(".front", "")).read_text())
    last = json.loads(case.read_text())["last_plan"]
    document, result = result_of(given, lambda request: load_plan(request, last))
    network, (plan,) = Network.of(document["network"]), result["solutions"]
    shown = [render_report(document, result), orjson.dumps(network_board(network))]
    for scenario in network.scenarios.values():
        view = PlanView(network, plan, scenario, Reference("today", plan))
        shown.append(orjson.dumps(plan_board(view)))
        for day in timeline(view).days if timeline(view) else ():
            blocks = [block for step in day.steps for block in step.blocks]
            for (_, place, length), (_, following, _) in pairwise(blocks):
                assert place + length == pytest.approx(following, abs=0.5)
    assert not re.search(rb"\b(nan|inf|None)\b", b" ".join(shown))
