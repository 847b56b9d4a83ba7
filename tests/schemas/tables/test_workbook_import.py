import datetime
import io
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from schemas.faults import InputTooLargeError, InvalidRequestError, UnreadableInputError
from schemas.limits import Limits
from schemas.tables.reading.importing import import_files
from schemas.tables.writing.tables import request_tables, request_workbook
from schemas.tables.writing.template import SAMPLE, template_workbook
from tests.support.documents import load, street
from tests.support.strategies import tiny_requests


def imported(data, **limits):
    return import_files([("", data)], Limits(**limits))


def saved(workbook):
    out = io.BytesIO()
    workbook.save(out)
    return out.getvalue()


def zipped(parts, method=zipfile.ZIP_DEFLATED):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", method) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return out.getvalue()


def template_with(parts):
    archive = zipfile.ZipFile(io.BytesIO(template_workbook()))
    return zipped({name: archive.read(name) for name in archive.namelist()} | parts)


@pytest.fixture
def workbook():
    return openpyxl.load_workbook(io.BytesIO(template_workbook()))


def test_the_template_imports_without_a_warning():
    assert imported(template_workbook()) == SAMPLE
    assert load(SAMPLE).warnings == []


@settings(max_examples=25)
@given(tiny_requests())
def test_tables_import_to_the_request_that_they_came_from(document):
    for customer in document["network"]["customers"]:
        customer["required"] = False
    document["network"]["travel"].setdefault("scale", 1)  # an empty object leaves no trace
    assert imported(request_workbook(document)) == document
    assert import_files([*request_tables(document).items()], Limits()) == document


AWKWARD = [
    "=1+1",
    "'=x",
    "-5",
    "007",
    "1e3",
    "TRUE",
    "a | b\\",
    " a ",
    "_x0041_",
    "a\r\n\x1bb",
    "<&>",
    "انبار 仓库 é",
]


@pytest.mark.parametrize("text", AWKWARD)
def test_any_id_survives(text):
    changes = {"depots/0/id": text, "customers/0/depots": [text, "East"], "/name": text}
    baseline = {"assignments": {"A": text}, "open_depots": [text]}
    product = {"products/1": {"id": text}, "scenarios/0/demand/A": {text: 0.1 + 0.2}}
    document = street(changes | product | {"/baseline": baseline})
    assert imported(request_workbook(document)) == document
    if text == text.strip():
        assert import_files([*request_tables(document).items()], Limits()) == document


def test_an_edited_workbook_gives_the_same_request(workbook):
    customers = workbook["customers"]
    customers["A2"] = 1
    customers["A2"].number_format = "000"
    customers["C2"] = "50,73"
    customers["Z3"] = "=1/0"
    customers.insert_rows(1, 2)
    customers.insert_cols(1)
    customers["A1"] = "Our customers"
    customers.title = " Customer"
    workbook.create_sheet("Notes", 0)["A1"] = datetime.date(2027, 1, 2)
    assert imported(saved(workbook)) == SAMPLE


@pytest.mark.parametrize(
    ("value", "words"),
    [
        ("#N/A", '"#N/A"'),
        (datetime.date(2027, 1, 2), "date"),
        ("=600*2", "no stored value"),
        ("1.200", "ambiguous"),
    ],
)
def test_a_cell_without_a_clear_value_is_named(workbook, value, words):
    workbook["depots"]["E2"] = value
    with pytest.raises(InvalidRequestError) as raised:
        imported(saved(workbook))
    [fault] = raised.value.faults
    assert fault.message.startswith('Sheet "depots", row 2, column E ("fixed_cost"): ')
    assert words in fault.message


def test_a_misspelt_sheet_is_not_passed_over(workbook):
    workbook["settings"].title = "setings"
    with pytest.raises(InvalidRequestError, match='Did you mean "settings"'):
        imported(saved(workbook))


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "empty"),
        (b"id,name", "not a workbook"),
        (b"\xd0\xcf\x11\xe0 and so on", r"\.xls,"),
        (zipped({"content.xml": ""}), r"\.ods"),
        (zipped({"fleet.csv": "id"}, zipfile.ZIP_BZIP2), "deflate"),
        (template_workbook()[:2_000], "damaged"),
        (template_with({"xl/worksheets/sheet3.xml": "<worksheet><sheetData><row>"}), "damaged"),
    ],
    ids=range(7),
)
def test_other_files_are_refused_with_advice(data, words):
    with pytest.raises(UnreadableInputError, match=words):
        imported(data)


@settings(max_examples=30)
@given(st.integers(0, 7_000), st.integers(1, 255))
def test_a_flipped_byte_is_harmless_or_refused(place, flip):
    data = bytearray(template_workbook())
    data[place] ^= flip
    try:
        document = imported(bytes(data))
    except InvalidRequestError:
        return
    assert document == SAMPLE


def test_the_unpacked_size_is_limited():
    with pytest.raises(InputTooLargeError, match="1 MiB"):
        imported(template_with({"xl/media/a": b" " * 2**20}), max_body_bytes=2**20)
    with pytest.raises(InputTooLargeError, match="row"):
        imported(template_with({"xl/worksheets/sheet3.xml": b"<row>" + b"<c/>" * 2**21}))
