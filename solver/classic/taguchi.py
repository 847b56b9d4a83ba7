"""The paper's Taguchi study of the three rates of `nsga2_classic`."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from solver.model.arrays import Floats
from solver.model.options import Method, Options
from solver.pareto.metrics import Point, hypervolume, measure, reference_of

LEVELS = {
    "crossover_rate": (0.6, 0.8, 0.9),
    "mutation_rate": (0.1, 0.2, 0.4),
    "shipment_mutation_rate": (0.1, 0.15, 0.2),
}
# Each trial's level of each factor. Any two columns hold every pair of levels once.
L9 = np.array([(first, second, (first + second) % 3) for first in range(3) for second in range(3)])

# A perfect trial would have an infinite signal-to-noise ratio. This makes it 120 dB.
_LEAST_MEAN_SQUARE = 1e-12
_ALL_SOLUTIONS = 10_000


class Scores(NamedTuple):
    """The runs on one request, each as [trial, repeat]."""

    mid: Floats
    dm: Floats
    hypervolume: Floats


class Trial(NamedTuple):
    """Means over all requests and repeats."""

    rates: dict[str, float]
    mid: float
    dm: float
    rpd_mid: float
    rpd_dm: float
    response: float
    signal_to_noise: float
    rpd_hypervolume: float  # a cross-check, outside the response


class Effect(NamedTuple):
    """Means over the three trials that have a factor at one level."""

    level: float
    response: float
    signal_to_noise: float
    rpd_hypervolume: float


@dataclass(frozen=True)
class Study:
    trials: list[Trial]
    effects: dict[str, list[Effect]]
    standard_error: float | None  # of an effect's response, from seed to seed

    @property
    def by_mean(self) -> dict[str, float]:
        return {
            factor: min(effects, key=lambda effect: effect.response).level
            for factor, effects in self.effects.items()
        }

    @property
    def by_signal_to_noise(self) -> dict[str, float]:
        return {
            factor: max(effects, key=lambda effect: effect.signal_to_noise).level
            for factor, effects in self.effects.items()
        }


def rates_of(trial: int) -> dict[str, float]:
    return {factor: LEVELS[factor][level] for factor, level in zip(LEVELS, L9[trial], strict=True)}


def trial_options(options: Options, trial: int, repeat: int) -> Options:
    """All trials use the same seeds."""
    rates: dict[str, Any] = rates_of(trial)
    return replace(
        options,
        method=Method.NSGA2_CLASSIC,
        seed=options.seed + repeat,
        max_solutions=_ALL_SOLUTIONS,
        **rates,
    )


def score(fronts: Sequence[Sequence[Point]], total_demand: float) -> Scores:
    """Takes one request's fronts trial by trial. A single point counts as a DM of 0."""
    reference = reference_of(*fronts)
    measured = [measure(front, total_demand) for front in fronts]
    columns = [
        [metrics.mid for metrics in measured],
        [metrics.dm or 0.0 for metrics in measured],
        [hypervolume(front, reference) for front in fronts],
    ]
    return Scores(*np.array(columns).reshape(len(columns), len(L9), -1))


def rpd(values: Floats, best: float) -> Floats:
    """The relative percentage deviation. Anything else is 100 from a best of 0."""
    return np.asarray(100 * abs(values - best) / best if best else 100.0 * (values != 0))


def analyse(requests: Sequence[Scores], mid_weight: float = 0.5) -> Study:
    """RPDs are taken from the best run on the same request, so that requests weigh alike."""
    rpd_mid = np.array([rpd(runs.mid, runs.mid.min()) for runs in requests])
    rpd_dm = np.array([rpd(runs.dm, runs.dm.max()) for runs in requests])
    rpd_area = np.array([rpd(runs.hypervolume, runs.hypervolume.max()) for runs in requests])
    response = mid_weight * rpd_mid + (1 - mid_weight) * rpd_dm  # [request, trial, repeat]

    def by_trial(runs: Floats | list[Floats]) -> Floats:
        return np.asarray(np.mean(runs, axis=(0, 2)))

    mean, area = by_trial(response), by_trial(rpd_area)
    ratio = -10 * np.log10(np.maximum(by_trial(response**2), _LEAST_MEAN_SQUARE))
    mid, dm = by_trial([runs.mid for runs in requests]), by_trial([runs.dm for runs in requests])
    rows = np.column_stack((mid, dm, by_trial(rpd_mid), by_trial(rpd_dm), mean, ratio, area))
    effects = {
        factor: [
            Effect(rate, *(float(of[column == level].mean()) for of in (mean, ratio, area)))
            for level, rate in enumerate(rates)
        ]
        for (factor, rates), column in zip(LEVELS.items(), L9.T, strict=True)
    }
    trials = [Trial(rates_of(trial), *row) for trial, row in enumerate(rows.tolist())]
    return Study(trials, effects, _standard_error(response))


def _standard_error(response: Floats) -> float | None:
    if response.shape[2] < 2:
        return None
    runs_per_level = response.size / 3
    return float(np.sqrt(response.var(axis=2, ddof=1).mean() / runs_per_level))
