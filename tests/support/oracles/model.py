"""A request document read in plain Python, with no code of the product.

It reads the clean form only: text ids, real numbers, and probabilities that sum to about 1.
"""

import math
from itertools import pairwise

EARTH_RADIUS_KM = 6371.0088
ROUNDINGS = {
    "none": float,
    "ceil": math.ceil,
    "floor": math.floor,
    "nearest": lambda length: math.floor(length + 0.5),
}


def fits(amount, limit):
    return amount <= limit * (1 + 1.01e-9)


def limit_for(holder, key, product):
    """A plant's supply or a depot's capacity: no map is no limit, a product left out is 0."""
    return holder[key].get(product, 0) if key in holder else math.inf


class Model:
    def __init__(self, request):
        network = request["network"]
        self.products = _by_id(network["products"])
        self.plants = _by_id(network.get("plants", []))
        self.depots = _by_id(network["depots"])
        self.customers = _by_id(network["customers"])
        self.fleet = _by_id(network["fleet"])
        self.scenarios = _by_id(network["scenarios"])
        self.lanes = {(lane["plant"], lane["depot"]): lane for lane in network.get("lanes", [])}
        self.max_open_depots = network.get("max_open_depots", len(self.depots))
        self.travel = network.get("travel", {})
        self.row_of = {site: row for row, site in enumerate(self.travel.get("nodes", []))}
        weights = {id_: scenario.get("probability", 1) for id_, scenario in self.scenarios.items()}
        self.probability = {id_: weight / sum(weights.values()) for id_, weight in weights.items()}
        self._orders = {
            (id_, customer): {product: units for product, units in order.items() if units}
            for id_, scenario in self.scenarios.items()
            for customer, order in scenario["demand"].items()
        }

    def order(self, scenario, customer):
        return self._orders.get((scenario, customer), {})

    def ever_orders(self, customer):
        return any(self.order(scenario, customer) for scenario in self.scenarios)

    def load(self, scenario, customers):
        return sum(
            quantity * self.products[product].get("volume", 1)
            for customer in customers
            for product, quantity in self.order(scenario, customer).items()
        )

    def served_demand(self, customers):
        return sum(
            probability * sum(self.order(scenario, customer).values())
            for scenario, probability in self.probability.items()
            for customer in customers
        )

    def needs(self, scenario, assignments):
        """What each (depot, product) must receive."""
        needs = {}
        for customer, depot in assignments.items():
            for product, quantity in self.order(scenario, customer).items():
                needs[depot, product] = needs.get((depot, product), 0) + quantity
        return needs

    def may_serve(self, depot, customer):
        allowed = self.customers[customer].get("depots", self.depots)
        return depot in allowed and self.depots[depot].get("status") != "closed"

    def open_depots(self, assignments):
        forced = {id_ for id_, depot in self.depots.items() if depot.get("status") == "open"}
        return forced | set(assignments.values())

    def fixed_cost(self, depots):
        return sum(self.depots[depot].get("fixed_cost", 0) for depot in depots)

    def unit_cost(self, plant, depot, product):
        """None where no lane carries the product."""
        cost = self.lanes.get((plant, depot), {}).get("unit_cost")
        return cost.get(product) if isinstance(cost, dict) else cost

    def drive(self, vehicle_type, depot, stops):
        """A round trip's distance and cost; None if a road is missing or the trip too long."""
        legs = [self._leg(start, end) for start, end in pairwise([depot, *stops, depot])]
        if any(None in leg for leg in legs):
            return None
        distance, tariff = map(sum, zip(*legs, strict=True))
        vehicle = self.fleet[vehicle_type]
        if not fits(distance, vehicle.get("max_distance", math.inf)):
            return None
        return distance, vehicle.get("fixed_cost", 0) + vehicle.get("cost_per_distance", 1) * tariff

    def _leg(self, start, end):
        if self.row_of:
            row, column = self.row_of[start], self.row_of[end]
            distances = self.travel["distances"]
            return distances[row][column], self.travel.get("costs", distances)[row][column]
        here, there = ((self.depots.get(id_) or self.customers[id_]) for id_ in (start, end))
        length = _straight_line(here["location"], there["location"]) * self.travel.get("scale", 1)
        rounded = ROUNDINGS[self.travel.get("rounding", "none")](length)
        return rounded, rounded


def _by_id(listed):
    return {entry["id"]: entry for entry in listed}


def _straight_line(here, there):
    if "x" in here:
        return math.hypot(here["x"] - there["x"], here["y"] - there["y"])
    chord = math.dist(_on_unit_sphere(here), _on_unit_sphere(there))
    return 2 * EARTH_RADIUS_KM * math.asin(min(1, chord / 2))


def _on_unit_sphere(location):
    lat, lon = math.radians(location["lat"]), math.radians(location["lon"])
    return math.cos(lat) * math.cos(lon), math.cos(lat) * math.sin(lon), math.sin(lat)
