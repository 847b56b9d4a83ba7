"""A Table 2 instance, written as a request."""

from typing import Any

from schemas.limits import Limits
from solver.instances import LEG_SCALE, Size, Whole, draw_instance


def table2_request(size: Size, scenarios: int = 4, seed: int = 0) -> dict[str, Any]:
    instance = draw_instance(size, scenarios, seed)
    products, plants = _ids("A", size.products), _ids("P", size.plants)
    depots, customers = _ids("D", size.depots), _ids("C", size.customers)

    def by_product(row: Whole) -> dict[str, int]:
        return dict(zip(products, row.tolist(), strict=True))

    def location(row: Whole) -> dict[str, int]:
        return dict(zip("xy", row.tolist(), strict=True))

    network = {
        "products": [
            {"id": product, "volume": volume}
            for product, volume in by_product(instance.volume).items()
        ],
        "plants": [
            {"id": plant, "supply": by_product(supply)}
            for plant, supply in zip(plants, instance.supply, strict=True)
        ],
        "depots": [
            {
                "id": depot,
                "location": location(instance.depot_location[number]),
                "fixed_cost": int(instance.depot_cost[number]),
                "capacity": by_product(instance.depot_capacity[number]),
            }
            for number, depot in enumerate(depots)
        ],
        "lanes": [
            {"plant": plant, "depot": depot, "unit_cost": by_product(unit_cost)}
            for plant, costs in zip(plants, instance.unit_cost, strict=True)
            for depot, unit_cost in zip(depots, costs, strict=True)
        ],
        "customers": [
            {"id": customer, "location": location(place)}
            for customer, place in zip(customers, instance.customer_location, strict=True)
        ],
        "fleet": [
            {"id": f"V{k}", "count": 1, "capacity": capacity, "max_distance": instance.route_limit}
            for k, capacity in enumerate(instance.vehicle_capacity.tolist(), 1)
        ],
        "scenarios": [
            {
                "id": scenario,
                "probability": 1 / scenarios,
                "demand": dict(zip(customers, map(by_product, orders), strict=True)),
            }
            for scenario, orders in zip(_ids("S", scenarios), instance.demand, strict=True)
        ],
        "travel": {"scale": LEG_SCALE, "rounding": "ceil"},
    }
    return {"name": f"table2-{size}-s{scenarios}-seed{seed}", "network": network}


def limits_passed(size: Size, scenarios: int, limits: Limits) -> list[str]:
    """A sentence for each limit that such a request would pass."""
    counts = [
        ("customers", size.customers, limits.max_customers),
        ("depots", size.depots, limits.max_depots),
        ("vehicles", size.vehicles, limits.max_fleet_entries),
        ("plants", size.plants, limits.max_plants),
        ("products", size.products, limits.max_products),
        ("scenarios", scenarios, limits.max_scenarios),
        ("demand cells", scenarios * size.customers * size.products, limits.max_demand_cells),
    ]
    return [
        f"It would have {count:,} {noun}; the limit is {most:,}."
        for noun, count, most in counts
        if count > most
    ]


def _ids(letter: str, count: int) -> list[str]:
    return [f"{letter}{number}" for number in range(1, count + 1)]
