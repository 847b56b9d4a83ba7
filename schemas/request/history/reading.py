"""From `network.history` to its cycles and what was ordered in each."""

import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np

from schemas.faults import Findings, counted, listed, quoted, rough, suggestion
from schemas.limits import Limits
from schemas.request.dates import DateOrder, read_dates
from schemas.request.history.columns import (
    HISTORY,
    ORDERS,
    Column,
    Line,
    check_shape,
    fault_lines,
    read_quantities,
    warn_of_lines,
)
from schemas.request.history.doubts import warn_of_days, warn_of_repeats, warn_of_returns
from schemas.request.rules import Part, entries
from schemas.values import read_id
from solver.model.arrays import Flags, Floats, Indices

# Of the lines' sizes. 0.1 + 0.2 - 0.3 is a cancelled order, and needs no visit.
_RESIDUE = 1e-12
_UNKNOWN = -1


@dataclass(frozen=True, eq=False)
class History:
    cycles: list[str]  # their ids, in order of time
    orders: tuple[Indices, Indices, Indices]  # each order's cycle, customer and product
    quantities: Floats  # [order], above 0


def load_history(network: Part, limits: Limits, findings: Findings) -> History | None:
    """None if it is at fault. Leaves the lines clean, with ISO dates.

    Runs on whatever was valid by itself, like the checks of consistency.
    """
    history = network.get("history", {})
    lines = history.get("orders")
    if not lines or not check_shape(lines, findings):
        return None
    dates = Column.of(lines, "date")
    days = _read_days(dates, history, findings)
    customers, products = (_References(lines, network, key) for key in ("customer", "product"))
    quantities, plain = read_quantities(lines, findings)
    for references in (customers, products):
        references.resolve(quantities, history.get("skip_unknown", False), findings)
    if not findings.sound(*HISTORY) or not (customers.resolved and products.resolved):
        return None

    day = np.array([each.toordinal() for each in days if each])[dates.codes]
    kept = (customers.numbers != _UNKNOWN) & (products.numbers != _UNKNOWN)
    weekly = history.get("cycle") == "week"
    start = day - (day - 1) % 7 * weekly  # day 1 was a Monday
    cell = customers.numbers * len(products.ids) + products.numbers
    n_cells = len(customers.ids) * len(products.ids)
    keys, order_of = np.unique((start * n_cells + cell)[kept], return_inverse=True)
    sums = np.bincount(order_of, quantities[kept], len(keys)).astype(float)
    sums[np.abs(sums) <= _RESIDUE * np.bincount(order_of, np.abs(quantities[kept]), len(keys))] = 0
    starts, cycle = np.unique(keys[sums > 0] // n_cells, return_inverse=True)
    if not _check_count(len(starts), weekly, n_cells, limits, findings):
        return None

    line_sums = np.zeros(len(lines))
    line_sums[kept] = sums[order_of]
    warn_of_returns(lines, quantities, line_sums, int((sums < 0).sum()), findings)
    warn_of_repeats(dates.codes * n_cells + cell, quantities, kept, findings)
    warn_of_days(day, line_sums > 0, weekly, findings)
    texts = [str(each) for each in days]
    if not (plain and texts == dates.values and customers.plain and products.plain and kept.all()):
        cleaned = zip(dates.codes.tolist(), lines, quantities.tolist(), kept.tolist(), strict=True)
        history["orders"] = [
            _clean(line, texts[code], quantity) for code, line, quantity, keep in cleaned if keep
        ]
    customer, product = np.divmod(keys[sums > 0] % n_cells, len(products.ids))
    cycles = [_cycle_id(date.fromordinal(first), weekly) for first in starts.tolist()]
    return History(cycles, (cycle, customer, product), sums[sums > 0])


def scenarios_of(network: Mapping[str, Any]) -> list[Part]:
    """The `scenarios` of a loaded request, or its history's cycles written as such."""
    if "history" not in network:
        return list(network["scenarios"])
    history = history_of(network)
    customers, products = ([each["id"] for each in network[k]] for k in ("customers", "products"))
    demand: list[Part] = [{} for _ in history.cycles]
    columns = (column.tolist() for column in (*history.orders, history.quantities))
    for cycle, customer, product, quantity in zip(*columns, strict=True):
        demand[cycle].setdefault(customers[customer], {})[products[product]] = quantity
    return [{"id": id_, "demand": each} for id_, each in zip(history.cycles, demand, strict=True)]


def history_of(network: Mapping[str, Any]) -> History:
    """Of a loaded request, whatever the limits have since become."""
    no_limits = Limits(max_scenarios=sys.maxsize, max_demand_cells=sys.maxsize)
    history = load_history({**network, "history": {**network["history"]}}, no_limits, Findings())
    assert history is not None
    return history


def _cycle_id(first_day: date, weekly: bool) -> str:
    year, week, _ = first_day.isocalendar()
    return f"{year:04}-W{week:02}" if weekly else first_day.isoformat()


def _clean(line: Line, day: str, quantity: float) -> Line:
    ids = {key: line[key] for key in ("customer", "product") if line.get(key) is not None}
    return {
        "date": day,
        **{key: text if isinstance(text, str) else read_id(text) for key, text in ids.items()},
        "quantity": quantity if isinstance(line["quantity"], str) else line["quantity"],
    }


def _read_days(dates: Column, history: Part, findings: Findings) -> Sequence[date | None]:
    dates.require(findings)
    order = DateOrder(history["date_order"]) if "date_order" in history else None
    days, fault, doubt = read_dates(dates.values, order)
    if fault:
        findings.fault((*HISTORY, "date_order"), fault.code, str(fault))
        return days
    if doubt:
        findings.warn(ORDERS, doubt.code, str(doubt))
    wrong = [cell is not None and not day for cell, day in zip(dates.values, days, strict=True)]
    if any(wrong):
        cell = dates.values[wrong.index(True)]
        shown = quoted(str(cell)) if isinstance(cell, str | int | float) else "This"
        how = f" with the {order.replace('_', ' ')}" if order else ""
        message = f'{shown} is not a date{how}. Write it like "2026-03-02".'
        fault_lines(findings, dates.lines_with(wrong), "date", "invalid_date", message)
    return days


class _References:
    """The customers or the products that the lines name."""

    def __init__(self, lines: Sequence[Line], network: Part, key: str) -> None:
        self._column = Column.of(lines, key)
        self.ids = [entry.get("id") for _, entry in entries(network, f"{key}s")]
        self.resolved = False
        values = self._column.values
        self.plain = all(type(value) is str for value in values) or (
            values == [None] and not any(key in line for line in lines)
        )
        self.numbers: Indices = np.empty(0, np.intp)  # [line]

    def resolve(self, quantities: Floats, skip_unknown: bool, findings: Findings) -> None:
        column, key = self._column, self._column.key
        names = column.read(read_id, findings)
        if key == "customer":
            column.require(findings)
        elif len(self.ids) > 1:
            column.require(findings, ", as there are several products")
        if not self.ids or None in self.ids:  # where the list is at fault, the references are not
            return
        number_of: dict[str | None, int] = {text: number for number, text in enumerate(self.ids)}
        number_of[None] = 0
        self.numbers = np.array([number_of.get(name, _UNKNOWN) for name in names])[column.codes]
        self.resolved = True
        if unknown := [name for name in dict.fromkeys(names) if name not in number_of]:
            lines = self.numbers == _UNKNOWN
            cause = f"{self._lacking(unknown)} {_weight(lines, quantities)}"
            if skip_unknown:
                warn_of_lines(findings, lines, key, "unknown_id", f"{cause}, which are left out.")
            else:
                advice = f'Add the {key}s, or set "skip_unknown" to leave such lines out.'
                fault_lines(findings, lines, key, "unknown_id", f"{cause}. {advice}")

    def _lacking(self, unknown: list[str]) -> str:
        noun, hint = self._column.key, suggestion(unknown[0], [str(each) for each in self.ids])
        if len(unknown) == 1:
            return f"No {noun} has the id {quoted(unknown[0])}.{hint}"
        return f"{counted(len(unknown), 'id')} belong to no {noun}: {listed(unknown)}.{hint}"


def _weight(lines: Flags, quantities: Floats) -> str:
    sizes = np.abs(quantities)
    share = 100 * sizes[lines].sum() / (sizes.sum() or 1)
    return f"That concerns {rough(share)}% of all units"


def _check_count(
    n_cycles: int, weekly: bool, n_cells: int, limits: Limits, findings: Findings
) -> bool:
    cycles = counted(n_cycles, "week" if weekly else "day")
    advice = "Shorten the history" + ("." if weekly else ', or set "cycle" to "week".')
    if not n_cycles:
        findings.fault(ORDERS, "empty", "No order is left once the lines are summed.")
    elif n_cycles > limits.max_scenarios:
        message = f"The history has orders in {cycles}; the limit is {limits.max_scenarios:,}."
        findings.fault(ORDERS, "limit_exceeded", f"{message} {advice}")
    elif n_cycles * n_cells > limits.max_demand_cells:
        message = (
            f"{cycles} of all customers and products make {n_cycles * n_cells:,} demand cells; "
            f"the limit is {limits.max_demand_cells:,}. Join products into groups. {advice}"
        )
        findings.fault(ORDERS, "limit_exceeded", message)
    return findings.sound(*ORDERS)
