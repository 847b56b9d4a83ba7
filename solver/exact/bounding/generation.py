"""The relaxation of `routes`, by column generation: the solver holds a few of the routes."""

import numpy as np

from solver.control import Control
from solver.exact.backends.choice import Backends
from solver.exact.backends.model import Columns, Model
from solver.exact.backends.session import NOTHING, Status
from solver.exact.bounding.relaxation import Relaxation, Relaxed
from solver.exact.bounding.staircase import Corner
from solver.exact.formulations.formulation import Box, Listed
from solver.exact.formulations.pricing import best_routes, routes_within
from solver.exact.formulations.routes import Partitioning
from solver.model.arrays import Flags

# A visit or trip that no route makes is bought at this many ceilings, so that there are always
# prices to find routes by. No bound counts on it.
_PENALTY = 16
_PRICE_NOISE = 1e-7  # as the solver sees costs
# Pricing stops when more of it could lift the bound by only this share of the gap.
_GOOD_ENOUGH = 0.02
_ROUTES_PER_ROW = 5


class Generation(Relaxation):
    formulated: Partitioning

    def __init__(
        self, routes: Partitioning, corner: Corner, box: Box, backends: Backends, control: Control
    ) -> None:
        super().__init__(routes, corner, box, backends, control)
        self._place_of_row = np.full(len(self._side), -1, np.int32)
        self._place_of_row[self._rows] = np.arange(len(self._rows))
        bought = self._place_of_row[np.append(routes.rows.visit, routes.rows.trips)]
        self._bought = bought[bought >= 0]
        self._first_route = len(self._columns) + len(self._bought)
        self._last_used = np.zeros(0, np.int64)
        self._solves = 0
        self.route_values = NOTHING  # of the routes `taken`, at the last solve

    def start_with(self, routes: Listed) -> None:
        self._take(self.allowed(self._box, routes))

    def allowed(self, box: Box, listed: Listed) -> Listed:
        prices = self.formulated.prices(np.zeros(len(self._side)), box)
        return routes_within(self.formulated.pool, listed, prices, np.inf)

    def solve(self, box: Box, listed: Listed) -> Relaxed:
        """The bound holds for the plans in the box that use only `listed` routes."""
        routes = self.formulated
        self._restrict(box)
        self._make_room()
        self._allow_only(listed)
        while True:
            answer = self._solve_linear()
            relaxed = self._relaxed(answer)
            if answer.status != Status.OPTIMAL:
                return relaxed
            self.route_values = answer.values[self._first_route :]
            self._solves += 1
            self._last_used[self.route_values > 0] = self._solves
            best, least = best_routes(routes.pool, listed, routes.prices(relaxed.duals, box))
            by_scenario = least.reshape(routes.network.n_scenarios, -1).min(axis=1, initial=0)
            missing = -routes.most_routes * float(by_scenario.sum())
            gap = self.corner.cutoff - (relaxed.bound - missing)
            if gap > 0 and missing > _GOOD_ENOUGH * min(gap, 0.1 * relaxed.bound):
                better = np.setdiff1d(best[least * self._scale < -_PRICE_NOISE], self.taken)
                if len(better):
                    self._take(better)
                    continue
            return relaxed._replace(bound=relaxed.bound - missing)

    def _needed_rows(self) -> Flags:
        rows = super()._needed_rows()
        rows[self.formulated.rows.fleet] = True
        return rows

    def _linear_model(self) -> Model:
        count = len(self._bought)
        cost = np.full(count, _PENALTY * self._scale * self.corner.ceiling)
        bought = Columns(cost, np.arange(count + 1, dtype=np.int32), self._bought, np.ones(count))
        model = super()._linear_model().with_columns(bought, upper=np.inf, integer=False)
        return model.with_columns(self._route_columns(self.taken), upper=np.inf, integer=False)

    def _route_columns(self, listed: Listed) -> Columns:
        cost, start, row, value = self.formulated.columns(listed)
        return Columns(self._scale * cost, start, self._place_of_row[row], value)

    def _take(self, listed: Listed) -> None:
        self.taken = np.append(self.taken, listed)
        self._last_used = np.append(self._last_used, np.full(len(listed), self._solves))
        if self._session:
            self._session.add_columns(self._route_columns(listed))

    def _allow_only(self, listed: Listed) -> None:
        if self._session and len(self.taken):
            allowed = listed.searchsorted(self.taken, "right") > listed.searchsorted(self.taken)
            places = self._first_route + np.arange(len(allowed))
            self._session.set_bounds(places, np.zeros(len(allowed)), np.where(allowed, np.inf, 0))

    def _make_room(self) -> None:
        most = _ROUTES_PER_ROW * len(self._bought) + 200
        if len(self.taken) > most:
            stale = np.sort(np.argsort(self._last_used)[: len(self.taken) - most // 2])
            self.taken = np.delete(self.taken, stale)
            self._last_used = np.delete(self._last_used, stale)
            if self._session:
                self._session.delete_columns(self._first_route + stale)

    def recent_routes(self) -> Listed:
        """A start for a relaxation like this one."""
        return self.taken[np.argsort(self._last_used)[-2 * len(self._bought) :]]
