"""Put a replay's days together, and check the whole."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from solver.checking.evaluation import evaluate
from solver.model.arrays import Ints
from solver.model.network import Network
from solver.model.solution import Plan, Routes
from solver.outcome import Note, Outcome, StopReason
from solver.replay.days import Day

RUSHED = "replay_rushed"
_NOTED_RUSH = 0.1  # of the days

# The first of these that ended any day is why the replay ended.
_STOP_REASONS = (StopReason.TIME_LIMIT, StopReason.MAX_GENERATIONS, StopReason.CONVERGED)


def assembled(network: Network, assignment: Ints, days: Iterable[Day], seconds: float) -> Outcome:
    """With days lacking, as after a cancellation, it has no solution."""
    done = sorted(days, key=lambda day: day.scenario)
    if len(done) < network.n_scenarios:
        message = (
            f"The replay was stopped after {len(done):,} of {network.n_scenarios:,} cycles. It has "
            "no result, as a part of the cycles would misstate the whole."
        )
        return Outcome(
            [], StopReason.CANCELLED, seconds, notes=(Note("replay_incomplete", message),)
        )
    routes = Routes.joined([day.routes for day in done])
    plan = Plan(assignment, routes, np.concatenate([day.missed for day in done]))
    reasons = [reason for day in done for reason in day.reasons]
    solution = replace(evaluate(network, plan), missed_because=reasons)
    reason = min((day.stop_reason for day in done), key=_STOP_REASONS.index)
    return Outcome([solution], reason, seconds, notes=_rush(done))


def _rush(days: list[Day]) -> tuple[Note, ...]:
    rushed = sum(day.rushed for day in days)
    if rushed <= _NOTED_RUSH * len(days):
        return ()
    message = (
        f"There was too little time to route {rushed:,} of {len(days):,} cycles well, so their "
        "costs, vehicles and missed orders are overstated. A longer time_limit mends this."
    )
    return (Note(RUSHED, message),)
