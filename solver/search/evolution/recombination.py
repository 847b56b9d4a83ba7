"""Cross the routes of many annealed plans, and mend each child where its parents' routes meet.

One long annealing settles early on how its routes divide the customers, and is lucky in some
regions only. Crossing keeps the best of each. Survivors must differ from one another, by a distance
that falls to nothing over the generation, so that none takes over too soon.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from solver.model.arrays import Floats, Ints
from solver.search.children.focus import focused
from solver.search.children.genome import empty_genome
from solver.search.children.layout import Layout
from solver.search.children.mixes import Mixes, has_few_vehicles, mix_of
from solver.search.children.route_exchange import broken_pairs, exchanged, neighbours_on_routes
from solver.search.children.tasks import Child, Recipe, Task, draw_seed
from solver.search.evolution.breeding import Breeder
from solver.search.parameters.evolution import RECOMBINATION


class _Member(NamedTuple):
    plan: Child
    kind: bytes  # the same for plans with the same depots and mix of vehicles
    layout: Layout
    neighbours: Ints


class Recombination:
    def __init__(self, breeder: Breeder) -> None:
        self._breeder, self._random = breeder, breeder.random
        self._problem = problem = breeder.problem
        self._mixes = Mixes(problem, self._random) if has_few_vehicles(problem) else None
        self._members: list[_Member] = []
        self._size = 0  # of the population

    def founders(self, plans: list[Child], annealing: Task, count: int) -> Iterator[Task]:
        """With the depots and mixes of the plans near the best, and more of the nearer ones."""
        rank, random, self._size = self._breeder.service_first, self._random, count
        rivals = [plan for plan in plans if rank(plan)[:2] == rank(plans[0])[:2]]
        gaps = np.array([plan.cost - plans[0].cost for plan in rivals]) / (plans[0].cost or 1.0)
        weights = np.cumsum(np.maximum(RECOMBINATION.founder_gap - gaps, 0.0))
        for place in np.linspace(0, weights[-1], count, endpoint=False):
            parent = rivals[np.searchsorted(weights, place)]
            hotter = annealing.first_temperature * RECOMBINATION.heat_spread ** random.random()
            task = self._task(parent, annealing, random)
            task = replace(task, first_temperature=hotter, unremembered=RECOMBINATION.unremembered)
            if self._mixes and random.random() < RECOMBINATION.founder_mix_chance:
                task = replace(task, mix=self._mixes.other(parent.genome))
            if random.random() < RECOMBINATION.restart_chance:
                task = replace(task, genome=empty_genome(self._problem))
            yield task

    def survivors(self, plans: list[Child], progress: float) -> list[Child]:
        """The best that are far enough from all better ones."""
        known = {id(member.plan): member for member in self._members}
        least, self._members = RECOMBINATION.first_distance * (1 - progress), []
        for plan in sorted(plans, key=self._breeder.service_first):
            member = known.get(id(plan)) or self._member(plan)
            if not self._members or self._distances(member).min() > least:
                self._members.append(member)
                if len(self._members) == self._size:
                    break
        return [member.plan for member in self._members]

    def brood(self, annealing: Task, count: int) -> list[Task | Recipe]:
        """With the settings of this `annealing`. Mutants come first, as they take longest."""
        random, members = self._random, self._members
        parents = [members[place] for place in random.integers(len(members), size=count)]
        mutants = [self._mutant(parent.plan, annealing) for parent in parents]
        crossings = (
            partial(self._crossed, parent, annealing, self._breeder.seed())
            for parent, mutant in zip(parents, mutants, strict=True)
            if not mutant
        )
        return [*filter(None, mutants), *crossings]

    def _mutant(self, parent: Child, annealing: Task) -> Task | None:
        """Now and then, the parent with other vehicles or depots."""
        draw, steps = self._random.random(), annealing.steps * RECOMBINATION.mutant_effort
        if self._mixes and draw < RECOMBINATION.mix_chance:
            task = self._task(parent, annealing, self._random)
            return replace(task, steps=steps, mix=self._mixes.other(parent.genome))
        if draw > 1 - RECOMBINATION.depot_chance and self._breeder.sets.free.sum() > 1:
            task = self._breeder.mutate(self._task(parent, annealing, self._random))
            task = _cooler(replace(task, steps=steps))
            return focused(self._problem, task, parent.genome, self._random)
        return None

    def _crossed(self, own: _Member, annealing: Task, seed: int) -> Task:
        """It runs on a worker's thread, so it draws from a generator of its own."""
        random = np.random.default_rng(seed)
        task = self._task(own.plan, annealing, random)
        for _ in range(RECOMBINATION.attempts):
            mate = self._mate(own, random)
            if mate is own or not len(mate.layout.visit):
                continue
            genome, mended = exchanged(self._problem, task, own.layout, mate.layout, random)
            if mended.any():
                return _cooler(replace(task, genome=genome, focus=np.flatnonzero(mended)))
        return focused(self._problem, task, task.genome, random)

    def _task(self, parent: Child, annealing: Task, random: np.random.Generator) -> Task:
        """Mostly with no more vehicles than the parent, as mending would take the easy way out."""
        keeps_mix = self._mixes and random.random() < RECOMBINATION.same_mix_chance
        return replace(
            annealing,
            genome=parent.genome,
            depots=self._breeder.sets.used_by(parent.genome),
            penalties=parent.penalties,
            seed=draw_seed(random),
            mix=mix_of(self._problem, parent.genome) if keeps_mix else None,
        )

    def _mate(self, own: _Member, random: np.random.Generator) -> _Member:
        mates = self._members
        if random.random() < RECOMBINATION.same_kind_chance:
            mates = [each for each in mates if each.kind == own.kind and each is not own] or mates
        return mates[random.integers(len(mates))]

    def _distances(self, member: _Member) -> Floats:
        others = np.array([other.neighbours for other in self._members])
        is_unlike = np.array([other.kind != member.kind for other in self._members])
        arcs = broken_pairs(member.neighbours, others)
        return np.asarray(arcs + RECOMBINATION.kind_distance * is_unlike)

    def _member(self, plan: Child) -> _Member:
        problem, depots = self._problem, self._breeder.sets.used_by(plan.genome)
        layout = Layout(problem, plan.genome)
        mix = mix_of(problem, plan.genome).tobytes() if self._mixes else b""
        return _Member(plan, depots.tobytes() + mix, layout, neighbours_on_routes(problem, layout))


def _cooler(task: Task) -> Task:
    """Only a late stretch of its cooling, so that the parents' routes keep their shape."""
    ratio = task.last_temperature / task.first_temperature
    first, last = (task.first_temperature * ratio**done for done in RECOMBINATION.cooling)
    return replace(task, first_temperature=first, last_temperature=last)
