from pathlib import Path

import click

from service.cli.exit import Exit, Failure
from service.cli.options import output_option
from service.cli.output.files import check_writable, is_stdout, write_file
from service.cli.output.terminal import tell

_SUFFIXES = (".json", ".png", ".svg")


@click.command()
@click.argument(
    "paths",
    metavar="REQUEST...",
    nargs=-1,
    required=True,
    type=click.Path(exists=True, allow_dash=True, path_type=Path),
)
@output_option("the main-effect plots as .png or .svg, or the study as .json")
@click.option(
    "--repeats",
    metavar="N",
    type=click.IntRange(1),
    default=3,
    show_default=True,
    help="Seeds per trial and request.",
)
@click.option(
    "--mid-weight",
    metavar="W",
    type=float,
    default=0.5,
    show_default=True,
    help="The weight of MID in the response, from 0 to 1; DM has the rest.",
)
@click.option("--seed", metavar="N", type=click.IntRange(0), help="The first seed.")
@click.option("--max-generations", metavar="N", type=click.IntRange(1), help="Of each run.")
@click.option(
    "--time-limit", metavar="SECONDS", type=click.FloatRange(0, min_open=True), help="Of each run."
)
def tune(
    paths: list[Path], outputs: list[Path], repeats: int, mid_weight: float, **flags: float | None
) -> None:
    """Choose the rates of nsga2_classic by a Taguchi study.

    Runs the nine trials of an L9 array on each request. Each REQUEST is a whole request: a JSON
    file, a workbook, or a folder or .zip of CSV tables.
    """
    from service.cli.input import input_files
    from service.cli.study.report import effect_plots, print_study, study_json
    from service.cli.study.runs import run_study

    if not 0 <= mid_weight <= 1:
        raise Failure(f"--mid-weight must be from 0 to 1, not {mid_weight}.", Exit.USAGE)
    for path in outputs:
        if not is_stdout(path) and path.suffix.lower() not in _SUFFIXES:
            raise Failure(f"{path} is not a .json, .png or .svg file.", Exit.USAGE)
    check_writable(outputs, input_files(paths))
    study = run_study(paths, flags, repeats, mid_weight)
    if not any(map(is_stdout, outputs)):
        print_study(study)
    for path in outputs:
        kind = "json" if is_stdout(path) else path.suffix.lower()[1:]
        write_file(path, study_json(study) if kind == "json" else effect_plots(study, kind))
        if not is_stdout(path):
            tell(f"Wrote {path.absolute()}")
    if not outputs:
        tell("To draw the main-effect plots, add --output effects.png.")
