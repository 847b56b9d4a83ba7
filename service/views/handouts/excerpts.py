"""As much of a long list as a report has room for, so that its size is bounded."""

from dataclasses import replace
from itertools import accumulate

from service.views.numbers import counted
from service.views.plan.transport import vehicles_of
from service.views.plan.view import PlanView
from service.views.table import Table

MOST_ROWS = 40
MOST_COLUMNS = 11
MOST_CONSIGNMENTS = 200
MOST_STOPS = 2_500
MOST_ROUTES = 300


def first_rows(table: Table) -> Table:
    return replace(table, rows=table.rows[:MOST_ROWS])


def bands(table: Table, kept: int) -> list[Table]:
    """A table that is too wide for a page as several, each with its first `kept` columns."""
    titles = [heading.title for heading in table.headings[kept:]]
    starts = range(0, len(titles), MOST_COLUMNS)
    return [table.without(*titles[:at], *titles[at + MOST_COLUMNS :]) for at in starts]


def left_off(shown: int, total: int, noun: str) -> str:
    """Empty if all are shown."""
    return f"The first {shown:,} of {counted(total, noun)}. The workbook has all." * (shown < total)


def first_vehicles(view: PlanView) -> PlanView:
    """With the routes of the first vehicles, at least one, and with the first consignments."""
    vehicles = vehicles_of(view.transport)
    routes = accumulate(map(len, vehicles))
    stops = accumulate(sum(len(route["stops"]) for route in own) for own in vehicles)
    fitting = sum(r <= MOST_ROUTES and s <= MOST_STOPS for r, s in zip(routes, stops, strict=True))
    transport = {
        **view.transport,
        "routes": [route for own in vehicles[: fitting or 1] for route in own],
        "consignments": view.transport.get("consignments", [])[:MOST_CONSIGNMENTS],
    }
    return replace(view, plan={**view.plan, "scenarios": [transport]})
