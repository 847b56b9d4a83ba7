"""Files that the commands write."""

import shutil
import tempfile
import uuid
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

import click

from service.cli.exit import Exit, Failure


def is_stdout(path: Path) -> bool:
    return str(path) in ("-", "/dev/stdout")


def check_writable(
    outputs: Sequence[Path], inputs: Iterable[Path], what: str = "the request"
) -> None:
    """Fail before the work, not after it."""
    sources = [path for path in inputs if path.is_file()]
    for path in outputs:
        if path.is_file() and any(path.samefile(source) for source in sources):
            raise Failure(f"Writing to {path} would overwrite {what}.", Exit.USAGE)
        if not _is_stream(path):
            try:
                folder = next(folder for folder in path.resolve().parents if folder.exists())
                tempfile.TemporaryFile(dir=folder).close()
            except OSError as error:
                raise _cannot_write(path, error, Exit.USAGE) from None


def write_file(path: Path, content: bytes) -> None:
    """An earlier file stays whole until the new one is."""
    if is_stdout(path):
        click.echo(content, nl=False)
        return
    try:
        if _is_stream(path):
            path.write_bytes(content)
        else:
            _replace(path.resolve(), content)
    except OSError as error:
        raise _cannot_write(path, error, Exit.NO_RESULT) from None


def write_tables(folder: Path, tables: Mapping[str, bytes]) -> None:
    # An older table left beside the new ones would be read as part of the request.
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise Failure(f"{folder} exists, and is not an empty folder.", Exit.USAGE)
    for name, content in tables.items():
        write_file(folder / name, content)


def _is_stream(path: Path) -> bool:
    return is_stdout(path) or (path.exists() and not path.is_file())


def _replace(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        draft.write_bytes(content)
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _cannot_write(path: Path, error: OSError, code: Exit) -> Failure:
    return Failure(f"Cannot write {path}: {error.strerror}.", code)
