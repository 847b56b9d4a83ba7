"""A history whose replay can be worked out by hand, for tests of what shows it.

A orders 4 units every day, and B orders 5. West holds 10, and its tour of both is 30 + 50 + 40
long, so a day costs 100 + 120 = 220. On every tenth day B orders 8. West then leaves A's order
behind, and that day costs 100 + 80 = 180. East has room for all, at a higher cost.
"""

from datetime import date, timedelta

from schemas.limits import Limits
from schemas.request.loading import load_request
from service.planning.run import solve_request

FIRST_DAY = date(2025, 3, 3)  # a Monday
FROM_WEST = {"assignments": {"A": "west", "B": "west"}}


def order_lines(n_days=20, every=1):
    return [
        {"date": str(FIRST_DAY + timedelta(day * every)), "customer": customer, "quantity": units}
        for day in range(n_days)
        for customer, units in (("A", 4), ("B", 8 if day % 10 == 9 else 5))
    ]


def daily_request(n_days=20, cycle="day", **solver):
    """Today's network serves both customers from the west."""

    def site(id_, x, y, **keys):
        return {"id": id_, "location": {"x": x, "y": y}, **keys}

    network = {
        "products": [{"id": "flour"}],
        "depots": [
            site("west", 0, 0, fixed_cost=100, max_volume=10),
            site("east", 30, 40, fixed_cost=300),
        ],
        "customers": [site("A", 30, 0), site("B", 0, 40)],
        "fleet": [{"id": "van", "capacity": 20}],
        "history": {"cycle": cycle, "orders": order_lines(n_days, 7 if cycle == "week" else 1)},
    }
    return {
        "name": "Bakeries",
        "network": network,
        "baseline": FROM_WEST,
        "solver": {"max_generations": 1, "threads": 1, **solver},
    }


def solved(document):
    """The clean request, and its result."""
    request = load_request(document, Limits(), cores=1)
    return request.document, solve_request(request)
