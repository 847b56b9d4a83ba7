"""Names the sites that the roads do not reach, or reach only from afar."""

from collections.abc import Iterator, Mapping

import numpy as np

from schemas.faults import MOST_TOLD_APART, Findings, Path, listed, quoted, rough
from schemas.roads.table import NO_ROUTE, Data, RoadTable, road_sites
from solver.model.arrays import Flags

_FAR_METRES = 500
_OFF_MAP_METRES = 5_000
_ROADS = ("network", "travel", "roads")


def check_roads(network: Data, table: RoadTable, findings: Findings) -> None:
    sites = road_sites(network)
    numbers = table.numbers(sites)
    off_road = table.off_road[numbers]
    off_map = [sites[site]["id"] for site in np.flatnonzero(off_road > _OFF_MAP_METRES)]
    if 2 * len(off_map) > len(sites):
        message = (
            "The road server's map does not cover this network, or lat and lon are swapped. "
            f"{len(off_map):,} of {len(sites):,} sites are over {_km(_OFF_MAP_METRES)} from its "
            f"nearest road: {listed(off_map)}."
        )
        findings.fault(_ROADS, "outside_road_map", message)
        return
    far = {
        site: f"is {_km(off_road[site])} from the road at which its legs start and end, and that "
        "stretch is not counted. Its location may be wrong, or off the road server's map."
        for site in np.argsort(-off_road, kind="stable").tolist()
        if off_road[site] > _FAR_METRES
    }
    _warn(network, "far_from_road", far, f"are over {_km(_FAR_METRES)} from a road too", findings)
    routed = (table.lengths != NO_ROUTE)[np.ix_(numbers, numbers)]
    cut_off = dict(_cut_off(routed, len(network["customers"])))
    _warn(network, "no_road", cut_off, "lack a route too", findings)
    _warn_of_gaps(sites, routed, list(cut_off), findings)


def _cut_off(routed: Flags, customers: int) -> Iterator[tuple[int, str]]:
    """Each customer without a route from or to any depot, and each depot likewise."""
    for own, others, noun in (
        (slice(customers, len(routed)), slice(0, customers), "customer"),
        (slice(0, customers), slice(customers, None), "depot"),
    ):
        reached, left = np.any([routed[others, own].T, routed[own, others]], axis=2)
        for index in np.flatnonzero(~(reached & left)).tolist():
            way = "to" if reached[index] else "from" if left[index] else "from or to"
            yield own.start + index, f"has no route by road {way} any {noun}."


def _warn_of_gaps(sites: list[Data], routed: Flags, named: list[int], findings: Findings) -> None:
    """Such as between the mainland and an island with a depot of its own."""
    gaps = ~routed
    gaps[named] = gaps[:, named] = False
    if not gaps.any():
        return
    hub = int((routed.sum(axis=0) + routed.sum(axis=1)).argmax())
    start, end = (quoted(sites[site]["id"]) for site in divmod(int(gaps.argmax()), len(sites)))
    message = (
        f"There is no route by road from {start} to {end}. "
        f"No plan drives such a leg ({gaps.sum():,} in all)."
    )
    if apart := [sites[site]["id"] for site in np.flatnonzero(gaps[hub] | gaps[:, hub])]:
        message += f" These sites are cut off from the rest: {listed(apart, len(apart))}."
    findings.warn(_ROADS, "no_road", message)


def _warn(
    network: Data, code: str, causes: Mapping[int, str], likewise: str, findings: Findings
) -> None:
    """The first sites get a warning each, and one more names all the rest."""
    sites, customers, affected = road_sites(network), len(network["customers"]), list(causes)
    for site in affected[:MOST_TOLD_APART]:
        key, index = ("customers", site) if site < customers else ("depots", site - customers)
        path: Path = ("network", key, index, "location")
        findings.warn(path, code, f"{key[:-1].title()} {quoted(sites[site]['id'])} {causes[site]}")
    if rest := [sites[site]["id"] for site in affected[MOST_TOLD_APART:]]:
        findings.warn(_ROADS, code, f"These sites {likewise}: {listed(rest, len(rest))}.")


def _km(metres: float) -> str:
    return f"{rough(metres / 1_000)} km"
