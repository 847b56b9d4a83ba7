"""What carries the orders: the company's own vehicles, and a carrier."""

from dataclasses import dataclass

import numpy as np

from solver.model.arrays import Flags, Floats, Ints, exceeds


@dataclass(frozen=True, eq=False)
class Fleet:
    """One entry per vehicle type. There may be none, if there is a carrier."""

    count: Floats
    fixed_cost: Floats  # per vehicle
    cost_per_distance: Floats
    cost_per_hour: Floats  # of the shift
    capacity: Floats  # finite. This and the next three hold for each route
    max_weight: Floats
    max_stops: Floats
    max_distance: Floats
    max_duration: Floats  # of the shift, from the first loading to the last return
    max_trips: Ints  # routes per vehicle
    works_from: Flags  # [type, depot]
    may_visit: Flags  # [type, customer]

    def __len__(self) -> int:
        return len(self.capacity)


@dataclass(frozen=True, eq=False)
class Carrier:
    fixed_cost: float
    cost_per_volume: float
    cost_per_distance: float
    cost_per_volume_distance: float
    max_volume: float
    flat_price: Floats  # [customer]: NaN where the tariff applies

    def tariff(self, customer: Ints, volume: Floats) -> tuple[Floats, Floats]:
        """Consignments' prices at no distance, infinite if too large; and per unit of distance."""
        flat = self.flat_price[customer]
        by_tariff = np.isnan(flat)
        base = np.where(by_tariff, self.fixed_cost + self.cost_per_volume * volume, flat)
        rate = by_tariff * (self.cost_per_distance + self.cost_per_volume_distance * volume)
        return np.where(exceeds(volume, self.max_volume), np.inf, base), rate

    def price(self, customer: Ints, volume: Floats, distance: Floats) -> Floats:
        """Infinite where it cannot take the consignment. The arguments broadcast."""
        base, rate = self.tariff(customer, volume)
        road = np.isfinite(distance)
        return np.where(road, base + rate * np.where(road, distance, 0.0), np.inf)
