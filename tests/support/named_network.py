"""The three shops of the example, under names that a page could mangle."""

from tests.support.jobs import quick_request

MARKUP = "<img src=x onerror=alert(1)>"
PERSIAN = "انبار یزد ۲"
CHINESE = "上海浦东店"
BREAKOUT = "\"'></title></svg></style><script>alert(2)</script>{{7*7}}"


def named_request():
    """Today west serves A and B, and east serves C. A fourth shop orders more than a van holds."""
    request = quick_request(name=BREAKOUT)
    network = request["network"]
    west, east = network["depots"]
    west["name"], east["name"] = PERSIAN, BREAKOUT
    for customer, name in zip(network["customers"], (MARKUP, CHINESE), strict=False):
        customer["name"] = name
    network["customers"].append({"id": "__proto__", "location": {"x": 70, "y": 45}})
    network["scenarios"][1]["demand"]["__proto__"] = {"flour": 16}
    network["scenarios"][1]["name"] = network["fleet"][0]["name"] = MARKUP
    network["plants"][0] |= {"name": MARKUP, "location": {"x": 50, "y": -20}}
    return request | {"baseline": {"assignments": {"A": "west", "B": "west", "C": "east"}}}


def two_trips_request():
    """One van makes two trips, with a split order and a wait. A minute is a unit of distance.

    It loads at 06:20, is at A at 07:05 and back at 07:45. It is at A again at 08:30, reaches B at
    09:20, waits until 11:00, and is back at 12:00. C is too far for it, and goes with the carrier.
    The fourth shop's window closes before anyone can be there.
    """

    def customer(id_, name, x, y, **keys):
        return {"id": id_, "name": name, "location": {"x": x, "y": y}, "service_time": 10, **keys}

    site = {"location": {"x": 0, "y": 0}, "site": MARKUP, "handling_cost": 1, "load_time": 15}
    site["time_window"] = ["06:00", "20:00"]
    small = {"id": "small", "name": PERSIAN, "fixed_cost": 100, "max_volume": 20}
    van = {"id": "van", "name": MARKUP, "count": 1, "capacity": 10, "max_weight": 2_000}
    orders = {"A": 15, "B": 4, "C": 3, "__proto__": 5}
    network = {
        "products": [{"id": "flour", "weight": 100}],
        "depots": [
            site | small | {"overflow_cost": 2},
            site | {"id": "large", "name": BREAKOUT, "fixed_cost": 160, "max_volume": 40},
        ],
        "customers": [
            customer("A", MARKUP, 0, 30, time_window=["07:00", "08:30"]),
            customer("B", CHINESE, 40, 30, time_window=["11:00", None]),
            customer("C", BREAKOUT, 400, 0, carrier_cost=25),
            customer("__proto__", "Early", 70, 45, time_window=[0, "06:30"]),
        ],
        "fleet": [van | {"max_trips": 2, "max_duration": 600, "cost_per_hour": 6}],
        "travel": {"speed": 60},
        "split_orders": True,
        "carrier": {"fixed_cost": 500, "max_volume": 3},
        "scenarios": [{"id": "usual", "demand": {c: {"flour": n} for c, n in orders.items()}}],
    }
    today = {"assignments": dict.fromkeys("ABC", "small")}
    solver = {"max_generations": 3, "threads": 1}
    return {"name": BREAKOUT, "network": network, "baseline": today, "solver": solver}


def rival_request(**solver):
    """Two shops each fill a van. Today west serves both, for 100 + 20 + 200 = 320.

    West and east cost 200 + 20 + 20 = 240, and the twin in place of east costs 1 more. East alone
    costs 360. Opening east costs 8,000 once, which two years repay.
    """

    def site(id_, x, **keys):
        return {"id": id_, "location": {"x": x, "y": 0}, **keys}

    network = {
        "products": [{"id": "flour"}],
        "depots": [
            site("west", 10, fixed_cost=100, exit_cost=500),
            site("east", 120, name=PERSIAN, fixed_cost=100, investment=8_000),
            site("twin", 120, name=MARKUP, fixed_cost=101),
        ],
        "customers": [site("A", 0), site("B", 110)],
        "fleet": [{"id": "van", "capacity": 10}],
        "scenarios": [{"id": "usual", "demand": {"A": {"flour": 10}, "B": {"flour": 10}}}],
    }
    return {
        "network": network,
        "baseline": {"assignments": {"A": "west", "B": "west"}},
        "business_case": {"currency": "EUR", "cycles_per_year": 50},
        "solver": {"max_generations": 2, "threads": 1, "alternatives": 3, **solver},
    }
