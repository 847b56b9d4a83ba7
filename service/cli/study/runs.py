"""The runs of a Taguchi study."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from pathlib import Path

from schemas.request.loading import Request
from service.cli.exit import Exit, Failure
from service.cli.input import read_input
from service.cli.output.progress import COMPILING, progress_bar
from service.cli.output.terminal import tell, warn
from service.cli.solving import load_with_roads
from service.views.numbers import counted
from solver.classic.taguchi import L9, Study, analyse, score, trial_options
from solver.jit.events import on_compilation
from solver.model.options import Method
from solver.outcome import Outcome, SolveError, StopReason
from solver.pareto.metrics import points_of
from solver.solve import prepare, solve


def run_study(
    paths: Sequence[Path], flags: Mapping[str, float | None], repeats: int, mid_weight: float
) -> Study:
    requests = [_load(path, flags) for path in paths]
    scores, done, cut_short = [], 0, 0
    n_runs = len(requests) * len(L9) * repeats
    with progress_bar() as show:
        with on_compilation(lambda: show(0, COMPILING, 0)):
            prepare(Method.NSGA2_CLASSIC)
        for path, request in zip(paths, requests, strict=True):
            fronts = []
            show(done / n_runs, path.name, 0)
            for outcome in _runs(path, request, repeats):
                fronts.append(points_of(outcome.solutions))
                done += 1
                cut_short += outcome.stop_reason == StopReason.TIME_LIMIT
                show(done / n_runs, path.name, 0)
            scores.append(score(fronts, request.network.total_demand))
    if cut_short:
        tell(
            f"The time limit ended {counted(cut_short, 'run')} of {n_runs}, so this study will not "
            "repeat exactly. Raise --time-limit or lower --max-generations."
        )
    return analyse(scores, mid_weight)


def _load(path: Path, flags: Mapping[str, float | None]) -> Request:
    try:
        given = read_input([path], charset=None, mapping=None)
        request = load_with_roads(given.with_flags({**flags, "method": Method.NSGA2_CLASSIC.value}))
    except Failure:
        tell(f"In {path}:")
        raise
    warn([warning.as_dict() for warning in request.warnings], most=len(request.warnings))
    return request


def _runs(path: Path, request: Request, repeats: int) -> Iterator[Outcome]:
    for trial, repeat in product(range(len(L9)), range(repeats)):
        try:
            yield solve(request.network, trial_options(request.options, trial, repeat))
        except SolveError as error:
            message = f"{path}, trial {trial + 1}: {error} [{error.code}]"
            raise Failure(message, Exit.NO_RESULT) from None
