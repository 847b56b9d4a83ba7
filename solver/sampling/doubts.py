"""What an estimated plan's own figures would hide from those who build on it."""

import numpy as np

from solver.checking.cycles import overstocked, throughput_of
from solver.checking.obstacles import volume_limits
from solver.model.arrays import Flags, Ints
from solver.model.network import Network
from solver.model.solution import UNSERVED
from solver.outcome import Note

_NOTED_LOSS = 0.02  # of the units that a plan's customers order

HURRIED = Note(
    "estimate_uncorrected",
    "There was too little time to route the plans in further cycles, so their costs, and their "
    "reliability where vehicles are few, are rougher estimates than usual. A longer time_limit "
    "mends this.",
)


def doubts(network: Network, assignment: Ints, direct: Flags) -> list[Note]:
    """Of the plan that serves most. `direct[customer, depot]` needs no way through others."""
    notes, served = [], np.flatnonzero(assignment != UNSERVED)
    if (lost := _share_without_room(network, assignment)) > _NOTED_LOSS:
        message = (
            "The cycles in which the fullest plan may fail are large ones: its depots have no room "
            f"for about {100 * lost:.0f}% of all that its customers order. Its served demand and "
            "its cost count those units too. Raise the reliability to provide for them."
        )
        notes.append(Note("peaks_not_covered", message))
    if count := int((~direct[served, assignment[served]]).sum()):
        message = (
            f"The fullest plan reaches {count:,} of its customers only by way of others, who may "
            "not order in the same cycle. Its reliability may be overstated, so replay it."
        )
        notes.append(Note("reached_through_others", message))
    return notes


def _share_without_room(network: Network, assignment: Ints) -> float:
    throughput = throughput_of(network, assignment)
    units, volume = throughput.sum(axis=2), throughput @ network.volume
    excess = np.where(overstocked(network, throughput), throughput - network.depot_capacity, 0.0)
    over = np.maximum(volume - volume_limits(network), 0.0)
    lost = np.maximum(excess.sum(axis=2), units * over / np.where(over, volume, 1.0))
    lost_in_all, ordered = (network.probability @ each.sum(axis=1) for each in (lost, units))
    return float(lost_in_all / (ordered or 1.0))
