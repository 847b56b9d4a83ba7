"""A solution's deliveries one by one, as the rows of a table."""

from collections.abc import Iterator
from typing import Any

from schemas.request.history.reading import scenarios_of
from schemas.request.times import as_clock
from schemas.result.rules import has_time, has_weight

Data = dict[str, Any]


def time_columns(*keys: str) -> tuple[str, ...]:
    """Clock times to read, then the minutes behind them to calculate with."""
    return (*(f"{key}_clock" for key in keys), *keys)


def with_clocks(**minutes: float) -> Data:
    return {f"{key}_clock": as_clock(round(time)) for key, time in minutes.items()} | minutes


class Deliveries:
    """Adds to a result what only the request knows: who a customer is, and what it gets."""

    def __init__(self, network: Data) -> None:
        self._customers = {customer["id"]: customer for customer in network["customers"]}
        self._products = {product["id"]: product for product in network["products"]}
        self._demand = {entry["id"]: entry["demand"] for entry in scenarios_of(network)}
        self._scale: float = network.get("demand_scale", 1)
        self.weighed, self.timed = has_weight(network), has_time(network)

    def stops(self, plan: Data) -> Iterator[Data]:
        """Of one of a solution's scenarios."""
        for number, route in enumerate(plan["routes"], 1):
            shared = {key: route.get(key) for key in ("vehicle", "vehicle_type", "depot")}
            shared |= {
                f"route_{key}": route.get(key) for key in ("load", "weight", "distance", "cost")
            }
            if self.timed:
                shared |= with_clocks(route_start=route["start"], route_end=route["end"])
            for place, customer in enumerate(route["stops"]):
                share = route["shares"][place] if "shares" in route else 1
                stop = {"mode": "route", "route": number, "stop": place + 1, **shared}
                if self.timed:
                    arrival, departure = route["arrivals"][place], route["departures"][place]
                    stop |= with_clocks(arrival=arrival, departure=departure)
                yield stop | self._delivery(plan["id"], customer, share)

    def consignments(self, plan: Data) -> Iterator[Data]:
        for sent in plan.get("consignments", ()):
            delivery = self._delivery(plan["id"], sent["customer"], sent["share"])
            yield {"mode": "carrier", "consignment_cost": sent["cost"], **delivery, **sent}

    def _delivery(self, scenario: str, customer: str, share: float) -> Data:
        site, order = self._customers[customer], self._demand[scenario][customer].items()

        def total(key: str, default: float) -> float:
            whole: float = sum(
                units * self._products[id_].get(key, default) for id_, units in order
            )
            return whole * self._scale * share

        return {
            "scenario": scenario,
            "customer": customer,
            "name": site.get("name"),
            "share": share,
            "volume": total("volume", 1),
            "weight": total("weight", 0) if self.weighed else None,
            **site.get("location", {}),
        }
