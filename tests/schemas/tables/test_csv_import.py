import io
import re
import zipfile

import pytest

from schemas.faults import InputTooLargeError, InvalidRequestError
from schemas.limits import Limits
from schemas.tables.reading.importing import import_files
from schemas.tables.writing.tables import request_tables
from schemas.tables.writing.template import SAMPLE, template_tables
from tests.support.documents import roads, street

TEXTS = {name: data.decode("utf-8-sig") for name, data in template_tables().items()}
PERSIAN = str.maketrans("0123456789.", "۰۱۲۳۴۵۶۷۸۹\u066b")


def imported(document=SAMPLE, charset=None, limits=None, **tables):
    files = request_tables(document) | {f"{name}.csv": text for name, text in tables.items()}
    data = [(n, t.encode() if isinstance(t, str) else t) for n, t in files.items() if t is not None]
    return import_files(data, limits or Limits(), charset)


def faults_of(document=SAMPLE, **tables):
    with pytest.raises(InvalidRequestError) as raised:
        imported(document, **tables)
    return raised.value.faults


def in_header(change):
    return lambda text: re.sub(r".*", lambda header: change(header[0]), text, count=1)


def by_line(change):
    return lambda text: "".join(f"{change(line)}\n" for line in text.splitlines())


FORMS = {
    "utf-16 with tabs": lambda text: text.replace(",", "\t").encode("utf-16"),
    "old line ends": lambda text: text.replace("\r\n", "\r"),
    "semicolons and decimal commas": lambda text: text.replace(",", ";").replace(".", ","),
    "semicolons and decimal points": lambda text: text.replace(",", ";"),
    "separator line": lambda text: "sep=|\n" + text.replace(",", "|"),
    "quoted, with spaces": by_line(lambda line: '" ' + line.replace(",", '", "') + '"'),
    "header in words": in_header(lambda line: line.upper().replace("_", " ").replace(":", ": ")),
    "title and empty rows": lambda text: "Plan; 2027\n\n" + text.replace("\n", "\n,,\n \n"),
    "columns reversed": by_line(lambda line: ",".join(line.split(",")[::-1])),
    "another column": by_line(lambda line: f"{line},remark,"),
    "code fence": lambda text: f"```csv\n{text}```\n",
    "Persian digits": lambda text: re.sub(
        r"(?<=,)(?!00)[\d.]+", lambda n: n[0].translate(PERSIAN), text
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_tables_as_people_save_them_give_the_same_request(form):
    assert imported(**{name[:-4]: FORMS[form](text) for name, text in TEXTS.items()}) == SAMPLE


def test_truth_values_may_be_in_the_spreadsheets_language():
    customers = "id;x;y;required\nA;10;0;WAHR\nB;20;0;FAUX\nC;90;0;"
    meant = street({"customers/0/required": True, "customers/1/required": False})
    assert imported(street(), customers=customers) == meant


def test_a_code_page_is_declared_and_never_guessed():
    depots = TEXTS["depots.csv"].encode("cp1252")
    assert imported(charset="windows-1252", depots=depots) == SAMPLE
    [fault] = faults_of(depots=depots)
    assert (fault.path, fault.code) == ("/depots/2/B", "invalid_encoding")


def test_files_are_told_by_a_word_of_their_name_also_in_a_zip():
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("__MACOSX/._demand.csv", b"\0")
        for name, text in TEXTS.items():
            archive.writestr(f"plan/North - {name[:-4].title()} (2).CSV", text)
    assert import_files([("", packed.getvalue())], Limits()) == SAMPLE


@pytest.mark.parametrize(
    "demand",
    [
        "customer,product,quantity\nA,box,1\nB,box,2\nC,box,4",
        "Customer ID,Qty\na,1\nb,2\nc,4",
        "scenario,customer,Box (units)\nUsual,A,1\nUsual,B,2\nUsual,C,4",
    ],
)
def test_demand_may_take_other_shapes(demand):
    assert imported(street(), demand=demand) == street()


@pytest.mark.parametrize(
    ("separator", "capacity", "fixed_cost", "meant"),
    [
        (",", "1.234", "5", 1.234),
        (",", '"1,234.5"', "5", 1234.5),
        (",", '"1,234,567"', "5", 1234567),
        (",", '"1,234"', "5.5", None),
        (";", "1.234,5", "5", 1234.5),
        (";", "1\u00a0234,5", "5", 1234.5),
        (";", "1'234.5", "5", 1234.5),
        (";", "1,234", "5,5", 1.234),
        (";", "1,234", "5", None),
        (";", "1.234", "5.5", 1.234),
        (";", "1.234", "5,5", None),
        (";", "12.000", "5", None),
        (";", "0,125", "5", 0.125),
        (";", "1,5E+3", "5", 1500),
        (";", "50 %", "5", 0.5),
    ],
)
def test_a_number_is_read_only_where_its_style_is_clear(separator, capacity, fixed_cost, meant):
    rows = [("id", "capacity", "fixed_cost"), ("van", capacity, fixed_cost)]
    fleet = "\n".join(separator.join(row) for row in rows)
    if meant is None:
        [fault] = faults_of(street(), fleet=fleet)
        assert (fault.path, fault.code) == ("/fleet/2/B", "ambiguous_number")
    else:
        assert imported(street(), fleet=fleet)["network"]["fleet"][0]["capacity"] == meant


MATRIX = request_tables(roads())["distances.csv"].decode()


@pytest.mark.parametrize(
    ("tables", "path", "code", "words"),
    [
        ({"fleet": None}, "/fleet", "missing_table", "fleet.csv"),
        ({"setings": "id", "settings": None}, "/settings", "unknown_table", 'mean "settings"?'),
        ({"vehicles": "id"}, "/fleet", "duplicate_table", "vehicles.csv"),
        ({"plants": ""}, "", "empty_body", "plants.csv"),
        ({"fleet": "id,capacity"}, "/fleet", "empty", "no rows"),
        ({"fleet": "id,count\nvan,1"}, "/fleet/1", "missing_column", '"capacity"'),
        ({"fleet": "id,capacity,fixd cost\nvan,9,1"}, "/fleet/1/C", "unknown_column", "fixed_cost"),
        ({"fleet": "id,capacity,ID\nvan,9,1"}, "/fleet/1/C", "duplicate_key", '"id"'),
        (
            {"fleet": "Fleet\n\nid,capacity\nvan,n/a"},
            "/fleet/4/B",
            "wrong_type",
            'File "fleet.csv", row 4, column B ("capacity")',
        ),
        ({"fleet": "id,capacity\nvan,"}, "/fleet/2/B", "missing", "blank"),
        ({"fleet": "id,capacity\nvan,9,5"}, "/fleet/2/C", "invalid_csv", "more cells"),
        ({"fleet": 'id,capacity\n"van,9\nbus,9'}, "", "invalid_csv", "row 2"),
        ({"fleet": "id,capacity\nvan,9\nvan,8"}, "/fleet/3/A", "duplicate_id", '"van"'),
        ({"depots": "id,x,y,capacity:bax\nD,0,0,5"}, "/depots/1/D", "unknown_column", '"box"'),
        ({"depots": "id,x,y\nD,0,"}, "/depots/2/C", "missing", '"y"'),
        ({"depots": "id,x,y\nD,,"}, "/depots/2/B", "missing", "location"),
        ({"demand": "customer,box\nA,1\nZ,2"}, "/demand/3/A", "unknown_id", '"Z"'),
        ({"demand": "customer,product,quantity\nA,bag,1"}, "/demand/2/B", "unknown_id", '"bag"'),
        ({"demand": "customer,note\nA,1"}, "/demand/1", "missing_column", "quantity"),
        ({"settings": "setting,value\ntime limt,5"}, "/settings/2/A", "unknown_key", "time_limit"),
        ({"settings": "setting,value\ntime limit,9999"}, "/settings/2/B", "limit_exceeded", "3600"),
        (
            {"distances": MATRIX.replace("West,0,100,10", "West,0,100,")},
            "/distances/2/D",
            "missing",
            '"none"',
        ),
        ({"distances": MATRIX.replace(",C\r", ",\r")}, "/distances/1", "missing_site", '"C"'),
    ],
)
def test_a_fault_names_its_table_row_and_column(tables, path, code, words):
    [fault] = faults_of(street(), **tables)
    assert (fault.path, fault.code) == (path, code)
    assert words in fault.message


def test_faults_of_all_tables_come_at_once():
    faults = faults_of(street(), fleet="id,capacity\nvan,-1", demand="customer,box\nA,x\nZ,1")
    assert {fault.path for fault in faults} == {"/fleet/2/B", "/demand/2/B", "/demand/3/A"}


def test_rows_and_bytes_are_limited():
    with pytest.raises(InvalidRequestError, match="row 4: the table passes its limit of 2 rows"):
        imported(limits=Limits(max_customers=2))
    with pytest.raises(InputTooLargeError, match="100 bytes"):
        imported(limits=Limits(max_body_bytes=100))
