"""Hand a result over: as the files that were asked for, and as tables."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import orjson

from schemas.faults import InvalidRequestError
from schemas.result.selection import select
from service.cli.exit import Exit, Failure
from service.cli.output.files import is_stdout, write_file
from service.cli.output.tables import print_result
from service.cli.output.terminal import Finding, tell, warn

Data = dict[str, Any]


def deliver(
    document: Data,
    result: Data,
    outputs: Sequence[Path],
    *,
    in_full: bool,
    already_warned: Sequence[Finding],
) -> None:
    """Files come first, so that they are there even if nobody reads the tables."""
    warn([warning for warning in result["warnings"] if warning not in already_warned])
    written, failures = [], []
    for path in outputs:
        try:
            what, content = _render(document, result, path)
            write_file(path, content)
        except Failure as failure:
            failures.append(failure)
        else:
            if not is_stdout(path):
                written.append(f"Wrote {what} to {path.absolute()}")
    if not any(map(is_stdout, outputs)):
        print_result(document, result, in_full=in_full)
    for line in written:
        tell(line)
    for earlier in failures[:-1]:
        earlier.show()
    if failures:
        raise failures[-1]


def _render(document: Data, result: Data, path: Path) -> tuple[str, bytes]:
    """What the file's extension asks for, and its content."""
    try:
        match path.suffix.lower():
            case ".xlsx":
                from schemas.exports.workbook import result_workbook

                return "the workbook", result_workbook(document, result)
            case ".html" | ".htm":
                from service.web.report import render_report

                return "the report", render_report(document, result)
            case ".csv":
                from schemas.exports.routes import routes_csv

                return "the selected plan's routes", routes_csv(document, _selected(result, path))
            case ".geojson":
                from schemas.exports.routes import routes_geojson

                features = routes_geojson(document, _selected(result, path))
                return "the selected plan's map", orjson.dumps(features)
            case _:
                return "the result as JSON", orjson.dumps(result, option=orjson.OPT_APPEND_NEWLINE)
    except InvalidRequestError as error:
        raise Failure(f"Cannot write {path}: {error}", Exit.NO_RESULT) from None


def _selected(result: Data, path: Path) -> Data:
    plan: Data | None = select(result["solutions"])
    if plan is None:
        raise Failure(f"Cannot write {path}: the run found no plan.", Exit.NO_RESULT)
    return plan
