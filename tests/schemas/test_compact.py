import hashlib
import json

import orjson
from hypothesis import example, given
from hypothesis import strategies as st

from schemas import compact

DOCUMENTS = st.recursive(
    st.none() | st.booleans() | st.integers(-(2**63), 2**63) | st.floats() | st.text(),
    lambda values: st.lists(values) | st.dictionaries(st.text(), values),
)


@given(DOCUMENTS)
@example([1, 1.0, "1", {"a": "1.0", "b": -0.0}, 0.0, True])
def test_a_document_is_read_as_the_standard_library_reads_it(document):
    text = json.dumps(document)
    assert repr(compact.parse(text)) == repr(json.loads(text))


@given(DOCUMENTS)
@example({"z": [{"b": number, "a": "é"} for number in range(1_234)], "a": {}})
def test_the_pieces_and_the_digest_are_those_of_the_whole_text(document):
    assert b"".join(compact.pieces(document)) == orjson.dumps(document)
    whole = json.dumps(document, sort_keys=True).encode()
    assert compact.digest(document) == hashlib.sha256(whole).hexdigest()


def test_equal_values_share_an_object():
    line = {"customer": "C17", "quantity": 2.5, "metres": 12_345}
    first, second = compact.parse(json.dumps([line, line]))
    assert [first[key] is second[key] for key in line] == [True, True, True]
