import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.classic import chromosome
from solver.classic.chromosome import Chromosome

ORDER = np.array([5, 2, 0, 4, 1, 3], np.int32)


def test_a_child_keeps_one_head_and_takes_the_rest_in_the_other_order():
    other = np.array([3, 5, 1, 0, 2, 4], np.int32)
    assert chromosome.order_crossover(ORDER, other, 2).tolist() == [5, 2, 3, 1, 0, 4]


def test_all_three_parts_are_crossed():
    head = Chromosome(ORDER, np.zeros(3, np.int32), np.zeros((2, 1, 2)))
    rest = Chromosome(ORDER[::-1], np.ones(3, np.int32), np.ones((2, 1, 2)))
    child = chromosome.cross(head, rest, 0.5)
    assert child.order.tolist() == [5, 2, 0, 3, 1, 4]
    assert child.depots.tolist() == [0, 0, 1]
    assert child.shipments.tolist() == [[[0, 0]], [[1, 1]]]


@pytest.mark.parametrize(
    ("mutation", "places", "expected"),
    [
        (chromosome.swap, (1, 4), [5, 1, 0, 4, 2, 3]),
        (chromosome.reversal, (4, 1), [5, 1, 4, 0, 2, 3]),
        (chromosome.insertion, (1, 4), [5, 0, 4, 1, 2, 3]),
        (chromosome.insertion, (4, 0), [1, 5, 2, 0, 4, 3]),
    ],
)
def test_mutations_by_hand(mutation, places, expected):
    assert mutation(ORDER, *places).tolist() == expected
    assert ORDER.tolist() == [5, 2, 0, 4, 1, 3]


@given(st.integers(2, 30), st.integers(0, 1000))
def test_operators_give_permutations_and_a_mutation_gives_another(length, seed):
    random = np.random.default_rng(seed)
    first, second = random.permutation(length), random.permutation(length)
    child = chromosome.order_crossover(first, second, random.integers(length))
    mutant = chromosome.mutate_order(child, random)
    assert sorted(child) == sorted(mutant) == list(range(length))
    assert mutant.tolist() != child.tolist()


def test_one_vehicle_moves_to_a_usable_depot():
    depots = np.zeros(4, np.int32)
    moved = chromosome.mutate_depots(depots, np.array([7]), np.random.default_rng(0))
    assert (sorted(moved), sorted(depots)) == ([0, 0, 0, 7], [0, 0, 0, 0])


def test_a_tenth_of_the_shipments_get_noise_of_a_tenth_of_the_range():
    shipments, random = np.full((20, 20, 25), 0.5), np.random.default_rng(0)
    noise = chromosome.mutate_shipments(shipments, random) - shipments
    assert np.count_nonzero(noise) == 1000
    assert noise[noise != 0].std() == pytest.approx(0.1, rel=0.1)
    assert chromosome.mutate_shipments(0 * shipments, random).min() == 0
