import re
from html.parser import HTMLParser

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from schemas.limits import Limits
from schemas.request.loading import load_request
from service.cli.output.tables import print_result
from service.planning.run import solve_request
from service.views.network import Network
from service.views.numbers import amount
from service.views.plan.board import plan_board
from service.views.plan.view import PlanView
from service.views.reference import Reference
from service.web.report import render_report
from solver.control import Watcher
from tests.support.jobs import quick_request
from tests.support.named_network import named_request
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


def solve(document):
    request = load_request(document | {"solver": {"max_generations": 3}}, Limits(), cores=1)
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
    network = Network.of(document["network"])
    today = Reference("today", result["solutions"][-1])
    for plan in result["solutions"]:
        board = plan_board(PlanView.of(network, plan, reference=today))
        assert board["figures"][0].value == amount(plan["cost"])
        parsed = Parsed(render_report(document, result, plan["id"]))
        assert f"Cost per cycle {amount(plan['cost'])} " in parsed.text
        assert not re.search(r"\b(nan|inf)\b", f"{parsed.text} {parsed.attributes}")
