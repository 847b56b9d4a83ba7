"""The `nsga2` method."""

import gc
from collections.abc import Callable
from dataclasses import replace
from functools import cache

import numpy as np

from solver.checking.evaluation import InfeasiblePlanError, Rule, evaluate
from solver.checking.verification import as_candidate
from solver.control import Control
from solver.instances import smallest_network
from solver.model.network import Network
from solver.model.options import Options
from solver.model.solution import UNSERVED, Plan
from solver.outcome import Front, NoPlanError, StopReason
from solver.search.evolution.generations import Evolution
from solver.search.packing.selection import compile_covering
from solver.search.problem.travel import compile_formula
from solver.search.regions.search import LargeSearch, is_large, may_be_large
from solver.search.runs.run import alternatives_share
from solver.warm_up import warm_up


@cache
def compile_kernels() -> None:
    warm_up(run)
    compile_covering(smallest_network())


def compile_kernels_for(network: Network) -> None:
    """Those that only a large network needs, so that no other waits for them."""
    if may_be_large(network):
        compile_large_kernels()


@cache
def compile_large_kernels() -> None:
    warm_up(lambda *arguments: LargeSearch(*arguments).run())
    compile_formula()


def run(network: Network, options: Options, control: Control) -> Front:
    front = _search(network, options, control)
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
    front = _search(network, options, replace(control, known_plans=[plan]))
    return replace(front, candidates=[*front.candidates, as_candidate(solution)])


def after(
    method: Callable[[Network, Options, Control], Front],
    network: Network,
    options: Options,
    control: Control,
) -> Front:
    """Another method's front, and then this one's search for alternatives to its last plan."""
    share = alternatives_share(network, options)
    found = method(network, replace(options, alternatives=0), control.leaving(share))
    if not found.candidates or control.cancelled():
        return found
    last = max(found.candidates, key=lambda candidate: candidate.served_demand)
    starts = [last.plan(), *control.starts]
    # The search's front is no match for the other's, which stays the one on offer.
    rest = replace(
        control, starts=starts, report=lambda phase, _: control.report(phase, found.candidates)
    )
    rivals = Evolution(network, options, rest).rivals().rivals
    # The bound holds for any plan that serves as much, and one of these may take the last's place.
    bound = last.cost_lower_bound
    return replace(
        found, rivals=rivals and [rival._replace(cost_lower_bound=bound) for rival in rivals]
    )


def _search(network: Network, options: Options, control: Control) -> Front:
    if not is_large(network):
        return Evolution(network, options, control).run()
    # A run refers to itself, so an earlier one, such as the baseline's, may still hold its tables.
    gc.collect()
    return LargeSearch(network, options, control).run()


def _most_of_the_required(network: Network, options: Options, control: Control) -> Plan:
    """A plan that keeps every other rule, and serves as much of the required demand as it can."""
    relaxed = replace(
        network,
        required=np.zeros_like(network.required),
        allowed=network.allowed & network.required[:, None],
    )
    unreported = Control(control.deadline, control.cancelled)
    front = _search(relaxed, replace(options, min_served_share=1.0, alternatives=0), unreported)
    return front.candidates[-1].plan()
