"""Warnings about locations that are probably mistakes. They are used as they are given."""

from collections.abc import Mapping
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from schemas.faults import Findings, counted, listed, quoted, rough
from schemas.request.travel import coordinates, straight_lines
from solver.model.arrays import Flags, Floats, Indices
from solver.model.locations import EARTH_RADIUS_KM, Locations

# A site stands out beyond a gap: where it is so many times as far from the middle as the last one.
_WIDE_GAP = 8.0
# From this distance on, a narrower gap will do, or none if most sites are that much nearer.
_REMOTE_KM, _NARROW_GAP, _TIMES_THE_CORE = 1_000, 3.0, 10.0
_CORE, _MOST_OUTSIDE = 0.7, 0.4  # shares of the places
_NEARBY = 0.25  # of a site's distance from the middle
# Where lat and lon are alike, as in Egypt, one town may well be the mirror image of another.
_LEAST_SWAP_KM = 300
_STRAYS = 0.05  # of the sites. If more disagree with the rest, either side may be right
_CANDIDATE_MIDDLES = 200


class DoubtfulSite(NamedTuple):
    key: str  # its list in the network
    index: int  # type: ignore[assignment]
    id: str
    code: str
    note: str  # a sentence without its subject
    in_group: int | None = None  # 0 or 1, where two groups disagree


def check_geography(network: Mapping[str, Any], findings: Findings) -> None:
    doubtful = doubtful_sites(network)
    groups = [[site for site in doubtful if site.in_group == group] for group in (0, 1)]
    if groups[0]:
        first, second = (_described(group, network) for group in groups)
        message = (
            "Two groups of sites disagree: they would lie together if lat and lon were swapped in "
            f"one of them. Check on a map which is right. One has {first}. The other has {second}."
        )
        findings.warn(("network", groups[0][-1].key), "lat_lon_swapped", message)
    for key, index, id_, code, note, group in doubtful:
        if group is None:
            message = f"{key[:-1].title()} {quoted(id_)} {note}."
            findings.warn(("network", key, index, "location"), code, message, about=id_)


def doubtful_sites(network: Mapping[str, Any]) -> list[DoubtfulSite]:
    """All of them, where the warnings name only the first. `network` is valid."""
    sites = [
        (key, index, site)
        for key in ("depots", "customers", "plants")
        for index, site in enumerate(network.get(key, ()))
        if "location" in site
    ]
    if not sites:
        return []
    points, geographic = coordinates([site["location"] for _, _, site in sites])
    spread = _Spread(points, np.array([key for key, _, _ in sites]), geographic)
    swapped = spread.swapped()
    far = spread.far(spread.placed & ~swapped)
    at_zero = ~points.any(axis=1) & (geographic | far)
    rest = spread.placed & ~swapped & ~far
    in_groups = (swapped | rest) & spread.either_may_be_right(swapped, rest)
    doubtful = []
    for number in np.flatnonzero(at_zero | swapped | far | in_groups).tolist():
        key, index, site = sites[number]
        group = int(swapped[number]) if in_groups[number] else None
        if at_zero[number]:
            code, note = (
                "location_at_zero",
                "is at (0, 0), which often stands for an unknown address",
            )
        elif group is not None:
            code, note = "lat_lon_swapped", "is in one of two groups whose lat and lon disagree"
        elif swapped[number]:
            code = "lat_lon_swapped"
            note = "is far from the other sites; either its lat and lon are swapped, or theirs are"
        else:
            distance = rough(spread.away[number]) + (" km" if geographic else "")
            code, note = (
                "far_location",
                f"is far from the other sites, {distance} from their middle",
            )
        doubtful.append(DoubtfulSite(key, index, site["id"], code, note, group))
    return doubtful


def _described(group: list[DoubtfulSite], network: Mapping[str, Any]) -> str:
    place = network[group[0].key][group[0].index]["location"]
    return (
        f"{counted(len(group), 'site')} near lat {place['lat']:.0f}, lon {place['lon']:.0f}: "
        f"{listed([site.id for site in group], 3)}"
    )


class _Spread:
    """How the sites lie around their middle. Sites in one place count once."""

    def __init__(self, points: Floats, keys: Any, geographic: bool) -> None:
        self._points, self._geographic = points, geographic
        self._depots, self._customers = keys == "depots", keys == "customers"
        # A plant may well be overseas, and says nothing of where the others should be.
        self._plants = keys == "plants"
        self.placed: Flags = np.asarray(points.any(axis=1) | (not geographic))
        counting = self.placed & ~self._plants
        places = np.unique(points[counting] if counting.any() else points, axis=0)
        some = places[:: -(-len(places) // _CANDIDATE_MIDDLES)]
        self._middle = some[[straight_lines(some, some, geographic).sum(axis=1).argmin()]]
        self.away: Floats = straight_lines(points, self._middle, geographic)[:, 0]

    def swapped(self) -> Flags:
        """The sites that are far from the others, and would be among them if swapped."""
        if not self._geographic:
            return np.zeros_like(self.placed)
        mirrored = straight_lines(self._points[:, ::-1], self._middle, geographic=True)[:, 0]
        nearer = self.placed & (2 * mirrored < self.away) & (np.abs(self._points[:, 1]) <= 90)
        others = self.placed & ~nearer & ~self._plants
        reach = 2 * self.away[others & ~self.far(others)].max(initial=0.0)
        outside = self.away > max(reach, _LEAST_SWAP_KM)
        return np.asarray(nearer & outside & (mirrored <= np.maximum(reach, self.away / 10)))

    def either_may_be_right(self, swapped: Flags, rest: Flags) -> bool:
        """Often a whole list is swapped, and then the few are the right ones."""
        whole_list = not (rest & self._depots).any() or not (rest & self._customers).any()
        many = swapped.sum() > max(1, _STRAYS * len(swapped))
        return bool(swapped.any() and (whole_list or many))

    def far(self, among: Flags) -> Flags:
        among = among & ~self._plants
        _, firsts = np.unique(self._points[among], axis=0, return_index=True)
        places = np.flatnonzero(among)[firsts]
        if len(places) < 4:
            return np.zeros(len(among), bool)
        ranked = np.sort(self.away[places])
        remote = np.inf
        if self._geographic:
            core = _TIMES_THE_CORE * np.quantile(ranked, _CORE, method="lower")
            remote = max(_REMOTE_KM, min(core, _before_gap(ranked, _NARROW_GAP, _REMOTE_KM)))
        far: Flags = among & (self.away > min(remote, _before_gap(ranked, _WIDE_GAP)))
        sites = np.flatnonzero(far)
        if len(sites):
            count, radius = partial(self._count, sites), _NEARBY * self.away[sites]
            depots, customers = (
                count(kind, radius) - count(kind, 0 * radius)
                for kind in (self._depots, self._customers)
            )
            outpost = np.where(self._depots[sites], customers, depots) > 0
            outpost &= count(np.ones_like(far), radius) > 2
            second_town = count(places, radius) > max(3, _STRAYS * len(places))
            far[sites] = ~(outpost | (second_town & (self.away[sites] <= remote)))
        return far

    def _count(self, sites: Indices, others: Flags | Indices, radius: Floats) -> Indices:
        """How many of the others lie within each site's radius."""
        from scipy.spatial import KDTree  # slow to load, and seldom needed

        points = Locations.of(self._points, self._geographic).axes.T
        if self._geographic:
            radius = 2 * np.sin(radius / (2 * EARTH_RADIUS_KM))  # the chord
        tree = KDTree(points[others])
        return np.asarray(tree.query_ball_point(points[sites], radius, return_length=True))


def _before_gap(ranked: Floats, gap: float, beyond: float = 0) -> float:
    """How far the places reach without the minority that lies past a gap; infinite if none does."""
    outer = ranked[-max(1, int(_MOST_OUTSIDE * len(ranked))) - 1 :]
    gaps = np.flatnonzero((outer[1:] > np.maximum(gap * outer[:-1], beyond)) & (outer[:-1] > 0))
    return float(outer[gaps[0]]) if len(gaps) else np.inf
