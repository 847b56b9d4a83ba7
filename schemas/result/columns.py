"""From the solver's columns to a result's lists of objects."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from schemas.request.network import Catalogue
from solver.model.arrays import Indices, Ints

Data = dict[str, Any]


def rows(columns: Mapping[str, Sequence[object]]) -> list[Data]:
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def by_scenario(
    ids: Catalogue, sorted_scenario: Ints | Indices, entries: list[Data]
) -> list[list[Data]]:
    bounds = np.searchsorted(sorted_scenario, np.arange(len(ids.scenarios) + 1)).tolist()
    return [entries[first:end] for first, end in pairwise(bounds)]
