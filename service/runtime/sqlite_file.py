"""Get SQLite's file ready, before any connection is open: in its place, and private."""

import logging
import os
import sqlite3
import stat
import tempfile
from contextlib import closing, suppress
from pathlib import Path

import sqlalchemy as sa

from service.settings import Settings

log = logging.getLogger(__name__)


def prepare(settings: Settings) -> None:
    address = sa.make_url(settings.database)
    if address.get_backend_name() != "sqlite" or "uri" in address.query:
        return
    if settings.database_url:
        file = Path(address.database or "")
    else:
        file = settings.default_database
        if file.parent.is_dir() and not file.exists():
            _recover_misplaced(file)
        file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    file = file.resolve()
    with suppress(FileExistsError):
        file.touch(mode=0o600, exist_ok=False)  # SQLite gives its other files the same mode
    for suffix in ("", "-wal", "-shm"):
        _hide_from_others(Path(f"{file}{suffix}"))


def _hide_from_others(file: Path) -> None:
    """A group keeps its access if it looks intended: if it may write, or others may not read."""
    with suppress(FileNotFoundError):
        mode = file.stat().st_mode
        if stat.S_ISREG(mode) and mode & stat.S_IRWXO:
            try:
                file.chmod(mode & (0o770 if mode & stat.S_IWGRP else 0o700))
            except PermissionError:
                log.warning("every user can read the database", extra={"file": str(file)})


def _recover_misplaced(file: Path) -> None:
    """Release 0.1.0 read the path as a URL: it ended at a `?`, and `%41` stood for `A`.

    The old file is left, as a second data folder may have led to it too.
    """
    old = Path(sa.make_url(f"sqlite:///{file}").database or "")
    if not (old.is_file() and _has_first_format(old)):
        return
    with tempfile.TemporaryDirectory(dir=file.parent) as folder:
        copy = Path(folder) / file.name
        with closing(sqlite3.connect(old)) as source, closing(sqlite3.connect(copy)) as target:
            source.backup(target)
        with suppress(FileExistsError):  # another command was quicker
            os.link(copy, file)
    _hide_from_others(old)
    log.warning(
        "a misplaced database was copied into the data folder, and can now be deleted",
        extra={"file": str(old)},
    )


def _has_first_format(file: Path) -> bool:
    with suppress(sqlite3.DatabaseError), closing(sqlite3.connect(file)) as database:
        return database.execute("SELECT * FROM alembic_version").fetchall() == [("0001",)]
    return False
