from pathlib import Path

import click

from service.cli.runtime import configured


@click.command()
@click.option("--host", help="Address to listen on, in place of DEPOTPLAN_HOST.")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    help="Port to listen on, in place of DEPOTPLAN_PORT. 0 picks a free one.",
)
@click.option(
    "--data-dir",
    type=click.Path(file_okay=False, resolve_path=True, path_type=Path),
    help="Folder of the embedded database and broker, in place of DEPOTPLAN_DATA_DIR.",
)
@click.option("--no-worker", is_flag=True, help="Leave the solving to `depotplan worker`.")
def serve(host: str | None, port: int | None, data_dir: Path | None, no_worker: bool) -> None:
    """Run the API, the planner's page and a worker.

    With no settings it listens on this machine only, and brings its own database and broker.
    """
    from service.runtime import commands

    with configured(host=host, port=port, data_dir=data_dir) as settings:
        commands.serve(settings, with_worker=not no_worker)
