"""A column of a sheet or file, and what is made of it."""

from dataclasses import dataclass, field
from typing import Any

from schemas.faults import Path
from schemas.tables.cells import Cell
from schemas.tables.naming.headings import Basis, Meaning
from schemas.tables.naming.units import Scale, Unit, powers_of


@dataclass(eq=False)
class Column:
    index: int
    heading: str  # blank if it has none
    path: Path
    place: str  # for messages
    samples: list[Cell] = field(default_factory=list)  # those of the first rows that are filled
    name: str | None = None  # in the layout. None while it is unused
    basis: Basis = Basis.GUESSED
    unit: Unit = field(default_factory=Unit)
    factor: float = 1  # that its numbers are multiplied by
    has_clock_digits: bool = False  # 1730 for 17:30
    notes: list[str] = field(default_factory=list)
    doubt: str | None = None  # why it is unused, though its heading is understood
    would_be: str | None = None  # if it were not for that doubt

    @property
    def key(self) -> str:
        """Its name without a product."""
        return (self.name or "").partition(":")[0]

    @property
    def product(self) -> str | None:
        return (self.name or "").partition(":")[2] or None

    @property
    def powers(self) -> dict[Scale, int] | None:
        return powers_of(str(self.path[0]), self.name or "")

    def take_as(self, meaning: Meaning) -> None:
        self.name, self.basis, self.unit = meaning.name, meaning.basis, meaning.unit
        self.doubt = self.would_be = None

    def leave(self, doubt: str | None = None) -> None:
        """With a doubt, it is worth a warning."""
        self.would_be = self.name
        self.name, self.basis, self.doubt = None, Basis.GUESSED, doubt

    def convert(self, factor: float, note: str) -> None:
        if factor != 1:
            self.factor *= factor
            self.notes.append(note)

    def converted(self, number: Any) -> Any:
        if self.factor == 1 or type(number) not in (int, float):
            return number
        rounded = float(f"{number * self.factor:.14g}")
        return int(rounded) if rounded.is_integer() and abs(rounded) < 2**53 else rounded
