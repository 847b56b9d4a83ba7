"""Which depot sets to show beside the best one."""

from collections.abc import Sequence

SIZE_OFFSETS = (-1, 1, -2, 2)  # the numbers of depots that are always shown, from the best plan's


def shortlist(sizes: Sequence[int], count: int, per_size: int = 1) -> list[int]:
    """Up to `count` places after the first, in order, from the sizes of sets sorted best first.

    The best with one and two depots fewer and more come before any other.
    """
    of_size = (
        [place for place, size in enumerate(sizes) if size == sizes[0] + offset][:per_size]
        for offset in SIZE_OFFSETS
    )
    preferred = sorted(place for places in of_size for place in places)
    return sorted(list(dict.fromkeys([*preferred, *range(1, len(sizes))]))[:count])
