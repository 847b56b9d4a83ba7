"""The soft rules. The search may break each at a penalty, and counts its excess in one vector."""

from typing import NamedTuple

import numpy as np

from solver.jit.vector import reader
from solver.model.arrays import Floats
from solver.model.network import Network

# A load is anything that adds up along a route, and that a vehicle type limits.
N_LOADS = 4
VOLUME, WEIGHT, STOPS, DISTANCE = range(N_LOADS)
# Lateness at windows, a shift that is too long, and more than depots hold or plants can send.
N_RULES = N_LOADS + 3
TIME_WARP, OVERTIME, STOCK = range(N_LOADS, N_RULES)

LOADS = f"{N_LOADS}f8"  # the type of a record's field
loads = reader(N_LOADS)  # reads such a field as a vector, or the loads' part of one for all rules


class Load(NamedTuple):
    of_visit: Floats  # [visit]
    limit: Floats  # [vehicle type]


def loads_of(network: Network) -> dict[int, Load]:
    visits, fleet = network.visits, network.fleet
    return {
        VOLUME: Load(visits.volume, fleet.capacity),
        WEIGHT: Load(visits.weight, fleet.max_weight),
        STOPS: Load(np.ones(len(visits)), fleet.max_stops),
        DISTANCE: Load(np.zeros(len(visits)), fleet.max_distance),  # the legs add this one
    }
