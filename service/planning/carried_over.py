"""Today's routes from the job in `start_from`, so that today's cost does not drift between jobs."""

import math
from dataclasses import replace

import numpy as np

from schemas.request.loading import Request
from schemas.result.plans import FreeParts, load_plan
from service.planning.starts import Document
from solver.checking.evaluation import InfeasiblePlanError, evaluate
from solver.model.baseline import Baseline
from solver.model.solution import UNSERVED, Plan, Solution

_SAME = 1e-9


def carried_over(request: Request, design: Baseline, earlier: Document | None) -> Solution | None:
    """The earlier baseline as a replay, if its routes still hold, and carry and cost the same."""
    if earlier is None or not _has_same_names(request, design, earlier):
        return None
    try:
        plan = _plan_with_missed(request, earlier)
        solution = evaluate(design.impose(request.network), plan)
    except (InfeasiblePlanError, LookupError):  # an id, or a part of an order, is gone
        return None
    costs = earlier["cost_breakdown"]
    loads = [route["load"] for scenario in earlier["scenarios"] for route in scenario["routes"]]
    pairs = (
        (solution.served_demand, earlier["served_demand"]),
        (solution.route_load.sum(), sum(loads)),
        (solution.breakdown.routing, costs["routing"]),
        (solution.breakdown.carrier, costs.get("carrier", 0.0)),
    )
    if not all(math.isclose(now, then, rel_tol=_SAME) for now, then in pairs):
        return None
    missed = (entry for scenario in earlier["scenarios"] for entry in scenario.get("missed", ()))
    return replace(solution, missed_because=[entry["reason"] for entry in missed])


def _has_same_names(request: Request, design: Baseline, earlier: Document) -> bool:
    ids, served = request.ids, design.assignment != UNSERVED
    pairs = zip(ids.customers.at(served), ids.depots.at(design.assignment[served]), strict=True)
    scenarios = [scenario["id"] for scenario in earlier["scenarios"]]
    return dict(pairs) == earlier["assignments"] and scenarios == list(ids.scenarios)


def _plan_with_missed(request: Request, earlier: Document) -> Plan:
    visits, missed = request.network.visits, []
    free = FreeParts(visits)
    plan = load_plan(request, earlier, free)
    for scenario, listed in enumerate(earlier["scenarios"]):
        for entry in listed.get("missed", ()):
            customer = request.ids.customers.number[entry["customer"]]
            part = free.take(scenario, customer, entry["share"])
            missed.append(visits.first[scenario, customer] + part)
    return replace(plan, missed=np.array(missed, np.int32))
