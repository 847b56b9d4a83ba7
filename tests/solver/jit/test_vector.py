import numba
import numpy as np
import pytest

from solver.jit.vector import any_above, entry, reader, total, where_positive, with_entry, write


@pytest.mark.parametrize("width", [4, 5])
def test_vectors_work_as_arrays_do_and_stay_within_their_width(width):
    read = reader(width)

    @numba.njit
    def compute(first, second, out):
        a, b = read(first), read(second)
        write(out, with_entry(where_positive(a - b, a * b + a, 0.5), 1, 7.0))
        return total(a), entry(b, 2), any_above(a, b), any_above(a, a)

    first, second = np.random.default_rng(0).random((2, 8))
    out = np.full(8, -1.0)
    figures = compute(first, second, out)
    expected = np.where(first > second, first * second + first + 0.5, 0.0)
    expected[1], expected[width:] = 7, -1
    assert out == pytest.approx(expected)
    assert figures == (pytest.approx(first[:width].sum()), second[2], True, False)
