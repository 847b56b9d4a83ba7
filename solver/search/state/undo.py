"""Keep or take back a step, by copying only the rows that it touched."""

from solver.jit.decorators import helper, inlined
from solver.jit.records import Table
from solver.search.state.plan import WorkingPlan
from solver.search.state.workspace import Changes, Search, Touched


@inlined
def touch(touched: Touched, row: int) -> None:
    if not touched.marked[row]:
        touched.marked[row] = True
        touched.rows[touched.size.count] = row
        touched.size.count += 1


@helper
def touch_all(touched: Touched) -> None:
    for row in range(len(touched.rows)):
        touch(touched, row)


@inlined
def untouch_all(touched: Touched) -> None:
    for index in range(touched.size.count):
        touched.marked[touched.rows[index]] = False
    touched.size.count = 0


@inlined
def commit(search: Search) -> None:
    _copy_changes(search.changes, search.candidate, search.current)


@inlined
def roll_back(search: Search) -> None:
    untouch_all(search.untimed)
    _copy_changes(search.changes, search.current, search.candidate)


@helper
def _copy_changes(changes: Changes, source: WorkingPlan, copy: WorkingPlan) -> None:
    for index in range(changes.depots.size.count):
        depot = changes.depots.rows[index]
        for column in range(source.stock.shape[1]):
            copy.stock[depot, column] = source.stock[depot, column]
    _copy_rows(changes.depots, source.depots, copy.depots)
    _copy_rows(changes.assignment, source.assignment, copy.assignment)
    _copy_rows(changes.nodes, source.nodes, copy.nodes)
    _copy_rows(changes.prefixes, source.prefixes, copy.prefixes)
    _copy_rows(changes.suffixes, source.suffixes, copy.suffixes)
    _copy_rows(changes.vehicles, source.vehicles, copy.vehicles)
    _copy_rows(changes.routes, source.routes, copy.routes)
    _copy_rows(changes.depot_routes, source.depot_routes, copy.depot_routes)
    _copy_rows(changes.idle, source.idle, copy.idle)
    copy.totals_row[0] = source.totals_row[0]


@inlined
def _copy_rows(touched: Touched, source: Table, copy: Table) -> None:
    rows, marked = touched.rows, touched.marked
    for index in range(touched.size.count):
        row = rows[index]
        copy[row] = source[row]
        marked[row] = False
    touched.size.count = 0
