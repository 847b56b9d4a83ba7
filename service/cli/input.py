"""From the files named on the command line to a request."""

import gzip
import io
import sys
import zlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Self

from schemas.faults import Fault, InvalidRequestError
from schemas.limits import Limits
from schemas.reading import check_size, read_json, unreadable
from schemas.request.loading import Request, load_request
from service.cli.exit import Exit, Failure
from service.cli.output.terminal import Finding, describe
from service.cli.runtime import configured
from service.settings import Settings
from service.views.numbers import counted

_TABLE_SUFFIXES = {".csv", ".tsv"}
_GZIP_MARK = b"\x1f\x8b"
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # zip, and Excel's older container


@dataclass(frozen=True)
class Input:
    """A request as it was read, before it is checked."""

    document: object
    warnings: Sequence[Fault] = ()  # about the tables, which the document no longer shows

    def with_flags(self, flags: Mapping[str, Any]) -> Self:
        return replace(self, document=with_flags(self.document, flags))

    def load(self) -> Request:
        request = load(self.document)
        return replace(request, warnings=[*self.warnings, *request.warnings])


def read_input(paths: Sequence[Path], charset: str | None, mapping: Path | None) -> Input:
    return Input(read_document(paths, charset))


def load_file(path: Path) -> Request:
    return load(read_document([path]))


def load(document: object) -> Request:
    all_cores = Settings().solver_threads  # not a worker's share of them
    with configured() as settings, _reporting_faults():
        return load_request(document, settings.limits, cores=all_cores)


def read_document(paths: Sequence[Path], charset: str | None = None) -> object:
    with configured() as settings, _reporting_faults():
        limits = settings.limits
        files = [(path.name, _read(path, limits)) for path in input_files(paths)]
        (name, data), *others = files
        if others or Path(name).suffix.lower() in _TABLE_SUFFIXES or data[:4] in _WORKBOOK_MARKS:
            from schemas.tables.reading.importing import import_files  # openpyxl is slow to import

            return import_files(files, limits, charset)
        return read_json(data, charset, limits)


def input_files(paths: Sequence[Path]) -> Iterator[Path]:
    """The paths, with each folder replaced by its tables."""
    for path in paths:
        if not path.is_dir():
            yield path
            continue
        tables = [file for file in path.glob("[!.~]*") if file.suffix.lower() in _TABLE_SUFFIXES]
        if not tables:
            raise Failure(f"The folder {path} holds no .csv file.", Exit.USAGE)
        yield from sorted(tables)


def with_flags(document: object, flags: Mapping[str, Any]) -> object:
    """Lay flags over the request's `solver`. A wrong shape is left for validation to report."""
    given = {key: value for key, value in flags.items() if value is not None}
    if not given or not isinstance(document, dict):
        return document
    solver = document.get("solver")
    if not isinstance(solver, dict | None):
        return document
    return document | {"solver": (solver or {}) | given}


def invalid_request(faults: Sequence[Finding]) -> Failure:
    message = f"The request has {counted(len(faults), 'fault')}:"
    return Failure(message, Exit.INVALID_REQUEST, map(describe, faults))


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
