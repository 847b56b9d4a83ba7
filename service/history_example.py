"""The example `history`: a made-up brewery's year of order lines, drawn from a seed.

Units: pallets, kg, km, euros a day. The towns are those of the example `germany`.
"""

import math
from collections.abc import Iterator
from datetime import date, timedelta
from random import Random
from typing import Any, NamedTuple

Entry = dict[str, Any]

FIRST_YEAR = 2025
_SOUTH_OF = 50.35  # degrees of latitude

_PRODUCTS = [
    {"id": "beer", "weight": 780, "unload_time": 3},
    {"id": "lemonade", "weight": 690, "unload_time": 3},
]
_FLEET = [
    {"id": "rigid", "name": "18 t rigid", "capacity": 14, "max_weight": 9_500}
    | {"fixed_cost": 95, "cost_per_distance": 0.52, "cost_per_hour": 27},
    {"id": "drawbar", "name": "40 t drawbar", "capacity": 32, "max_weight": 23_000}
    | {"fixed_cost": 165, "cost_per_distance": 0.78, "cost_per_hour": 29},
]
_SHIFT = {"max_duration": 600, "max_trips": 2}


class _Depot(NamedTuple):
    town: str
    daily_cost: int
    pallets: int
    handling_cost: float
    today: bool = False


_DEPOTS = [
    _Depot("Munich", 1_150, 90, 4.2, today=True),
    _Depot("Nuremberg", 820, 95, 3.4, today=True),
    _Depot("Stuttgart", 1_050, 90, 4.0, today=True),
    _Depot("Mannheim", 900, 130, 3.6, today=True),
    _Depot("Freiburg", 560, 60, 3.6, today=True),
    _Depot("Ulm", 760, 190, 3.0),
    _Depot("Ingolstadt", 780, 200, 3.1),
    _Depot("Karlsruhe", 860, 220, 3.2),
    _Depot("Würzburg", 600, 130, 2.9),
    _Depot("Regensburg", 580, 110, 2.9),
]


class _Trade(NamedTuple):
    name: str
    pallets: float  # of a usual order
    days_a_week: int
    summer: float  # by this share, orders are larger in July and smaller in January
    rules: Entry


_TRADES = [
    _Trade("drinks market", 4.0, 3, 0.2, {"time_window": ["07:00", "15:00"], "service_time": 15}),
    _Trade("pubs", 2.2, 2, 0.4, {"time_window": ["08:00", "13:00"], "vehicle_types": ["rigid"]}),
    _Trade("cash and carry", 7.0, 4, 0.15, {"time_window": ["05:00", "12:00"], "service_time": 25}),
    _Trade("caterer", 3.0, 1, 0.5, {"service_time": 15}),
]
_HOLIDAYS = {(1, 1), (1, 6), (5, 1), (10, 3), (11, 1), (12, 24), (12, 25), (12, 26), (12, 31)}


class _Habit(NamedTuple):
    customer: str
    trade: _Trade
    size: float
    weekdays: list[int]
    beer_share: float


def history_request(germany: Entry, year: int = FIRST_YEAR) -> Entry:
    """Another year gives new days of the same company."""
    towns = {
        town["id"]: town["location"]
        for town in germany["network"]["customers"]
        if town["location"]["lat"] < _SOUTH_OF
    }
    customers, habits = zip(*_customers(towns, Random(1)), strict=True)
    depots = [_depot(depot, towns) for depot in _DEPOTS]
    today = [depot for depot, entry in zip(depots, _DEPOTS, strict=True) if entry.today]
    network = {
        "products": _PRODUCTS,
        "depots": depots,
        "customers": list(customers),
        "fleet": [vehicle | _SHIFT for vehicle in _FLEET],
        "travel": {"scale": 1.25, "speed": 66},
        "history": {"orders": list(_orders(habits, year))},
    }
    return {
        "name": f"A brewery's orders in southern Germany, {year}",
        "network": network,
        "baseline": {"assignments": {each["id"]: _nearest(each, today) for each in customers}},
        "business_case": {"currency": "EUR", "cycles_per_year": 250},
        "solver": {"time_limit": 30, "min_served_share": 0.9, "alternatives": 8},
    }


def _depot(depot: _Depot, towns: dict[str, Entry]) -> Entry:
    return {
        "id": f"{depot.town} DC",
        "location": towns[depot.town],
        "fixed_cost": depot.daily_cost,
        **(
            {"exit_cost": 60 * depot.daily_cost}
            if depot.today
            else {"investment": 1_500 * depot.pallets}
        ),
        "handling_cost": depot.handling_cost,
        "max_volume": depot.pallets,
        "time_window": ["04:00", "20:00"],
        "load_time": 30,
    }


def _customers(towns: dict[str, Entry], random: Random) -> Iterator[tuple[Entry, _Habit]]:
    """The towns come largest first, and the larger have more trades."""
    for rank, (town, centre) in enumerate(towns.items()):
        for trade in _TRADES[: 4 if rank < 6 else 3 if rank < 14 else 2 if rank < 36 else 1]:
            name = f"{town}, {trade.name}"
            place = {axis: round(centre[axis] + random.uniform(-0.04, 0.04), 3) for axis in centre}
            size, weekdays = random.uniform(0.6, 1.5), random.sample(range(5), trade.days_a_week)
            habit = _Habit(name, trade, size, weekdays, random.uniform(0.45, 0.85))
            yield {"id": name, "location": place, "service_time": 20} | trade.rules, habit


def _nearest(customer: Entry, depots: list[Entry]) -> str:
    def degrees(depot: Entry) -> float:
        north, east = (depot["location"][a] - customer["location"][a] for a in ("lat", "lon"))
        return math.hypot(north, east * math.cos(math.radians(customer["location"]["lat"])))

    return str(min(depots, key=degrees)["id"])


def _orders(habits: tuple[_Habit, ...], year: int) -> Iterator[Entry]:
    random, warmth = Random(year), 0.0
    for day in (date(year, 1, 1) + timedelta(days) for days in range(365)):
        warmth = 0.8 * warmth + random.gauss(0, 0.05)  # the weather lasts for some days
        if day.weekday() >= 5 or _is_holiday(day):
            continue
        season = math.cos(2 * math.pi * (day.timetuple().tm_yday - 200) / 365)
        stocking_up = any(_is_holiday(day + timedelta(ahead)) for ahead in (1, 2))
        for habit in habits:
            if random.random() < (0.92 if day.weekday() in habit.weekdays else 0.04):
                level = (1 + habit.trade.summer * season + warmth) * (1.35 if stocking_up else 1)
                pallets = habit.trade.pallets * habit.size * level * random.lognormvariate(0, 0.25)
                yield from _lines(day, habit, pallets, random)


def _is_holiday(day: date) -> bool:
    return (day.month, day.day) in _HOLIDAYS


def _lines(day: date, habit: _Habit, pallets: float, random: Random) -> Iterator[Entry]:
    for product, share in (("beer", habit.beer_share), ("lemonade", 1 - habit.beer_share)):
        line = {"date": day.isoformat(), "customer": habit.customer, "product": product}
        if quantity := round(2 * pallets * share) / 2:
            yield line | {"quantity": quantity}
            if quantity > 1 and random.random() < 0.01:
                yield line | {"quantity": -1}  # a correction
