from pathlib import Path

import click

from service.cli.exit import Exit, Failure
from service.cli.output.files import write_file, write_tables
from service.cli.output.terminal import tell


@click.command()
@click.argument("output", type=click.Path(path_type=Path), default="network.xlsx")
def template(output: Path) -> None:
    """Write a workbook or CSV tables to fill in.

    OUTPUT is a new .xlsx file, by default network.xlsx, or a new folder for the tables.
    """
    from schemas.tables.writing.template import template_tables, template_workbook

    if output.is_file():
        raise Failure(f"{output} exists, and may have been filled in.", Exit.USAGE)
    if output.suffix.lower() == ".xlsx":
        write_file(output, template_workbook())
    elif not output.suffix or output.is_dir():
        write_tables(output, template_tables())
    else:
        raise Failure(f"{output} is neither an .xlsx file nor a folder.", Exit.USAGE)
    tell(f"Wrote the template to {output.absolute()}")
