"""The units that a heading states, and the kinds of unit that each column can take."""

from enum import StrEnum
from itertools import pairwise
from typing import NamedTuple

from schemas.tables.naming.vocabulary import Words, vocabulary


class Dimension(StrEnum):
    DISTANCE = "distance"
    TIME = "time"
    MASS = "mass"
    VOLUME = "volume"
    COUNT = "count"
    PERIOD = "period"


class Measure(NamedTuple):
    symbol: str
    dimension: Dimension
    size: float  # in km, minutes, kg, cubic metres or years


_LB = 0.45359237
_SIZES: dict[Dimension, dict[str, float]] = {
    Dimension.DISTANCE: {"km": 1, "metre": 0.001, "mile": 1.609344},
    Dimension.TIME: {"minute": 1, "hour": 60, "second": 1 / 60},
    Dimension.MASS: {"kg": 1, "gram": 0.001, "tonne": 1_000, "lb": _LB, "short ton": 2_000 * _LB},
    Dimension.VOLUME: {
        "m3": 1,
        "litre": 0.001,
        "hl": 0.1,
        "cm3": 1e-6,
        "ft3": 0.028316846592,
        "gallon": 0.003785411784,
    },
    Dimension.COUNT: {"unit": 1, "pallet": 1, "box": 1},
    Dimension.PERIOD: {"year": 1, "quarter": 1 / 4, "month": 1 / 12, "week": 1 / 52, "day": 0},
}
MEASURES = {
    symbol: Measure(symbol, dimension, size)
    for dimension, sizes in _SIZES.items()
    for symbol, size in sizes.items()
}
CURRENCIES = {
    "eur", "usd", "gbp", "chf", "pln", "sek", "nok", "dkk", "kr", "czk", "huf", "ron",
    "brl", "mxn", "cop", "cad", "aud", "inr", "cny", "jpy", "zar",
}  # fmt: skip
_MULTIPLES = {"thousand": 1e3, "million": 1e6, "cent": 0.01}
# They say how a value is written, and change nothing.
_FORMS = {"hh", "mm", "ss", "hhmm", "uhr", "deg", "degrees", "decimal", "wgs84", "cycle"}


class Unit(NamedTuple):
    of: tuple[Measure, ...] = ()
    per: tuple[Measure, ...] = ()
    currency: str | None = None
    multiple: float = 1  # of "k€", or of "per 100 km"
    unknown: str | None = None  # what stands in brackets and was not understood

    def find(self, *dimensions: Dimension) -> Measure | None:
        return next((each for each in self.of + self.per if each.dimension in dimensions), None)


def split_unit(words: Words) -> tuple[Unit, Words]:
    """The unit among a heading's words, and the other words."""
    of: list[Measure] = []
    per: list[Measure] = []
    rest: list[str] = []
    currency, multiple, below = next((w for w in words if w in CURRENCIES), None), 1.0, False
    words = _with_short_tons(words)
    for word, following in zip(words, (*words[1:], ""), strict=False):
        if word == "per" and (following in MEASURES or following in ("100", "cycle")):
            below = True
        elif word == "metre" and following in CURRENCIES and not below:  # M€
            multiple *= _MULTIPLES["million"]
        elif word in MEASURES:
            (per if below else of).append(MEASURES[word])
            # "Per tonne km" goes on below the line. "Per year fixed cost" and "weekly kg" do not.
            below = below and following in MEASURES and word not in _SIZES[Dimension.PERIOD]
        elif word == "100" and below:
            multiple /= 100
        elif word in _MULTIPLES:
            multiple *= _MULTIPLES[word]
        elif word not in CURRENCIES and word not in _FORMS:
            rest.append(word)
    return Unit(tuple(of), tuple(per), currency, multiple), tuple(rest)


def _with_short_tons(words: Words) -> Words:
    for at, pair in enumerate(pairwise(words)):
        if pair in (("short", "tonne"), ("us", "tonne")):
            return (*words[:at], "short ton", *words[at + 2 :])
    return words


class Scale(StrEnum):
    """What must be in one unit throughout a request."""

    DISTANCE = "distance"
    MINUTES = "minutes"
    HOURS = "hours"
    GOODS = "goods"  # what is ordered, stocked and supplied
    ROOM = "room"  # what goods take up
    WEIGHT = "weight"
    CYCLE = "cycle"


LOADS = (Dimension.MASS, Dimension.VOLUME, Dimension.COUNT)
_DIMENSIONS = {
    Scale.DISTANCE: (Dimension.DISTANCE,),
    Scale.MINUTES: (Dimension.TIME,),
    Scale.HOURS: (Dimension.TIME,),
    Scale.GOODS: LOADS,
    Scale.ROOM: LOADS,
    Scale.WEIGHT: LOADS,
    Scale.CYCLE: (Dimension.PERIOD,),
}
# The scales that a column's values are in, with 1, and those that they are per, with -1.
_POWERS: dict[str, dict[Scale, int]] = {
    name: powers
    for names, powers in {
        "x y x_y max_distance distance": {Scale.DISTANCE: 1},
        "speed": {Scale.DISTANCE: 1, Scale.HOURS: -1},
        "cost_per_distance carrier_cost_per_distance": {Scale.DISTANCE: -1},
        "cost_per_hour": {Scale.HOURS: -1},
        "window_start window_end time_window": {Scale.MINUTES: 1},
        "service_time load_time max_duration duration": {Scale.MINUTES: 1},
        "unload_time": {Scale.MINUTES: 1, Scale.GOODS: -1},
        "quantity quantity_of_day supply depots.capacity": {Scale.GOODS: 1, Scale.CYCLE: -1},
        "handling_cost unit_cost": {Scale.GOODS: -1},
        "volume fleet.capacity carrier_max_volume": {Scale.ROOM: 1},
        "max_volume": {Scale.ROOM: 1, Scale.CYCLE: -1},
        "overflow_cost carrier_cost_per_volume": {Scale.ROOM: -1},
        "carrier_cost_per_volume_distance": {Scale.ROOM: -1, Scale.DISTANCE: -1},
        "weight max_weight order_weight": {Scale.WEIGHT: 1},
        "fixed_cost": {Scale.CYCLE: -1},
        "carrier_cost carrier_fixed_cost leg_cost investment exit_cost": {},
    }.items()
    for name in names.split()
}


def powers_of(table: str, column: str) -> dict[Scale, int] | None:
    """None for a column that takes no unit, such as an id."""
    key = column.partition(":")[0]
    return _POWERS.get(f"{table}.{key}", _POWERS.get(key))


def measure_on(unit: Unit, scale: Scale, power: int) -> Measure | None:
    """People leave "per" out, as in "km cost"."""
    stated = unit.of if power > 0 else unit.per + unit.of
    fitting = (each for each in stated if each.dimension in _DIMENSIONS[scale])
    return min(fitting, key=lambda each: each.symbol == "unit", default=None)  # "unit weight (kg)"


def fits(unit: Unit, table: str, column: str) -> bool:
    """Whether the column can be in this unit."""
    powers = powers_of(table, column)
    if powers is None:
        return not unit.currency
    if unit.currency and "cost" not in column and column != "investment":
        return False
    used = {measure_on(unit, scale, power) for scale, power in powers.items()}
    others = (each for each in (*unit.of, *unit.per) if each not in used)
    return all(_changes_nothing(each, unit, table, column) for each in others)


def _changes_nothing(measure: Measure, unit: Unit, table: str, column: str) -> bool:
    """Any column may be per day. But a cost per pallet and km is no cost per km."""
    if measure.dimension != Dimension.COUNT:
        return measure.symbol == "day" and measure not in unit.of
    if table == "products":  # all of whose figures are per unit
        return True
    if measure in unit.per:  # "cost per unit distance"
        is_alone = len(unit.of + unit.per) == 1
        return (
            measure.symbol == "unit" and is_alone and column not in ("fixed_cost", "service_time")
        )
    if measure.symbol == "unit":  # an order line's "unit weight (kg)" is not its weight
        return not column.startswith("quantity") and column != "order_weight"
    return "cost" not in column


def resembles(name: str) -> str | None:
    """What a name hints at: "cost", "limit", "time", "distance", or that it is "nothing"."""
    if vocabulary().says("unit", name):  # the M of "UoM" is no metre
        return "nothing"
    words = vocabulary().words(name)
    unit, _ = split_unit(words)
    if unit.currency:
        return "cost"
    measures = (each for each in unit.of + unit.per if each.symbol != "unit")
    kinds = (
        "limit" if each.dimension in LOADS else each.dimension.value
        for each in measures
        if each.dimension != Dimension.PERIOD
    )
    return vocabulary().telltale(words) or next(kinds, None)
