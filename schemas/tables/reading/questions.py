"""What the tables leave open, and a mapping's `settings` can answer."""

from collections.abc import Collection, Iterable
from typing import Any, NamedTuple

from schemas.faults import Fault


class _Question(NamedTuple):
    codes: set[str]  # of the faults and warnings that raise it
    text: str
    choices: dict[str, str]


_QUESTIONS = {
    "date_order": _Question(
        {"ambiguous_dates", "mixed_dates", "date_order_assumed"},
        "What is the date 03/04/26?",
        {"day_first": "3 April 2026", "month_first": "4 March 2026", "year_first": "26 April 2003"},
    ),
    "skip_unknown": _Question(
        {"unknown_id"},
        "What about orders of customers or products that are not listed?",
        {"false": "Refuse them", "true": "Leave them out"},
    ),
    "cycles_per_year": _Question(
        {"per_period"},
        "How many delivery cycles does a year have?",
        {
            "250": "250: Monday to Friday",
            "300": "300: Monday to Saturday",
            "365": "365: every day",
            "52": "52: one a week",
            "12": "12: one a month",
            "1": "1: one a year",
        },
    ),
    "vehicles_per_row": _Question(
        {"unlimited_fleet"},
        "Is each row of the fleet one vehicle? If not, there are as many of each as needed.",
        {"1": "Yes, one vehicle"},
    ),
}


def questions(findings: Iterable[Fault], answered: Collection[str]) -> list[dict[str, Any]]:
    codes = {f.code for f in findings if f.code != "unknown_id" or f.path.startswith("/demand")}
    return [
        {
            "setting": setting,
            "question": text,
            "choices": [{"value": value, "meaning": meaning} for value, meaning in choices.items()],
        }
        for setting, (raised_by, text, choices) in _QUESTIONS.items()
        if setting in answered or raised_by & codes
    ]
