"""The proof: bound the whole front, then settle its corners one by one."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import replace

import numpy as np

from solver.control import Control
from solver.exact.backends.choice import Backends
from solver.exact.bounding.depot_tree import DepotTree
from solver.exact.bounding.milp import Milp
from solver.exact.bounding.staircase import Corner, Staircase
from solver.exact.formulations.arcs import formulate_arcs
from solver.exact.formulations.formulation import Formulated
from solver.exact.formulations.location import formulate_location
from solver.exact.formulations.paper import formulate_paper
from solver.exact.formulations.roads import MOST_VISITS, TooManyRoutesError
from solver.exact.formulations.routes import formulate_routes
from solver.model.arrays import Floats
from solver.model.network import Network
from solver.model.options import Formulation, Options
from solver.outcome import Note
from solver.pareto import ranking

_FIRST_BOUNDS = 12  # plans that get a bound of their own before any corner is settled
# Of the time left, at most. Without routes, the bound that ignores them may be the only one.
_LOCATION_SHARE, _LARGE_LOCATION_SHARE = 0.1, 0.7

_NOT_LISTED = Note(
    "routes_not_listed", "There are too many routes to list, so the formulation arcs was used."
)


class Sweep:
    """`run` works in a thread of its own, while another reads how far it has come."""

    def __init__(
        self, network: Network, options: Options, control: Control, staircase: Staircase
    ) -> None:
        self._network, self._options, self._staircase = network, options, staircase
        self.abandoned = threading.Event()
        self._control = replace(
            control, cancelled=lambda: self.abandoned.is_set() or control.cancelled()
        )
        self._trees: list[DepotTree] = []
        self.backends = Backends(options.milp_backend)
        self.notes: list[Note] = []
        self.phase = "modelling"

    def run(self) -> None:
        try:
            self._prove()
        finally:
            self.backends.close()

    def bounds(self, served: Floats) -> Floats:
        """For each amount, a cost below which no plan serves that much."""
        cost, forced = self._network.depot_cost, self._network.forced_open
        depots = cost[forced].sum() if forced.any() else np.where(served > 0, cost.min(), 0)
        known = [tree.bounds(served) for tree in self._trees]
        return np.asarray(np.max([self._staircase.floors(served), *known], axis=0).clip(min=depots))

    def _prove(self) -> None:
        large = self._network.visits.parts.max(axis=0).sum() > MOST_VISITS
        share = _LARGE_LOCATION_SHARE if large else _LOCATION_SHARE
        brief = time.monotonic() + share * self._control.seconds_left()
        self._bound(formulate_location(self._network), replace(self._control, deadline=brief))
        formulated = None if self._control.stop_reason() else self._formulate()
        if formulated is None:
            return
        if self._options.formulation == Formulation.PAPER:
            milp = Milp(formulated, self.backends, self._control, cold=True)
            self._settle(formulated, lambda corner: milp.settle(corner, formulated.whole()), 1)
        else:
            self.phase = "bounding"
            tree = self._bound(formulated, self._control)
            threads = self._options.threads
            self._settle(formulated, lambda corner: tree.explore(corner, settle=True), threads)

    def _formulate(self) -> Formulated | None:
        wanted = self._options.formulation
        if wanted == Formulation.PAPER:
            return formulate_paper(self._network)
        if wanted != Formulation.ARCS:
            try:
                return formulate_routes(self._network, self._control)
            except TooManyRoutesError:
                self.notes += [_NOT_LISTED] if wanted == Formulation.ROUTES else []
        return formulate_arcs(self._network)

    def _bound(self, formulated: Formulated, control: Control) -> DepotTree:
        tree = DepotTree(formulated, self.backends, control)
        self._trees.append(tree)
        known = self._staircase.solutions
        cost = np.array([solution.cost for solution in known])
        served = np.array([solution.served_demand for solution in known])
        for epsilon in served[ranking.spread_first(cost, served, _FIRST_BOUNDS)].tolist():
            tree.explore(Corner(self._staircase, epsilon, formulated.ceiling), settle=False)
        return tree

    def _settle(
        self, formulated: Formulated, optimum: Callable[[Corner], float], threads: int
    ) -> None:
        """From the cheap end, where corners are quick. A new plan brings a new corner."""
        self.phase, staircase, ceiling = "proving", self._staircase, formulated.ceiling
        running: dict[Future[float], float] = {}
        tried: set[float] = set()
        with ThreadPoolExecutor(threads, "corner") as workers:
            try:
                while True:
                    fresh = [] if self._control.stop_reason() else staircase.open_corners()
                    for epsilon in [at for at in fresh if at not in tried][
                        : threads - len(running)
                    ]:
                        tried.add(epsilon)
                        corner = Corner(staircase, epsilon, ceiling)
                        running[workers.submit(optimum, corner)] = epsilon
                    if not running:
                        return
                    for future in wait(running, return_when=FIRST_COMPLETED).done:
                        bound = future.result()
                        epsilon = running.pop(future)
                        staircase.raise_floor(epsilon, bound if bound < ceiling else np.inf)
            finally:
                self.abandoned.set()  # after an error, the other corners need not finish
