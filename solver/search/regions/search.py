"""The main loop for a large network: a few plans are built and annealed, and slides join them."""

import time
from contextlib import closing
from dataclasses import replace
from functools import partial

import numpy as np

from solver.control import Control
from solver.model.arrays import Ints
from solver.model.network import Network
from solver.model.options import Options
from solver.outcome import Candidate, Front, StopReason
from solver.search.children.genome import empty_genome, from_plan
from solver.search.children.tasks import Child, Task, draw_seed, plain_task
from solver.search.construction.building import Builder, Draft
from solver.search.construction.changes import ranked_changes
from solver.search.location.choice import DepotChoice
from solver.search.parameters.regions import BUILDING, LARGE, TRIALS
from solver.search.regions.board import Board
from solver.search.regions.cooling import Cooling
from solver.search.regions.effort import Effort
from solver.search.regions.rivals import Rivals
from solver.search.regions.trials import Trials, can_afford_trials
from solver.search.runs.archive import as_candidates
from solver.search.runs.run import ROUNDING, Run, alternatives_share, service_first


def may_be_large(network: Network) -> bool:
    """It, or a part of its run, such as the routing of its baseline."""
    return network.n_customers > min(LARGE.customers_for_one_plan, LARGE.customers_for_front)


def is_large(network: Network) -> bool:
    least = LARGE.customers_for_one_plan if network.required.all() else LARGE.customers_for_front
    return network.n_customers > least


class LargeSearch(Run):
    def __init__(self, network: Network, options: Options, control: Control) -> None:
        super().__init__(network, options, control)
        self._random = np.random.default_rng(options.seed)
        self._choice = DepotChoice(network, self.problem, counts_costless=False)
        self._builder = Builder(self, self._choice)
        self._today = control.served_today * (1 - ROUNDING)
        self._is_front = self.least_served < self.most_served
        self._spacing = LARGE.slide * (self.most_served - self.least_served)
        self._seconds_to_draft = 0.0

    def run(self) -> Front:
        with closing(self.workers):
            if not (self.network.required.any() and len(self.problem.tour)):
                self.insist_on(self._task(empty_genome(self.problem)))
            if not len(self.problem.tour):
                return Front(self.archive.candidates(), StopReason.CONVERGED)
            draft, top = self._first_plan()
            self._slide(top, self.most_served)
            lower = self._lower_plans(top.served, draft.market.trip_weight)
            effort = self._effort()
            top = self._improved(top, draft, effort.part(LARGE.fullest_share if lower else 1.0))
            self._slide(top, 2 * self._spacing if lower else self.most_served)
            self._improve_lower(lower, effort)
            reason = self.control.stop_reason() or (
                StopReason.MAX_GENERATIONS if effort.is_counted else StopReason.TIME_LIMIT
            )
            self.complete_top_plan(self._completions)
            return self.front_with_rivals(
                reason, partial(self._search_rivals, draft), self._completions
            )

    def _first_plan(self) -> tuple[Draft, Child]:
        """The best at serving the most, of a few new plans and those that the run was given."""
        given = dict.fromkeys((*self.control.known_plans, *self.control.starts))
        heirs = self.improve(self._task(from_plan(self.problem, plan)) for plan in given)
        first, *others = BUILDING.trip_weights
        hurry = Effort(BUILDING.first_share * self.control.seconds_left())
        draft = self._draft(self.most_served, first, self._seed(), hurry)
        built = [(draft, self.insist_on(draft.task))]
        hurry = Effort(BUILDING.further_share * self.control.seconds_left())

        def next_draft() -> partial[Draft] | None:
            if not (others and self._choice.free.any() and self._has_time_to_draft(hurry)):
                return None
            return partial(self._draft, self.most_served, others.pop(0), self._seed(), hurry)

        for draft in self.workers.keep_busy(next_draft, in_order=True):
            built.append((draft, self.insist_on(draft.task)))
        rank = partial(service_first, self.problem, self.most_served)
        draft, best = min(built, key=lambda each: rank(each[1]))
        return draft, min([best, *heirs], key=rank)

    def _draft(self, target: float, trip_weight: float, seed: int, hurry: Effort) -> Draft:
        """There is one whatever the deadline, but its depots may be chosen in haste."""

        def is_late() -> bool:
            return not self.options.max_generations and hurry.progress() >= 1

        started = time.monotonic()
        draft = self._builder.draft(target, trip_weight, seed, is_late)
        self._seconds_to_draft = time.monotonic() - started
        return draft

    def _has_time_to_draft(self, effort: Effort) -> bool:
        seconds = self.control.seconds_left()
        if not self.options.max_generations:
            seconds = min(seconds, effort.seconds * (1 - effort.progress()))
        return seconds > self._seconds_to_draft

    def _lower_plans(self, most: float, trip_weight: float) -> dict[float, Child]:
        """By served demand: plans with depots of their own, as many as there is time to build."""
        levels, found = self._levels(most), {}
        hurry = Effort(BUILDING.lower_share * self.control.seconds_left())

        def next_draft() -> partial[Draft] | None:
            if not (levels and self._has_time_to_draft(hurry)):
                return None
            return partial(self._draft, levels.pop(0), trip_weight, self._seed(), Effort())

        for draft in self.workers.keep_busy(next_draft, in_order=True):
            task = replace(draft.task, span=self._spacing)
            found[task.target] = self.insist_on(task)
        return found

    def _levels(self, most: float) -> list[float]:
        """Today's first. Halves come before quarters, so that the time may end at any point."""
        shares = np.array(LARGE.levels) if self._is_front else np.zeros(0)
        levels = (self.least_served + shares * max(most - self.least_served, 0.0)).tolist()
        is_inside = self.least_served < self._today < most * (1 - 10 * ROUNDING)
        return [self._today] * is_inside + [level for level in dict.fromkeys(levels) if level]

    def _improve_lower(self, plans: dict[float, Child], effort: Effort) -> None:
        """Each level's plan, or the front's there if that is better."""
        levels = list(plans)
        for done, level in enumerate(levels):
            share = LARGE.today_share if level == self._today else level / sum(levels[done:])
            own = effort.part(share)
            known = self.archive.plans[self.archive.index_of(level) :][:1]
            rivals = self.improve(replace(self._task(plan.genome), target=level) for plan in known)
            if self.should_stop():
                return
            plan = min([plans[level], *rivals], key=partial(service_first, self.problem, level))
            board = Board(self, self._choice, plan, level, self._seed())
            Cooling(board, own.part(LARGE.annealed_share)).run()
            self._slide(board.best, self._spacing)

    def _improved(self, plan: Child, draft: Draft, effort: Effort) -> Child:
        board = Board(self, self._choice, plan, self.most_served, self._seed())
        if self._choice.free.any() and can_afford_trials(board, effort):
            Cooling(board, effort.part(TRIALS.share_before)).run()
            rank = partial(ranked_changes, draft.market, self._choice, served=plan.served)
            Trials(board, effort.part(TRIALS.share), rank).run()
        Cooling(board, effort.part(1.0)).run()
        return board.best

    def _slide(self, plan: Child, span: float) -> None:
        if self._is_front:
            self.improve([replace(self._task(plan.genome), span=span)])

    def _completions(self, genome: Ints) -> list[Task]:
        return [replace(self._task(genome), target=self.most_served, thorough=True)]

    def _search_rivals(self, draft: Draft) -> list[Candidate] | None:
        top = self.insist_on(self._task(self.archive.plans[-1].genome))
        search = Rivals(self, self._choice, self._builder, draft.market, top, self._seed())
        effort = self._effort()  # by the clock, their share is all that is left
        share = alternatives_share(self.network, self.options) if effort.is_counted else 1.0
        found = search.run(effort.part(share))
        return as_candidates(self.problem, found) or (None if self.control.stop_reason() else [])

    def _effort(self) -> Effort:
        if generations := self.options.max_generations:
            return Effort(steps=generations * LARGE.steps_per_generation * len(self.problem.tour))
        return Effort(seconds=self.control.seconds_left())

    def _task(self, genome: Ints) -> Task:
        return plain_task(self.problem, genome, self._choice.used_by(genome), self._seed())

    def _seed(self) -> int:
        return draw_seed(self._random)
