import json
from pathlib import Path

import click

from service.cli.exit import Exit, Failure
from service.cli.options import REQUEST_HELP, request_options
from service.cli.output.files import check_writable, is_stdout, write_file, write_tables
from service.cli.output.terminal import tell, warn


@click.command(epilog=REQUEST_HELP)
@request_options
@click.option(
    "-o",
    "--output",
    default="-",
    type=click.Path(allow_dash=True, path_type=Path),
    help="A .json or .xlsx file, or a new folder for CSV tables. Without it, JSON is printed.",
)
def convert(paths: list[Path], charset: str | None, output: Path, mapping: Path | None) -> None:
    """Convert a request between JSON, a workbook and CSV tables."""
    from schemas.tables.writing.tables import fits_a_workbook, request_tables, request_workbook
    from service.cli.input import input_files, read_input

    check_writable([output], input_files(paths))
    request = read_input(paths, charset, mapping, in_full=True).check()
    warn([warning.as_dict() for warning in request.warnings], most=len(request.warnings))
    suffix = ".json" if is_stdout(output) else output.suffix.lower()
    if suffix == ".json":
        text = json.dumps(request.document, ensure_ascii=False, indent=2)
        write_file(output, f"{text}\n".encode())
    elif suffix == ".xlsx":
        if not fits_a_workbook(request.document):
            message = "The orders take more rows than a sheet has. Give a folder, for CSV tables."
            raise Failure(message, Exit.USAGE)
        write_file(output, request_workbook(request.document))
    elif not suffix or output.is_dir():
        write_tables(output, request_tables(request.document))
    else:
        raise Failure(f"{output} is not a .json or .xlsx file, or a folder.", Exit.USAGE)
    if not is_stdout(output):
        tell(f"Wrote the request to {output.absolute()}")
