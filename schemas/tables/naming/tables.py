"""Which table the name of a sheet or file stands for."""

import re
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from schemas.tables.cells import Source
from schemas.tables.layout import TABLE_NAMES
from schemas.tables.naming.units import Unit, split_unit
from schemas.tables.naming.vocabulary import vocabulary
from schemas.values import folded

SITES = "sites"  # depots, customers, or both

_OWN = {
    spelling: table for table in TABLE_NAMES for spelling in (folded(table), folded(table)[:-1])
} | {"demands": "demand", "vehicles": "fleet"}
_LONGEST_NAME = 3  # words


class Match(IntEnum):
    """How well a name fits a table. The best comes first."""

    OWN_NAME = 0
    OTHER_NAME = 1
    NUMBERED_NAME = 2  # as in "Clients 2025"
    OWN_WORD = 3  # of a file, as in "north - customers.csv"
    OTHER_WORD = 4


class Candidate(NamedTuple):
    match: Match
    table: str


def stem_of(source: Source) -> str:
    return re.sub(r"(?i)\.xls[xm]$" if source.is_sheet else r"\.\w{1,4}$", "", source.name)


def unit_of(source: Source) -> Unit:
    """As in "Annual demand" or "distances_km.csv"."""
    return split_unit(vocabulary().words(stem_of(source)))[0]._replace(multiple=1)


@lru_cache(maxsize=1_000)
def table_named(text: str) -> str | None:
    """By the whole of a text."""
    words = vocabulary().words(re.sub(r"\d+", " ", text))
    beside = vocabulary().beside_tables
    for reading in (words, split_unit(words)[1]):
        key = "".join(word for word in reading if word not in beside)
        # German and its kin write "Kundenliste" and "Entfernungsmatrix" as one word.
        stems = [key.removesuffix(suffix) for suffix in beside if key.endswith(suffix)]
        for stem in (key, *stems, *(each.removesuffix("s") for each in stems)):
            if table := _table(stem):
                return table
    return None


def candidates(source: Source) -> list[Candidate]:
    stem = stem_of(source)
    other = Match.NUMBERED_NAME if re.search(r"\d", stem) else Match.OTHER_NAME
    found = [(Match.OWN_NAME, _OWN.get(folded(stem))), (other, table_named(stem))]
    if not source.is_sheet:
        words = re.findall(r"[a-z]+", stem.lower().replace("leg_costs", "legcosts"))
        found.append((Match.OWN_WORD, next(filter(None, map(_OWN.get, words[::-1])), None)))
    common = vocabulary().words(re.sub(r"\d+", " ", stem))
    phrases = (
        "".join(common[start:end])
        for end in range(len(common), 0, -1)
        for start in range(max(0, end - _LONGEST_NAME), end)
    )
    tables = (table for table in map(_table, phrases) if table and table != SITES)
    found.append((Match.OTHER_WORD, next(tables, None)))
    return [Candidate(match, table) for match, table in found if table]


def _table(key: str) -> str | None:
    return next((table for table, names in vocabulary().tables.items() if key in names), None)
