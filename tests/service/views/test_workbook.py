"""`rival_request` works out the figures."""

import copy
import io
from datetime import date

import openpyxl
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from schemas.exports import workbook as result_tables
from schemas.limits import Limits
from schemas.tables.reading.importing import import_files
from service.views.handouts import workbook
from service.views.handouts.formats import share
from service.views.reference import Reference
from service.views.what_if.account import WhatIf
from tests.support.daily_orders import daily_request, solved
from tests.support.named_network import MARKUP, PERSIAN, rival_request


@pytest.fixture(scope="module")
def rivals():
    return solved(rival_request())


def opened(*arguments, **more):
    return openpyxl.load_workbook(io.BytesIO(workbook.render_workbook(*arguments, **more)))


def lines(sheet):
    return [tuple(cell for cell in row if cell is not None) for row in sheet.values]


def sentences(sheet):
    return " ".join(cell for row in lines(sheet) for cell in row if isinstance(cell, str))


def formats(sheet):
    """Of the first row of values, by heading."""
    return {top.value: cell.number_format for top, cell in zip(sheet[1], sheet[2], strict=True)}


def test_the_first_sheet_has_the_plan_against_today_in_numbers(rivals):
    first = opened(*rivals, day=date(2026, 3, 2)).worksheets[0]
    assert {
        ("Saves 80 EUR (25%) against today, and serves as much.",),
        ("This plan", "Today", "Change"),
        ("Cost per cycle", 240, 320, -80),
        ("Saving per cycle", 80, "Against today"),
        ("Saving per year", 4_000, "At 50 cycles a year"),
        ("One-off cost", 8_000, "Opens 1 depot"),
        ("Payback", 2, "Without interest"),
        (PERSIAN, "Opens", 1, 10, 100),
        ("west", "Keeps", 1, 10, 100),
        ("B", "west", PERSIAN, 10),
    } <= set(lines(first))
    assert first["A2"].value.startswith("2 Mar 2026 · 2 customers")
    assert "Not proven optimal." in sentences(first)


def test_a_what_if_is_compared_with_today_and_with_the_earlier_plan(rivals):
    document, result = rivals
    earlier = Reference("before", result["solutions"][-1])
    what_if = WhatIf(earlier, "job", "A what-if.", ["East must be closed."], ["Mind this."])
    twin = result["alternatives"][0]["id"]
    book = opened(document, result, twin, what_if=what_if)
    assert {
        ("A what-if. East must be closed.",),
        ("Mind this.",),
        ("This plan", "Today", "Change", "Before", "Change"),
        ("Cost per cycle", 241, 320, -79, 240, 1),
        (PERSIAN, "Closes", 100),
    } <= set(lines(book["decision"]))
    assert [row[2:] for row in lines(book["moved_customers"])[1:]] == [
        ("west", MARKUP, "Moved to another depot", "Today"),
        (PERSIAN, MARKUP, "Moved to another depot", "Before"),
    ]
    assert {depot for plan, _, _, _, depot, *_ in book["routes"].values if plan == twin} == {
        "west",
        "twin",
    }


def test_the_alternatives_have_a_sheet_only_where_there_are_any(rivals):
    document, result = rivals
    header, *rows = opened(document, result)["alternatives"].values
    first, twin, *_ = (dict(zip(header, row, strict=True)) for row in rows)
    assert (first["Network"], first["One-off cost"], first["Payback"]) == ("First choice", 8_000, 2)
    assert (twin["Extra cost"], twin["Extra per year"], twin["With"]) == (1, 50, MARKUP)
    assert (twin["Remark"], twin["One-off cost"]) == ("Too close to call", None)
    assert "alternatives" not in opened(document, result | {"alternatives": []})


def test_networks_that_serve_less_than_today_have_no_payback_as_on_the_page(rivals):
    document, result = rivals
    *front, last = result["solutions"]
    less = result | {"solutions": [*front, last | {"served_share": 0.9}]}
    header = next(opened(document, less)["alternatives"].values)
    assert ("One-off cost" in header, "Payback" in header) == (True, False)


def test_a_long_name_on_the_first_sheet_gets_a_row_that_shows_it_whole(rivals):
    document, result = copy.deepcopy(rivals)
    name = "Frankfurt am Main, the cash and carry by the east harbour, gate 2"
    document["network"]["depots"][0]["name"] = name
    sheet = opened(document, result)["decision"]
    heights = {row[0].value: sheet.row_dimensions[row[0].row].height for row in sheet}
    assert heights[name] > 2 * heights["Open depots"]


def test_without_today_it_is_about_the_fullest_plan_and_says_what_is_left_out(rivals):
    document, result = rivals
    book = opened({"network": document["network"]}, result | {"baseline": None})
    assert ("Cost per cycle", 240) in lines(book["decision"])
    assert "Savings, one-off costs and payback are left out" in sentences(book["decision"])
    assert "moved_customers" not in book


def test_a_replay_leads_with_what_it_delivers():
    first = opened(*solved(daily_request(method="replay"))).worksheets[0]
    assert "Delivers everything on 18 of 20 days" in sentences(first)
    assert ("Cost per day", 216) in lines(first)


def test_every_table_has_filters_a_frozen_header_and_units(rivals):
    book = opened(*rivals)
    for sheet in book.worksheets[1:]:
        assert sheet.auto_filter.ref == sheet.dimensions
        assert sheet.freeze_panes in ("A2", "B2")
    front = formats(book["front"])
    assert (front["cost"], front["served_share"]) == ('#,##0" EUR"', "#,##0.0%")
    assert front["served_demand"] == '#,##0" units"'
    assert formats(book["depots"])["fixed_cost"] == 'General" EUR"'
    assert [row[0].value for row in book["front"].rows if row[0].font.b] == [
        "plan",
        rivals[1]["solutions"][-1]["id"],
    ]


def test_the_scenarios_costs_say_what_they_leave_out_and_keep_their_columns(rivals):
    sheet = opened(*rivals)["scenario_costs"]
    assert next(sheet.values) == ("plan", "scenario", "cost", "routes")
    assert "leave out the depots' fixed costs" in sheet["C1"].comment.text


@settings(max_examples=15)
@given(st.text(st.characters(exclude_categories=["C", "Z"]), min_size=1, max_size=20))
@example('"dd;@')
@example("=1+1")
@example("d;")
@example("[h]&<%")
def test_any_currency_stays_text_and_leaves_the_numbers_alone(rivals, currency):
    document, result = rivals
    document = document | {"name": currency, "business_case": {"currency": currency}}
    content = workbook.render_workbook(document, result)
    book = openpyxl.load_workbook(io.BytesIO(content))
    assert ("Cost per cycle", 240, 320, -80) in lines(book["decision"])
    assert not [c for sheet in book for row in sheet.rows for c in row if c.data_type in "fd"]
    assert import_files([("result.xlsx", content)], Limits()) == document


def test_nearly_all_is_never_shown_as_all():
    assert [share(each).code for each in ([0.5, 1], [0.9996, 1])] == ["#,##0.0%", "#,##0.00%"]


def test_what_no_sheet_holds_is_left_out_with_a_word(monkeypatch):
    request = rival_request()
    [usual] = request["network"]["scenarios"]
    request["network"]["scenarios"].append({"id": "quiet", "demand": {"A": usual["demand"]["A"]}})
    document, result = solved(request)
    monkeypatch.setattr("schemas.tables.writing.tables.SHEET_ROWS", 2)
    monkeypatch.setattr(result_tables, "SHEET_ROWS", 8)
    book = opened(document, result)
    assert [row[1] for row in book["routes"].values if row[0] == "baseline"] == ["usual"] * 2
    assert "baseline in the dearest 1 of its 2 scenarios" in sentences(book["warnings"])
    assert "The request is left out" in sentences(book["decision"])
    assert "demand" not in book
