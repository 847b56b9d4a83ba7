"""Random requests: tiny ones with no operating rule, and ruled ones that mix them all.

Every request is well formed, but its required customers may be impossible to serve. Its true
front is then empty, and the product may refuse it or fail the run.
"""

from random import Random

from hypothesis import strategies as st


def tiny_requests(max_customers=5):
    # Drawn from a seed, as hypothesis's own draws are mostly zeros, which make no rule bind.
    return st.builds(tiny_request, st.integers(0, 2**32), st.integers(1, max_customers))


def tiny_request(seed, n_customers=5):
    random = _Dice(seed)
    products = random.ids("G", 2)
    depots = random.ids("D", 3)
    customers = [f"C{number + 1}" for number in range(n_customers)]
    stock = 5 * n_customers  # about what all customers order of a product
    network = {
        "products": [
            {"id": id_, **random.maybe(0.7, volume=random.amount(0.5, 2))} for id_ in products
        ],
        "depots": [_depot(random, id_, products, stock) for id_ in depots],
        "customers": [_customer(random, id_, depots) for id_ in customers],
        "fleet": [_vehicle(random, id_, len(products)) for id_ in random.ids("V", 2)],
        "scenarios": _scenarios(random, customers, products),
    }
    forced = sum(depot.get("status") == "open" for depot in network["depots"])
    network |= random.maybe(0.25, max_open_depots=max(forced, random.randint(1, 2)))
    if random.chance(0.7):
        network |= _plants_and_lanes(random, depots, products, stock)
    if random.chance(0.4):
        network["travel"] = _matrices(random, depots + customers)
    else:
        network["travel"] = _locate(random, network["depots"] + network["customers"])
    return {"name": f"tiny {seed}", "network": network}


def ruled_requests(max_customers=4, min_customers=2, trips=True):
    sizes = st.integers(min_customers, max_customers)
    return st.builds(ruled_request, st.integers(0, 2**32), sizes, st.just(trips))


def ruled_request(seed, n_customers=4, trips=True):
    """Of any size; the brute force is quick up to five customers. `trips` allows `max_trips`."""
    network = tiny_request(seed, n_customers)["network"]
    random = _Dice(f"rules {seed}")
    _grow(random, network)
    # In this order, as the carrier may take the fleet away.
    if random.chance(0.75):
        _add_time(random, network)
    if random.chance(0.6):
        _add_depot_rules(random, network)
    if random.chance(0.6):
        _add_vehicle_rules(random, network)
    if random.chance(0.4):
        _add_large_orders(random, network)
    if random.chance(0.5) and trips:
        _add_trips(random, network)
    if random.chance(0.4):
        _add_carrier(random, network)
    network |= random.maybe(0.15, demand_scale=random.choice([0.5, 0.8, 1.25]))
    return {"name": f"ruled {seed}", "network": network}


class _Dice(Random):
    def chance(self, probability):
        return self.random() < probability

    def maybe(self, probability_, /, **entries):
        return entries if self.chance(probability_) else {}

    def amount(self, low, high):
        return round(self.uniform(low, high), 1)

    def ids(self, prefix, most):
        count = max(self.randint(1, most), self.randint(1, most))
        return [f"{prefix}{number + 1}" for number in range(count)]

    def some(self, entries):
        """The ids of one or more."""
        return [entry["id"] for entry in self.sample(entries, self.randint(1, len(entries)))]

    def window(self, opens, lasts):
        start = self.randint(*opens)
        times = [start, start + self.randint(*lasts)]
        return [f"{time // 60:02}:{time % 60:02}" for time in times] if self.chance(0.5) else times

    def per_product(self, products, low, high):
        kept = [product for product in products if self.chance(0.9)] or products
        return {product: self.amount(low, high) for product in kept}


def _depot(random, id_, products, stock):
    return {
        "id": id_,
        **random.maybe(0.9, fixed_cost=random.amount(0, 150)),
        **random.maybe(0.6, capacity=random.per_product(products, 0.4 * stock, 1.2 * stock)),
        **random.maybe(0.2, status=random.choice(["open", "closed", "candidate"])),
    }


def _customer(random, id_, depots):
    return {
        "id": id_,
        **random.maybe(0.08, required=True),
        **random.maybe(0.2, depots=random.sample(depots, random.randint(1, len(depots)))),
    }


def _vehicle(random, id_, n_products):
    return {
        "id": id_,
        "capacity": random.amount(8 * n_products, 25 * n_products),
        **random.maybe(0.7, count=random.randint(1, 2)),
        **random.maybe(0.5, fixed_cost=random.amount(0, 40)),
        **random.maybe(0.5, cost_per_distance=random.amount(0.5, 2)),
        **random.maybe(0.5, max_distance=random.amount(120, 300)),
    }


def _scenarios(random, customers, products):
    ids = random.ids("S", 3)
    weights = [random.randint(1, 5) for _ in ids]
    weighted = random.chance(0.7)
    scenarios = []
    for id_, weight in zip(ids, weights, strict=True):
        share_ordering = 0 if random.chance(0.08) else 0.85
        ordering = [customer for customer in customers if random.chance(share_ordering)]
        demand = {customer: random.per_product(products, 1, 9) for customer in ordering}
        probability = {"probability": weight / sum(weights)} if weighted else {}
        scenarios.append({"id": id_, "demand": demand, **probability})
    return scenarios


def _plants_and_lanes(random, depots, products, stock):
    plants = [
        {"id": id_, **random.maybe(0.8, supply=random.per_product(products, 0.3 * stock, stock))}
        for id_ in random.ids("P", 3)
    ]
    lanes = [
        {
            "plant": plant["id"],
            "depot": depot,
            "unit_cost": random.choice([random.amount(0, 8), random.per_product(products, 0, 8)]),
        }
        for plant in plants
        for depot in depots
    ]
    return {"plants": plants, "lanes": [lane for lane in lanes if random.chance(0.8)] or lanes}


def _matrices(random, sites):
    return {
        "nodes": random.sample(sites, len(sites)),
        "distances": _matrix(random, sites, gaps=0.15),
        **random.maybe(0.5, costs=_matrix(random, sites, gaps=0.05)),
    }


def _matrix(random, sites, gaps):
    def entry():
        return None if random.chance(gaps) else random.amount(5, 110)

    return [[0 if start == end else entry() for end in sites] for start in sites]


def _locate(random, sites):
    """Give each site a location, and return the travel rule."""
    on_earth = random.chance(0.3)
    for site in sites:
        east, north = random.uniform(0, 100), random.uniform(0, 100)
        geographic = {"lat": 45 + north / 111, "lon": 7 + east / 78}
        site["location"] = geographic if on_earth else {"x": east, "y": north}
        if random.chance(0.05):
            site["location"] = dict(sites[0]["location"])
    return {
        **random.maybe(0.4, scale=random.amount(1, 1.5)),
        **random.maybe(0.4, rounding=random.choice(["none", "ceil", "floor", "nearest"])),
    }


def _vehicles_wanted(network):
    return max(1, len(network["customers"]) // 4)


def _grow(random, network):
    """Keep a larger network solvable: more vehicles, and only a few required customers."""
    for vehicle in network["fleet"]:
        if "count" in vehicle:
            vehicle["count"] *= _vehicles_wanted(network)
    for customer in network["customers"]:
        if not random.chance(5 / len(network["customers"])):
            customer.pop("required", None)


def _add_time(random, network):
    travel = network["travel"]
    if "nodes" in travel and random.chance(0.7):
        travel["durations"] = _matrix(random, travel["nodes"], gaps=0.03)
    else:
        travel["speed"] = random.amount(45, 90)
    for product in network["products"]:
        product |= random.maybe(0.4, unload_time=random.amount(0.2, 3))
    windows = random.choice([0, 0.5, 0.9])
    for customer in network["customers"]:
        customer |= random.maybe(0.6, service_time=random.amount(5, 40))
        customer |= random.maybe(windows, time_window=random.window((360, 720), (0, 240)))
    for depot in network["depots"]:
        depot |= random.maybe(0.5, time_window=random.window((240, 420), (360, 780)))
        depot |= random.maybe(0.5, load_time=random.amount(5, 45))
    for vehicle in network["fleet"]:
        vehicle |= random.maybe(0.6, max_duration=random.amount(180, 540))
        vehicle |= random.maybe(0.6, cost_per_hour=random.amount(5, 60))


def _add_depot_rules(random, network):
    products = [product["id"] for product in network["products"]]
    stock = 5 * len(network["customers"]) * len(products)
    for depot in network["depots"]:
        rate = random.choice([random.amount(0, 4), random.per_product(products, 0, 4)])
        depot |= random.maybe(0.5, handling_cost=rate)
        depot |= random.maybe(0.4, max_vehicles=random.randint(1, 2) * _vehicles_wanted(network))
        if random.chance(0.6):
            depot["max_volume"] = random.amount(0.3 * stock, stock)
            depot |= random.maybe(0.5, overflow_cost=random.amount(0, 10))
    sizes = random.sample(network["depots"], min(2, len(network["depots"])))
    if random.chance(0.5) and any(depot.get("status") != "open" for depot in sizes):
        for depot in sizes:
            depot["site"] = "estate"


def _add_vehicle_rules(random, network):
    for product in network["products"]:
        product |= random.maybe(0.7, weight=random.amount(5, 40))
    for vehicle in network["fleet"]:
        payload = random.amount(150, 500) * len(network["products"])
        vehicle |= random.maybe(0.6, max_weight=payload)
        vehicle |= random.maybe(0.4, max_stops=random.randint(1, 4))
        vehicle |= random.maybe(0.3, depots=random.some(network["depots"]))
    for customer in network["customers"]:
        customer |= random.maybe(0.25, vehicle_types=random.some(network["fleet"]))


def _add_large_orders(random, network):
    """A few orders of one to three loads, and room for them."""
    network["split_orders"] = random.chance(0.9)
    largest = max(vehicle["capacity"] for vehicle in network["fleet"])
    volume = {product["id"]: product.get("volume", 1) for product in network["products"]}
    for scenario in network["scenarios"]:
        orders = list(scenario["demand"].values())
        for order in random.sample(orders, min(len(orders), 1 + len(orders) // 8)):
            loads = sum(units * volume[product] for product, units in order.items()) / largest
            factor = random.choice([2, random.uniform(1, 2.6), random.uniform(1, 2)]) / loads
            order |= {product: round(units * factor, 1) for product, units in order.items()}
    for key, holders in (("capacity", network["depots"]), ("supply", network.get("plants", []))):
        for limits in (holder[key] for holder in holders if key in holder):
            limits |= {product: 3 * limit for product, limit in limits.items()}
    for vehicle in network["fleet"]:
        if "count" in vehicle:
            vehicle["count"] += _vehicles_wanted(network)


def _add_trips(random, network):
    for vehicle in network["fleet"]:
        vehicle |= random.maybe(0.8, max_trips=random.randint(2, 3))
        vehicle |= random.maybe(0.5, fixed_cost=random.amount(30, 120))


def _add_carrier(random, network):
    network["carrier"] = {
        **random.maybe(0.8, fixed_cost=random.amount(10, 60)),
        **random.maybe(0.6, cost_per_volume=random.amount(0.5, 5)),
        **random.maybe(0.7, cost_per_distance=random.amount(0.2, 1.5)),
        **random.maybe(0.5, cost_per_volume_distance=random.amount(1, 10) / 100),
        **random.maybe(0.5, max_volume=random.amount(5, 25)),
    }
    for customer in network["customers"]:
        customer |= random.maybe(0.2, carrier_cost=random.amount(10, 150))
    if random.chance(0.15):
        network["fleet"] = []
        if random.chance(0.5):
            del network["fleet"]
        for customer in network["customers"]:
            customer.pop("vehicle_types", None)
