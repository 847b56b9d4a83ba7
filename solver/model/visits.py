"""An order is delivered in one visit or, if it is split, in one for each of its parts."""

from dataclasses import dataclass

import numpy as np

from solver.model.arrays import LIMIT_TOLERANCE, Floats, Ints
from solver.model.fleet import Fleet


@dataclass(frozen=True, eq=False)
class Visits:
    """One entry per visit, in the order of scenario, customer and part."""

    scenario: Ints
    customer: Ints
    part: Ints  # from 0; the full loads come first
    share: Floats  # of the order
    volume: Floats
    weight: Floats
    service_time: Floats  # with its share of the unloading
    first: Ints  # [scenario, customer]: the order's first visit
    parts: Ints  # [scenario, customer]: how many it has; 0 without an order

    def __len__(self) -> int:
        return len(self.share)


def loads_needed(fleet: Fleet, volume: Floats, weight: Floats) -> Floats:
    """[scenario, customer]: the least loads, a real number, of a type that may visit; else 0."""
    loads = np.full(volume.shape, np.inf)
    for capacity, max_weight, may_visit in zip(
        fleet.capacity, fleet.max_weight, fleet.may_visit, strict=True
    ):
        own = np.maximum(volume / capacity, weight / max_weight)
        np.minimum(loads, own, out=loads, where=may_visit)
    return np.where(np.isinf(loads), 0.0, loads)


def parts_of(loads: Floats) -> Floats:
    """Full loads and a rest. An order that fits is never cut."""
    return np.maximum(1.0, np.ceil(loads * (1 - LIMIT_TOLERANCE)))
