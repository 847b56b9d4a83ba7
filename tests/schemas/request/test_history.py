import copy
from collections import Counter
from datetime import date, datetime, timedelta
from math import nan

import orjson
import pytest
from hypothesis import given
from hypothesis import strategies as st

from schemas.faults import InvalidRequestError
from schemas.request.history.reading import scenarios_of
from schemas.request.replay import replay_document
from solver.model.options import Method
from tests.support.documents import GONE, changed, faults_of, load, street

MONDAY = date(2026, 3, 2)
ORDERS = "/network/history/orders"
TWO_PRODUCTS = {"products/1": {"id": "crate"}}
TODAY = {"/baseline": {"assignments": {"A": "West", "B": "West", "C": "East"}}}
REPLAY = TODAY | {"/solver/method": "replay"}


def line(day=0, customer="A", quantity=1, **more):
    text = (MONDAY + timedelta(day)).isoformat() if isinstance(day, int) else day
    return {"date": text, "customer": customer, "quantity": quantity, **more}


def ordered(lines, changes=None, **keys):
    return street({"scenarios": GONE, "history": {"orders": lines, **keys}} | (changes or {}))


def only_warning(document):
    [warning] = load(document).warnings
    return warning


@given(
    st.lists(
        st.tuples(
            st.integers(290, 320),  # across New Year
            st.sampled_from("ABC"),
            st.integers(-8, 20).map(lambda quarters: quarters / 4),
            st.sampled_from(["box", "crate"]),
        ),
        max_size=40,
    ),
    st.sampled_from(["day", "week"]),
)
def test_each_cycle_with_an_order_is_a_scenario(rows, cycle):
    rows = [*rows, (0, "A", 1, "box")]
    sums = Counter()
    for day, customer, quantity, product in rows:
        name = (MONDAY + timedelta(day)).strftime("%G-W%V" if cycle == "week" else "%Y-%m-%d")
        sums[name, customer, product] += quantity
    expected = {key: quantity for key, quantity in sums.items() if quantity > 0}
    lines = [line(*row[:3], product=row[3]) for row in rows]
    request = load(ordered(lines, TWO_PRODUCTS, cycle=cycle))
    ids, demand = request.ids, request.network.demand
    assert ids.scenarios == sorted({name for name, _, _ in expected})
    assert request.network.probability == pytest.approx(1 / len(ids.scenarios))
    assert expected == {
        (ids.scenarios[s], ids.customers[c], ids.products[p]): demand[s, c, p]
        for s, c, p in zip(*demand.nonzero(), strict=True)
    }
    assert expected == {
        (scenario["id"], customer, product): quantity
        for scenario in scenarios_of(request.document["network"])
        for customer, order in scenario["demand"].items()
        for product, quantity in order.items()
    }


def test_the_document_keeps_the_lines_clean():
    lines = [line("13/03/2026 08:15", 7, "2.5"), line(date(2026, 3, 16), 7.0, product=None)]
    document = ordered(lines, {"customers/0/id": 7})
    before = copy.deepcopy(document)
    history = load(document).document["network"]["history"]
    assert history == {"orders": [line("2026-03-13", "7", 2.5), line("2026-03-16", "7")]}
    assert document == before


def test_real_dates_stay_apart():
    lines = [line(MONDAY), line(MONDAY + timedelta(1)), line(datetime(2026, 3, 4, 8, 15))]
    assert load(ordered(lines)).ids.scenarios == ["2026-03-02", "2026-03-03", "2026-03-04"]


def test_a_history_has_defaults_of_its_own():
    request = load(ordered([line(quantity=25)], {"demand_scale": 2}))
    assert (request.options.reliability, request.options.sampled) == (0.95, True)
    assert request.network.visits.parts.tolist() == [[5, 0, 0]]
    assert not load(ordered([line()], {"split_orders": False})).network.split_orders


@pytest.mark.parametrize(
    ("count", "solver", "sampled"),
    [
        (50, {}, False),
        (51, {}, True),
        (2, {"reliability": 0.5}, True),
        (51, {"method": "nsga2_classic"}, False),
        (51, {"method": "replay"}, False),
    ],
)
def test_only_the_search_routes_a_sample(count, solver, sampled):
    scenarios = [{"id": number, "demand": {"A": {"box": 1}}} for number in range(count)]
    document = street(TODAY | {"scenarios": scenarios, "/solver": solver})
    assert load(document).options.sampled == sampled


def test_a_customer_that_is_impossible_on_a_few_days_can_still_be_served():
    lines = [line(day, quantity=11 if day == 7 else 1) for day in range(40)]
    document = ordered(lines, {"split_orders": False, "customers/0/required": True})
    warning = only_warning(document)
    assert (warning.path, warning.code) == ("/network/customers/0", "undeliverable_orders")
    assert all(words in warning.message for words in ("1 order ", "split_orders", '"2026-03-09"'))
    [fault] = faults_of(changed(document, {"/solver/reliability": 0.99}))
    assert fault.code == "too_large"


def test_a_cancelled_order_needs_no_visit():
    request = load(ordered([line(), *(line(1, "B", units) for units in (0.1, 0.2, -0.3))]))
    assert (request.ids.scenarios, request.warnings) == (["2026-03-02"], [])


def test_returns_beyond_the_orders_count_as_nothing_and_are_told_once():
    lines = [line(quantity=5), line(quantity=-2), *(line(day, "B", -3) for day in range(9))]
    warning = only_warning(ordered(lines))
    assert (warning.path, warning.code) == (f"{ORDERS}/2/quantity", "negative_demand")
    assert '9 sums below 0 count as 0. The first is -3, for "B"' in warning.message
    assert load(ordered(lines)).network.total_demand == 3


def test_repeated_lines_are_summed_and_told_once():
    lines = [line(day) for day in range(8)] * 2
    warning = only_warning(ordered(lines))
    assert (warning.path, warning.code, warning.count) == (f"{ORDERS}/8", "repeated_lines", 8)
    assert "50% of all units" in warning.message
    assert load(ordered(lines)).network.total_demand == 2
    assert load(ordered([line("2026-03-02 08:00"), line("2026-03-02 09:00")])).warnings == []


def test_unknown_customers_are_refused_or_left_out_in_the_open():
    lines = [line(quantity=30), *(line(day, f"X{day % 2}") for day in range(10))]
    [fault] = faults_of(ordered(lines))
    assert (fault.path, fault.code, fault.count) == (f"{ORDERS}/1/customer", "unknown_id", 10)
    assert all(words in fault.message for words in ('"X0", "X1"', "25% of all", '"skip_unknown"'))
    request = load(ordered(lines, skip_unknown=True))
    assert [(each.code, each.count) for each in request.warnings] == [("unknown_id", 10)]
    assert request.document["network"]["history"]["orders"] == lines[:1]
    assert request.network.total_demand == 30


@pytest.mark.parametrize("typo", ["2062-03-05", "2025-03-05", "1900-01-01", "9999-12-31"])
def test_a_date_far_from_the_others_is_named(typo):
    warning = only_warning(ordered([*map(line, range(20)), line(typo)]))
    assert (warning.path, warning.code) == (f"{ORDERS}/20/date", "implausible_date")
    assert warning.message.startswith(typo)


def test_two_seasons_a_year_apart_are_plausible():
    assert (
        load(ordered([line(day + year) for day in range(20) for year in (0, 365)])).warnings == []
    )


@pytest.mark.parametrize(
    ("first", "last", "words"),
    [(0, 25, []), (3, 25, ["begins"]), (0, 22, ["ends"]), (1, 24, ["begins", "ends"])],
)
def test_a_partial_week_is_named(first, last, words):
    lines = [line(day) for day in range(first, last + 1) if day % 7 < 5]
    warnings = load(ordered(lines, cycle="week")).warnings
    assert [(each.code, each.message.split()[2]) for each in warnings] == [
        ("partial_week", word) for word in words
    ]
    assert load(ordered(lines)).warnings == []


@pytest.mark.parametrize(
    ("wrong", "key", "code", "words"),
    [
        (line("2026-02-30"), "/date", "invalid_date", '"2026-02-30" is not a date'),
        (line(None), "/date", "missing", '"date"'),
        (line(customer=None), "/customer", "missing", '"customer"'),
        (line(customer=True), "/customer", "wrong_type", "true"),
        (line(customer="a"), "/customer", "unknown_id", 'Did you mean "A"?'),
        (line(product="boxes"), "/product", "unknown_id", 'Did you mean "box"?'),
        (line(quantity=None), "/quantity", "missing", '"quantity"'),
        (line(quantity=True), "/quantity", "wrong_type", "true"),
        (line(quantity=nan), "/quantity", "not_finite", "NaN"),
        (line(quantity=1e300), "/quantity", "out_of_range", "1e+18"),
        (line(quantity="1,234"), "/quantity", "ambiguous_number", '"1,234"'),
        (line(prodcut="box"), "/prodcut", "unknown_key", 'Did you mean "product"?'),
        (["2026-03-02", "A", 1], "", "wrong_type", "a list"),
    ],
)
def test_wrong_lines_give_one_fault_with_their_count_and_first_places(wrong, key, code, words):
    [fault] = faults_of(ordered([line(), *[wrong] * 2_000]))
    assert (fault.path, fault.code) == (f"{ORDERS}/1{key}", code)
    assert words in fault.message
    assert f"1,999 more places, first at {ORDERS}/2{key}, " in fault.message


@pytest.mark.parametrize(
    ("document", "path", "code"),
    [
        (street({"scenarios": GONE}), "/network/scenarios", "missing"),
        (street({"history/orders": [line()]}), "/network/history", "conflicting_keys"),
        (ordered([]), ORDERS, "empty"),
        (ordered([line(quantity=-1)]), ORDERS, "empty"),
        (ordered([line()], TWO_PRODUCTS), f"{ORDERS}/0/product", "missing"),
        (ordered([line("03/04/2026")]), "/network/history/date_order", "ambiguous_dates"),
        (
            ordered([line("13/04/2026")], date_order="month_first"),
            f"{ORDERS}/0/date",
            "invalid_date",
        ),
        (ordered([line(quantity=1e9)]), "/network/customers/0", "limit_exceeded"),
        (
            ordered([line(quantity=9)], {"demand_scale": 1e18}),
            "/network/demand_scale",
            "out_of_range",
        ),
        (street({"/solver/method": "replay"}), "/baseline", "missing"),
        (street({"/priority": 10}), "/priority", "out_of_range"),
        (street({"/metadata": {"run": ["a"]}}), "/metadata/run", "wrong_type"),
        (street({"/metadata": {"run": "x" * 501}}), "/metadata/run", "limit_exceeded"),
        (
            street({"/metadata": dict.fromkeys(map(str, range(21)), "")}),
            "/metadata",
            "limit_exceeded",
        ),
    ],
)
def test_a_wrong_key_gives_one_fault(document, path, code):
    assert [(fault.path, fault.code) for fault in faults_of(document)] == [(path, code)]


@pytest.mark.parametrize(
    ("limit", "words"),
    [
        ({"max_order_lines": 3}, "4 order lines; the limit is 3"),
        ({"max_scenarios": 3}, '4 days; the limit is 3. Shorten the history, or set "cycle"'),
        ({"max_demand_cells": 11}, "12 demand cells; the limit is 11"),
    ],
)
def test_a_history_past_a_limit_is_refused(limit, words):
    document = ordered([*map(line, range(4))])
    [fault] = faults_of(document, **limit)
    assert (fault.path, fault.code) == (ORDERS, "limit_exceeded")
    assert words in fault.message
    assert load(document, **{key: most + 1 for key, most in limit.items()})


@pytest.mark.parametrize("method", ["nsga2_classic", "epsilon_constraint"])
def test_the_other_methods_take_a_history_only_at_full_reliability(method):
    document = ordered([line(), line(1)], {"/solver/method": method})
    [fault] = faults_of(document)
    assert (fault.path, fault.code) == ("/network/history", "unsupported_by_method")
    assert 'set "reliability" to 1' in fault.message
    [fault] = faults_of(changed(document, {"/solver/reliability": 0.9}))
    assert (fault.path, fault.code) == ("/solver/reliability", "unsupported_by_method")
    assert load(changed(document, {"/solver/reliability": 1})).network.n_scenarios == 2


def test_the_published_method_does_not_split_orders_in_silence():
    solver = {"/solver": {"method": "nsga2_classic", "reliability": 1}}
    [fault] = faults_of(ordered([line(quantity=11)], solver))
    assert (fault.path, fault.code) == ("/network/split_orders", "unsupported_by_method")


JUNK = [None, True, 0, -1, 1e18, 10**400, nan, "", "A", "03/04/05", "0001-01-01", [], {}, [{}]]


@pytest.mark.filterwarnings("error")
@given(
    st.lists(
        st.tuples(
            st.sampled_from(
                [f"history/orders/0/{key}" for key in ("date", "customer", "product", "quantity")]
                + [f"history/{key}" for key in ("cycle", "date_order", "skip_unknown")]
                + ["products/0/id", "customers/0", "history/orders/1"]
            ),
            st.sampled_from(JUNK),
        ),
        max_size=3,
    )
)
def test_any_damage_to_a_history_is_understood_or_refused(damage):
    document = ordered([line(), line(1, "B"), line(2, "C")], dict(damage))
    try:
        understood = load(document).document
    except InvalidRequestError as error:
        assert error.faults  # noqa: PT017
    else:
        assert load(orjson.loads(orjson.dumps(understood))).document == understood


@pytest.mark.parametrize(
    "changes",
    [
        {"depots/0/status": "closed", "customers/0/required": True, "customers/0/depots": ["West"]},
        {"depots/0/status": "open", "depots/1/status": "open", "max_open_depots": 1},
        {f"depots/{n}/{k}": v for n in (0, 1) for k, v in (("site", "S"), ("status", "open"))},
        {"fleet/0/capacity": 3, "fleet/0/count": 1, "customers/2/required": True},
    ],
)
def test_a_replay_takes_its_design_whatever_it_breaks(changes):
    assert faults_of(street(TODAY | changes))
    request = load(street(REPLAY | changes))
    assert (request.design.assignment.tolist(), request.warnings) == ([0, 0, 1], [])
    assert request.design.open_depots.all()


PLAN = {"id": "p1", "assignments": {"A": "East"}, "open_depots": ["West", "East"]}
JOB_KEYS = {"/metadata": {"run": 7}, "/priority": -3, "/callback_url": "x", "/start_from": "j"}


def test_a_replay_keeps_the_network_and_names_the_plan_as_its_baseline():
    solver = {"/solver": {"seed": 4, "min_served_share": 0.9, "max_generations": 9}}
    request = load(ordered([line()], TODAY | JOB_KEYS | solver | {"/name": "March"})).document
    document = replay_document(request, PLAN)
    assert document == {
        "name": "Replay of plan p1: March",
        "network": request["network"],
        "solver": {"seed": 4, "method": "replay"},
        "baseline": {"assignments": {"A": "East"}, "open_depots": ["West", "East"]},
        "metadata": {"run": "7"},
        "priority": -3,
    }
    assert (load(document).options.method, load(document).warnings) == (Method.REPLAY, [])


def test_a_replay_may_have_other_demand():
    request = load(ordered([line()], {"demand_scale": 3})).document
    scenarios = [{"id": "peak", "demand": {"A": {"box": 10}}}]
    changes = {"scenarios": scenarios, "demand_scale": 1.2, "solver": {"time_limit": 5}}
    replay = load(replay_document(request, PLAN, changes))
    assert (replay.network.total_demand, replay.options.time_limit) == (12, 5)
    assert replay.network.split_orders
    back = load(replay_document(replay.document, PLAN, {"history": {"orders": [line(4)]}}))
    assert back.ids.scenarios == ["2026-03-06"]


@pytest.mark.parametrize(("keys", "cycle"), [({}, "2026-W10"), ({"cycle": "day"}, "2026-03-06")])
def test_other_orders_for_a_weekly_plan_are_weekly_unless_they_say_otherwise(keys, cycle):
    request = load(ordered([line()], cycle="week")).document
    replay = load(replay_document(request, PLAN, {"history": {"orders": [line(4)], **keys}}))
    assert replay.ids.scenarios == [cycle]


@pytest.mark.parametrize(
    ("changes", "path"),
    [([], ""), ({"depots": []}, "/depots"), ({"solver": {"method": "nsga2"}}, "/solver/method")],
)
def test_a_replay_cannot_change_anything_else(changes, path):
    with pytest.raises(InvalidRequestError) as raised:
        replay_document(street(), PLAN, changes)
    assert [fault.path for fault in raised.value.faults] == [path]
