from datetime import date, datetime
from math import inf, nan

import pytest
from hypothesis import given
from hypothesis import strategies as st

from schemas.request.dates import DateOrder, read_dates

DAY = date(2026, 3, 14)


@pytest.mark.parametrize(
    "cell",
    [
        DAY,
        datetime(2026, 3, 14, 23, 59),
        "2026-03-14",
        " 2026-03-14\u00a0",
        "2026-3-14",
        "2026/03/14 08:15",
        "2026. 03. 14.",
        "2026-03-14T23:30:00-05:00",
        "2026-03-14T00:30:00.123Z",
        "2026-03-14 08:15:00 UTC",
        "2026-03-14+01:00",
        "2026-W11-6",
        "20260314",
        "20260314T081500Z",
        20260314,
        "14/03/2026",
        "14.3.2026 8:15 Uhr",
        "14-03-2026 24:00",
        "3/14/2026 8:15:00 PM",
        "3/14/2026 8 pm",
        "3/14/26",
        "14 March 2026",
        "March 14th, 2026",
        "Saturday, March 14, 2026 at 8:15 AM",
        "Sat, 14 Mar 2026 08:15:00 +0100",
        "Sat Mar 14 2026 08:15:00 GMT+0100 (Central European Time)",
        "14-MAR-26",
        "14MAR2026:08:15:00",
        "2026-Mar-14",
        "14. März 2026",
        "samedi 14 mars 2026",
        "14 de marzo de 2026",
        "\uff12\uff10\uff12\uff16/\uff13/\uff11\uff14",
        46095,
        46095.99,
        "46095,5",
        1773475200,
        1773475200000,
    ],
)
def test_a_date_is_read_as_people_write_it(cell):
    assert read_dates([cell]) == ([DAY], None, None)


@pytest.mark.parametrize(
    "cell",
    [
        *("", "soon", "2026-02-30", "32/13/2026", "14 March", "March 2026", "2026-03", "08:15"),
        *("2026", "2026-03-14 and 15", 2026, 14, -46095, True, None, [], nan, inf, 10**400),
    ],
)
def test_anything_else_is_no_date(cell):
    assert read_dates([cell, "2026-03-14"]) == ([None, DAY], None, None)


FORMS = {
    "%d/%m/%Y": DateOrder.DAY_FIRST,
    "%d.%m.%y %H:%M": DateOrder.DAY_FIRST,
    "%d-%m-%y": DateOrder.DAY_FIRST,
    "%m/%d/%Y %I:%M %p": DateOrder.MONTH_FIRST,
    "%m/%d/%y": DateOrder.MONTH_FIRST,
    "%y-%m-%d": DateOrder.YEAR_FIRST,
    "%d %b %Y": None,
    "%B %d, %Y": None,
    "%A %d %B %y": None,
}


@given(
    st.sampled_from([*FORMS]),
    st.lists(st.dates(date(2025, 1, 1), date(2025, 12, 31)), min_size=2, max_size=6, unique=True),
)
def test_a_column_is_read_rightly_or_says_that_it_is_unsure(form, days):
    cells = [day.strftime(form) for day in days]
    found = read_dates(cells)
    assert found.days == days or found.fault or found.doubt
    assert read_dates(cells, FORMS[form]) == (days, None, None)


@pytest.mark.parametrize("form", FORMS)
def test_a_year_of_dates_settles_its_order(form):
    days = [date.fromordinal(DAY.toordinal() + n) for n in range(365)]
    assert read_dates([day.strftime(form) for day in days]) == (days, None, None)


def test_where_day_and_month_cannot_be_told_apart_it_says_how_to_choose():
    fault = read_dates(["01/01/2026", "03/04/2026"]).fault
    assert fault.code == "ambiguous_dates"
    assert '"03/04/2026" may be 3 April 2026 or 4 March 2026. Set "date_order"' in fault


def test_a_short_year_that_may_come_first_is_asked_about():
    assert '"day_first" or "year_first"' in read_dates(["26-03-02"]).fault


def test_dots_follow_the_day_with_a_warning():
    days, fault, doubt = read_dates(["03.04.2026"])
    assert (days, fault, doubt.code) == ([date(2026, 4, 3)], None, "date_order_assumed")


def test_two_orders_in_one_column_are_refused():
    fault = read_dates(["13/04/2026", "04/14/2026"]).fault
    assert fault.code == "mixed_dates"
    assert '"13/04/2026" has the day first, and "04/14/2026" the month' in fault


def test_a_column_that_a_spreadsheet_converted_by_half_is_noticed():
    converted = [date(2026, day, 3) for day in (10, 11, 12)]
    assert read_dates([*converted, "13/03/2026", "16/03/2026"]).doubt.code == "half_converted_dates"
    assert read_dates([date(2026, 3, 20), "13/03/2026"]).doubt is None
