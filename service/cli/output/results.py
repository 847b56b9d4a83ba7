"""Hand a result over: as the files that were asked for, and as tables."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import orjson

from schemas.faults import InvalidRequestError
from schemas.result.selection import select
from service.cli.exit import Exit, Failure
from service.cli.output.files import is_stdout, write_file, write_tables
from service.cli.output.tables import print_result
from service.cli.output.terminal import Finding, tell, warn
from service.cli.runtime import configured

Data = dict[str, Any]


def map_made_here(document: Data, plan: Data) -> Data:
    from schemas.exports.routes import routes_geojson
    from service.roads.lines import road_lines

    with configured() as settings:
        return routes_geojson(document, plan, trace=partial(road_lines, settings, seconds=math.inf))


@dataclass(frozen=True)
class Delivery:
    outputs: Sequence[Path]
    in_full: bool
    tables: Path | None = None  # the folder for a replay's CSV tables
    tested: Data | None = None  # the plan that a replay was made from
    geojson: Callable[[Data, Data], Data] = map_made_here  # takes the request and a plan

    def of(self, document: Data, result: Data, already_warned: Sequence[Finding]) -> None:
        """Files come first, so that they are there even if nobody reads the tables."""
        warn([warning for warning in result["warnings"] if warning not in already_warned])
        written, failures = [], []
        for path in (*self.outputs, *([self.tables] if self.tables else [])):
            try:
                what = self._write(document, result, path)
            except InvalidRequestError as error:
                failures.append(Failure(f"Cannot write {path}: {error}", Exit.NO_RESULT))
            except Failure as failure:
                failures.append(failure)
            else:
                if not is_stdout(path):
                    written.append(f"Wrote {what} to {path.absolute()}")
        if not any(map(is_stdout, self.outputs)):
            print_result(document, result, in_full=self.in_full, tested=self.tested)
        for line in written:
            tell(line)
        for earlier in failures[:-1]:
            earlier.show()
        if failures:
            raise failures[-1]

    def _write(self, document: Data, result: Data, path: Path) -> str:
        """Returns what it was."""
        if path is self.tables:
            from schemas.exports.replays import TABLES, replay_csv

            files = {f"{table}.csv": replay_csv(document, result, table) for table in TABLES}
            write_tables(path, files)
            return "the replay's tables"
        what, content = self._render(document, result, path)
        write_file(path, content)
        return what

    def _render(self, document: Data, result: Data, path: Path) -> tuple[str, bytes]:
        """What the file's extension asks for, and its content."""
        match path.suffix.lower():
            case ".xlsx":
                from schemas.exports.workbook import result_workbook

                return "the workbook", result_workbook(document, result)
            case ".html" | ".htm":
                from service.web.report import render_report

                return "the report", render_report(document, result, tested=self.tested)
            case ".csv":
                from schemas.exports.routes import routes_csv

                return "the selected plan's routes", routes_csv(document, _selected(result, path))
            case ".geojson":
                features = self.geojson(document, _selected(result, path))
                warn(features.get("warnings", []))
                return "the selected plan's map", orjson.dumps(features)
            case _:
                return "the result as JSON", orjson.dumps(result, option=orjson.OPT_APPEND_NEWLINE)


def _selected(result: Data, path: Path) -> Data:
    plan: Data | None = select(result["solutions"])
    if plan is None:
        raise Failure(f"Cannot write {path}: the run found no plan.", Exit.NO_RESULT)
    return plan
