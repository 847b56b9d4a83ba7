"""From the files named on the command line to a request."""

import gzip
import io
import sys
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from schemas.faults import Fault, InvalidRequestError
from schemas.limits import Limits
from schemas.reading import check_size, read_json, unreadable
from schemas.request.loading import Request, load_request
from schemas.tables.csv_files import TABLE_SUFFIXES
from schemas.tables.mapping import Mapping, read_mapping
from service.cli.account import account_lines
from service.cli.exit import Exit, Failure
from service.cli.output.terminal import Finding, describe, tell, warn
from service.cli.runtime import configured
from service.settings import Settings
from service.views.numbers import counted

if TYPE_CHECKING:
    from schemas.tables.reading.importing import Import

_GZIP_MARK = b"\x1f\x8b"
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # zip, and Excel's older container


@dataclass(frozen=True)
class Input:
    """A request as it was read, before it is checked."""

    document: object
    warnings: Sequence[Fault] = ()  # about the tables, which the document no longer shows
    checked: Request | None = None  # by the import, for one core

    def with_flags(self, flags: dict[str, Any]) -> Self:
        """Lay flags over the request's `solver`. A wrong shape is left for validation to report."""
        given = {key: value for key, value in flags.items() if value is not None}
        document = self.document
        if given and isinstance(document, dict) and isinstance(document.get("solver"), dict | None):
            document = document | {"solver": (document.get("solver") or {}) | given}
        return replace(self, document=document, checked=None)

    def load(self) -> Request:
        """To solve, with the tables' warnings before its own."""
        return self._warned(load(self.document))

    def check(self) -> Request:
        """Like `load`, but only to look at."""
        return self._warned(self.checked or load(self.document))

    def _warned(self, request: Request) -> Request:
        return replace(request, warnings=[*self.warnings, *request.warnings])


def read_input(
    paths: Sequence[Path], charset: str | None, mapping: Path | None, *, in_full: bool = False
) -> Input:
    """Tells what tables were read as: `in_full`, or where their names are not our own."""
    with configured() as settings, _reporting_faults():
        limits = settings.limits
        files = [(path.name, _read(path, limits)) for path in input_files(paths)]
        if not _are_tables(files):
            if mapping:
                raise Failure("--mapping is for a workbook or CSV tables, not JSON.", Exit.USAGE)
            return Input(read_json(files[0][1], charset, limits))
        from schemas.tables.reading.importing import read_tables

        mapped, beside = _mapping(mapping, limits), _other_files(paths)
        return _accepted(read_tables(files, limits, charset, mapped, beside=beside), in_full)


def read_orders(
    paths: Sequence[Path], document: dict[str, Any], charset: str | None, mapping: Path | None
) -> Input:
    """Other demand for a clean request: a table of orders, or that of a whole request.

    The input's document has `history` or `scenarios`, like the body of a replay.
    """
    with configured() as settings, _reporting_faults():
        limits = settings.limits
        files = [(path.name, _read(path, limits)) for path in input_files(paths)]
        if _are_tables(files):
            from schemas.tables.reading.importing import read_other_orders

            network, mapped = document["network"], _mapping(mapping, limits)
            given = _accepted(read_other_orders(files, network, limits, charset, mapped), False)
        else:
            given = Input(read_json(files[0][1], charset, limits))
    found = given.document
    if isinstance(found, dict) and isinstance(network := found.get("network"), dict):
        found = {key: network[key] for key in ("history", "scenarios") if key in network}
    return Input(found, given.warnings)


def load(document: object) -> Request:
    all_cores = Settings().solver_threads  # not a worker's share of them
    with configured() as settings, _reporting_faults():
        return load_request(document, settings.limits, cores=all_cores)


def input_files(paths: Sequence[Path]) -> Iterator[Path]:
    """The paths, with each folder replaced by its tables."""
    for path in paths:
        if not path.is_dir():
            yield path
            continue
        files = _files_in(path)
        tables = [file for file in files if file.suffix.lower() in TABLE_SUFFIXES]
        # A workbook beside CSV tables is more likely their result than one of them.
        tables = tables or [file for file in files if file.suffix.lower() == ".xlsx"]
        if not tables:
            raise Failure(f"The folder {path} holds no .csv or .xlsx file.", Exit.USAGE)
        yield from tables


def invalid_request(faults: Sequence[Finding]) -> Failure:
    message = f"The request has {counted(len(faults), 'fault')}:"
    return Failure(message, Exit.INVALID_REQUEST, map(describe, faults))


def _files_in(folder: Path) -> list[Path]:
    return sorted(file for file in folder.glob("[!.~]*") if file.is_file())


def _other_files(paths: Sequence[Path]) -> list[str]:
    """In the folders, and not read. JSON there is a mapping or a result."""
    read = set(input_files(paths))
    files = (file for path in paths if path.is_dir() for file in _files_in(path))
    return [file.name for file in files if file not in read and file.suffix.lower() != ".json"]


def _are_tables(files: Sequence[tuple[str, bytes]]) -> bool:
    (name, data), *others = files
    return (
        bool(others) or Path(name).suffix.lower() in TABLE_SUFFIXES or data[:4] in _WORKBOOK_MARKS
    )


def _mapping(path: Path | None, limits: Limits) -> Mapping:
    return read_mapping(_read(path, limits)) if path else Mapping()


def _accepted(imported: "Import", in_full: bool) -> Input:
    for line in account_lines(imported.account, in_full=in_full):
        tell(line)
    if imported.faults:  # an unused sheet or column is often their cause
        warn([warning.as_dict() for warning in imported.warnings], most=len(imported.warnings))
    return Input(imported.accepted(), imported.warnings, imported.request)


@contextmanager
def _reporting_faults() -> Iterator[None]:
    try:
        yield
    except InvalidRequestError as error:
        raise invalid_request([fault.as_dict() for fault in error.faults]) from None


def _read(path: Path, limits: Limits) -> bytes:
    enough = limits.max_body_bytes + 1
    try:
        with sys.stdin.buffer if str(path) == "-" else path.open("rb") as file:
            data = file.read(enough)
    except OSError as error:
        raise Failure(f"Cannot read {path}: {error.strerror}.", Exit.USAGE) from None
    if data.startswith(_GZIP_MARK) and len(data) < enough:
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(enough)
        except (OSError, EOFError, zlib.error):
            unreadable("invalid_gzip", f"{path} is a damaged or incomplete gzip file.")
    check_size(len(data), limits)
    return data
