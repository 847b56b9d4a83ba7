"""Scenario reduction: a few real cycles whose mean is like that of all (kernel herding)."""

import numpy as np

from solver.model.arrays import Flags, Floats, Indices
from solver.model.network import Network
from solver.model.reliability import excused
from solver.sampling.parameters import SELECTION
from solver.sampling.rough import RoughCosts, by_depot


def select_cycles(
    network: Network, rough: RoughCosts, reliability: float, undeliverable: Flags
) -> Indices:
    """In their order. Every plan must hold in these, so none is a peak that it might skip."""
    probability = network.probability
    deviation = _features(network, rough)
    deviation -= probability @ deviation
    eligible = np.flatnonzero(_ordinary(deviation, probability, reliability, undeliverable))
    per_cycle = max(1.0, probability @ rough.visits.sum(axis=1))
    size = int(np.clip(SELECTION.visits / per_cycle, SELECTION.least_cycles, SELECTION.most_cycles))
    if len(eligible) <= size:
        return eligible
    # A cycle that is likelier than its place in the sample would make it cannot be stood in for.
    is_heavy = probability[eligible] * size > 1
    rest = eligible[~is_heavy]
    herded = _herded(deviation[rest] @ deviation[rest].T, max(1, size - int(is_heavy.sum())))
    return np.union1d(eligible[is_heavy], rest[herded])


def _features(network: Network, rough: RoughCosts) -> Floats:
    """[cycle, feature]: the work for each customer, for those of each depot, and in all."""
    mean = rough.loads.sum() / max(1.0, rough.visits.sum()) or 1.0
    work = rough.visits + rough.loads / mean
    nearest = rough.table(network, network.probability).argmin(axis=1)
    by_region = by_depot(work, nearest, network.n_depots)[:, np.unique(nearest)]
    total = work.sum(axis=1, keepdims=True)
    return np.hstack([work, SELECTION.region_weight * by_region, SELECTION.total_weight * total])


def _ordinary(
    deviation: Floats, probability: Floats, reliability: float, undeliverable: Flags
) -> Flags:
    height = np.linalg.norm(np.maximum(deviation, 0.0), axis=1)
    if not excused(height, probability, reliability).any():
        return np.ones(len(height), np.bool_)
    passed_over = min(SELECTION.peak_factor * (1 - reliability), SELECTION.most_passed_over)
    ordinary = ~excused(height, probability, min(reliability, 1 - passed_over))
    spoilt = undeliverable.sum(axis=1)
    return np.asarray(ordinary & (spoilt == spoilt[ordinary].min()))


def _herded(gram: Floats, size: int) -> Indices:
    """The rows whose sum is shortest, from their inner products: greedily, and then by swaps."""
    chosen: list[int] = []
    for turn in range(size * (1 + SELECTION.swap_passes)):
        if turn >= size:
            chosen.pop(0)
        growth = gram.diagonal() + 2 * gram[chosen].sum(axis=0)
        growth[chosen] = np.inf
        chosen.append(int(growth.argmin()))
    return np.sort(chosen)
