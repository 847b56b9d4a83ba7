"""The legs that a table gives, and what is made of those that it does not."""

from collections.abc import Callable, Sequence
from math import inf

import numpy as np

from schemas.faults import counted, listed, quoted
from schemas.tables.cells import Cell
from schemas.tables.layout import NO_ROAD
from schemas.tables.naming.vocabulary import vocabulary
from schemas.tables.reading.grid.column import Column
from schemas.tables.reading.grid.table import Table
from schemas.tables.reading.parts.draft import Draft, Origin
from solver.model.arrays import Flags

KINDS = ("depots", "customers")

_NO_ROAD = {
    NO_ROAD,
    "null",
    "no road",
    "no route",
    "unreachable",
    "-",
    "--",
    "\N{EN DASH}",
    "\N{EM DASH}",
}
_NO_FIGURE = {"x", "n/a", "na", "n.a.", "nan"}  # which could also be a leg that nobody measured


class Sites:
    """Depots and then customers, by number."""

    def __init__(self, draft: Draft) -> None:
        self._spellings = draft.spellings
        self.ids = list(dict.fromkeys(draft.ids("depots") + draft.ids("customers")))
        self._numbers = {site: number for number, site in enumerate(self.ids)}
        n_depots = len(set(draft.ids("depots")))
        self.of_kind = {"depots": range(n_depots), "customers": range(n_depots, len(self.ids))}
        places = {s.get("id"): s.get("location") for kind in KINDS for s in draft.network[kind]}
        # "Leeds" as both is one place, but depot 1 and customer 1 are two unless they lie together.
        shared = [found for site in draft.ids("customers") if len(found := self.called(site)) > 1]
        self.share_places = bool(shared)
        self.share_numbers = any(
            self.ids[customer].isdecimal()
            and (places[self.ids[depot]] or 0) != places[self.ids[customer]]
            for depot, customer in shared
        )

    def called(self, label: str, kinds: Sequence[str] = KINDS) -> list[int]:
        found = [each for kind in kinds if (each := self._spellings[kind].find(label))]
        return [self._numbers[each.id] for each in found if each.distance == min(found).distance]


class Legs:
    """One matrix. A leg that is not given is NaN, and no road is infinite."""

    def __init__(self, table: Table, sites: Sites) -> None:
        self.table, self.sites = table, sites
        self.values = np.full((len(sites.ids), len(sites.ids)), np.nan)
        self.order = list(range(len(sites.ids)))  # of the sites, as the table has them
        self.cell_of: Callable[[int, int], Origin] = lambda *_: Origin(table)

    def read(self, row: int, cell: Cell, column: Column, *, is_diagonal: bool) -> float:
        if isinstance(cell, str) and not cell[-1].isdigit() and _says_no_road(cell):
            return inf
        if is_diagonal:  # kept if it is a plain number, but never used
            field = self.table.layout.reader(column.name or "")
            return max(0, self.table.try_number(cell, column, field) or 0)
        if isinstance(cell, str) and cell.lower() in _NO_FIGURE:
            self.table.warn(
                row, column.index, "missing_pairs", f"{quoted(cell)} is read as no road."
            )
            return inf
        value: float | None = self.table.read(row, cell, column)
        return np.nan if cell is None else value or 0

    @property
    def lacking(self) -> Flags:
        """Those that a route could drive: none runs from one depot to another."""
        lacking: Flags = np.isnan(self.values)
        depots = slice(len(self.sites.of_kind["depots"]))
        lacking[depots, depots] = False
        np.fill_diagonal(lacking, False)
        return lacking

    @property
    def n_drivable(self) -> int:
        n_sites, n_depots = len(self.sites.ids), len(self.sites.of_kind["depots"])
        return n_sites * (n_sites - 1) - n_depots * (n_depots - 1)

    def fill_gaps(self) -> None:
        table, values, lacking = self.table, self.values, self.lacking
        one_way, neither = lacking & ~lacking.T, np.triu(lacking & lacking.T)
        first_customer, n_customers = (
            len(self.sites.of_kind["depots"]),
            len(self.sites.of_kind["customers"]),
        )
        pairs = n_customers * (n_customers - 1) // 2
        if pairs and neither[first_customer:, first_customer:].sum() == pairs:
            neither[first_customer:] = False
            message = (
                "It has no legs between customers, so there are direct trips only: each route "
                "serves one customer, and comes back. Add those legs to allow rounds."
            )
            table.warn(None, None, "direct_trips_only", message)
        if one_way.any():
            message = "Pairs that are given in one direction hold for both"
            table.warn(None, None, "one_direction", f"{message}: {self._named(one_way.T)}.")
        if neither.any():
            message = "Pairs that are not given have no road"
            table.warn(None, None, "missing_pairs", f"{message}: {self._named(neither)}.")
        np.copyto(values, values.T.copy(), where=np.isnan(values))
        np.fill_diagonal(values, np.nan_to_num(values.diagonal(), posinf=inf))
        values[np.isnan(values)] = inf

    def refuse_absent_sites(self) -> None:
        given = ~np.isnan(self.values)
        np.fill_diagonal(given, False)
        absent = np.flatnonzero(~(given.any(axis=0) | given.any(axis=1)))
        if len(absent):
            named = listed([self.sites.ids[site] for site in absent])
            self.table.fault(None, None, "missing_site", f"There is no row for {named}.")

    def rows(self, order: Sequence[int]) -> list[list[float | None]]:
        return [[*map(_plain, self.values[start, order].tolist())] for start in order]

    def _named(self, pairs: Flags) -> str:
        start, end = (
            quoted(self.sites.ids[site]) for site in divmod(int(pairs.argmax()), len(pairs))
        )
        return f"{counted(int(pairs.sum()), 'pair')}, first {start} to {end}"


def _says_no_road(text: str) -> bool:
    return text.lower() in _NO_ROAD or vocabulary().says("unlimited", text)


def _plain(leg: float) -> float | None:
    return None if leg == inf else int(leg) if leg.is_integer() and abs(leg) < 2**53 else leg
