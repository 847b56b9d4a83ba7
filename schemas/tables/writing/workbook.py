"""Write a workbook.

Not left to openpyxl, which rounds numbers to 16 digits, so that an export would not import to the
same network, and which takes too long on a large front.
"""

import io
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from html import escape

from schemas.tables.writing.sheets import (
    RELATION,
    Grid,
    Note,
    Page,
    Rows,
    column_letters,
    grid_xml,
    page_xml,
    text_xml,
)
from schemas.tables.writing.styles import MAIN, Styles

_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_TYPE = "application/vnd.openxmlformats-officedocument"
_OFFICE = "urn:schemas-microsoft-com"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'


def write_workbook(sheets: Mapping[str, Page | Grid | Rows]) -> bytes:
    """Rows are a plain `Grid`. Text is always stored as text, never as a formula."""
    out, styles, filters = io.BytesIO(), Styles(), {}
    laid_out = [each if isinstance(each, Page | Grid) else Grid(each) for each in sheets.values()]
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:

        def write(name: str, pieces: Iterable[str]) -> None:
            with io.TextIOWrapper(archive.open(name, "w"), "utf-8", "replace", "") as part:
                part.write(_DECLARATION)
                part.writelines(pieces)

        for name, xml in _package(laid_out).items():
            write(name, [xml])
        for number, sheet in enumerate(laid_out, 1):
            name = f"xl/worksheets/sheet{number}.xml"
            if isinstance(sheet, Page):
                write(name, page_xml(sheet, styles))
                continue
            rows = list(sheet.rows)
            write(name, grid_xml(sheet, rows, styles))
            filters[number] = f"$A$1:${column_letters(max(map(len, rows)) - 1)}${len(rows)}"
            for name, xml in (_note(sheet.note, rows[0], number) if sheet.note else {}).items():
                write(name, [xml])
        write("xl/workbook.xml", [_contents(list(sheets), filters)])
        write("xl/styles.xml", [styles.xml()])
    return out.getvalue()


def _package(sheets: Sequence[Page | Grid]) -> dict[str, str]:
    parts = [("worksheet", f"worksheets/sheet{n}.xml") for n in range(1, len(sheets) + 1)]
    parts.append(("styles", "styles.xml"))
    notes = [
        ("comments", f"comments{number}.xml")
        for number, sheet in enumerate(sheets, 1)
        if isinstance(sheet, Grid) and sheet.note
    ]
    types = "".join(
        f'<Override PartName="/xl/{path}" ContentType="{_TYPE}.spreadsheetml.{kind}+xml"/>'
        for kind, path in [("sheet.main", "workbook.xml"), *parts, *notes]
    )
    return {
        "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types"><Default Extension="rels" '
        'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Default Extension="vml" ContentType="{_TYPE}.vmlDrawing"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{types}</Types>',
        "_rels/.rels": _relationships([("officeDocument", "xl/workbook.xml")]),
        "xl/_rels/workbook.xml.rels": _relationships(parts),
    }


def _contents(names: Sequence[str], filters: Mapping[int, str]) -> str:
    """`filters` has the area of each table, by its sheet's number."""
    sheets = "".join(
        f'<sheet name="{escape(name)}" sheetId="{number}" r:id="rId{number}"/>'
        for number, name in enumerate(names, 1)
    )
    areas = "".join(
        f'<definedName name="_xlnm.{kind}" localSheetId="{number - 1}" hidden="{hidden}">'
        f"'{escape(names[number - 1])}'!{area}</definedName>"
        for number, whole in filters.items()
        for kind, area, hidden in (("_FilterDatabase", whole, 1), ("Print_Titles", "$1:$1", 0))
    )
    return (
        f'<workbook xmlns="{MAIN}" xmlns:r="{RELATION}"><bookViews><workbookView/></bookViews>'
        f"<sheets>{sheets}</sheets><definedNames>{areas}</definedNames></workbook>"
    )


def _note(note: Note, header: Sequence[object], number: int) -> dict[str, str]:
    """Its text, and its box to the right of the table, which only the old VML can place."""
    column, left = header.index(note.column), len(header)
    return {
        f"xl/comments{number}.xml": f'<comments xmlns="{MAIN}"><authors><author>depotplan</author>'
        f'</authors><commentList><comment ref="{column_letters(column)}1" authorId="0">'
        f"<text><t>{text_xml(note.text)}</t></text></comment></commentList></comments>",
        f"xl/drawings/note{number}.vml": f'<xml xmlns:v="{_OFFICE}:vml" '
        f'xmlns:o="{_OFFICE}:office:office" xmlns:x="{_OFFICE}:office:excel">'
        f'<o:shapelayout v:ext="edit"><o:idmap v:ext="edit" data="{number}"/></o:shapelayout>'
        '<v:shapetype id="_x0000_t202" coordsize="21600,21600" o:spt="202" '
        'path="m,l,21600r21600,l21600,xe"><v:stroke joinstyle="miter"/>'
        '<v:path gradientshapeok="t" o:connecttype="rect"/></v:shapetype>'
        f'<v:shape id="_x0000_s{1024 * number + 1}" type="#_x0000_t202" fillcolor="#ffffe1" '
        'style="position:absolute;width:240pt;height:90pt;visibility:visible"><v:textbox/>'
        f'<x:ClientData ObjectType="Note"><x:Anchor>{left},15,1,5,{left + 5},15,7,5</x:Anchor>'
        f"<x:AutoFill>False</x:AutoFill><x:Row>0</x:Row><x:Column>{column}</x:Column><x:Visible/>"
        "</x:ClientData></v:shape></xml>",
        f"xl/worksheets/_rels/sheet{number}.xml.rels": _relationships(
            [
                ("vmlDrawing", f"../drawings/note{number}.vml"),
                ("comments", f"../comments{number}.xml"),
            ]
        ),
    }


def _relationships(parts: list[tuple[str, str]]) -> str:
    entries = "".join(
        f'<Relationship Id="rId{number}" Type="{RELATION}/{kind}" Target="{path}"/>'
        for number, (kind, path) in enumerate(parts, 1)
    )
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{entries}</Relationships>'
