"""Set up a request's search: on all its scenarios, or on a sample, and from what is known."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from schemas.request.loading import Request
from schemas.result.document import Today
from schemas.result.plans import load_plan, of_sample
from schemas.result.selection import ordered_over_served
from service.planning.front_size import fitted, seconds_per_plan, with_notes
from service.planning.starts import Document, Starts, read_starts
from solver.checking.evaluation import evaluate
from solver.control import Watcher
from solver.model.baseline import without_idle_customers
from solver.model.options import Method
from solver.model.solution import Solution
from solver.outcome import Outcome
from solver.sampling.method import SampledSearch
from solver.sampling.sample import Sampler
from solver.solve import Earlier, solve


class Search(NamedTuple):
    run: Callable[[float, Watcher], Outcome]  # for so many seconds. Raises SolveError
    offered: Sequence[Solution]  # by this very run, before it was interrupted
    starts: Starts


def search_for(
    request: Request,
    today: Today | None,
    known: Sequence[Document],
    start_from: Sequence[Document] | None,
    cancelled: Callable[[], bool],
    picked: Document | None = None,
) -> Search:
    """`known` are the solutions of an interrupted run, and `start_from` those of any other."""
    if request.options.sampled:
        return _on_a_sample(request, today, known, start_from, cancelled, picked)
    network, starts = request.network, read_starts(request, start_from, cancelled, picked)
    offered = [evaluate(network, load_plan(request, solution)) for solution in known]
    earlier, plans = Earlier(offered, starts.feasible, starts.sketches), []
    # The front is then never worse than today. The published method must stand on its own.
    if today and not today.breaks_a_rule and request.options.method != Method.NSGA2_CLASSIC:
        plans.append(without_idle_customers(network, today.solution.plan))

    def run(seconds: float, watcher: Watcher) -> Outcome:
        options = replace(fitted(request), time_limit=seconds)
        outcome = solve(
            network,
            options,
            watcher,
            plans,
            seconds_per_plan(request),
            earlier,
            served_today=_level(request, today, picked),
            polishes_classic=True,
        )
        return with_notes(outcome, request.options, options)

    return Search(run, offered, starts)


def _on_a_sample(
    request: Request,
    today: Today | None,
    known: Sequence[Document],
    start_from: Sequence[Document] | None,
    cancelled: Callable[[], bool],
    picked: Document | None,
) -> Search:
    is_history = "history" in request.document["network"]
    sampler = Sampler(request.network, request.obstacles, foretells=is_history)
    sampled = of_sample(request, sampler.network)
    starts = read_starts(sampled, start_from, cancelled, picked)
    # A run that must repeat begins again, since where it was interrupted is a matter of chance.
    resumed = () if request.options.max_generations else known
    own = read_starts(sampled, [*([today.dumped] if today else []), *resumed], cancelled)
    earlier = Earlier((), [*starts.feasible, *own.feasible], [*starts.sketches, *own.sketches])

    def run(seconds: float, watcher: Watcher) -> Outcome:
        options = replace(fitted(sampled), time_limit=seconds)
        search = SampledSearch(sampler, options, watcher, seconds_per_plan(sampled))
        outcome = search.run(earlier, _level(request, today, picked))
        return with_notes(outcome, request.options, options)

    return Search(run, (), starts)


def _level(request: Request, today: Today | None, picked: Document | None) -> float:
    """The demand served at which plans are compared. All of it gets its effort in any case."""
    if picked and (share := picked["served_share"] * ordered_over_served(picked)) < 1:
        return float(share * request.network.total_demand)
    return today.solution.served_demand * ordered_over_served(today.dumped) if today else 0.0
