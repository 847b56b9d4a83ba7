"""Tell which uploaded file, or which of its sheets, is which table."""

import difflib
from collections.abc import Collection, Sequence
from typing import NamedTuple

from schemas.faults import Findings, quoted
from schemas.tables.cells import Source, as_text
from schemas.tables.layout import (
    LAYOUTS,
    LOCATION,
    ORDERING_CUSTOMERS,
    PAIR_LAYOUTS,
    PLACES,
    TABLE_NAMES,
    Layout,
)
from schemas.tables.mapping import Mapping, key_for
from schemas.tables.naming.headings import Basis, Headings, names_table
from schemas.tables.naming.tables import SITES, Match, candidates, stem_of, table_named
from schemas.tables.reading.files.sites import split_sites
from schemas.tables.reading.grid.binding import points
from schemas.tables.reading.grid.header import find_header
from schemas.values import folded

# Without these there is no request, so that a weaker likeness is worth a try.
NEEDED = ("depots", "customers", "fleet", "demand")
_HOLDS_TABLES = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".txt", ".gz", ".zip")
_LOCATED = {*LOCATION, *PLACES, "place"}
# What tells a table by its headings: a column, the table that it is named after, and any other.
_MARKS = {
    "depots": ("id", "depots", _LOCATED),
    "customers": ("id", "customers", _LOCATED),
    "fleet": ("id", "fleet", {"capacity", "max_weight"}),
    "demand": ("customer", "customers", {"quantity"}),
}


class Choice(NamedTuple):
    source: Source
    basis: Basis
    holds_lines: bool = False  # order lines, which also say where the customers are


class Choices:
    def __init__(
        self,
        sources: Sequence[Source],
        mapping: Mapping,
        withdrawn: Collection[str],
        findings: Findings,
    ) -> None:
        """`withdrawn` names the sources whose guess is not to be made again."""
        self.sources = list(sources)
        self.by_table: dict[str, list[Choice]] = {}
        self.dismissed: set[Source] = set()  # unused, and known to be so
        self.doubts: dict[Source, str] = {}
        self._mapping, self._withdrawn, self._findings = mapping, withdrawn, findings
        self._choose()
        if "depots" not in self.by_table and self._split_sites():
            self._choose()
        self._choose_by_headings()
        self._take_customers_from_lines()
        self._prefer_customers_demand()
        self._take_legs_from_lanes()
        self._need_lanes()
        self._refuse_slips()

    def drop(self, table: str, doubt: str) -> None:
        for choice in self.by_table.pop(table, ()):
            self.doubts[choice.source] = doubt

    def table_of(self, source: Source) -> str | None:
        pairs = self.by_table.items()
        return next((name for name, found in pairs if any(c.source is source for c in found)), None)

    def mapping_key(self, source: Source) -> str | None:
        names = [other.name for other in self.sources]
        if key := key_for(source.name, self._mapping.tables):
            return key
        spare = [key for key in self._mapping.tables if not key_for(key, names)]
        alike = [name for name in names if key_for(name, [source.name], any_digits=True)]
        return key_for(source.name, spare, any_digits=True) if len(alike) == 1 else None

    @property
    def unused(self) -> list[Source]:
        return [source for source in self.sources if not self.table_of(source)]

    @property
    def _open(self) -> list[Source]:
        closed = self.dismissed | self.doubts.keys()
        return [
            s
            for s in self.unused
            if s.separators and s not in closed and s.name not in self._withdrawn
        ]

    def _choose(self) -> None:
        self.by_table.clear()
        self.doubts.clear()
        for source in self.sources:
            key = self.mapping_key(source)
            if (key and not self._mapping.tables[key]) or (source.is_ours and not key):
                self.dismissed.add(source)
            elif not source.separators:
                if source.name.lower().endswith(_HOLDS_TABLES):
                    self.doubts[source] = "Only .csv and .tsv files are read from a folder or zip."
            elif key and (table := self._mapping.tables[key]):
                self._add(table, Choice(source, Basis.MAPPED))
        offers = {source: candidates(source) for source in self._open}
        for match in Match:
            taken = set(self.by_table)
            for source in self._open:
                for its_match, table in offers[source]:
                    is_likely = match < Match.OTHER_WORD or table in NEEDED
                    if its_match == match and is_likely and table not in (*taken, SITES):
                        is_own = (
                            match == Match.OWN_NAME or (Match.OWN_WORD, table) in offers[source]
                        )
                        basis = Basis.OWN_NAME if is_own else Basis.GUESSED
                        self._add(table, Choice(source, basis))

    def _add(self, table: str, choice: Choice) -> None:
        chosen = self.by_table.setdefault(table, [])
        if not chosen or (table == "demand" and choice.basis == Basis.MAPPED):
            chosen.append(choice)
            return
        twice = f"The table {table} is given twice ({chosen[0].source.label})."
        self.doubts[choice.source] = twice
        if table in NEEDED or choice.basis != Basis.GUESSED:
            both = "Map both to demand to read both, or leave" if table == "demand" else "Leave"
            message = f"{choice.source.label}: {twice} {both} one out."
            self._findings.fault((table,), "duplicate_table", message)

    def _split_sites(self) -> bool:
        customers = [c.source for c in self.by_table.get("customers", ())]
        for source in (*customers, *self._open):
            if parts := split_sites(source):
                at = self.sources.index(source)
                self.sources[at : at + 1] = parts
                return True
        return False

    def _choose_by_headings(self) -> None:
        for table in NEEDED:
            fitting = [s for s in self._open if table not in self.by_table and _shows(s, table)]
            if len(fitting) == 1:
                self._add(table, Choice(fitting[0], Basis.GUESSED))
        lacking = [table for table in ("depots", "customers") if table not in self.by_table]
        sites = [source for source in self._open if table_named(stem_of(source)) == SITES]
        if len(lacking) == len(sites) == 1:
            self._add(lacking[0], Choice(sites[0], Basis.GUESSED))

    def _take_customers_from_lines(self) -> None:
        lines = self.by_table.get("demand", [])
        if "customers" in self.by_table or len(lines) != 1:
            return
        if not _LOCATED.isdisjoint(_meanings(lines[0].source, ORDERING_CUSTOMERS).values()):
            self.by_table["customers"] = [self.by_table.pop("demand")[0]._replace(holds_lines=True)]

    def _prefer_customers_demand(self) -> None:
        """A sheet "Sales" that names no customers is not the demand, if those have their own."""
        lines, customers = (self.by_table.get(name) for name in ("demand", "customers"))
        if not lines or not customers or lines[0].basis != Basis.GUESSED:
            return
        has_own = "quantity" in _meanings(customers[0].source, ORDERING_CUSTOMERS).values()
        if has_own and "customer" not in _meanings(lines[0].source, LAYOUTS["demand"]).values():
            self.drop("demand", "The demand is read from the table of customers.")

    def _take_legs_from_lanes(self) -> None:
        """Without plants, a sheet "Lanes" with origins, destinations and miles gives distances."""
        lanes = self.by_table.get("lanes")
        if (
            not lanes
            or lanes[0].basis == Basis.MAPPED
            or self.by_table.keys() & {"plants", "distances"}
        ):
            return
        meanings = _meanings(lanes[0].source, PAIR_LAYOUTS["distances"]).values()
        if {"from", "to", "distance"}.issubset(meanings):
            self.by_table["distances"] = [
                self.by_table.pop("lanes")[0]._replace(basis=Basis.GUESSED)
            ]

    def _need_lanes(self) -> None:
        for table, other in (("plants", "lanes"), ("lanes", "plants")):
            guessed = any(choice.basis == Basis.GUESSED for choice in self.by_table.get(table, ()))
            if guessed and other not in self.by_table:
                self.drop(table, f"As {table}, it needs a table of {other}.")

    def _refuse_slips(self) -> None:
        for source in self._open:
            absent = [table for table in TABLE_NAMES if table not in self.by_table]
            for table in difflib.get_close_matches(folded(stem_of(source)), absent, 1, 0.8):
                message = f"{source.label} is not a known table. Did you mean {quoted(table)}?"
                self._findings.fault((table,), "unknown_table", message)


def _meanings(source: Source, layout: Layout) -> dict[str, str]:
    """By heading."""
    headings = Headings(layout)
    header = find_header(source, lambda text: points(text, headings, {}))
    texts = filter(None, map(as_text, header.cells))
    return {text: meaning.name for text in texts if (meaning := headings.meaning(text))}


def _shows(source: Source, table: str) -> bool:
    """Whether its headings leave no doubt: "Customer ID" beside coordinates, say."""
    meanings = _meanings(source, LAYOUTS[table])
    column, noun, marks = _MARKS[table]
    is_named = any(name == column and names_table(text, noun) for text, name in meanings.items())
    return is_named and not marks.isdisjoint(meanings.values())
