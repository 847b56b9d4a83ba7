"""A Taguchi study as tables, plots and JSON."""

import io
import json
from collections.abc import Iterable, Sequence

import click

from service.views.numbers import precise_column
from solver.classic.taguchi import Study


def print_study(study: Study) -> None:
    click.echo("Trials. RPD and response are in percent; smaller is better.\n")
    rates = "Crossover", "Mutation", "Shipment"
    distance = precise_column(value for trial in study.trials for value in (trial.mid, trial.dm))
    _print_table(
        ("Trial", *rates, "MID", "DM", "RPD MID", "RPD DM", "Response", "S/N"),
        (
            (
                *(f"{value:g}" for value in (number, *trial.rates.values())),
                *map(distance, (trial.mid, trial.dm)),
                *_fixed(trial.rpd_mid, trial.rpd_dm, trial.response, trial.signal_to_noise),
            )
            for number, trial in enumerate(study.trials, 1)
        ),
    )
    click.echo("Main effects. The lowest mean and the highest S/N (in dB) win.\n")
    _print_table(
        ("Factor", "Level", "Mean response", "S/N", "RPD hypervolume"),
        (
            (factor, f"{level:g}", *_fixed(*figures))
            for factor, effects in study.effects.items()
            for level, *figures in effects
        ),
    )
    if study.standard_error is not None:
        click.echo(f"The standard error of a mean response is {study.standard_error:.2f}.\n")
    click.echo("Chosen levels\n")
    _print_table(
        ("Factor", "By mean", "By S/N"),
        (
            (factor, f"{level:g}", f"{study.by_signal_to_noise[factor]:g}")
            for factor, level in study.by_mean.items()
        ),
    )


def study_json(study: Study) -> bytes:
    document = {
        "trials": [trial._asdict() for trial in study.trials],
        "effects": {
            factor: [effect._asdict() for effect in effects]
            for factor, effects in study.effects.items()
        },
        "standard_error": study.standard_error,
        "chosen": {"by_mean": study.by_mean, "by_signal_to_noise": study.by_signal_to_noise},
    }
    return f"{json.dumps(document, indent=2)}\n".encode()


def effect_plots(study: Study, kind: str) -> bytes:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 5), dpi=100, layout="constrained")
    above, below = figure.subplots(2, len(study.effects), sharex="col", sharey="row")
    for means, ratios, (factor, effects) in zip(above, below, study.effects.items(), strict=True):
        levels = [f"{effect.level:g}" for effect in effects]
        responses = [effect.response for effect in effects]
        means.errorbar(levels, responses, study.standard_error, fmt="none", capsize=3)
        for axes, values, best in (
            (means, responses, min),
            (ratios, [effect.signal_to_noise for effect in effects], max),
        ):
            axes.plot(levels, values, "o-", color="C0")
            axes.plot(levels[values.index(best(values))], best(values), "*", color="C1", ms=16)
            axes.axhline(sum(values) / len(values), color="grey", linestyle=":")
            axes.margins(0.15)
        ratios.set_xlabel(factor)
    above[0].set_ylabel("Mean response, %\n(lowest wins)")
    below[0].set_ylabel("Signal to noise, dB\n(highest wins)")
    bars = "" if study.standard_error is None else "; bars are one standard error"
    figure.suptitle(f"Main effects. Stars are the chosen levels{bars}")
    image = io.BytesIO()
    figure.savefig(image, format=kind)
    return image.getvalue()


def _fixed(*values: float) -> list[str]:
    return [f"{value:.2f}" for value in values]


def _print_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    lines = [header, *rows]
    first, *others = (max(map(len, column)) for column in zip(*lines, strict=True))
    for name, *figures in lines:
        click.echo("  ".join([name.ljust(first), *map(str.rjust, figures, others)]))
    click.echo()
