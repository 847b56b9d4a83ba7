import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.exact.bounding.staircase import resolution


@pytest.mark.parametrize(
    ("amounts", "step"),
    [
        ([33, 35, 0], 1),
        ([34.25, 41.5], 0.25),
        ([0.1 + 0.2, 0.5], 0.1),
        ([1 / 3, 2], 1 / 3),
        ([6e12, 4e12], 2e12),
        ([math.pi, math.e, 1], 0),
        ([1, 1 + 1e-9], 0),
        ([0, 0], 0),
    ],
)
def test_resolution(amounts, step):
    assert resolution(np.array(amounts, float)) == pytest.approx(step, rel=1e-12)


@given(st.lists(st.integers(1, 10**6), min_size=1, max_size=30), st.floats(1e-6, 1e6))
def test_the_step_is_found_in_any_unit(multiples, unit):
    assert resolution(unit * np.array(multiples)) == pytest.approx(unit * math.gcd(*multiples))
