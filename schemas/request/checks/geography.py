"""Warnings about locations that are probably mistakes."""

from typing import Any

import numpy as np

from schemas.faults import Findings, quoted, rough
from schemas.request.travel import coordinates, straight_lines
from solver.model.arrays import Floats

# How many times farther from the middle than the next site a site must be to stand out.
_FAR = 8.0
_FAR_IF_SWAPPED = 2.0


def check_geography(network: dict[str, Any], findings: Findings) -> None:
    sites = [
        (key, index, site)
        for key in ("depots", "customers", "plants")
        for index, site in enumerate(network.get(key, ()))
        if "location" in site
    ]
    if not sites:
        return
    points, geographic = coordinates([site["location"] for _, _, site in sites])
    middle = np.quantile(points, 0.5, axis=0, method="lower", keepdims=True)
    away = straight_lines(points, middle, geographic)[:, 0]
    far = away > _radius(away, _FAR)
    at_zero = ~points.any(axis=1) & (geographic | far)
    swapped = np.zeros_like(far)
    if geographic:
        radius = _radius(away, _FAR_IF_SWAPPED)
        mirrored = straight_lines(points[:, ::-1], middle, geographic)[:, 0]
        swapped = (away > radius) & (mirrored <= radius * _FAR_IF_SWAPPED) & (2 * mirrored < away)
    for number in np.flatnonzero(far | at_zero | swapped)[:100].tolist():
        key, index, site = sites[number]
        path, named = (
            ("network", key, index, "location"),
            f"{key[:-1].title()} {quoted(site['id'])}",
        )
        if at_zero[number]:
            message = f"{named} is at (0, 0), which often stands for an unknown address."
            findings.warn(path, "location_at_zero", message)
        elif swapped[number]:
            message = f"{named} is far from the other sites; its lat and lon are likely swapped."
            findings.warn(path, "lat_lon_swapped", message)
        elif key != "plants":  # a plant may well be overseas
            distance = rough(away[number]) + (" km" if geographic else "")
            message = f"{named} is far from all other sites, {distance} from their middle."
            findings.warn(path, "far_location", message)


def _radius(away: Floats, gap: float) -> float:
    """How far the sites reach without the few that lie beyond a gap; infinite if none does."""
    if len(away) < 4:
        return np.inf
    few = min(len(away) // 4, max(3, len(away) // 20))
    outer = np.sort(away)[-few - 1 :]
    gaps = np.flatnonzero((outer[1:] > gap * outer[:-1]) & (outer[:-1] > 0))
    return float(outer[gaps[0]]) if len(gaps) else np.inf
