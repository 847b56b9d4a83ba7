"""How many vehicles of each type a child may use.

Where a few vehicles do all the work, one more or less changes the cost by more than annealing can
climb. So mixes are tried in the way that depot sets are.
"""

from collections import Counter

import numpy as np

from solver.jit.records import NONE
from solver.model.arrays import Ints
from solver.search.children.genome import assignment_of, read_headers, routes_of
from solver.search.parameters.evolution import MIXES
from solver.search.problem.rules import VOLUME
from solver.search.problem.tables import Problem


def is_mixed(problem: Problem) -> bool:
    """Whether the search is mostly about fitting the loads to the types of vehicle."""
    uses = problem.uses
    return bool(uses["type_choice"] and not uses["time"] and len(problem.probability) == 1)


def has_few_vehicles(problem: Problem) -> bool:
    """Only where the volume alone says which mixes can do the work."""
    uses, types = problem.uses, problem.vehicle_types
    if uses["time"] or uses["trips"] or uses["carrier"] or not len(problem.tour):
        return False
    volume, capacity = problem.visit_load[:, VOLUME].sum(), types["max_load"][:, VOLUME]
    typical = np.average(capacity, weights=capacity * types["count"] + np.finfo(float).tiny)
    return bool(len(problem.probability) == 1 and volume <= MIXES.most_vehicles * typical)


def mix_matters(problem: Problem) -> bool:
    """As much as the depots do. With one type, the only question is whether one less would do."""
    return bool(problem.uses["type_choice"]) and has_few_vehicles(problem)


def mix_of(problem: Problem, genome: Ints) -> Ints:
    routes = routes_of(problem, genome)
    kinds = read_headers(problem, routes[routes < 0])[1]
    return np.bincount(kinds, minlength=len(problem.vehicle_types)).astype(np.int32)


class Mixes:
    def __init__(self, problem: Problem, random: np.random.Generator) -> None:
        self._problem, self._random, types = problem, random, problem.vehicle_types
        self._capacity, self._count = types["max_load"][:, VOLUME], types["count"]
        customers = problem.customers[problem.tour]
        leg = problem.scales.arc_cost
        self._per_volume = types["rate"] * leg / (customers["volume"].mean() or 1.0)
        way = MIXES.trip_weight * customers["remoteness"].mean()
        self._cost = types["fixed_cost"] + types["rate"] * way + self._per_volume * self._capacity
        self._tried: Counter[bytes] = Counter()

    def other(self, genome: Ints) -> Ints:
        """The best of a few near the genome's own, by a rough cost and by how new they are."""
        problem, own = self._problem, mix_of(self._problem, genome)
        volume = problem.customers["volume"] @ (assignment_of(problem, genome) != NONE)

        def rough_cost(mix: Ints) -> float:
            spare = mix @ self._capacity - volume
            cost = mix @ self._cost - spare * self._per_volume[mix > 0].max(initial=0.0)
            return float(cost * (1 + MIXES.retry_markup * self._tried[mix.tobytes()]))

        drawn = (self._drawn(own, volume) for _ in range(MIXES.draws))
        mix = min((mix for mix in drawn if (mix != own).any()), key=rough_cost, default=own)
        self._tried[mix.tobytes()] += 1
        return mix

    def _drawn(self, own: Ints, volume: float) -> Ints:
        """With a few vehicles less, and then as many others as the volume needs."""
        mix, random = own.copy(), self._random
        for _ in range(min(mix.sum(), random.integers(1, MIXES.most_removed + 1))):
            mix[random.choice(np.flatnonzero(mix))] -= 1
        while mix @ self._capacity < volume and (mix < self._count).any():
            mix[random.choice(np.flatnonzero(mix < self._count))] += 1
        return mix
