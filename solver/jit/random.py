"""Random numbers for compiled code. Each task has its own stream, so that runs repeat."""

import numpy as np

from solver.jit.decorators import inlined
from solver.jit.records import Record, fields

STREAM = fields(state="u8")

# SplitMix64's constants.
_STRIDE = np.uint64(0x9E3779B97F4A7C15)
_FIRST_MIX = np.uint64(0xBF58476D1CE4E5B9)
_SECOND_MIX = np.uint64(0x94D049BB133111EB)


@inlined
def uniform(stream: Record) -> float:
    """From 0 up to, but not including, 1."""
    stream.state += _STRIDE
    bits = (stream.state ^ (stream.state >> np.uint64(30))) * _FIRST_MIX
    bits = (bits ^ (bits >> np.uint64(27))) * _SECOND_MIX
    return float(np.int64(bits >> np.uint64(11))) * 2.0**-53


@inlined
def below(stream: Record, count: int) -> int:
    return int(uniform(stream) * count)
