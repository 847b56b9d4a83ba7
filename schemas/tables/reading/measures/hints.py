"""Units that a table states elsewhere than in the heading of their column."""

import re

from schemas.request.dates import read_dates
from schemas.tables.cells import as_text
from schemas.tables.layout import DAY, WINDOW
from schemas.tables.naming.headings import split_brackets
from schemas.tables.naming.tables import unit_of
from schemas.tables.naming.units import MEASURES, Dimension, Unit, fits, split_unit
from schemas.tables.naming.vocabulary import vocabulary
from schemas.tables.reading.grid.table import Table

_IN_A_TITLE = re.compile(r"(?:\b[ie]n |[(\[])(\w+)(?=[)\].,]|$)", re.IGNORECASE)
_CLOCK_DIGITS = re.compile(r"([01]?\d|2[0-4])[0-5]\d|0")


def unit_of_table(table: Table) -> Unit:
    """As its name states, such as "Annual demand", or its title: "Distances in miles"."""
    unit = unit_of(table.source)
    words = (word for title in table.titles for word in _IN_A_TITLE.findall(title[:300]))
    stated = (each for word in words for each in split_unit(vocabulary().words(word))[0].of)
    titled = {each for each in stated if each.dimension != Dimension.PERIOD}
    return unit._replace(of=tuple(titled)) if len(titled) == 1 and not unit.of else unit


def inherit_unit(table: Table) -> None:
    unit = unit_of_table(table)
    if "date" in table or DAY in table:  # the period is then that of the whole table
        unit = Unit(tuple(each for each in unit.of if each.dimension != Dimension.PERIOD))
    if _is_by_month(table):
        unit = unit._replace(per=(MEASURES["month"],))
    for column in table.having("quantity", DAY, "distance", "duration"):
        if fits(unit, table.name, column.key):
            own = column.unit
            column.unit = own._replace(of=own.of or unit.of, per=own.per or unit.per)


def find_clock_digits(table: Table) -> None:
    """1730 is half past five where a heading says "hhmm", or a time is written as 0800."""
    columns = table.having(*WINDOW)
    texts = [as_text(cell) for column in columns for cell in column.samples]
    if not texts or not all(map(_CLOCK_DIGITS.fullmatch, texts)):
        return
    is_stated = any("hhmm" in vocabulary().words(column.heading) for column in columns)
    if is_stated or any(len(text) == 4 and text[0] == "0" for text in texts):
        for column in columns:
            column.has_clock_digits = True
            column.notes.append("hhmm to a time of day")


def _is_by_month(table: Table) -> bool:
    if scenario := table.column("scenario"):
        return vocabulary().words(scenario.heading) == ("month",)
    headings = [split_brackets(column.heading)[0] for column in table.having(DAY)]
    return bool(headings) and all(map(_is_month, headings))


def _is_month(text: str) -> bool:
    """Whether it is "March" or "2026-03"."""
    if text.isalpha():
        return any(read_dates([f"1 {text} 2026"]).days)
    return bool(re.fullmatch(r"\d{4}-\d\d", text))
