"""A plan with a reliability below 1 may fail in some scenarios."""

import numpy as np

from solver.model.arrays import LIMIT_TOLERANCE, Flags, Floats

_SHARE_DECIMALS = 12


def is_reliable(share: Floats | float, reliability: float) -> Flags:
    """Whether holding with this probability is enough."""
    return np.asarray(share >= reliability - LIMIT_TOLERANCE)


def excused(severity: Floats, probability: Floats, reliability: float) -> Flags:
    """[scenario, ...]: the most severe ones, as many as may fail together. One always remains."""
    chosen = np.zeros(severity.shape, np.bool_)
    if reliability < 1:
        order = np.argsort(-severity, axis=0, kind="stable")[:-1]
        left = probability.sum() - np.cumsum(probability[order], axis=0)
        np.put_along_axis(chosen, order, is_reliable(left, reliability), axis=0)
    return chosen


def unexcused_peak(values: Floats, probability: Floats, reliability: float) -> Floats:
    """Of values[scenario, ...]: the largest that must be provided for."""
    counted = ~excused(values, probability, reliability)
    return np.asarray(values.max(axis=0, where=counted, initial=0.0))


def share_of(probability: Floats, holds: Flags | np.bool_) -> float:
    """Rounded, so that 38 of 40 is 0.95. Where all hold it is 1, whatever they sum to."""
    return 1.0 if holds.all() else min(1.0, round(float(probability @ holds), _SHARE_DECIMALS))
