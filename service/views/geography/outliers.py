"""Finds the sites that lie so far off that a map of all would show the rest as one dot."""

from collections.abc import Collection, Sequence

import numpy as np

from service.views.projection import Point

_GAP = 8  # how many times as far from the middle as the next site an outlier is
_DOUBTFUL_GAP = 2.5
_MOST_OUTLIERS = 0.25
_LEAST_KEPT = 4


def outliers(points: Sequence[Point | None], doubtful: Collection[int] = ()) -> list[int]:
    """Their numbers. A site whose location is in doubt need not lie as far off."""
    located = [site for site, point in enumerate(points) if point]
    is_trusted = np.array([site not in doubtful for site in located], bool)
    if 2 * is_trusted.sum() <= len(located):
        return []  # there is no main group
    places = np.array([points[site] for site in located])
    away = np.hypot(*(places - np.median(places[is_trusted], axis=0)).T)
    distances = np.sort(away[is_trusted])
    near, following = distances[:-1], distances[1:]
    is_enough = np.arange(1, len(distances)) >= max(
        _LEAST_KEPT, (1 - _MOST_OUTLIERS) * len(distances)
    )
    ends = near[is_enough & (near > 0) & (following > _GAP * near)]
    reach = ends[0] if len(ends) else distances[-1]
    return [located[place] for place in np.flatnonzero(away > _DOUBTFUL_GAP * reach) if reach]
