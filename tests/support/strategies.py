"""Tiny random requests that use the whole model, for comparing with the brute force.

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
    def matrix(gaps):
        def entry():
            return None if random.chance(gaps) else random.amount(5, 110)

        return [[0 if start == end else entry() for end in sites] for start in sites]

    return {
        "nodes": random.sample(sites, len(sites)),
        "distances": matrix(gaps=0.15),
        **random.maybe(0.5, costs=matrix(gaps=0.05)),
    }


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
