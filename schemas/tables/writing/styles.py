"""How a workbook's cells look."""

from enum import Enum, auto
from html import escape
from typing import NamedTuple

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"

_GENERAL = "General"
_LONGEST_UNIT = 16
# These end a quoted text, a format's section or an attribute's text in one reader or another.
_NOT_IN_UNITS = frozenset('"\\;_')
_FIRST_FORMAT = 164  # lower ids are built in


class Number(NamedTuple):
    """A number format. It changes what is shown, and never what is stored."""

    places: int | None = 0  # None shows a number as it was typed
    unit: str = ""
    is_share: bool = False
    signed: bool = False

    @property
    def code(self) -> str:
        """A unit that a format cannot safely quote is left out."""
        digits = _GENERAL
        if self.places is not None:
            digits = f"#,##0.{'0' * self.places}".rstrip(".") + "%" * self.is_share
        is_plain = self.unit.isprintable() and _NOT_IN_UNITS.isdisjoint(self.unit)
        if is_plain and 0 < len(self.unit) <= _LONGEST_UNIT:
            digits += f'" {self.unit}"'
        return f"+{digits};-{digits};{digits}" if self.signed else digits

    def length(self, value: float) -> int:
        form = "+.10g" if self.places is None else f"+,.{self.places}f"
        shown = format(value * 100 if self.is_share else value, form)
        return len(shown) + 1 + min(len(self.unit), _LONGEST_UNIT)


class Look(Enum):
    PLAIN = auto()
    TITLE = auto()
    LEAD = auto()
    HEADING = auto()
    NOTE = auto()
    HEADER = auto()
    TOTAL = auto()
    MARKED = auto()


class Style(NamedTuple):
    look: Look = Look.PLAIN
    code: str = _GENERAL  # of its number format
    alignment: str = ""  # as attributes
    quoted: bool = False  # stays text when it is edited, although it begins like a formula


class _Face(NamedTuple):
    size: int = 11
    bold: bool = False
    colour: str = "17212B"
    fill: str = ""
    rule: str = ""  # the side that has a line


_FACES = {
    Look.PLAIN: _Face(),
    Look.TITLE: _Face(18, bold=True),
    Look.LEAD: _Face(13, bold=True),
    Look.HEADING: _Face(13, bold=True, colour="0B5F99"),
    Look.NOTE: _Face(colour="5A6673"),
    Look.HEADER: _Face(bold=True, fill="EEF1F5", rule="bottom"),
    Look.TOTAL: _Face(bold=True, rule="top"),
    Look.MARKED: _Face(bold=True, fill="E6F0F8"),
}


def font_size(look: Look) -> int:
    return _FACES[look].size


class Styles(dict[Style, int]):
    """Numbers each style when it is first asked for."""

    def __init__(self) -> None:
        super().__init__({Style(): 0})

    def __missing__(self, style: Style) -> int:
        self[style] = len(self)
        return self[style]

    def xml(self) -> str:
        custom = dict.fromkeys(each.code for each in self if each.code not in (_GENERAL, "@"))
        ids = {_GENERAL: 0, "@": 49} | {code: n for n, code in enumerate(custom, _FIRST_FORMAT)}
        formats = [f'<numFmt numFmtId="{ids[c]}" formatCode="{escape(c)}"/>' for c in custom]
        reserved = [f'<fill><patternFill patternType="{p}"/></fill>' for p in ("none", "gray125")]
        parts = {
            "numFmts": formats,
            "fonts": [*map(_font, _FACES.values())],
            "fills": [*reserved, *map(_fill, _FACES.values())],
            "borders": [*map(_border, _FACES.values())],
            "cellStyleXfs": ["<xf/>"],
            "cellXfs": [_cell_format(style, ids[style.code]) for style in self],
            "cellStyles": ['<cellStyle name="Normal" xfId="0" builtinId="0"/>'],
        }
        lists = (f'<{t} count="{len(own)}">{"".join(own)}</{t}>' for t, own in parts.items() if own)
        return f'<styleSheet xmlns="{MAIN}">{"".join(lists)}</styleSheet>'


def _cell_format(style: Style, format_id: int) -> str:
    """Each look has a font, a fill and a border of its own, in the order of `_FACES`."""
    place = list(_FACES).index(style.look)
    fill = place + 2 if _FACES[style.look].fill else 0
    return (
        f'<xf xfId="0" numFmtId="{format_id}" fontId="{place}" fillId="{fill}" borderId="{place}" '
        f'quotePrefix="{style.quoted:d}" applyNumberFormat="1" applyFont="1" applyFill="1" '
        f'applyBorder="1" applyAlignment="1"><alignment {style.alignment}/></xf>'
    )


def _font(face: _Face) -> str:
    size, colour = f'<sz val="{face.size}"/>', f'<color rgb="FF{face.colour}"/>'
    return f'<font>{"<b/>" * face.bold}{size}{colour}<name val="Calibri"/></font>'


def _fill(face: _Face) -> str:
    colour = f'<fgColor rgb="FF{face.fill or "FFFFFF"}"/>'
    return f'<fill><patternFill patternType="solid">{colour}</patternFill></fill>'


def _border(face: _Face) -> str:
    line = f'<{face.rule} style="thin"><color rgb="FFA9B3BE"/></{face.rule}>'
    return f"<border>{line if face.rule else ''}</border>"
