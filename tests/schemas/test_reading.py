import json

import pytest

from schemas.faults import InputTooLargeError, UnreadableInputError
from schemas.limits import Limits
from schemas.reading import read_json
from tests.support.documents import faults_of, street

TEXT = json.dumps(street({"/name": "Köln"}), ensure_ascii=False, indent=1)


@pytest.mark.parametrize(
    ("data", "charset"),
    [
        (TEXT.encode("utf-8-sig"), None),
        (TEXT.encode("utf-16"), None),
        (TEXT.encode("utf-16"), "utf-8"),
        (TEXT.encode("utf-16-be"), None),
        (TEXT.encode("utf-16-le"), None),
        (TEXT.encode("utf-32"), None),
        (TEXT.encode("cp1252"), "Windows-1252"),
        (TEXT.replace("\n", "\r\n").encode(), None),
    ],
    ids=range(8),
)
def test_every_way_of_saving_gives_the_same_document(data, charset):
    assert read_json(data, charset) == json.loads(TEXT)


@pytest.mark.parametrize(
    ("data", "charset", "code", "words"),
    [
        (b"", None, "empty_body", "empty"),
        (b"\xef\xbb\xbf \n", None, "empty_body", "empty"),
        (b'{\n "a": 1 "b"}', None, "invalid_json", "line 2, column 9"),
        (b'{"a": 1,}', None, "invalid_json", "comma may not stand before }"),
        (b'{"a": [1', None, "invalid_json", "ends too early"),
        (b"// note\n{}", None, "invalid_json", "no comments"),
        (b"{'a': 1}", None, "invalid_json", "double quotes"),
        (b'{\n"name": "K\xf6ln"}', None, "invalid_encoding", "Line 2"),
        (b"{}", "klingon", "unknown_charset", "klingon"),
        (b"{}", "zlib", "unknown_charset", "zlib"),
        (b"[" * 33 + b"]" * 33, None, "too_deep", "32"),
        pytest.param(b'{"a":' * 100_000, None, "too_deep", "32", id="very deep"),
    ],
)
def test_unreadable_bytes_are_refused_with_the_cause(data, charset, code, words):
    with pytest.raises(UnreadableInputError) as raised:
        read_json(data, charset)
    [fault] = raised.value.faults
    assert fault.code == code
    assert words in fault.message


def test_brackets_in_text_are_not_nesting():
    document = ["\\", '"' + "[" * 99, json.loads("[" * 31 + "]" * 31)]
    assert read_json(json.dumps(document).encode()) == document


def test_size_limits_are_named():
    with pytest.raises(InputTooLargeError, match="1 MiB"):
        read_json(b" " * (2**20 + 1), limits=Limits(max_body_bytes=2**20))
    with pytest.raises(InputTooLargeError, match="objects and lists"):
        read_json(
            b"[" + b"{}," * 2_000_000 + b"{}]", limits=Limits(max_scenarios=1, max_order_lines=1)
        )


def test_what_parsers_let_through_is_reported_with_its_path():
    text = (
        json.dumps(street())
        .replace('"box": 1', '"box": 1, "box": 3')
        .replace('"box": 2', '"box": NaN')
        .replace('"box": 4', '"box": ' + "9" * 5_000)
        .replace('"capacity": 10', '"capacity": 1e999, "name": "\\ud800", "\\ud800": 1')
    )
    assert {(fault.path, fault.code) for fault in faults_of(read_json(text.encode()))} == {
        ("/network/scenarios/0/demand/A/box", "duplicate_key"),
        ("/network/scenarios/0/demand/B/box", "not_finite"),
        ("/network/scenarios/0/demand/C/box", "not_finite"),
        ("/network/fleet/0/capacity", "not_finite"),
        ("/network/fleet/0/name", "invalid_text"),
        ("/network/fleet/0/?", "unknown_key"),
    }
