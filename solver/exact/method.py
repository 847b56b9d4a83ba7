"""The `epsilon_constraint` method."""

import time
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import replace
from functools import cache

import numpy as np

from solver.checking.evaluation import evaluate
from solver.checking.verification import as_candidate, least_served, verified_front
from solver.control import Control
from solver.exact.admission import check_size
from solver.exact.bounding.staircase import COST_TOLERANCE, Staircase
from solver.exact.formulations.paths import best_order
from solver.exact.formulations.pricing import best_routes, routes_within
from solver.exact.formulations.routes import formulate_routes
from solver.exact.sweep import Sweep
from solver.instances import smallest_network
from solver.model.network import Network
from solver.model.options import Method, Options
from solver.outcome import Candidate, Front, NoPlanError, Note, StopReason
from solver.search import method as search

_SEARCH_SHARE = 0.45  # of the time limit, at most
_CHECK_SHARE = 0.2  # of the rest, to evaluate what the search found
_MOST_STARTS = 1000
_POLL_SECONDS = 0.05
_REPORT_SECONDS = 0.25
# A solver can be slow to notice that it should stop. After this long the front goes out without it.
_PATIENCE_SECONDS = 0.2

_INCOMPLETE = Note(
    "proof_incomplete",
    "The front is not proven, because the MILP solver ran into numerical trouble. "
    "Costs or quantities that differ by many orders of magnitude can cause that.",
)


@cache
def compile_kernels() -> None:
    search.compile_kernels()
    routes = formulate_routes(smallest_network(), Control(np.inf))
    assert routes is not None
    prices = routes.prices(np.zeros(len(routes.model.row_lower)), routes.whole())
    best_routes(routes.pool, routes.all_routes, prices)
    routes.columns(routes_within(routes.pool, routes.all_routes, prices, np.inf))
    best_order(routes.roads[0], members=1, vehicle_type=0)


def run(network: Network, options: Options, control: Control) -> Front:
    check_size(network, options.formulation)
    staircase = Staircase(network, least_served(network, options))
    miss = _start(network, options, control, staircase)
    sweep = Sweep(network, options, control, staircase)
    if not control.stop_reason():
        _supervise(sweep, staircase, control)
    proven = not staircase.open_corners()
    if miss and not (proven or staircase.solutions or control.cancelled()):
        raise miss
    notes = (*sweep.notes, *sweep.backends.notes)
    reason = StopReason.COMPLETE if proven else control.stop_reason()
    if reason is None:
        reason, notes = StopReason.CONVERGED, (*notes, _INCOMPLETE)
    return Front(_candidates(sweep, staircase), reason, proven, sweep.backends.used, notes)


def _start(
    network: Network, options: Options, control: Control, staircase: Staircase
) -> NoPlanError | None:
    """Offer the search's plans. If it finds none, return why, as the proof may yet find some."""
    staircase.offer([evaluate(network, plan) for plan in control.known_plans])
    # A proof gets harder with size far faster than the search, which so earns ever more time.
    wanted = 0.03 + 0.05 * (network.n_customers / 10) ** 3.5 * network.n_scenarios
    seconds = min(wanted, _SEARCH_SHARE * control.seconds_left())
    options = replace(options, method=Method.NSGA2, max_solutions=_MOST_STARTS)
    try:
        found = search.run(network, options, replace(control, deadline=time.monotonic() + seconds))
    except NoPlanError as miss:
        return miss
    deadline = time.monotonic() + (
        0.2 if control.cancelled() else _CHECK_SHARE * control.seconds_left()
    )
    # Plans below `min_served_share` are kept too, to tell how near a failed run came.
    any_share = replace(options, min_served_share=0.0)
    staircase.offer(
        verified_front(
            network, any_share, found.candidates, has_time=lambda _: time.monotonic() < deadline
        )
    )
    return None


def _supervise(sweep: Sweep, staircase: Staircase, control: Control) -> None:
    thread = ThreadPoolExecutor(1, "sweep")
    proof, reported = thread.submit(sweep.run), -np.inf
    try:
        while not proof.done() and not control.stop_reason():
            if time.monotonic() > reported + _REPORT_SECONDS:
                control.report(sweep.phase, _candidates(sweep, staircase))
                reported = time.monotonic()
            wait([proof], min(_POLL_SECONDS, control.seconds_left()))
        if wait([proof], _PATIENCE_SECONDS).done:
            proof.result()
    finally:
        sweep.abandoned.set()
        thread.shutdown(wait=proof.done())


def _candidates(sweep: Sweep, staircase: Staircase) -> list[Candidate]:
    solutions = staircase.solutions
    bounds = sweep.bounds(np.array([solution.served_demand for solution in solutions])).tolist()
    return [
        as_candidate(solution)._replace(
            cost_lower_bound=bound
            if bound < solution.cost * (1 - COST_TOLERANCE)
            else solution.cost
        )
        for solution, bound in zip(solutions, bounds, strict=True)
    ]
