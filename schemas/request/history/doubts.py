"""What is odd in a history. The lines are used as they are given."""

from collections.abc import Sequence
from datetime import date

import numpy as np

from schemas.faults import Findings, counted, figure, quoted, rough
from schemas.request.history.columns import Line, warn_of_lines
from solver.model.arrays import Flags, Floats, Indices

_LONG_GAP = 150  # days without an order
_FEW_LINES = 0.1  # of all


def warn_of_returns(
    lines: Sequence[Line], quantities: Floats, sums: Floats, n_orders: int, findings: Findings
) -> None:
    """`sums` has, for each line, the sum of its cycle, customer and product."""
    returns = (sums < 0) & (quantities < 0)
    if not returns.any():
        return
    first = int(returns.argmax())
    message = (
        f"Returns exceed what was ordered in the same cycle, so {counted(n_orders, 'sum')} below 0 "
        f"count{'s' if n_orders == 1 else ''} as 0. The first is {figure(sums[first])}, for "
        f"{quoted(str(lines[first]['customer']))} on {quoted(str(lines[first]['date']))}."
    )
    warn_of_lines(findings, returns, "quantity", "negative_demand", message)


def warn_of_repeats(keys: Indices, quantities: Floats, kept: Flags, findings: Findings) -> None:
    """`keys` tell the lines' dates, customers and products apart."""
    ranked = np.lexsort((quantities, keys))
    repeats = np.zeros_like(kept)
    repeats[ranked[1:]] = (np.diff(keys[ranked]) == 0) & (np.diff(quantities[ranked]) == 0)
    repeats &= kept & (quantities != 0)
    if repeats.any():
        share = 100 * np.abs(quantities[repeats]).sum() / np.abs(quantities[kept]).sum()
        message = (
            "This line repeats an earlier one in date, customer, product and quantity. Repeats "
            f"are summed, and make {rough(share)}% of all units. Remove any exported twice."
        )
        warn_of_lines(findings, repeats, None, "repeated_lines", message)


def warn_of_days(day: Indices, counts: Flags, weekly: bool, findings: Findings) -> None:
    """`day` is each line's, and `counts` says whether the line is part of an order."""
    stray = counts & _far_from_the_rest(day, counts)
    usual = np.unique(day[counts & ~stray])
    if stray.any():
        first, start, end = (_shown(each) for each in (day[stray.argmax()], usual[0], usual[-1]))
        message = (
            f"{first} is far from the other dates, which run from {start} to {end}. If it is "
            "mistyped, it adds a nearly empty cycle, and lowers the mean demand and cost."
        )
        warn_of_lines(findings, stray, "date", "implausible_date", message)
    if weekly:
        _warn_of_partial_weeks(day, usual, findings)


def _far_from_the_rest(day: Indices, counts: Flags) -> Flags:
    """[line]: those of a small period, which a long gap parts from a much fuller one."""
    days, n_lines = np.unique(day[counts], return_counts=True)
    period = np.cumsum(np.diff(days, prepend=days[0]) > _LONG_GAP)
    sizes = np.bincount(period, n_lines)
    small = (sizes <= max(1, _FEW_LINES * sizes.sum())) & (3 * sizes <= sizes.max())
    return np.isin(day, days[small[period]])


def _warn_of_partial_weeks(day: Indices, usual: Indices, findings: Findings) -> None:
    week, weekday = np.divmod(usual - 1, 7)
    firsts = np.flatnonzero(np.diff(week, prepend=-1))
    if len(firsts) < 2:
        return
    opens, closes = weekday[firsts], weekday[np.r_[firsts[1:], len(week)] - 1]
    for partial, edge, verb in (
        (opens[0] > np.quantile(opens[1:], 0.9), usual[0], "begins"),
        (closes[-1] < np.quantile(closes[:-1], 0.1), usual[-1], "ends"),
    ):
        if partial:
            message = (
                f"The history {verb} in the middle of a week, on {_shown(edge)}. That week counts "
                "as a whole one, and lowers the mean demand and cost. Leave its lines out."
            )
            lines = (day - 1) // 7 == (edge - 1) // 7
            warn_of_lines(findings, lines, "date", "partial_week", message)


def _shown(day: int) -> str:
    return date.fromordinal(day).isoformat()
