"""Which column of a table a heading stands for."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

from schemas.request.dates import read_dates
from schemas.tables.layout import DAY, LEGS, REFERENCES, Layout
from schemas.tables.naming.units import LOADS, Dimension, Unit, fits, split_unit
from schemas.tables.naming.vocabulary import Words, vocabulary
from schemas.values import folded

# As good as a column's own name, and so never withdrawn.
_SYNONYMS = {
    "latitude": "lat",
    "longitude": "lon",
    "long": "lon",
    "lng": "lon",
    "qty": "quantity",
    "demand": "quantity",
    "alloweddepots": "depots",
    "vehicletype": "vehicle_types",
    "earliest": "window_start",
    "timewindowstart": "window_start",
    "latest": "window_end",
    "timewindowend": "window_end",
}
_BRACKETS = re.compile(r"\s*[(\[]([^()\[\]]*)[)\]]$")
_NUMBERED_DAY = re.compile(r"(day|week|month|period|scenario|tag|jour|dia|kw|[dtw])\d{1,4}|\d{1,3}")
_DAY_WITHOUT_YEAR = re.compile(r"(\w+\.? )?\d\d?[-./ ](\d\d?|[^\W\d]{3})\.?|\d{4}-\d\d")
# What a heading means that says no more than "cost", "max" or nothing, and a unit.
_BY_UNIT: dict[str, list[tuple[str, Sequence[Dimension], str]]] = {
    "cost": [
        ("fleet", [Dimension.DISTANCE], "cost_per_distance"),
        ("fleet", [Dimension.TIME], "cost_per_hour"),
        ("fleet", [Dimension.PERIOD], "fixed_cost"),
        ("depots", LOADS, "handling_cost"),
        ("depots", [Dimension.PERIOD], "fixed_cost"),
        ("lanes", LOADS, "unit_cost"),
    ],
    "max": [
        ("fleet", [Dimension.DISTANCE], "max_distance"),
        ("fleet", [Dimension.TIME], "max_duration"),
        ("fleet", [Dimension.MASS], "max_weight"),
        ("fleet", LOADS, "capacity"),
        ("depots", LOADS, "capacity"),
    ],
    "": [
        ("products", [Dimension.MASS], "weight"),
        ("products", [Dimension.VOLUME], "volume"),
        ("fleet", [Dimension.MASS], "max_weight"),
        ("fleet", [Dimension.VOLUME], "capacity"),
        ("customers", LOADS, "quantity"),
        ("demand", LOADS, "quantity"),
        (LEGS, [Dimension.DISTANCE], "distance"),
        (LEGS, [Dimension.TIME], "duration"),
    ],
}
# These are settled by a column's values, or by its table.
_OPEN_MEANINGS = {"place": "lat_lon", "period": "date", "value": "from"}
_NAMED_ID = 0  # the rank of "customer id" in the table of customers
_LABELS = ("id", "name", "customer")
_NOUN, _WEAK = 50, 100


class Basis(IntEnum):
    """Why a column or a table is taken for what it is. The surest comes first."""

    MAPPED = 0
    OWN_NAME = 1
    GUESSED = 2


class Meaning(NamedTuple):
    name: str  # as in the layout, with `capacity:water` for a column that is by product
    basis: Basis
    unit: Unit
    rank: int = 0  # of several headings that mean one column, the lowest is read


class Headings:
    def __init__(
        self, layout: Layout, products: Sequence[str] | None = None, days: Collection[str] = ()
    ) -> None:
        """Without a table of products, any may be named. `days` are the ids of the scenarios."""
        self.layout, self.products = layout, products
        self._days = {folded(day) for day in days}
        self._scope = LEGS if "from" in layout.extras else layout.name
        self._known: dict[str, Meaning | None] = {}

    def meaning(self, heading: str) -> Meaning | None:
        if heading not in self._known:
            self._known[heading] = self._own(heading) or self._guessed(heading[:300])
        return self._known[heading]

    def mapped(self, heading: str, target: str) -> Meaning | None:
        """None if the table has no such column. A unit after the target outranks the heading's."""
        own = self._own(target, self._names | {folded(name): name for name in self.layout.extras})
        if own is None:
            return None
        stated = own.unit if own.unit != Unit() else split_unit(vocabulary().words(heading))[0]
        return Meaning(own.name, Basis.MAPPED, stated)

    def by_product(self, heading: str) -> tuple[str | None, str]:
        """The key before the colon, if it is one that has a column per product, and the rest."""
        prefix, colon, rest = heading.partition(":")
        word = folded(prefix)
        keys = (key for key in self.layout.by_product if folded(key) == _SYNONYMS.get(word, word))
        return next(keys, None) if colon else None, rest

    @cached_property
    def _names(self) -> dict[str, str]:
        layout = self.layout
        names = {folded(name): name for name in (*layout.columns, *layout.by_product)}
        names |= {word: name for word, name in _SYNONYMS.items() if name in names.values()}
        names |= {f"{name}id": name for name in REFERENCES if name in layout.columns}
        if "id" in layout.columns:
            noun = layout.name.removesuffix("s")
            names |= {f"{noun}id": "id", f"{noun}name": "name"}
        if layout.name == "fleet":  # a customer's "depot" could as well be today's
            names["depot"] = "depots"
        return names

    @cached_property
    def _by_folded_product(self) -> dict[str, str]:
        spellings = [folded(product) for product in self.products or ()]
        pairs = zip(spellings, self.products or (), strict=True)
        return {word: product for word, product in pairs if word and spellings.count(word) == 1}

    def _product(self, text: str) -> str | None:
        return text if text in (self.products or ()) else self._by_folded_product.get(folded(text))

    def _own(self, heading: str, names: Mapping[str, str] | None = None) -> Meaning | None:
        bare, inside = split_brackets(heading)
        readings = [(heading, Unit()), (bare, _bracketed(inside))]
        for text, unit in readings[:: 1 if self.products else -1]:
            key, rest = self.by_product(text)
            if key and (product := self._product(rest) if self.products else rest.strip()):
                return Meaning(f"{key}:{product}", Basis.OWN_NAME, unit)
            if name := (names or self._names).get(folded(text)):
                if name in self.layout.by_product and (product := self._product(inside)):
                    return Meaning(f"{name}:{product}", Basis.OWN_NAME, Unit())
                return Meaning(name, Basis.OWN_NAME, unit)
            if self.layout.name == "demand" and (product := self._product(text)):
                return Meaning(f"quantity:{product}", Basis.OWN_NAME, unit)
        return None

    def _guessed(self, heading: str) -> Meaning | None:
        words = vocabulary().words(heading)
        unit, rest = split_unit(words)
        readings = [(unit, words), (unit, rest), (unit, tuple(w for w in words if w != "per"))]
        bare, inside = split_brackets(heading)
        if inside and "per" not in split_unit(vocabulary().words(inside))[1]:  # not "rent (€/m2)"
            readings.append(
                (unit._replace(unknown=inside), split_unit(vocabulary().words(bare))[1])
            )
        for stated, name_words in readings:
            for name, rank in self._columns(name_words, stated):
                if name == "unclear":
                    return None
                if self._takes(name) and fits(stated, self.layout.name, name):
                    return Meaning(_by_dimension(name, stated), Basis.GUESSED, stated, rank)
        return self.day(heading)

    def day(self, heading: str) -> Meaning | None:
        """Also with a unit or a word for the quantity beside it: "Mon (kg)", "demand Mon"."""
        if DAY not in self.layout.extras:
            return None
        bare, inside = split_brackets(heading[:300])
        first, *others = bare.replace("_", " ").split() or [""]
        readings = [(bare, "")]
        if others:
            readings += [(" ".join(others), first), (" ".join([first, *others[:-1]]), others[-1])]
        for text, label in readings:
            unit = split_unit(vocabulary().words(label))[0]
            is_amount = unit.find(*LOADS) or vocabulary().is_name_of("quantity", folded(label))
            if (is_amount or not label) and self._is_day(text):
                return Meaning(DAY, Basis.GUESSED, _bracketed(inside) if inside else unit)
        return None

    def _is_day(self, text: str) -> bool:
        return bool(
            folded(text) in self._days
            or vocabulary().says("day", text.rstrip("0123456789"))
            or _NUMBERED_DAY.fullmatch("".join(vocabulary().words(text)))
            or _DAY_WITHOUT_YEAR.fullmatch(text)
            or (not text.isdecimal() and read_dates([text]).days[0])
        )

    def _takes(self, name: str) -> bool:
        key, colon, _ = name.partition(":")
        if colon:
            return key in self.layout.by_product
        return not self.layout.accepted.keys().isdisjoint({name, _OPEN_MEANINGS.get(name, name)})

    def _columns(self, words: Words, unit: Unit) -> Iterator[tuple[str, int]]:
        """What the words may mean, the likeliest first."""
        key = "".join(words)
        yield from self._named(key, unit)
        if "id" in self.layout.columns:
            for rest in _beside_noun(key, self.layout.name):
                if not rest or vocabulary().is_name_of("id", rest):
                    if self.layout.name == "fleet" and key.endswith("s"):  # "no. of trucks"
                        yield "count", _NOUN
                    yield "id", _NAMED_ID if rest else _NOUN
                if rest:
                    yield from self._named(rest, unit)
        if self.layout.name in ("demand", "customers"):  # "order date", but not "order no"
            for rest in filter(None, _beside_noun(key, "demand")):
                yield from (each for each in self._named(rest, unit) if each[0] not in _LABELS)
        if reordered := vocabulary().reordered(words):
            yield from self._named(reordered, unit)
        if self._scope == LEGS and key.endswith(("id", "name")):
            yield from self._named(key.removesuffix("id").removesuffix("name"), unit)
        for cut in range(1, len(words)):
            for product, others in ((words[:cut], words[cut:]), (words[cut:], words[:cut])):
                if found := self._by_worded_product.get("".join(product)):
                    names = self._named("".join(others), unit)
                    yield from ((f"{name}:{found}", rank) for name, rank in names)
        if found := self._by_worded_product.get(key):
            yield f"quantity:{found}", _WEAK

    @cached_property
    def _by_worded_product(self) -> dict[str, str]:
        return {
            "".join(vocabulary().words(text)): text for text in self._by_folded_product.values()
        }

    def _named(self, key: str, unit: Unit) -> Iterator[tuple[str, int]]:
        own = [(self._names[key], 0)] if key in self._names else []
        found = [*own, *vocabulary().columns(self._scope, key)]
        yield from found
        for name in self.layout.references:
            for rest in _beside_noun(key, REFERENCES[name]):
                if not rest or vocabulary().is_name_of("id", rest):
                    yield name, _NAMED_ID if rest else 1
                elif vocabulary().is_name_of("name", rest):
                    yield name, 2
        if (limited := key.removeprefix("max").removesuffix("max")) != key:
            limits = vocabulary().columns(self._scope, limited)
            yield from (
                each for each in limits if each[0].startswith(("max", "capacity", "supply"))
            )
        is_cost = any(name in ("cost", "fixed_cost") for name, _ in found)
        kind = "cost" if is_cost or (unit.currency and not key) else key
        for table, dimensions, name in _BY_UNIT.get(kind, ()):
            if table == self._scope and unit.find(*dimensions):
                yield name, _WEAK
        if key == "" and self._scope == "fleet":
            if unit.find(Dimension.DISTANCE) and unit.find(Dimension.TIME):
                yield "speed", _WEAK
            elif any(each.symbol in ("pallet", "box") for each in unit.of):
                yield "capacity", _WEAK


def split_brackets(heading: str) -> tuple[str, str]:
    """What stands before the brackets at a heading's end, and what is in them."""
    found = _BRACKETS.search(heading[:300])
    return (heading[: found.start()], found[1]) if found else (heading, "")


def names_table(heading: str, table: str) -> bool:
    return any(True for _ in _beside_noun("".join(vocabulary().words(heading)), table))


def _bracketed(text: str) -> Unit:
    unit, rest = split_unit(vocabulary().words(text))
    return unit._replace(unknown=text) if any(rest) and unit == Unit() else unit


def _by_dimension(name: str, unit: Unit) -> str:
    """A product's "size (kg)" is its weight."""
    return "weight" if name == "volume" and unit.find(Dimension.MASS) else name


def _beside_noun(key: str, table: str) -> Iterator[str]:
    """What is left of "Kundennummer" or "code client" without a name of the table."""
    nouns = vocabulary().tables[table]
    for cut in range(len(key), 1, -1):
        if key[:cut] in nouns:
            yield from dict.fromkeys((key[cut:], key[cut:].removeprefix("s")))
        if cut < len(key) and key[-cut:] in nouns:
            yield key[:-cut]
