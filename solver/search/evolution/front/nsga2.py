"""NSGA-II, for a whole front: its tournament and survival, with most parents from the archive.

Some children push out the front's corners (`corners`). The interior ones refine it between the
corners, each under a single objective (`scalarisation`). Either kind may start from known routes
(`assembly`).
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from solver.pareto import ranking
from solver.search.children.focus import focused
from solver.search.children.tasks import Child, Recipe, Task
from solver.search.evolution.breeding import Breeder
from solver.search.evolution.front.assembly import Assembly
from solver.search.evolution.front.challengers import Challengers
from solver.search.evolution.front.corners import CornerSearch
from solver.search.evolution.front.elites import Elites
from solver.search.evolution.front.scalarisation import (
    epsilon_constrained,
    random_archive_index,
    weighted_sum,
)
from solver.search.evolution.schedule import Generation
from solver.search.parameters.evolution import INITIALISATION
from solver.search.parameters.front import ASSEMBLY, CHALLENGERS, OFFSPRING, SAMPLING, SCALARISATION
from solver.search.runs.workers import Workers


class Nsga2(Breeder):
    @cached_property
    def _elites(self) -> Elites:
        return Elites(self)

    @cached_property
    def _corners(self) -> CornerSearch:
        return CornerSearch(self, self._elites)

    @cached_property
    def _challengers(self) -> Challengers:
        return Challengers(self)

    @cached_property
    def _assembly(self) -> Assembly:
        return Assembly(self, self._corners)

    def offspring(
        self, population: list[Child], generation: Generation, workers: Workers
    ) -> Iterable[Task | Recipe]:
        if generation.age == 0 or not (population and self.archive.plans):
            return self._first_generation(generation, workers)
        return self._later_generation(population, generation, workers)

    def survivors(
        self, parents: list[Child], children: list[Child], generation: Generation
    ) -> list[Child]:
        self.remember(children)
        self._challengers.add(children)
        self._assembly.remember(children)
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
    ) -> Iterator[Task | Recipe]:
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
        span, attempts = self._span(steps, generation), generation.size * ASSEMBLY.corner_share
        assemblies = self._assembly.at_corners(round(attempts), steps, span, workers.signals)
        yield from assemblies
        for _ in range(n_diversifying - len(assemblies)):
            task = self._with_annealing(corners.diversification(steps), steps, generation)
            yield corners.maximise_service(task)
        n_interior = generation.size - n_intensifying - max(n_diversifying, len(assemblies))
        interior = []
        for _ in workers.while_running(range(n_interior)):
            if recipe := self._assembled(steps, generation, workers):
                yield recipe
            else:
                interior.append(self._interior(population, steps, generation))
        yield from sorted(interior, key=lambda task: -task.target)
        yield from self._rerouted(int(steps * OFFSPRING.rerouting_effort), generation)

    def _assembled(self, steps: int, generation: Generation, workers: Workers) -> Recipe | None:
        """Often, and where it can be had: a weighted sum that starts from known routes."""
        if not self._assembly.is_ready or self.random.random() >= ASSEMBLY.chance:
            return None
        task = self.task(self.archive.plans[random_archive_index(self)].genome)
        task = weighted_sum(self, self._with_annealing(task, steps, generation))
        return self._assembly.between_corners(task, workers.signals)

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
        if random.random() < CHALLENGERS.chance and (rival := self._challengers.most_promising()):
            drift = random.normal() * CHALLENGERS.drift * self.most_served / CHALLENGERS.stretches
            genome = rival.genome
            task = replace(self.task(genome, rival), target=self.within_range(rival.served + drift))
        elif random.random() < OFFSPRING.elite_chance and (elite := self._elites.near_the_front()):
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
        least_bound = scales.service_cost * SAMPLING.least_reward_bound
        return replace(
            task,
            steps=steps,
            span=self._span(steps, generation),
            first_temperature=temperature,
            last_temperature=temperature * SAMPLING.cooling,
            most_reward=skewed(least_bound, SAMPLING.reward_bound_spread),
            feasible_share=random.uniform(*SAMPLING.feasible_shares),
            reroutes=skewed(SAMPLING.least_reroutes, SAMPLING.reroutes_spread),
            blink=skewed(SAMPLING.least_blink, SAMPLING.blink_spread),
        )

    def _span(self, steps: int, generation: Generation) -> float:
        """How far a child slides along the front."""
        demand = self.problem.scales.demand
        affordable = demand * steps / SAMPLING.steps_per_slide
        return demand + min(self.most_served / generation.size, affordable)
