import re
from datetime import date
from html.parser import HTMLParser

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from schemas.limits import Limits
from schemas.request.loading import load_request
from service.cli.output.tables import print_result
from service.planning.run import solve_request
from service.views.handouts import excerpts
from service.views.handouts.workbook import render_workbook
from service.views.network import Network
from service.views.numbers import amount
from service.views.plan.board import plan_board
from service.views.plan.view import PlanView
from service.views.reference import Reference
from service.views.what_if.account import WhatIf
from service.web.report import render_report
from solver.control import Watcher
from tests.support.jobs import quick_request
from tests.support.named_network import (
    MARKUP,
    PERSIAN,
    named_request,
    rival_request,
    two_trips_request,
)
from tests.support.processes.browser import overflows
from tests.support.strategies import ruled_request, tiny_request


class Parsed(HTMLParser):
    def __init__(self, report):
        super().__init__()
        self.tags, self.attributes, self._texts = [], [], []
        self.feed(re.sub("<style>.*?</style>", "", report.decode(), count=1, flags=re.S))
        self.text = " ".join("".join(self._texts).split())

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes += attributes
        self._texts.append(" " if tag in ("td", "th", "dd") else "")

    def handle_data(self, data):
        self._texts.append(data)


def solve(document, **solver):
    request = load_request(
        document | {"solver": {"max_generations": 3, **solver}}, Limits(), cores=1
    )
    return request.document, solve_request(request, Watcher())


@pytest.fixture(scope="module")
def shops():
    """Today west serves A alone, and east stands idle: 100 + 80 + 5 + 60 = 245."""
    today = {"assignments": {"A": "west"}, "open_depots": ["west", "east"]}
    return solve(quick_request(baseline=today))


def test_it_leads_with_the_saving_at_the_service_of_today(shops):
    text = Parsed(render_report(*shops)).text
    assert "Same service as today Saves 80 (32.7%) against today, and serves as" in text
    assert "Closes east." in text
    assert "Depots 60.6% 100 180 \N{MINUS SIGN}80" in text
    assert "Keeps west." in text


def test_it_is_about_the_chosen_plan_alone(shops):
    document, result = shops
    text = Parsed(render_report(document, result, result["solutions"][-1]["id"])).text
    assert "Most served Costs 91 (37.1%) more than today, and serves 9 more units." in text
    assert "2 customers newly served" in text


@pytest.fixture(scope="module")
def rivals():
    return solve(rival_request(), alternatives=3)


def test_without_today_it_opens_on_the_fullest_plan(shops):
    document, result = shops
    text = Parsed(render_report(document, result | {"baseline": None})).text
    assert "Most served Serves 100% of demand from 2 depots, at a cost of 336." in text
    assert "Savings, one-off costs and payback are left out" in text


def test_it_has_a_date_money_alternatives_moved_customers_and_assumptions(rivals):
    text = Parsed(render_report(*rivals, day=date(2026, 3, 2))).text
    assert "report · 2 Mar 2026" in text
    assert "Saving per year 4,000 EUR" in text
    assert "Payback 2.0 years" in text
    assert "This plan is “First choice”. Too close to call. Alternative 1 costs 1 EUR" in text
    assert f"west → {PERSIAN} 1 10 B" in text
    assert "Travel Distances are straight lines, not roads." in text


@pytest.mark.parametrize(
    ("proven", "bound", "said"),
    [
        (False, None, "Not proven optimal. It is the best plan found that serves as much. A ch"),
        (False, 200, "No plan that serves as much costs less than 200 EUR."),
        (False, 240, "Proven optimal."),
        (True, None, "Proven optimal."),
    ],
)
def test_it_says_before_the_figures_whether_the_plan_is_proven(rivals, proven, bound, said):
    document, result = rivals
    plan = result["solutions"][-1] | {"cost_lower_bound": bound}
    text = Parsed(render_report(document, result | {"proven": proven, "solutions": [plan]})).text
    assert said in text.partition("Cost per cycle")[0]


def test_an_alternative_is_not_proven_with_the_front(rivals):
    document, result = rivals
    twin = result["alternatives"][0]["id"]
    text = Parsed(render_report(document, result | {"proven": True}, twin)).text
    assert "Alternative 1 Saves 79 EUR (24.7%) against today, and serves as much. Not pro" in text
    assert f"Opens {MARKUP}." in text


def test_a_what_if_keeps_both_comparisons(rivals):
    document, result = rivals
    earlier = Reference("before", result["alternatives"][0])
    what_if = WhatIf(earlier, "job", "A what-if.", ["The twin must be closed."], ["Mind this."])
    text = Parsed(render_report(document, result, what_if=what_if)).text
    top = text.partition("Business case")[0]
    for said in ("The twin must be", "against today", "against the plan before the", "Mind this."):
        assert said in top
    assert "Total 240 320 \N{MINUS SIGN}80 241 \N{MINUS SIGN}1" in text
    assert f"{MARKUP} → {PERSIAN} 1 10 B" in text
    assert "This plan, Before" in text  # on the chart, where two titles would overlap


def test_a_long_list_is_cut_short_and_says_so(rivals, monkeypatch):
    monkeypatch.setattr(excerpts, "MOST_STOPS", 1)
    monkeypatch.setattr(excerpts, "MOST_ROWS", 2)
    text = Parsed(render_report(*rivals)).text
    assert "The first 1 of 2 routes. The workbook has all." in text
    assert "The first 2 of 3 depots." in text
    assert len(text.partition("Stops")[2].split("van")) == 2


SMALLEST_LABEL = """() => Math.min(...[...document.querySelectorAll("svg text")]
    .filter((text) => text.checkVisibility() && text.getBoundingClientRect().width)
    .map((text) => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a))"""
CUT_OFF = """() => [...document.querySelectorAll(":is(div, span, td, th, p):not(:empty)")]
    .filter((each) => !each.checkVisibility() || each.scrollWidth > each.clientWidth + 1)
    .map((each) => each.outerHTML.slice(0, 200))"""
A4_LESS_MARGINS = 688  # pixels


def test_it_prints_whole_and_its_labels_can_be_read_on_a_phone(rivals, page, tmp_path):
    document, result = rivals
    many = [result["alternatives"][n % 3] | {"id": str(n)} for n in range(20)]
    for report in (
        render_report(document, result | {"alternatives": many}),
        render_report(*solve(two_trips_request())),
    ):
        (tmp_path / "report.html").write_bytes(report)
        page.emulate_media(media="screen")
        page.set_viewport_size({"width": 390, "height": 800})
        page.goto((tmp_path / "report.html").as_uri())
        assert not overflows(page)
        assert page.evaluate(SMALLEST_LABEL) >= 11
        page.emulate_media(media="print")
        page.set_viewport_size({"width": A4_LESS_MARGINS, "height": 800})
        assert page.evaluate(CUT_OFF) == []


def test_it_says_when_there_is_no_plan(shops):
    document, result = shops
    empty = result | {"solutions": [], "baseline": None, "stop_reason": "cancelled"}
    assert "ended before it found a plan" in Parsed(render_report(document, empty)).text


def test_it_needs_no_other_file_and_no_script():
    report = render_report(*solve(named_request()))
    parsed = Parsed(report)
    assert not {"script", "img", "link"} & set(parsed.tags)
    assert not [name for name, _ in parsed.attributes if re.match("on|src|href|style", name)]
    assert not re.search(rb"url\(|@import", report)


@settings(max_examples=10)
@given(st.text(min_size=1))
def test_no_name_changes_the_markup(shops, name):
    document, result = shops

    def tags(name):
        listed = {
            key: [item | {"name": name} for item in document["network"][key]]
            for key in ("plants", "depots", "customers", "fleet", "scenarios")
        }
        named = {"name": name, "network": document["network"] | listed}
        # A long name may find no room on the map.
        return [tag for tag in Parsed(render_report(named, result)).tags if tag != "text"]

    assert tags(f"{name}<i>") == tags("plain")


@pytest.mark.parametrize("make", [tiny_request, ruled_request])
@pytest.mark.parametrize("seed", range(12))
def test_any_plan_of_any_network_can_be_shown(make, seed, capsys):
    request = make(seed, 1 + seed % 4)
    for customer in request["network"]["customers"]:
        customer.pop("required", None)
    document, result = solve(request)
    print_result(document, result, in_full=True)
    assert not re.search(r"\b(nan|inf|None)\b", capsys.readouterr().out)
    assert render_workbook(document, result).startswith(b"PK")
    network = Network.of(document["network"])
    today = Reference("today", result["solutions"][-1])
    for plan in result["solutions"]:
        board = plan_board(PlanView.of(network, plan, reference=today))
        assert board["figures"][0].value == amount(plan["cost"])
        parsed = Parsed(render_report(document, result, plan["id"]))
        assert f"Cost per cycle {amount(plan['cost'])} " in parsed.text
        assert not re.search(r"\b(nan|inf)\b", f"{parsed.text} {parsed.attributes}")
