"""The `nsga2` method."""

from dataclasses import replace
from functools import cache

import numpy as np

from solver.checking.evaluation import InfeasiblePlanError, Rule, evaluate
from solver.checking.verification import as_candidate
from solver.control import Control
from solver.model.network import Network
from solver.model.options import Options
from solver.model.solution import UNSERVED, Plan
from solver.outcome import Front, NoPlanError, StopReason
from solver.search.evolution.generations import Evolution
from solver.warm_up import warm_up


@cache
def compile_kernels() -> None:
    warm_up(run)


def run(network: Network, options: Options, control: Control) -> Front:
    front = Evolution(network, options, control).run()
    if front.candidates or front.stop_reason == StopReason.CANCELLED:
        return front
    plan = _most_of_the_required(network, options, control)
    try:
        solution = evaluate(network, plan)
    except InfeasiblePlanError as error:
        if error.breach.rule != Rule.REQUIRED_CUSTOMER:
            raise
        if control.cancelled():
            return Front([], StopReason.CANCELLED)
        raise NoPlanError(
            "required_not_served",
            "No plan was found that serves all required customers. The nearest leaves some out.",
            proven=False,
            customers=np.flatnonzero(network.required & (plan.assignment == UNSERVED)).tolist(),
        ) from None
    front = Evolution(network, options, replace(control, known_plans=[plan])).run()
    return replace(front, candidates=[*front.candidates, as_candidate(solution)])


def _most_of_the_required(network: Network, options: Options, control: Control) -> Plan:
    """A plan that keeps every other rule, and serves as much of the required demand as it can."""
    relaxed = replace(
        network,
        required=np.zeros_like(network.required),
        allowed=network.allowed & network.required[:, None],
    )
    unreported = Control(control.deadline, control.cancelled)
    front = Evolution(relaxed, replace(options, min_served_share=1.0), unreported).run()
    return front.candidates[-1].plan()
