"""Text with a little emphasis. It is never markup, so a user's name cannot become any."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from service.views.numbers import Format

Text: TypeAlias = "str | Span | Sequence[Text]"


@dataclass(slots=True)
class Span:
    """`style` is `name`, `strong`, `bar`, `swatch`, `folded`, or classes of the stylesheets."""

    style: str
    text: Text = ""
    value: float | str | None = None  # a bar's share, a swatch's colour, or what unfolds the text


def name(text: str) -> Span:
    """A user's text, which is isolated so that right-to-left letters do not reorder others."""
    return Span("name", text)


def strong(text: Text) -> Span:
    return Span("strong", text)


def muted(text: Text) -> Span:
    return Span("muted", text)


def bar(share: float) -> Span:
    return Span("bar", value=round(min(share, 1.0), 3))


def swatch(colour: str | None) -> Span:
    return Span("swatch", value=colour) if colour else Span("swatch closed")


def key(mark: str) -> Span:
    """The map's sign for something."""
    return Span(f"key {mark}")


def change(size: float, written: Format, *, better: int) -> Span:
    """`better` is 1 where more is better, -1 where less is, and 0 where neither is."""
    if not size:
        return Span("change", "No change")
    tone = "" if not better else " better" if size * better > 0 else " worse"
    sign = "+" if size > 0 else "\N{MINUS SIGN}"
    return Span(f"change{tone}", sign + written(abs(size)))


def joined(items: Iterable[Text], separator: str = ", ") -> list[Text]:
    return [part for item in items for part in (separator, item)][1:]


def listed(items: Sequence[Text]) -> list[Text]:
    """With semicolons where a comma would cut a name in two."""
    return joined(items, "; " if any(", " in plain(item) for item in items) else ", ")


def some(items: Sequence[Text], most: int) -> list[Text]:
    """A list that ends with how many more there are, where it would be too long to read."""
    return (
        listed(items)
        if len(items) <= most + 1
        else [*listed(items[:most]), f" and {len(items) - most:,} more"]
    )


def plain(text: Text) -> str:
    if isinstance(text, str):
        return text
    return plain(text.text) if isinstance(text, Span) else "".join(map(plain, text))
