"""How many vehicles there are, and how fast they go."""

from schemas.faults import figure, quoted
from schemas.request.rules import TIME_KEYS, rules_in_force
from schemas.tables.naming.units import Measure
from schemas.tables.reading.grid.table import Table
from schemas.tables.reading.parts.draft import Draft, Origin
from schemas.tables.reading.parts.lists import Records

_SPEED = ("network", "travel", "speed")
_USUAL_KM_PER_HOUR = 60


def count_vehicles(table: Table, records: Records, per_row: int | None) -> None:
    if per_row is not None:
        for _, record in records:
            record.setdefault("count", per_row)
    elif "count" not in table and len(records) > 1:
        message = (
            'There is no column "count", so each row is a type with an unlimited number of '
            'vehicles. If each row is one vehicle, add a column "count" with 1, or set '
            '"vehicles_per_row" to 1.'
        )
        table.warn(None, None, "unlimited_fleet", message)


def take_speed(table: Table, records: Records, draft: Draft) -> None:
    """Once the settings and matrices are in. A request has one speed, so the lowest is safe."""
    speeds = sorted((record.pop("speed"), row) for row, record in records if "speed" in record)
    if not speeds:
        return
    column = table["speed"]
    if _has_travel_time(draft):
        column.leave("Travel times are given elsewhere.")
        return
    (lowest, row), (highest, _) = speeds[0], speeds[-1]
    draft.put(_SPEED, lowest, Origin(table, row, column.index))
    if lowest != highest:
        message = f"All vehicles travel at one speed, so the lowest is taken: {figure(lowest)}."
        table.warn(table.header_row, column.index, "assumed_speed", message)


def assume_speed(draft: Draft, distance: Measure) -> None:
    timed = [use for use in rules_in_force(draft.network) if use[0].key in TIME_KEYS]
    if timed and not _has_travel_time(draft):
        speed = _USUAL_KM_PER_HOUR / distance.size
        draft.put(_SPEED, int(speed) if speed.is_integer() else speed, None)
        message = (
            f"The tables give times ({quoted(timed[0][0].key)}) but no speed, so "
            f'{_USUAL_KM_PER_HOUR} km/h is assumed. Set "speed" in the table "settings".'
        )
        draft.findings.warn(("settings",), "assumed_speed", message)


def _has_travel_time(draft: Draft) -> bool:
    travel = draft.network.get("travel", {})
    return any(travel.get(key) for key in ("speed", "durations", "roads"))
