"""How many plans of a large network a result can hold, within its memory and its time limit."""

from dataclasses import replace

from schemas.request.loading import Request
from schemas.result.document import bytes_to_deliver, seconds_to_deliver
from solver.checking.verification import THINNED
from solver.model.options import Options
from solver.outcome import Note, Outcome

_SMALL = 5_000  # customers. Up to here, the request's own `max_solutions` is the only bound
_RESULT_BYTES = 400_000_000
_WRITING_SHARE = 0.15  # of the time limit. Better a few plans fewer than a worse search
_FEW_PLANS = 5  # that a short time limit leaves all the same
_ALTERNATIVES_SHARE = 0.5
_SECONDS_PER_TRIAL = 5e-9  # of an optional customer at a depot, to say why it is left out
_SNAPSHOT_STOPS = 100_000


def seconds_per_plan(request: Request) -> float:
    """What the search must leave over."""
    network = request.network
    trials = (~network.required).sum() * network.n_depots if network.n_customers > _SMALL else 0
    return seconds_to_deliver(request) + float(trials) * _SECONDS_PER_TRIAL


def fitted(request: Request) -> Options:
    """The request's options, with fewer plans if need be."""
    options, network = request.options, request.network
    if network.n_customers <= _SMALL:
        return options
    full_plans = _RESULT_BYTES / bytes_to_deliver(request)
    alternatives = min(options.alternatives, max(1, int(_ALTERNATIVES_SHARE * full_plans)))
    least = max(options.min_served_share, float(network.required.mean()))
    plans = int((full_plans - alternatives) / ((1 + least) / 2))
    in_time = int(_WRITING_SHARE * options.time_limit / seconds_per_plan(request))
    plans = min(plans, max(_FEW_PLANS, in_time - alternatives))
    return replace(
        options, max_solutions=min(options.max_solutions, max(2, plans)), alternatives=alternatives
    )


def with_notes(outcome: Outcome, asked: Options, allowed: Options) -> Outcome:
    """It says so where the plans' size, and not the search, has set the number of plans."""
    notes, cause = [], "The plans of this network are so large that the result holds only"
    if len(outcome.solutions) == allowed.max_solutions < asked.max_solutions:
        advice = "A higher min_served_share puts them closer, and more time may allow more."
        notes.append(Note(THINNED, f"{cause} {allowed.max_solutions}, evenly spread. {advice}"))
    if len(outcome.alternatives) == allowed.alternatives < asked.alternatives:
        message = f"{cause} {allowed.alternatives} of the {asked.alternatives} alternatives."
        notes.append(Note("alternatives_thinned", message))
    return replace(outcome, notes=(*outcome.notes, *notes))


def snapshot_plans(request: Request) -> int:
    """For a front that is saved during the search, which takes its time from the search."""
    network = request.network
    fewest = 8 if network.n_customers <= _SMALL else 3
    return min(200, max(fewest, _SNAPSHOT_STOPS // (network.n_customers * network.n_scenarios)))
