"""Alternatives to a large plan. Each differs from it by a depot or two, and is annealed there."""

from collections.abc import Iterator

from solver.jit.records import NONE
from solver.model.arrays import Flags
from solver.pareto.rivals import SIZE_OFFSETS
from solver.search.children.genome import assignment_of
from solver.search.children.tasks import Child
from solver.search.construction.building import Builder
from solver.search.construction.changes import Change, ranked_changes
from solver.search.location.choice import DepotChoice
from solver.search.location.relaxation import Market
from solver.search.regions.board import Board
from solver.search.regions.cooling import Cooling
from solver.search.regions.effort import Effort
from solver.search.runs.run import ROUNDING, Run


class Rivals:
    def __init__(
        self, run: Run, choice: DepotChoice, builder: Builder, market: Market, top: Child, seed: int
    ) -> None:
        self._run, self._choice, self._builder, self._market = run, choice, builder, market
        self._top, self._seed, self._level = top, seed, top.served * (1 - ROUNDING)
        self._by_offset = {0: top}  # by the number of depots, less the top plan's

    def run(self, effort: Effort) -> list[Child]:
        """Those that keep the rules and serve as much."""
        found: list[Child] = []
        count = self._run.options.alternatives + len(SIZE_OFFSETS)
        for done, (parent, change) in zip(range(count), self._changes(), strict=False):
            if self._run.should_stop():
                break
            plan = self._tried(parent, change, effort.part(1 / (count - done)))
            if not plan.violation and plan.served >= self._level:
                found.append(plan)
                offset = int(self._depots(plan).sum() - self._depots(self._top).sum())
                self._by_offset.setdefault(offset, plan)
        return found

    def _changes(self) -> Iterator[tuple[Child, Change]]:
        """First one of each wanted size, from the size before it; then the most promising."""
        others = self._ranked(self._top)
        for offset in SIZE_OFFSETS:
            if parent := self._by_offset.get(offset - 1 if offset > 0 else offset + 1):
                ranked = others if parent is self._top else self._ranked(parent)
                unchanged = "closing" if offset > 0 else "opening"
                if change := next((c for c in ranked if getattr(c, unchanged) == NONE), None):
                    ranked.remove(change)
                    yield parent, change
        yield from ((self._top, change) for change in others)

    def _tried(self, parent: Child, change: Change, effort: Effort) -> Child:
        run, level, self._seed = self._run, self._level, self._seed + 1
        plan = run.insist_on(
            self._builder.changed(self._market, parent.genome, change, level, self._seed)
        )
        before, after = (assignment_of(run.problem, each.genome) for each in (parent, plan))
        board = Board(run, self._choice, plan, level, self._seed)
        Cooling(board, effort.part(1.0), among=before != after).run()
        return board.best

    def _ranked(self, plan: Child) -> list[Change]:
        return ranked_changes(self._market, self._choice, self._depots(plan), self._level)

    def _depots(self, plan: Child) -> Flags:
        return self._choice.used_by(plan.genome)
