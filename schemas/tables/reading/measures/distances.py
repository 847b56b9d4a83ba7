"""Miles and metres beside km."""

from collections.abc import Sequence

from schemas.faults import Findings
from schemas.tables.naming.units import MEASURES, Measure, Scale
from schemas.tables.reading.grid.column import Column
from schemas.tables.reading.measures.scales import Scaled, named, on_scale, warn

KM, _MILE = MEASURES["km"], MEASURES["mile"]
_PLANE = ("x", "y", "x_y")


def convert_distances(
    columns: Sequence[Column], findings: Findings, *, on_earth: bool, keep_matrix: bool
) -> Measure:
    """Returns the request's unit of distance.

    `on_earth` says that legs are in km unless there is a matrix. With `keep_matrix`, the unit of
    a matrix is the request's, if no other column states one.
    """
    scaled = on_scale(columns, Scale.DISTANCE)
    legs = [each for each in scaled if each.column.key == "distance"]
    plane = [each for each in scaled if each.column.key in _PLANE]
    others = [each for each in scaled if each not in legs and each not in plane]
    stated = {each.measure for each in others if each.measure}
    given = next((each.measure for each in legs or plane if each.measure), None)
    if given and legs and (stated or not keep_matrix):
        target, assumed = KM, _MILE if given == _MILE else KM
        legs[0].convert_to(KM)
        stated.add(given)
    elif given or (on_earth and not legs):
        target = assumed = given or KM
    else:
        target = assumed = next(iter(stated)) if len(stated) == 1 else KM
        if stated - {KM}:
            column = next(each.column for each in others if each.measure not in (None, KM))
            message = f"The distances state no unit, so theirs is taken to be the {target.symbol}."
            warn(findings, column, "assumed_unit", message)
    for each in others:
        each.convert_to(target, assumed)
    _warn_of_unstated(others, stated, assumed, findings)
    return target


def _warn_of_unstated(
    scaled: list[Scaled], stated: set[Measure], assumed: Measure, findings: Findings
) -> None:
    unstated = [each.column for each in scaled if not each.measure]
    if unstated and stated - {KM}:
        likewise = "".join(f" So is that of {named(column)}." for column in unstated[1:])
        message = f"It states no unit of distance, so its unit is taken to be the {assumed.symbol}."
        warn(findings, unstated[0], "assumed_unit", message + likewise)
