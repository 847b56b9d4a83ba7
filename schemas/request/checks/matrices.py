"""Entries of a matrix that are not what they seem: markers, noise, zeros and other units."""

from functools import cached_property
from typing import Any

import numpy as np

from schemas.faults import Findings, Path, counted, figure, listed, quoted, rough
from schemas.request.bulk_fields import Grid
from schemas.request.checks.markers import find_doubtful, find_markers
from schemas.request.rules import Part
from schemas.request.travel import MATRICES, coordinates, straight_lines
from solver.model.arrays import Flags, Floats, Indices

# Shares of a typical leg.
_NEIGHBOURS, _NOISE = 0.2, 0.02
_ROUNDED = 2  # by this much, legs in whole numbers differ even between neighbours
_LEAST_KM = 1.0  # nearer sites may share a road, or have a long way round
_THOUSANDFOLD = (500, 5_000)  # times the straight line
_SOME = 0.02  # of the legs
_LANDMARKS, _SAMPLE_ROWS = 8, 64


def check_matrices(network: Part, findings: Findings) -> None:
    """Mends what is certain. Runs on whatever was valid by itself."""
    travel = network.get("travel", {})
    for key in MATRICES:
        if key in travel and len(travel[key]) == len(travel.get("nodes", ())):
            matrix = _Matrix(network, key, findings)
            matrix.mend_markers()
            matrix.mend_negatives()
            if findings.sound("network"):
                matrix.warn_of_zeros()
                matrix.warn_of_metres()


class _Matrix:
    def __init__(self, network: Part, key: str, findings: Findings) -> None:
        self._network, self._key, self._findings = network, key, findings
        self._path: Path = ("network", "travel", key)
        self._nodes = [str(node) for node in network["travel"]["nodes"]]
        self._grid: Grid = network["travel"][key]
        self._legs = self._grid.array
        np.fill_diagonal(self._legs, 0.0)

    def mend_markers(self) -> None:
        if (markers := find_markers(self._legs)).any():
            outcome = "was read as no road, as were all such entries"
            self._warn(markers, "no_road_placeholder", outcome, "Write null for no road.")
            self._replace(markers, None)
        if (doubtful := find_doubtful(self._legs)).any():
            outcome = "is far above all other entries, but was read as a road"
            self._warn(doubtful, "doubtful_leg", outcome, "If it means no road, write null.")

    def mend_negatives(self) -> None:
        """Routing engines give a little below 0 between neighbours. Others write -1 for no road."""
        legs = self._legs
        if not (negative := legs < 0).any():
            return
        noise = negative & (legs >= -_NOISE * self._typical) & (legs != -1)
        near = _NEIGHBOURS * self._typical
        for start in np.flatnonzero(noise.any(axis=1)).tolist():
            ends = np.flatnonzero(noise[start])
            noise[start, ends] = (self._apart(start, ends) <= near) & (legs[ends, start] <= near)
        if (wrong := negative & ~noise).any():
            self._refuse(wrong)
        elif noise.any():
            outcome = "was read as 0, as were all slightly negative entries between neighbours"
            self._warn(noise, "negative_leg", outcome)
            self._replace(noise, 0)

    def warn_of_zeros(self) -> None:
        zero = self._legs == 0
        np.fill_diagonal(zero, False)
        if not zero.any():
            return
        free = "take no time" if self._key == "durations" else "are free"
        if not self._typical:
            if not self._in_one_place():
                message = f"The {self._key} hold nothing but zeros, so all legs {free}."
                self._findings.warn(self._path, "zero_legs", message)
        elif half := self._empty_half():
            message = (
                f"All {self._key} {half} the diagonal are 0, so those legs {free}. If the matrix "
                "is the same in both directions, fill in both halves."
            )
            self._findings.warn(self._path, "zero_legs", message)
        elif (false := self._false_zeros(zero)).any():
            self._warn_of_false_zeros(false, free)

    def warn_of_metres(self) -> None:
        if self._key != "distances" or self._places is None:
            return
        points, geographic = self._places
        rows = self._some(_SAMPLE_ROWS)
        legs, lines = self._legs[rows], straight_lines(points[rows], points, geographic)
        if not (known := (lines > _LEAST_KM * geographic) & (legs > 0) & (legs < np.inf)).any():
            return
        ratios = legs[known] / lines[known]
        inflated = (ratios >= _THOUSANDFOLD[0]) & (ratios <= _THOUSANDFOLD[1])
        if inflated.mean() < _SOME or inflated.sum() < min(3, len(ratios)):
            return
        size = f"about {rough(np.median(ratios[inflated]))} times the straight lines"
        message = (
            f"The distances are {size}, so they seem to be metres. They are used as given, and "
            '"scale" does not apply to them. Divide them by 1,000, unless "max_distance", "speed" '
            "and the costs per distance are all in the same unit."
        )
        if (ratios < 10).mean() >= _SOME:
            message = f"Some distances are {size}, and others are not. They seem to mix metres "
            message += "with km, and are used as given."
        elif self._network["travel"].get("speed", 0) >= 1_000:  # then metres are meant
            return
        self._findings.warn(self._path, "metres_for_km", message)

    def _some(self, most: int) -> Indices:
        return np.arange(0, len(self._legs), -(-len(self._legs) // most))

    @cached_property
    def _typical(self) -> float:
        sample = self._legs[self._some(_SAMPLE_ROWS)]
        for legs in (sample, self._legs):
            if len(roads := legs[(legs > 0) & (legs < np.inf)]):
                return float(np.median(roads))
        return 0.0

    @cached_property
    def _places(self) -> tuple[Floats, bool] | None:
        """[node, axis], which is NaN for a site without a location."""
        sites = (*self._network["depots"], *self._network["customers"])
        given = {site["id"]: site["location"] for site in sites if "location" in site}
        if not given:
            return None
        unknown = dict.fromkeys(next(iter(given.values())), np.nan)
        return coordinates([given.get(node, unknown) for node in self._nodes])

    @cached_property
    def _bearings(self) -> Floats:
        """[node, landmark]: the leg to each of a few sites, or NaN."""
        legs = self._legs[:, self._some(_LANDMARKS)]
        return np.where((legs >= 0) & (legs < np.inf), legs, np.nan)

    def _apart(self, start: int, ends: Indices) -> Floats:
        """[end]: how far it must be from the start, to judge by their other legs. Or NaN."""
        return np.asarray(np.fmax.reduce(abs(self._bearings[ends] - self._bearings[start]), axis=1))

    def _in_one_place(self) -> bool:
        return self._places is not None and not np.ptp(self._places[0], axis=0).any()

    def _empty_half(self) -> str | None:
        pairs = len(self._legs) * (len(self._legs) - 1) // 2
        for half, legs in (("below", self._legs), ("above", self._legs.T)):
            mostly_zero = 2 * np.count_nonzero(np.tril(legs == 0, -1)) > pairs > 1
            if mostly_zero and not np.tril((legs > 0) & (legs < np.inf), -1).any():
                return half
        return None

    def _false_zeros(self, zero: Flags) -> Flags:
        """Those between sites that are no neighbours."""
        whole = not np.nansum(self._bearings % 1)
        near = max(_NEIGHBOURS * self._typical, _ROUNDED * whole)
        for start in np.flatnonzero(zero.any(axis=1)).tolist():
            ends = np.flatnonzero(zero[start])
            apart = self._apart(start, ends) > near
            if self._places is not None and self._places[1]:
                points = self._places[0]
                apart |= straight_lines(points[[start]], points[ends], True)[0] > 2 * _LEAST_KM
            zero[start, ends] = apart
        return zero

    def _warn_of_false_zeros(self, false: Flags, free: str) -> None:
        zeros = np.maximum(*(np.count_nonzero(self._legs == 0, axis=axis) for axis in (0, 1)))
        lost = (zeros - 1 > 0.75 * (len(zeros) - 1)) & (false.any(axis=0) | false.any(axis=1))
        advice = "For no road, write null."
        if lost.any():
            names = [self._nodes[node] for node in np.flatnonzero(lost)]
            message = (
                f"The {self._key} to or from {counted(len(names), 'site')} are nearly all 0, so "
                f"those legs {free}: {listed(names)}. {advice}"
            )
            self._findings.warn((*self._path, int(lost.argmax())), "zero_legs", message)
            false[lost] = false[:, lost] = False
        if false.any() and self._key != "costs":  # a tariff may well have free legs
            outcome = "is used as given, though the two sites are not in one place"
            self._warn(false, "zero_legs", outcome, advice)

    def _refuse(self, cells: Flags) -> None:
        for start in np.flatnonzero(cells.any(axis=1)).tolist():
            for end in np.flatnonzero(cells[start]).tolist():
                if self._findings.full:
                    return
                message = f"The value may not be negative, but is {self._grid[start][end]}. "
                message += "For no road, write null."
                self._findings.fault((*self._path, start, end), "out_of_range", message)

    def _warn(self, cells: Flags, code: str, outcome: str, advice: str = "") -> None:
        start, end = divmod(int(cells.argmax()), len(cells))
        message = (
            f"{figure(self._legs[start, end])}, from {quoted(self._nodes[start])} to "
            f"{quoted(self._nodes[end])}, {outcome} ({np.count_nonzero(cells):,} in all). {advice}"
        )
        self._findings.warn((*self._path, start, end), code, message.rstrip())

    def _replace(self, cells: Flags, value: int | None) -> None:
        """The rows are the caller's, so they are copied."""
        self._legs[cells] = np.inf if value is None else value
        for start in np.flatnonzero(cells.any(axis=1)).tolist():
            row: Any = np.array(self._grid[start], object)
            row[cells[start]] = value
            self._grid[start] = row.tolist()
