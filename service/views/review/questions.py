"""What the page asks about a JSON request's history. An import of tables asks its own."""

from collections.abc import Collection, Iterable

from schemas.faults import Fault
from schemas.request.dates import DateOrder

_DATE_CODES = ("ambiguous_dates", "mixed_dates", "date_order_assumed")
_DATE_ORDERS = {
    DateOrder.DAY_FIRST: "Day first: 03/04/26 is 3 April 2026",
    DateOrder.MONTH_FIRST: "Month first: 03/04/26 is 4 March 2026",
    DateOrder.YEAR_FIRST: "Year first: 03/04/26 is 26 April 2003",
}
_SKIP_UNKNOWN = {"true": "Leave those lines out", "false": "Refuse them"}


def history_questions(found: Iterable[Fault], answered: Collection[str]) -> list[dict[str, object]]:
    """`found` are faults and warnings. An answered question stays, so that it can be changed."""
    codes = {each.code for each in found if each.path.startswith("/network/history/")}
    questions = (
        ("date_order", _DATE_CODES, "How are the dates written?", _DATE_ORDERS),
        ("skip_unknown", ("unknown_id",), "What of orders with unknown ids?", _SKIP_UNKNOWN),
    )
    return [
        {
            "setting": setting,
            "question": question,
            "choices": [{"value": value, "meaning": words} for value, words in choices.items()],
        }
        for setting, causes, question, choices in questions
        if setting in answered or codes.intersection(causes)
    ]
