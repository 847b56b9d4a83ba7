"""From uploaded spreadsheets to a request, and an account of what was read as what."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from schemas.faults import Fault, Findings, InvalidRequestError
from schemas.limits import Limits
from schemas.request.loading import Request, load_request
from schemas.tables.cells import NumberReader, Source
from schemas.tables.mapping import Mapping
from schemas.tables.reading.account import Account
from schemas.tables.reading.assembly import assemble_other_orders, assemble_request
from schemas.tables.reading.choosing import Choices
from schemas.tables.reading.files.uploads import Files, find_sources, is_spreadsheet
from schemas.tables.reading.gathering import Gathering
from schemas.tables.reading.guesses import withdraw_guesses
from schemas.tables.reading.opening import Opener, Withdrawn
from schemas.tables.reading.parts.draft import Draft, Part
from schemas.tables.reading.questions import questions
from schemas.tables.reading.tracing import in_cells, place_faults

__all__ = ["Files", "Import", "import_files", "is_spreadsheet", "read_other_orders", "read_tables"]

_NO_MAPPING = Mapping()
_MOST_ATTEMPTS = 8
_LOUD = ("unused_table", "unused_column", "unused_setting")


@dataclass(frozen=True)
class Import:
    document: dict[str, Any] | None  # the bare request. None if there are faults
    request: Request | None
    faults: list[Fault]  # at `/table/row/column`
    warnings: list[Fault]  # about the tables. The request has its own
    account: dict[str, Any]  # as `report.AccountSchema` describes it

    def accepted(self) -> dict[str, Any]:
        """The document. Raises InvalidRequestError if there is none."""
        if self.document is None:
            raise InvalidRequestError(self.faults)
        return self.document


def import_files(files: Files, limits: Limits, charset: str | None = None) -> dict[str, Any]:
    """Only the request, for tables that depotplan has written itself."""
    return read_tables(files, limits, charset).accepted()


def read_tables(
    files: Files,
    limits: Limits,
    charset: str | None = None,
    mapping: Mapping = _NO_MAPPING,
    *,
    beside: Sequence[str] = (),
) -> Import:
    """From named workbooks, CSV tables, or zips of those. `beside` are a folder's other files.

    Raises InvalidRequestError only for files that are too large, or cannot be read at all.
    """
    sources = [*find_sources(files, limits, charset), *map(Source.unread, beside)]
    return _read(sources, limits, mapping, None)


def read_other_orders(
    files: Files, network: Part, limits: Limits, charset: str | None, mapping: Mapping
) -> Import:
    """A valid network with other demand: that of a whole request, or a lone table of orders."""
    sources = find_sources(files, limits, charset)
    choices = Choices(sources, mapping, (), Findings())
    if {"depots", "customers"} <= choices.by_table.keys():
        return _read(sources, limits, mapping, None)
    lines = [choice.source for choice in choices.by_table.get("demand", ())] or [
        source
        for source in sources
        if source not in choices.dismissed and any(source.tops.values())
    ]
    named: dict[str, str | None] = {source.name: "demand" for source in lines[:1]}
    return _read(sources, limits, replace(mapping, tables=mapping.tables | named), network)


def _read(
    sources: Sequence[Source], limits: Limits, mapping: Mapping, network: Part | None
) -> Import:
    withdrawn, numbers = Withdrawn(), NumberReader()
    for attempt in range(1, _MOST_ATTEMPTS + 1):
        findings = Findings()
        choices = Choices(sources, mapping, withdrawn.sources, findings)
        opener, draft = Opener(mapping, withdrawn, numbers), Draft(limits, findings)
        given = Gathering(choices, opener, mapping, draft)
        if network:
            assemble_other_orders(given, draft, network)
        else:
            assemble_request(given, draft)
        if attempt == 1 and numbers.knows_better:
            numbers = NumberReader(numbers.marks)
            continue
        request, faults = _load(draft)
        if attempt == _MOST_ATTEMPTS or not withdraw_guesses(opener.tables, withdrawn):
            break
    faults = _faults_of(findings) + [f for table in opener.tables for f in table.faults] + faults
    account = Account(choices, opener, mapping, withdrawn)
    warnings = [
        *account.loud_warnings,
        *findings.warnings,
        *(warning for table in opener.tables for warning in table.warnings),
        *account.quiet_warnings,
    ]
    warnings.sort(key=lambda warning: warning.code not in _LOUD)
    request = None if faults else request
    if request and "history" in draft.network:
        draft.network["history"] = request.document["network"]["history"]
        warnings += (in_cells(each, draft) for each in request.warnings if _is_mended(each))
        request = replace(request, warnings=[w for w in request.warnings if not _is_mended(w)])
    every = warnings + (request.warnings if request else [])
    report = {
        "warnings": [warning.as_dict() for warning in every],
        **account.as_dict(draft.ids("products")),
        "questions": questions(faults + every, mapping.settings),
    }
    return Import(draft.document if request else None, request, faults, warnings, report)


def _load(draft: Draft) -> tuple[Request | None, list[Fault]]:
    """With the faults that belong to no cell."""
    if not draft.is_complete:
        return None, []
    try:
        request = load_request(draft.document, draft.limits, cores=1)
    except InvalidRequestError as error:
        return None, place_faults(error.faults, draft)
    return request, []


def _is_mended(warning: Fault) -> bool:
    """The clean history would not draw it a second time."""
    return warning.code in ("unknown_id", "date_order_assumed", "half_converted_dates")


def _faults_of(findings: Findings) -> list[Fault]:
    try:
        findings.raise_faults()
    except InvalidRequestError as error:
        return error.faults
    return []
