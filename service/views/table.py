"""Tables and key figures that are ready to show."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Generic, NamedTuple, Self, TypeVar

from service.views.numbers import Format, column
from service.views.text import Text

Subject = TypeVar("Subject")
ColumnFormat = Callable[[Iterable[float | None]], Format]


class Column(NamedTuple, Generic[Subject]):
    title: str
    cell: Callable[[Subject], Text]
    numeric: bool = False


@dataclass(frozen=True)
class Figure:
    title: str
    value: str
    comparison: Text


@dataclass(frozen=True)
class Heading:
    title: str
    numeric: bool


@dataclass(slots=True)
class Row:
    cells: list[Text]  # the first one names the row
    style: str = ""


@dataclass(frozen=True)
class Table:
    title: str
    headings: list[Heading]
    rows: list[Row]

    @classmethod
    def of(
        cls,
        title: str,
        columns: Sequence[Column[Subject]],
        subjects: Iterable[Subject],
        style: Callable[[Subject], str] = lambda _: "",
    ) -> Self:
        headings = [Heading(each.title, each.numeric) for each in columns]
        rows = [Row([each.cell(it) for each in columns], style(it)) for it in subjects]
        return cls(title, headings, rows)

    def without(self, *titles: str) -> Self:
        return self._arranged([i for i, h in enumerate(self.headings) if h.title not in titles])

    def ending_with(self, title: str) -> Self:
        places = range(len(self.headings))
        return self._arranged(sorted(places, key=lambda i: self.headings[i].title == title))

    def _arranged(self, places: Sequence[int]) -> Self:
        rows = [Row([row.cells[place] for place in places], row.style) for row in self.rows]
        return replace(self, headings=[self.headings[place] for place in places], rows=rows)


def figures(
    title: str,
    value: Callable[[Subject], float | None],
    subjects: Iterable[Subject],
    formatter: ColumnFormat = column,
) -> Column[Subject]:
    """A column of numbers that all have the same decimals."""
    written = formatter(map(value, subjects))
    return Column(title, lambda subject: written(value(subject)), numeric=True)
