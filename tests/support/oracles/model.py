"""A request document read in plain Python, with no code of the product.

It reads the clean form only: text ids, real numbers, and probabilities that sum to about 1.
A visit is a (customer, share of its order).
"""

import math
from collections import Counter
from datetime import date
from itertools import pairwise
from typing import NamedTuple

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


class Leg(NamedTuple):
    distance: float
    tariff: float
    minutes: float


class Timetable(NamedTuple):
    arrivals: list
    departures: list
    end: float


class Model:
    def __init__(self, request):
        network = request["network"]
        self.products = _by_id(network["products"])
        self.plants = _by_id(network.get("plants", []))
        self.depots = _by_id(network["depots"])
        self.customers = _by_id(network["customers"])
        self.fleet = _by_id(network.get("fleet", []))
        self.carrier = network.get("carrier")
        self.split_orders = network.get("split_orders", "history" in network)
        self.scenarios = _by_id(network.get("scenarios") or _cycles(network))
        self.lanes = {(lane["plant"], lane["depot"]): lane for lane in network.get("lanes", [])}
        self.max_open_depots = network.get("max_open_depots", len(self.depots))
        self.travel = network.get("travel", {})
        self.has_time = "speed" in self.travel or "durations" in self.travel
        self.row_of = {site: row for row, site in enumerate(self.travel.get("nodes", []))}
        weights = {id_: scenario.get("probability", 1) for id_, scenario in self.scenarios.items()}
        self.probability = {id_: weight / sum(weights.values()) for id_, weight in weights.items()}
        scale = network.get("demand_scale", 1)
        self._orders = {
            (id_, customer): {product: scale * units for product, units in order.items() if units}
            for id_, scenario in self.scenarios.items()
            for customer, order in scenario["demand"].items()
        }

    def order(self, scenario, customer):
        return self._orders.get((scenario, customer), {})

    def ever_orders(self, customer):
        return any(self.order(scenario, customer) for scenario in self.scenarios)

    def shares(self, scenario, customer):
        """The parts of an order: none if there is no order, else full loads and a rest."""
        if not self.order(scenario, customer):
            return []
        whole = [(customer, 1)]
        volume, weight = self.load(scenario, whole), self.weight(scenario, whole)
        loads = [
            max(volume / vehicle["capacity"], weight / vehicle.get("max_weight", math.inf))
            for id_, vehicle in self.fleet.items()
            if id_ in self.customers[customer].get("vehicle_types", self.fleet)
        ]
        shares, left = [], min(loads, default=0)
        while self.split_orders and not fits(len(shares) + left, len(shares) + 1):
            shares.append(1 / min(loads))
            left -= 1
        return [*shares, 1 - sum(shares)]

    def load(self, scenario, visits):
        return self._total(scenario, visits, "volume", 1)

    def weight(self, scenario, visits):
        return self._total(scenario, visits, "weight", 0)

    def _total(self, scenario, visits, key, default):
        return sum(
            share * quantity * self.products[product].get(key, default)
            for customer, share in visits
            for product, quantity in self.order(scenario, customer).items()
        )

    def served_demand(self, customers):
        return sum(
            probability * sum(self.order(scenario, customer).values())
            for scenario, probability in self.probability.items()
            for customer in customers
        )

    def due(self, scenario, assignments):
        """Each (depot, visit) that the plan should make."""
        return tuple(
            (depot, (customer, share))
            for customer, depot in assignments.items()
            for share in self.shares(scenario, customer)
        )

    def needs(self, scenario, made):
        """What each (depot, product) must receive for each (depot, visit) that is made."""
        needs = {}
        for depot, (customer, share) in made:
            for product, quantity in self.order(scenario, customer).items():
                needs[depot, product] = needs.get((depot, product), 0) + share * quantity
        return needs

    def has_room(self, needs):
        return self.overflow(needs) < math.inf and all(
            fits(quantity, limit_for(self.depots[depot], "capacity", product))
            for (depot, product), quantity in needs.items()
        )

    def may_serve(self, depot, customer):
        allowed = self.customers[customer].get("depots", self.depots)
        return depot in allowed and self.depots[depot].get("status") != "closed"

    def open_depots(self, assignments):
        forced = {id_ for id_, depot in self.depots.items() if depot.get("status") == "open"}
        return forced | set(assignments.values())

    def fixed_cost(self, depots):
        return sum(self.depots[depot].get("fixed_cost", 0) for depot in depots)

    def share_a_site(self, depots):
        sites = [self.depots[id_]["site"] for id_ in depots if "site" in self.depots[id_]]
        return len(set(sites)) < len(sites)

    def handling(self, needs):
        total = 0
        for (depot, product), quantity in needs.items():
            rate = self.depots[depot].get("handling_cost", 0)
            total += quantity * (rate.get(product, 0) if isinstance(rate, dict) else rate)
        return total

    def overflow(self, needs):
        """The price of all volume above the depots' limits; infinite where none is allowed."""
        volumes, total = Counter(), 0
        for (depot, product), quantity in needs.items():
            volumes[depot] += quantity * self.products[product].get("volume", 1)
        for depot, volume in volumes.items():
            room = self.depots[depot].get("max_volume", math.inf)
            if not fits(volume, room):
                total += (volume - room) * self.depots[depot].get("overflow_cost", math.inf)
        return total

    def unit_cost(self, plant, depot, product):
        """None where no lane carries the product."""
        cost = self.lanes.get((plant, depot), {}).get("unit_cost")
        return cost.get(product) if isinstance(cost, dict) else cost

    def consignment(self, scenario, depot, visit):
        """The carrier's price; infinite if it does not take the visit."""
        leg, volume = self.leg(depot, visit[0]), self.load(scenario, [visit])
        if self.carrier is None or not leg:
            return math.inf
        if not fits(volume, self.carrier.get("max_volume", math.inf)):
            return math.inf
        charged = {
            "fixed_cost": 1,
            "cost_per_volume": volume,
            "cost_per_distance": leg.distance,
            "cost_per_volume_distance": volume * leg.distance,
        }
        tariff = sum(self.carrier.get(rate, 0) * amount for rate, amount in charged.items())
        return self.customers[visit[0]].get("carrier_cost", tariff)

    def objection(self, scenario, vehicle_type, depot, visits):
        """Why a vehicle cannot take these visits on one route, in any order; or None."""
        vehicle = self.fleet[vehicle_type]
        if not fits(self.load(scenario, visits), vehicle["capacity"]):
            return "is overloaded"
        if not fits(self.weight(scenario, visits), vehicle.get("max_weight", math.inf)):
            return "is too heavy"
        if len(visits) > vehicle.get("max_stops", math.inf):
            return "has too many stops"
        if depot not in vehicle.get("depots", self.depots):
            return "is not at its type's home"
        for customer, _ in visits:
            if vehicle_type not in self.customers[customer].get("vehicle_types", self.fleet):
                return f"is not let in at {customer}"
        return None

    def drive(self, vehicle_type, depot, visits):
        """A round trip's distance and its legs' cost; None if it lacks a road or is too long."""
        places = [depot, *(customer for customer, _ in visits), depot]
        legs = [self.leg(start, end) for start, end in pairwise(places)]
        if None in legs:
            return None
        distance, tariff, _ = map(sum, zip(*legs, strict=True))
        vehicle = self.fleet[vehicle_type]
        if not fits(distance, vehicle.get("max_distance", math.inf)):
            return None
        return distance, vehicle.get("cost_per_distance", 1) * tariff

    def timetable(self, scenario, depot, visits, start):
        """Of a route whose loading begins at `start`; None if it misses a window."""
        opens, closes = self.window(depot)
        here, now = depot, start + self.depots[depot].get("load_time", 0)
        arrivals, departures = [], []
        for visit in visits:
            earliest, latest = self.window(visit[0])
            arrivals.append(now + self.leg(here, visit[0]).minutes)
            if not fits(arrivals[-1], latest):
                return None
            here, now = visit[0], max(arrivals[-1], earliest) + self.stay(scenario, visit)
            departures.append(now)
        end = now + self.leg(here, depot).minutes
        on_time = fits(opens, start) and fits(end, closes)
        return Timetable(arrivals, departures, end) if on_time else None

    def stay(self, scenario, visit):
        unloading = self._total(scenario, [visit], "unload_time", 0)
        return self.customers[visit[0]].get("service_time", 0) + unloading

    def window(self, site):
        window = self._site(site).get("time_window", [0, math.inf])
        return [_minutes(time) for time in window]

    def leg(self, start, end):
        """None if there is no road."""
        if start == end:
            return Leg(0, 0, 0)
        minutes = 0
        if self.row_of:
            row, column = self.row_of[start], self.row_of[end]
            distances = self.travel["distances"]
            distance = distances[row][column]
            tariff = self.travel.get("costs", distances)[row][column]
            if "durations" in self.travel:
                minutes = self.travel["durations"][row][column]
        else:
            line = _straight_line(self._site(start)["location"], self._site(end)["location"])
            rounding = ROUNDINGS[self.travel.get("rounding", "none")]
            distance = tariff = rounding(line * self.travel.get("scale", 1))
        if None in (distance, tariff, minutes):
            return None
        if "speed" in self.travel:
            minutes = 60 * distance / self.travel["speed"]
        return Leg(distance, tariff, minutes)

    def _site(self, id_):
        return self.depots.get(id_) or self.customers[id_]


def _cycles(network):
    """A history's lines, as a scenario for each day or week that has an order."""
    history, sums, cycles = network["history"], Counter(), {}
    for line in history["orders"]:
        day = date.fromisoformat(line["date"])
        cycle = day.strftime("%G-W%V" if history.get("cycle") == "week" else "%Y-%m-%d")
        product = line.get("product", network["products"][0]["id"])
        sums[cycle, line["customer"], product] += line["quantity"]
    for (cycle, customer, product), units in sorted((+sums).items()):
        cycles.setdefault(cycle, {}).setdefault(customer, {})[product] = units
    return [{"id": cycle, "demand": demand} for cycle, demand in cycles.items()]


def _minutes(time):
    if not isinstance(time, str):
        return time
    hours, _, minutes = time.partition(":")
    return 60 * int(hours) + int(minutes)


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
