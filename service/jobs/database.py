"""Connections and transactions that behave alike on SQLite and PostgreSQL."""

import sqlite3
import zlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import sqlalchemy as sa

Row = sa.Row[*tuple[Any, ...]]

_LOCK_SECONDS = 30
_POSTGRESQL_DISK_FULL = "53100"
# A process that freezes inside a transaction must not keep its job's row locked.
_POSTGRESQL_BEGIN = "BEGIN; SET LOCAL idle_in_transaction_session_timeout = '15s'"
# Without these, a connection to a host that has vanished blocks for a quarter of an hour.
_POSTGRESQL_TIMEOUTS = {
    "connect_timeout": 3,
    "keepalives_idle": 5,
    "keepalives_interval": 2,
    "tcp_user_timeout": 15_000,
}


class StorageError(Exception):
    """The database cannot be used just now."""


class StorageFullError(StorageError):
    """The database's disk is full."""


class Database:
    """Connects on first use, so an unused instance may cross a fork."""

    def __init__(self, url: str) -> None:
        address = sa.make_url(url)
        self._is_sqlite = address.get_backend_name() == "sqlite"
        if self._is_sqlite:
            arguments: dict[str, object] = {"timeout": _LOCK_SECONDS}
        else:
            address = address.set(drivername="postgresql+psycopg")
            arguments = {k: v for k, v in _POSTGRESQL_TIMEOUTS.items() if k not in address.query}
            # Behind PgBouncer, the next statement may reach a session that never prepared it.
            arguments["prepare_threshold"] = None
        # A read is one statement, so it needs no transaction; `transaction` begins its own.
        self._engine = sa.create_engine(
            address,
            connect_args=arguments,
            isolation_level="AUTOCOMMIT",
            hide_parameters=True,
            pool_size=8,
            pool_timeout=10,
        )
        if self._is_sqlite:
            sa.event.listen(self._engine, "connect", _set_up_sqlite)

    @property
    def clock(self) -> sa.ColumnElement[float]:
        """Unix time on the database's host, which workers on other hosts can agree on."""
        if self._is_sqlite:
            return sa.literal_column("((julianday('now') - 2440587.5) * 86400)", sa.Double)
        return sa.literal_column("date_part('epoch', clock_timestamp())", sa.Double)

    def read(
        self, query: sa.Executable, parameters: Mapping[str, object] | None = None
    ) -> Sequence[Row]:
        with self._started(query, parameters) as (_, result):
            return result.all()

    @contextmanager
    def transaction(self) -> Iterator[sa.Connection]:
        """Commits at the end of the block, or rolls back if the block raises."""
        begin = sa.text("BEGIN IMMEDIATE" if self._is_sqlite else _POSTGRESQL_BEGIN)
        with self._started(begin) as (connection, _):
            yield connection
            connection.commit()

    def lock(self, connection: sa.Connection, name: str) -> None:
        """Hold a named lock until the transaction ends. SQLite has only one writer anyway."""
        if not self._is_sqlite:
            key = zlib.crc32(f"depotplan {name}".encode())
            connection.execute(sa.select(sa.func.pg_advisory_xact_lock(key)))

    def close(self) -> None:
        self._engine.dispose()

    @contextmanager
    def _started(
        self, first: sa.Executable, parameters: Mapping[str, object] | None = None
    ) -> Iterator[tuple[sa.Connection, sa.Result[*tuple[Any, ...]]]]:
        """A connection on which `first` has run, which must be harmless to run twice."""
        try:
            with self._engine.connect() as connection:
                try:
                    result = connection.execute(first, parameters)
                except sa.exc.DBAPIError as error:
                    # The database has restarted since the pool opened this connection.
                    if not error.connection_invalidated:
                        raise
                    connection.rollback()
                    result = connection.execute(first, parameters)
                yield connection, result
        except (sa.exc.IntegrityError, sa.exc.DataError):
            raise  # our own mistakes, which waiting does not cure
        except sa.exc.DBAPIError as error:
            kind = StorageFullError if _is_disk_full(error.orig) else StorageError
            raise kind(str(error.orig).strip()) from error
        except sa.exc.TimeoutError as error:
            raise StorageError("all connections are busy") from error


def _set_up_sqlite(connection: sqlite3.Connection, _record: object) -> None:
    # WAL lets polls read while a result is written. FULL makes a 202 outlive a power cut.
    for pragma in ("journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON"):
        connection.execute(f"PRAGMA {pragma}")
    connection.execute(f"PRAGMA journal_size_limit={64 << 20}")


def _is_disk_full(error: BaseException | None) -> bool:
    if isinstance(error, sqlite3.Error):
        code = getattr(error, "sqlite_errorcode", None)
        return code in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR_SHMSIZE)
    return getattr(error, "sqlstate", None) == _POSTGRESQL_DISK_FULL
