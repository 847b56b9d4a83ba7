"""Hand a result over: as the files that were asked for, and as tables."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import orjson

from schemas.faults import InvalidRequestError
from schemas.result.selection import NoBaselineError, Pick
from service.cli.exit import Exit, Failure
from service.cli.output.files import is_stdout, write_file, write_tables
from service.cli.output.tables import print_result
from service.cli.output.terminal import Finding, tell, warn
from service.cli.runtime import configured
from service.views.front.choice import picked

Data = dict[str, Any]


def map_made_here(document: Data, plan: Data) -> Data:
    from schemas.exports.routes import routes_geojson
    from service.roads.lines import road_lines

    with configured() as settings:
        return routes_geojson(document, plan, trace=partial(road_lines, settings, seconds=math.inf))


def check_pick(pick: str | None, document: object) -> None:
    """Before any time is spent on solving."""
    if pick == Pick.AS_TODAY and isinstance(document, dict) and not document.get("baseline"):
        raise Failure(str(NoBaselineError()), Exit.USAGE)


@dataclass(frozen=True)
class Delivery:
    outputs: Sequence[Path]
    in_full: bool
    tables: Path | None = None  # the folder for a replay's CSV tables
    tested: Data | None = None  # the plan that a replay was made from
    pick: str | None = None
    geojson: Callable[[Data, Data], Data] = map_made_here  # takes the request and a plan

    def of(self, document: Data, result: Data, already_warned: Sequence[Finding]) -> None:
        """Files come first, so that they are there even if nobody reads the tables."""
        warn([warning for warning in result["warnings"] if warning not in already_warned])
        written, failures, pick = [], [], self.pick
        if pick and result["solutions"] and not picked(result, pick):
            # The result is still worth having, so only the files of one plan go unwritten.
            failures.append(Failure(f"The run found no plan for --pick {pick}.", Exit.NO_RESULT))
            pick = None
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
            print_result(document, result, in_full=self.in_full, pick=pick, tested=self.tested)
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
        plan = picked(result, self.pick) if self.pick else None
        plan_id = plan["id"] if plan else None
        match path.suffix.lower():
            case ".xlsx":
                from service.views.handouts.workbook import render_workbook

                return "the workbook", render_workbook(document, result, plan_id)
            case ".html" | ".htm":
                from service.web.report import render_report

                return "the report", render_report(document, result, plan_id, tested=self.tested)
            case ".csv":
                from schemas.exports.routes import routes_csv

                return "the selected plan's routes", routes_csv(
                    document, self._selected(result, path)
                )
            case ".geojson":
                features = self.geojson(document, self._selected(result, path))
                warn(features.get("warnings", []))
                return "the selected plan's map", orjson.dumps(features)
            case _:
                return "the result as JSON", orjson.dumps(result, option=orjson.OPT_APPEND_NEWLINE)

    def _selected(self, result: Data, path: Path) -> Data:
        plan = picked(result, self.pick)
        if plan is None:
            which = "no such plan" if result["solutions"] else "no plan"
            raise Failure(f"Cannot write {path}: the run found {which}.", Exit.NO_RESULT)
        return dict(plan)
