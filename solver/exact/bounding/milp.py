"""Hand a family of plans to the MILP solver, and believe only what evaluation confirms."""

from dataclasses import replace

import numpy as np

from solver.checking.evaluation import InfeasiblePlanError, Rule, evaluate
from solver.control import Control
from solver.exact.backends.choice import Backends
from solver.exact.backends.model import Model, scale_to
from solver.exact.backends.session import IntegerAnswer, Status
from solver.exact.bounding.staircase import Corner
from solver.exact.formulations.formulation import NO_ROUTES, Box, Formulated, Listed
from solver.model.arrays import Floats

# The solvers' tolerances are absolute. With the cutoff scaled to this, they are 1e-12 of it.
_CUTOFF_SIZE = 2.0**20
# An optimum this many times below the cutoff was found at too coarse a scale.
_COARSE = 100


class Milp:
    """A `cold` one keeps from the solver all that is known of good plans."""

    def __init__(
        self, formulated: Formulated, backends: Backends, control: Control, *, cold: bool = False
    ) -> None:
        self._formulated, self._backends, self._control = formulated, backends, control
        self._cold = cold

    def settle(self, corner: Corner, box: Box, listed: Listed = NO_ROUTES) -> float:
        """Offer the family's best plan to the staircase, and return a bound on its cost."""
        formulated, cold = self._formulated, self._cold
        model = formulated.with_routes(formulated.at(corner.epsilon, box), listed)
        while True:
            cutoff = corner.ceiling if cold else corner.cutoff
            status, bound, values = self._solve(model, cutoff, cold)
            if values is None:
                return bound
            without = self._take(corner, model, values, listed)
            if status != Status.OPTIMAL:
                return bound
            coarse = cutoff > _COARSE * corner.cutoff > 0
            if bound >= corner.cutoff and not coarse:
                return bound
            # Within its tolerances, the solver took the plan for better than it is.
            model, cold = without, False

    def _take(self, corner: Corner, model: Model, values: Floats, listed: Listed) -> Model:
        """Offer the plan, if allowed. Returns a model without it, but with all better ones."""
        network, stage = self._formulated.network, self._formulated.stage
        unserved = (values[stage.served] < 0.5) & (network.expected_demand > 0)
        chosen = np.flatnonzero(model.integer & (model.upper == 1) & (values > 0.5))
        try:
            solution = evaluate(network, self._formulated.plan(values, listed))
            corner.staircase.offer([solution])
            if solution.served_demand < corner.epsilon:
                return model.with_sum(stage.served[unserved], 1, np.inf)
        except InfeasiblePlanError as error:
            if error.breach.rule in (Rule.DEPOT_CAPACITY, Rule.DEPOT_VOLUME, Rule.PLANT_SUPPLY):
                chosen = np.intersect1d(chosen, stage.assigned)  # whatever the routes
        return model.with_sum(chosen, -np.inf, len(chosen) - 1)

    def _solve(self, model: Model, cutoff: float, cold: bool) -> IntegerAnswer:
        """In the model's own units and columns, with a bound that is at most the cutoff."""
        spent = float(model.cost @ model.lower)
        if spent >= cutoff:
            return IntegerAnswer(Status.INFEASIBLE, cutoff, None)
        fixed = model.lower == model.upper
        offset = float(model.cost[fixed] @ model.lower[fixed])
        too_dear = model.integer & (model.lower == 0) & (model.cost > cutoff - spent)
        model = replace(model, upper=np.where(too_dear, 0, model.upper))
        scale = scale_to(_CUTOFF_SIZE, cutoff - offset)
        model = replace(model, cost=np.where(fixed | too_dear, 0, scale * model.cost))

        rows, kept = model.binding_rows(), model.upper > 0
        stage = self._formulated.stage
        rows[stage.served_row] = kept[stage.served] = True  # so that a model is never empty
        part = model.part(np.flatnonzero(rows), np.flatnonzero(kept))
        limit = np.inf if cold else scale * (cutoff - offset)
        status, bound, found = self._backends.solve_integer(part, self._control, limit)
        if status == Status.INFEASIBLE or bound >= limit:
            return IntegerAnswer(Status.INFEASIBLE, cutoff, None)
        values = None
        if found is not None:
            values = np.zeros(len(kept))
            values[kept] = found
        return IntegerAnswer(status, min(cutoff, max(spent, offset + bound / scale)), values)
