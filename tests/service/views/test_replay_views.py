"""What is said of replays and estimates. `tests.support.daily_orders` works out the figures."""

import re
from itertools import pairwise

import orjson
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from service.cli.output.tables import print_result
from service.views import run
from service.views.front.choice import choice
from service.views.front.verdict import verdict_against
from service.views.network import Network
from service.views.numbers import percent
from service.views.plan.board import plan_board
from service.views.plan.view import PlanView
from service.views.reference import TESTED, Reference, today_of
from service.views.replay import strips
from service.views.replay.board import replay_board, today_misses
from service.views.text import plain
from service.web.report import render_report
from tests.support.daily_orders import daily_request, solved
from tests.support.strategies import ruled_request


@pytest.fixture(scope="module")
def front():
    """Its last plan is today's network, which falls short on one day in ten."""
    document, result = solved(daily_request(reliability=0.9))
    return Network.of(document["network"]), result


def replayed(request, tested=None):
    document, result = solved(request)
    reference = tested and Reference(TESTED, tested)
    network = Network.of(document["network"])
    return replay_board(PlanView.of(network, result["solutions"][0], reference=reference))


def figures(board):
    return {each.title: (each.value, plain(each.comparison)) for each in board["figures"]}


def cells(table):
    return [[plain(cell) for cell in row.cells] for row in table.rows]


def test_a_replay_says_what_it_delivers_misses_and_costs():
    board = replayed(daily_request(method="replay"))
    assert plain(board["verdict"]) == (
        "Delivers everything on 18 of 20 days (90%), and misses 2 orders on the rest."
    )
    assert figures(board)["Cost per day"] == ("216", "")
    assert figures(board)["Fill rate"] == ("95.7%", "8 units missed in all")
    assert cells(board["misses"]["table"]) == [
        ["A", "west", "The depot has no room left", "2", "8"]
    ]
    assert cells(board["vehicles"]) == [["west", "van", "1", "1"]]
    short_day = ["Wed 12 Mar 2025", "west: 120%", "12", "66.7%", "1", "1", "180"]
    assert cells(board["cycles_table"])[9] == short_day
    assert dict(board["shortcuts"])["Most missed"] == 9
    (west,) = board["depot_strips"]
    assert west.spoken == "west: Up to 120% full, over on 2 of 20 days"
    assert re.findall(r"M([\d.]+),", west.dots) == ["9.5", "19.5"]


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"n_days": 1}, "Delivers every order, at a cost of 220."),
        ({"n_days": 9}, "Delivers everything on all 9 days."),
        ({"n_days": 10, "cycle": "week"}, "Delivers everything in 9 of 10 weeks (90%), and"),
    ],
)
def test_the_verdict_suits_the_cycles(changes, verdict):
    assert plain(replayed(daily_request(method="replay", **changes))["verdict"]).startswith(verdict)


def test_a_replay_is_held_against_the_estimate_and_says_if_demand_differs(front):
    tested = front[1]["solutions"][-1] | {"cost": 200.0}
    request = daily_request(method="replay")
    board = replayed(request, tested)
    assert figures(board)["Cost per day"] == ("216", "+16 Estimate: 200")
    assert "8% more than the plan's estimate of 200. " in board["notes"][0]
    request["network"]["demand_scale"] = 1.2
    board = replayed(request, tested)
    assert board["notes"][0].endswith("for 20% more demand.")
    assert plain(board["verdict"]) == "Misses orders on all 20 days."


def test_customers_outside_the_plan_are_not_hidden_by_a_perfect_replay():
    board = replayed(daily_request(method="replay") | {"baseline": {"assignments": {"B": "west"}}})
    assert plain(board["verdict"]) == "Delivers everything on all 20 days."
    assert "leaves out 1 customer, with 43% of all demand" in board["notes"][0]


def test_an_estimate_is_called_one_and_today_is_told_with_its_misses(front):
    network, result = front
    today = today_of(result)
    board = plan_board(PlanView.of(network, result["solutions"][1], reference=today))
    assert plain(board["verdict"]).startswith("Saves about 56 (25.9%) against today, but serves")
    assert figures(board)["Estimated cost per day"][0] == "160"
    assert figures(board)["Days with all delivered"] == ("100%", "+10 points Today: 90%")
    estimate, misses = board["notes"]
    assert estimate.startswith("Costs are estimates")
    assert "misses orders on 2 of 20 days, 4.3% of its customers' units" in misses
    assert today_misses(network, [today])["causes"] == [
        "The depot has no room left: 8 units of 1 customer"
    ]


def test_dropping_a_customer_is_not_the_same_service_as_missing_a_few_orders(front):
    network, result = front
    today, fullest = today_of(result), result["solutions"][-1]
    nearly = {**fullest, "id": "nearly", "cost": 200, "served_share": today.plan["served_share"]}
    assert choice(network, [nearly, fullest], [today]).first == fullest["id"]
    missed = percent(1 - today.plan["risk"]["fill_rate"])
    verdict = plain(verdict_against(network, fullest, today))
    assert verdict.endswith(f"and takes on as much demand, of which today misses {missed}.")


def test_plans_that_were_routed_on_different_days_are_compared(front):
    network, result = front
    plan, other = result["solutions"][-2:]
    plan = plan | {"scenarios": [each for each in plan["scenarios"] if each["id"] < "2025-03-12"]}
    other = other | {"scenarios": other["scenarios"][-1:]}
    view = PlanView.of(network, plan, other["scenarios"][0]["id"], Reference("pinned", other))
    board = plan_board(view)
    ((_, offered),) = board["scenario_groups"]
    assert [id_ for id_, _, _ in offered] == [each["id"] for each in plan["scenarios"]]
    assert board["scenario"]["id"] < "2025-03-12"
    assert re.fullmatch(r"Pinned, \w+ \d+ Mar 2025", board["maps"][1]["title"])
    assert {row[-1] for row in cells(board["scenarios"])} == {"\N{EN DASH}"}


def test_a_queued_job_knows_its_place():
    assert run.facts_so_far("queued", 0, 3)[1:] == ["3 jobs ahead"]
    assert run.facts_so_far("queued", 0, 0)[1:] == ["next in line"]
    assert run.facts_so_far("roads", 0, None) == ["Fetching roads"]


@settings(max_examples=40)
@given(st.integers(1, 1000), st.sampled_from(["day", "week"]))
def test_the_labels_of_any_calendar_fit_a_phone(n_cycles, cycle):
    calendar = strips.calendar(Network.of(daily_request(n_cycles, cycle)["network"]))
    places = [place for place, _ in calendar.ticks]
    assert 1 <= len(places) <= 5
    assert all(0 < place < 100 for place in places)
    assert all(later - earlier > 16 for earlier, later in pairwise(places))


@pytest.mark.parametrize("seed", range(10))
def test_any_replay_of_any_network_can_be_shown(seed, capsys):
    request = ruled_request(seed, 1 + seed % 4)
    network = request["network"]
    depots = [depot["id"] for depot in network["depots"]]
    design = {each["id"]: depots[n % len(depots)] for n, each in enumerate(network["customers"])}
    solver = {"method": "replay", "max_generations": 1}
    network["demand_scale"] = 1 + seed % 3
    document, result = solved(request | {"baseline": {"assignments": design}, "solver": solver})
    view = PlanView.of(Network.of(document["network"]), result["solutions"][0])
    print_result(document, result, in_full=True)
    report = render_report(document, result).decode().partition("</style>")[2]
    boards = orjson.dumps([replay_board(view), plan_board(view)]).decode()
    assert plain(replay_board(view)["verdict"]) in " ".join(capsys.readouterr().out.split())
    assert "What other levels of service cost" not in report
    assert not re.search(r"\b(nan|inf|None)\b", report + boards)


def test_a_rushed_replay_says_so_before_its_figures():
    document, result = solved(daily_request(method="replay"))
    result["warnings"] = [{"path": "", "code": "replay_rushed", "message": "Too little time."}]
    report = render_report(document, result).decode()
    assert report.index("Too little time.") < report.index("Delivers everything")
