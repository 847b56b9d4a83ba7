"""The case for a plan. `rival_request` works out the figures."""

import copy
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from service.views.decision.business_case import business_case
from service.views.decision.moves import moves
from service.views.decision.why import why_these_depots
from service.views.front.choice import choice
from service.views.front.verdict import verdict_against, verdict_alone
from service.views.network import Network
from service.views.numbers import Money, years
from service.views.reference import Reference, today_of
from service.views.text import plain
from tests.support.daily_orders import daily_request, solved
from tests.support.named_network import MARKUP, PERSIAN, rival_request


@pytest.fixture(scope="module")
def _rivals():
    return solved(rival_request())


@pytest.fixture
def document(_rivals):
    return copy.deepcopy(_rivals[0])


@pytest.fixture
def result(_rivals):
    return copy.deepcopy(_rivals[1])


def network_of(document):
    return Network.of(document["network"], document.get("business_case"))


def why_of(document, result, chosen=None):
    return why_these_depots(network_of(document), result, chosen or result["solutions"][-1])


def case_of(document, result, plan=None):
    """Its figures by title, and all its remarks."""
    plan = plan or result["solutions"][-1]
    case = business_case(network_of(document), plan, result["baseline"])
    figures = {each.title: (each.value, plain(each.comparison)) for each in case.figures}
    return figures, " ".join(map(plain, [*case.cautions, *case.notes]))


def rows(table):
    return [[plain(cell) for cell in row.cells] for row in table.rows]


def test_the_next_best_networks_stand_side_by_side(document, result):
    why = why_of(document, result)
    assert plain(why.verdict) == (
        "Too close to call. Alternative 1 costs 1 EUR (0.4%) more than First choice: "
        f"it has {MARKUP} in place of {PERSIAN}."
    )
    assert list(map(plain, why.findings)) == [
        "Both networks found within 5% of the cheapest share 1 depot: west.",
        "With one depot fewer, the best network found costs 80 EUR (33.3%) more.",
    ]
    assert rows(why.networks)[:3] == [
        ["First choice", "2", "", "", "240", "", "", "8,000", "2.0 years"],
        [
            "Alternative 1 Too close to call",
            "2",
            MARKUP,
            PERSIAN,
            "241",
            "+1 (0.4%)",
            "+50",
            "–",
            "–",
        ],
        ["Alternative 2", "1", "", PERSIAN, "320", "+80 (33.3%)", "+4,000", "0", "–"],
    ]
    assert rows(why.depots)[0] == ["west", "3 of 4", "Open", "Open", "Open", "–"]


def test_names_with_commas_are_listed_with_semicolons(document, result):
    document["network"]["depots"][0]["name"] = "West, extended"
    result["alternatives"][2]["open_depots"] = []
    assert rows(why_of(document, result).networks)[3][3] == f"West, extended; {PERSIAN}"


def test_a_chosen_alternative_is_what_the_others_are_measured_by(document, result):
    why = why_of(document, result, result["alternatives"][1])
    assert plain(why.verdict) == (
        "A cheaper network serves as much. First choice costs 80 EUR (25%) less than "
        f"Alternative 2: it also has {PERSIAN}."
    )
    assert [row.style for row in why.networks.rows] == ["", "", "lead", ""]


def test_a_plan_that_serves_less_is_no_measure_for_them(document, result):
    why = why_of(document, result, result["solutions"][1])
    assert why.networks == why_of(document, result).networks
    assert "The plan shown is not among them, as it serves 50%." in " ".join(why.notes)


def test_networks_that_serve_less_than_today_are_listed_without_a_payback(document, result):
    result["solutions"][-1]["served_share"] = 0.9
    assert why_of(document, result).networks.headings[-1].title == "One-off cost (EUR)"


@pytest.mark.parametrize(
    ("kind", "cost", "opening"),
    [
        ("search", 240, "Too close to call. Alternative 1 costs the same"),
        ("search", 239, "Too close to call. Alternative 1 costs 1 EUR (0.4%) less"),
        ("search", 243, "Ahead in this run, but not proven."),
        ("search", 200, "A cheaper network serves as much."),
        ("estimate", 246, "Too close to call. Alternative 1 costs about 6 EUR"),
        ("estimate", 248, "Ahead in this run, but not proven."),
        ("proven", 241, "Proven cheapest."),
        ("proven", 240, "Too close to call."),
        ("proven", 239, "Too close to call."),
        ("bound met", 241, "Proven cheapest."),
        ("bound missed", 241, "Too close to call."),
    ],
)
def test_what_is_too_close_depends_on_how_the_costs_are_known(
    document, result, kind, cost, opening
):
    first = result["solutions"][-1]
    result["alternatives"][0]["cost"], result["proven"] = cost, kind == "proven"
    if kind.startswith("bound"):
        first["cost_lower_bound"] = 240 if kind == "bound met" else 230
    if kind == "estimate":
        for plan in (first, *result["alternatives"]):
            plan["reliability"] = 1
    why = why_of(document, result)
    assert plain(why.verdict).startswith(opening)
    assert cost >= 240 or "proven" not in " ".join(why.notes)


@pytest.mark.parametrize(
    ("stop_reason", "proven", "is_doubted"),
    [
        ("time_limit", False, True),
        ("max_generations", False, True),
        ("converged", False, False),
        ("time_limit", True, False),
    ],
)
def test_a_search_that_was_stopped_says_that_its_order_may_be_wrong(
    document, result, stop_reason, proven, is_doubted
):
    result |= {"stop_reason": stop_reason, "proven": proven, "seconds": 15}
    note = why_of(document, result).notes[0]
    assert note.startswith("This run ended at its limit, after 15 s. A search") == is_doubted


@pytest.mark.parametrize(
    ("cost", "is_exact", "is_close"),
    [(241, False, True), (239, False, True), (250, False, False), (241, True, False)],
)
def test_a_what_if_says_when_its_difference_is_too_close_to_call(
    document, result, cost, is_exact, is_close
):
    before = result["solutions"][-1]
    plan = before | {"cost": cost}
    if is_exact:
        before, plan = (each | {"cost_lower_bound": each["cost"]} for each in (before, plan))
    verdict = plain(verdict_against(network_of(document), plan, Reference("before", before)))
    assert verdict.endswith("serves as much. That is too close to call.") == is_close


def test_without_alternatives_it_says_why(document, result):
    result["alternatives"] = []
    assert why_of(document, result).verdict.startswith("No other set of depots was found")
    result["warnings"] = [{"code": "alternatives_not_searched", "message": "Out of time."}]
    assert why_of(document, result).verdict == "Out of time."
    del result["alternatives"]  # as in all results of release 0.1.0
    why = why_of(document, result)
    assert "set solver.alternatives" in why.verdict
    assert (why.networks, why.chart) == (None, None)


def test_where_no_depot_is_shared_the_commonest_is_named(document, result):
    result["alternatives"][2]["cost"] = 242
    assert plain(why_of(document, result).findings[0]) == (
        "No depot is open in all 3 networks found within 5% of the cheapest. "
        "Most often open is west, in 2."
    )


def test_a_depot_that_is_shared_by_force_is_marked(document, result):
    document["network"]["depots"][0]["status"] = "open"
    assert plain(why_of(document, result).findings[0]).endswith("west (forced open).")


@settings(max_examples=15, derandomize=True, deadline=None)
@given(
    st.dictionaries(
        st.frozensets(st.integers(0, 999), max_size=120),
        st.just(0.0) | st.floats(1e-3, 1e12),
        min_size=2,
        max_size=21,
    )
)
def test_any_rivals_are_told_briefly_and_drawn_inside_the_chart(costs):
    depots = [{"id": f"D{number}"} for number in range(1_000)]
    network = Network.of({"customers": [], "depots": depots, "scenarios": []})
    first, *others = [
        {"id": str(at), "cost": cost, "served_share": 1, "open_depots": [f"D{n}" for n in opened]}
        for at, (opened, cost) in enumerate(costs.items())
    ]
    result = {"solutions": [first], "alternatives": others, "proven": False}
    result["stop_reason"] = "converged"
    why = why_these_depots(network, result, first)
    assert all(0 <= part <= 100 for place in why.chart.dots.values() for part in place)
    assert len(why.chart.dots) == len(why.networks.rows) == len(costs)
    assert max(len(plain(text)) for text in (why.verdict, *why.findings)) < 300
    contested = frozenset.union(*costs) - frozenset.intersection(*costs)
    assert {row[0] for row in rows(why.depots)} == {f"D{n}" for n in contested}


def test_the_business_case_has_the_results_figures(document, result):
    assert case_of(document, result) == (
        {
            "Saving per year": ("4,000 EUR", "At 50 cycles a year"),
            "One-off cost": ("8,000 EUR", "Opens 1 depot"),
            "Payback": ("2.0 years", "Without interest"),
        },
        "",
    )


def test_a_plan_that_saves_nothing_has_no_payback(document, result):
    same, dearer = result["alternatives"][1:]
    assert case_of(document, result, same)[0]["Saving per year"][0] == "0 EUR"
    figures, _ = case_of(document, result, dearer)
    assert figures["Extra cost per year"][0] == "2,000 EUR"
    assert figures["One-off cost"] == ("8,500 EUR", "Opens 1 depot, closes 1 depot")
    assert figures["Payback"] == ("None", "The plan saves nothing")


def test_a_saving_from_serving_less_says_what_it_gives_up(document, result):
    network, half = network_of(document), result["solutions"][1]
    assert plain(verdict_against(network, half, today_of(result))) == (
        "Saves 200 EUR (62.5%) against today, but serves 10 fewer units, "
        "giving up 50% of the demand."
    )
    assert plain(verdict_alone(network, half)).endswith("120 EUR. It gives up the other 50%.")
    figures, remarks = case_of(document, result, half)
    assert figures["Saving per year"] == ("10,000 EUR", "By serving 50% less than today")
    assert "lost sales are not counted" in remarks


def test_smaller_orders_in_a_what_if_are_not_demand_given_up(document, result):
    shrunk = result["solutions"][-1] | {"served_demand": 18}
    verdict = plain(verdict_against(network_of(document), shrunk, today_of(result)))
    assert verdict.endswith("but serves 2 fewer units.")


def test_what_is_not_given_is_left_out_and_never_taken_for_zero(document, result):
    figures, remarks = case_of(document, result, result["alternatives"][0])
    assert figures["One-off cost"][0] == figures["Payback"][0] == "Left out"
    assert remarks.startswith("One-off costs are left out. Give an investment")

    del document["network"]["depots"][0]["exit_cost"]
    _, remarks = case_of(document, result, result["alternatives"][2])
    assert remarks == "No exit_cost is given for west, so none is counted."


def test_without_a_business_case_the_saving_is_per_cycle():
    request = rival_request(alternatives=0)
    del request["business_case"]
    figures, remarks = case_of(*solved(request))
    values = {title: value for title, (value, _) in figures.items()}
    assert values == {"Saving per cycle": "80", "One-off cost": "8,000", "Payback": "Left out"}
    assert re.search("Give cycles_per_year.*Give a currency", remarks)


def test_without_today_the_fullest_plan_leads_and_has_no_saving(document, result):
    result["baseline"] = None
    figures, remarks = case_of(document, result)
    assert figures == {"Cost per year": ("12,000 EUR", "At 50 cycles a year")}
    assert remarks.startswith("Savings, one-off costs and payback are left out")
    *front, fullest = result["solutions"]
    past_the_knee = fullest | {"cost": 1_000}
    assert choice(network_of(document), [*front, past_the_knee], []).first == fullest["id"]


def test_an_estimated_saving_is_called_one():
    money = {"business_case": {"currency": "$", "cycles_per_year": 250}}
    document, result = solved(daily_request(reliability=0.9) | money)
    case = business_case(network_of(document), result["solutions"][1], result["baseline_replay"])
    assert (case.figures[0].title, case.figures[0].value) == ("Saving per year", "about $14,000")


def test_moved_customers_include_those_that_lose_their_depot(document, result):
    network = network_of(document)
    found = moves(network, {"assignments": {"B": "east"}}, result["baseline"])
    assert [(move.customer.id, *move[1:]) for move in found] == [
        ("A", 10, "west", None),
        ("B", 10, "west", "east"),
    ]


@pytest.mark.parametrize(
    ("currency", "written"),
    [(" EUR ", "1,200 EUR"), ("€", "€1,200"), ("", "1,200"), ("ریال", "1,200 \u2068ریال\u2069")],
)
def test_a_currency_stands_where_it_is_read(currency, written):
    assert Money.of({"currency": currency}).amount(1_200) == written


def test_a_short_payback_is_in_months_and_never_zero():
    assert list(map(years, (0.01, 1 / 12, 1.5, 2.04, 31.2))) == [
        "under a month",
        "1 month",
        "18 months",
        "2.0 years",
        "31 years",
    ]
