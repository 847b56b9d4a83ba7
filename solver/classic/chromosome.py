"""The three-part chromosome and its operators. No operator changes its arguments."""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from solver.model.arrays import Floats, Ints

# The shipment mutation: its noise as a share of the range, and the share of entries that it hits.
_NOISE = 0.1
_NOISY_ENTRIES = 0.1


class Chromosome(NamedTuple):
    order: Ints  # a permutation of the customers, then of one separator per vehicle, from 0
    depots: Ints  # [vehicle]
    shipments: Floats  # [depot, product, plant], from 0 to 1; decoding scales them to the needs


def cross(head: Chromosome, rest: Chromosome, cut: float) -> Chromosome:
    """One child. Each part is cut at the same share of its length."""

    def inner_cut(length: int) -> int:
        return 1 + int(cut * (length - 1))

    vehicle, depot = inner_cut(len(head.depots)), inner_cut(len(head.shipments))
    return Chromosome(
        order_crossover(head.order, rest.order, inner_cut(len(head.order))),
        np.concatenate((head.depots[:vehicle], rest.depots[vehicle:])),
        np.concatenate((head.shipments[:depot], rest.shipments[depot:])),
    )


def order_crossover(head: Ints, rest: Ints, cut: int) -> Ints:
    """The first `cut` genes of one parent, then the others as the second parent orders them."""
    missing = np.ones(len(head), np.bool_)
    missing[head[:cut]] = False
    return np.concatenate((head[:cut], rest[missing[rest]]))


def swap(order: Ints, first: int, second: int) -> Ints:
    changed = order.copy()
    changed[first], changed[second] = order[second], order[first]
    return changed


def reversal(order: Ints, first: int, second: int) -> Ints:
    between = slice(min(first, second), max(first, second) + 1)
    changed = order.copy()
    changed[between] = order[between][::-1]
    return changed


def insertion(order: Ints, source: int, target: int) -> Ints:
    others = np.concatenate((order[:source], order[source + 1 :]))
    return np.concatenate((others[:target], order[source : source + 1], others[target:]))


def mutate_order(order: Ints, random: Generator) -> Ints:
    if len(order) < 2:
        return order
    mutation = (swap, reversal, insertion)[random.integers(3)]
    first = int(random.integers(len(order)))
    second = (first + int(random.integers(1, len(order)))) % len(order)
    return mutation(order, first, second)


def mutate_depots(depots: Ints, choices: Ints, random: Generator) -> Ints:
    """Send one vehicle from a random depot."""
    changed = depots.copy()
    if len(depots):
        changed[random.integers(len(depots))] = choices[random.integers(len(choices))]
    return changed


def mutate_shipments(shipments: Floats, random: Generator) -> Floats:
    changed = shipments.flatten()
    hit = random.choice(changed.size, math.ceil(_NOISY_ENTRIES * changed.size), replace=False)
    changed[hit] = (changed[hit] + random.normal(0, _NOISE, len(hit))).clip(0, 1)
    return changed.reshape(shipments.shape)
