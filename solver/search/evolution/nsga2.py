"""NSGA-II, for a whole front: its tournament and survival, with most parents from the archive.

Some children push out the front's corners (`corners`). The interior ones refine it between the
corners, each under a single objective (`scalarisation`).
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from solver.pareto import ranking
from solver.search.children.focus import focused
from solver.search.children.tasks import Child, Task
from solver.search.evolution.breeding import Breeder
from solver.search.evolution.corners import CornerSearch
from solver.search.evolution.elites import Elites
from solver.search.evolution.scalarisation import (
    epsilon_constrained,
    random_archive_index,
    weighted_sum,
)
from solver.search.evolution.schedule import Generation
from solver.search.parameters.evolution import INITIALISATION, OFFSPRING, SAMPLING, SCALARISATION
from solver.search.runs.workers import Workers


class Nsga2(Breeder):
    @cached_property
    def _elites(self) -> Elites:
        return Elites(self)

    @cached_property
    def _corners(self) -> CornerSearch:
        return CornerSearch(self, self._elites)

    def offspring(
        self, population: list[Child], generation: Generation, workers: Workers
    ) -> Iterable[Task]:
        if generation.age == 0 or not (population and self.archive.plans):
            return self._first_generation(generation, workers)
        return self._later_generation(population, generation, workers)

    def survivors(
        self, parents: list[Child], children: list[Child], generation: Generation
    ) -> list[Child]:
        self.remember(children)
        merged = parents + children
        cost = np.array([child.cost for child in merged])
        served = np.array([child.served for child in merged])
        ranked = [merged[index] for index in ranking.best_first(cost, served)]
        return sorted(ranked, key=lambda child: child.violation)[: generation.size]

    def remember(self, children: Iterable[Child]) -> None:
        at_corners = [child for child in children if child.target >= self.most_served]
        for child in at_corners:
            self._elites.add(child)
        if self.options.alternatives:
            super().remember(at_corners)

    def _first_generation(self, generation: Generation, workers: Workers) -> list[Task]:
        """New plans along the whole front, and one at its top with every depot that may open."""
        wanted = max(INITIALISATION.least_targets, int(self.sets.free.sum()))
        count = min(INITIALISATION.most_targets, generation.size, wanted)
        targets = np.linspace(self.most_served, self.least_served, count, endpoint=False).tolist()
        span = self.most_served / count
        tasks = [
            replace(self._with_annealing(task, generation.steps, generation), span=span)
            for task in self.initial_tasks(targets, generation, workers)
        ]
        # What ends the front may be the fleet's range, which the estimate knows nothing of.
        top = [replace(self.open_more(task, len(task.depots)), target=0.0) for task in tasks[:1]]
        return [*map(self._corners.maximise_service, top), *tasks]

    def _later_generation(
        self, population: list[Child], generation: Generation, workers: Workers
    ) -> Iterator[Task]:
        """Longest first, so that the rest are bred meanwhile and the threads end together."""
        corners, effort = self._corners, OFFSPRING.intensification_effort
        lateness = generation.maturity**OFFSPRING.corner_decay_exponent
        at_corners = 1 - (1 - OFFSPRING.late_corner_share) * lateness
        at_new_sets = at_corners**OFFSPRING.diversification_decay_exponent
        n_intensifying = round(generation.size * at_corners * OFFSPRING.intensification_share)
        n_diversifying = round(generation.size * at_new_sets * OFFSPRING.diversification_share)
        mean_effort = 1 + at_corners * OFFSPRING.intensification_share * (effort - 1)
        steps = int(generation.steps / mean_effort)
        for _ in range(n_intensifying):
            task = self._with_annealing(corners.intensification(), steps * effort, generation)
            yield corners.maximise_service(task)
        for _ in range(n_diversifying):
            task = self._with_annealing(corners.diversification(steps), steps, generation)
            yield corners.maximise_service(task)
        n_interior = generation.size - n_intensifying - n_diversifying
        interior = [
            self._interior(population, steps, generation)
            for _ in workers.while_running(range(n_interior))
        ]
        yield from sorted(interior, key=lambda task: -task.target)
        yield from self._rerouted(int(steps * OFFSPRING.rerouting_effort), generation)

    def _interior(self, population: list[Child], steps: int, generation: Generation) -> Task:
        """A child that refines the front between its corners."""
        problem, random = self.problem, self.random
        parent = population[ranking.tournament(len(population), random)]
        if random.random() < OFFSPRING.tournament_chance:
            genome = parent.genome
        else:
            genome = self.archive.plans[random_archive_index(self)].genome
        task = self.task(genome, parent)
        mutation_rate = self.mutation_rate * OFFSPRING.mutation_share
        if random.random() < OFFSPRING.elite_chance and (elite := self._elites.near_the_front()):
            drop = OFFSPRING.elite_target_drop * random.random() ** OFFSPRING.elite_target_skew
            genome = elite.genome
            task = replace(self.task(genome, parent), target=elite.served * (1 - drop))
        elif random.random() < self.crossover_rate:
            task = self.cross(task, population)
        elif random.random() < mutation_rate or not task.depots.any():
            task = self.mutate(task)
        task = self._with_annealing(self.perturb(task), steps, generation)
        convexity = min(1, len(problem.customers) / OFFSPRING.convex_from_customers)
        if random.random() < OFFSPRING.weighted_sum_chance * convexity:
            task = weighted_sum(self, task)
            return focused(problem, task, genome, random, SCALARISATION.focus_steps_per_customer)
        return focused(problem, epsilon_constrained(self, task), genome, random)

    def _rerouted(self, steps: int, generation: Generation) -> list[Task]:
        """Plans of the archive, with their assignments fixed.

        A plan that a child met in passing seldom has the best routes in all scenarios at once.
        """
        problem, plans = self.problem, self.archive.plans
        is_small = len(problem.customers) <= OFFSPRING.most_rerouted_customers
        if not is_small or len(problem.probability) == 1:
            return []
        count = int(generation.size * OFFSPRING.rerouted_share)
        return [
            replace(
                self.task(plans[index].genome),
                steps=steps,
                reroutes=np.inf,
                first_temperature=SAMPLING.least_temperature,
                last_temperature=SAMPLING.least_temperature * SAMPLING.cooling,
                span=problem.scales.demand,
            )
            for index in self.random.permutation(len(plans))[:count]
        ]

    def _with_annealing(self, task: Task, steps: int, generation: Generation) -> Task:
        """No one setting suits all of a front, so each child draws its own."""
        problem, random, scales = self.problem, self.random, self.problem.scales

        def skewed(least: float, spread: float) -> float:
            return float(least * spread ** random.random() ** SAMPLING.skew)

        spread = SAMPLING.temperature_spread + SAMPLING.small_network_spread / len(
            problem.customers
        )
        temperature = SAMPLING.least_temperature * spread ** random.random()
        temperature /= len(problem.probability) ** SAMPLING.scenario_exponent
        affordable_span = scales.demand * steps / SAMPLING.steps_per_slide
        least_bound = scales.service_cost * SAMPLING.least_reward_bound
        return replace(
            task,
            steps=steps,
            span=scales.demand + min(self.most_served / generation.size, affordable_span),
            first_temperature=temperature,
            last_temperature=temperature * SAMPLING.cooling,
            most_reward=skewed(least_bound, SAMPLING.reward_bound_spread),
            feasible_share=random.uniform(*SAMPLING.feasible_shares),
            reroutes=skewed(SAMPLING.least_reroutes, SAMPLING.reroutes_spread),
            blink=skewed(SAMPLING.least_blink, SAMPLING.blink_spread),
        )
