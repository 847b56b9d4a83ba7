import gzip

import pytest

from tests.support.processes.command_line import BY_HAND, depotplan, read

VALID = (
    "The request is valid: 3 customers, 2 depots, 1 plant, 1 product, 1 vehicle type, "
    "2 scenarios; expected demand 14.\n"
)
TEXT = BY_HAND.read_text().replace("Three shops", "Bäckereien")


@pytest.mark.parametrize(
    ("content", "flags"),
    [
        (TEXT.encode(), ()),
        (TEXT.replace("\n", "\r\n").encode("utf-16"), ()),
        (gzip.compress(TEXT.encode()), ()),
        (TEXT.encode("cp1252"), ("--charset", "windows-1252")),
    ],
    ids=["plain", "utf-16", "gzip", "code page"],
)
def test_a_valid_request_is_summed_up(tmp_path, content, flags):
    (tmp_path / "request").write_bytes(content)
    run = depotplan("validate", tmp_path / "request", *flags)
    assert (run.exit_code, run.stdout, run.stderr) == (0, VALID, "")


def test_all_faults_are_listed_with_their_places():
    request = read(BY_HAND)
    request["network"]["fleet"][0]["capacity"] = -1
    request["network"]["depots"][1]["fixed_kost"] = 1
    run = depotplan("validate", "-", stdin=request)
    assert (run.exit_code, run.stdout) == (3, "")
    assert "2 faults" in run.stderr
    assert "/network/fleet/0/capacity: " in run.stderr
    assert 'Did you mean "fixed_cost"? [unknown_key]' in run.stderr


def test_a_warning_does_not_fail_the_check():
    request = read(BY_HAND)
    request["network"]["scenarios"][1]["probability"] = 0.249
    run = depotplan("validate", "-", stdin=request)
    assert run.exit_code == 0
    assert run.stderr.startswith("Warning: /network/scenarios")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b'{\n"name": }', "line 2"),
        (TEXT.encode("cp1252"), "charset"),
        (gzip.compress(TEXT.encode())[:-20], "gzip"),
        (gzip.compress(b" " * 20_000), "limit of 10,000 bytes"),
    ],
    ids=["empty", "broken", "code page", "cut gzip", "large gzip"],
)
def test_unreadable_input_is_refused_with_its_cause(content, cause):
    run = depotplan("validate", "-", stdin=content, DEPOTPLAN_MAX_BODY_BYTES="10000")
    assert run.exit_code == 3
    assert cause in run.stderr


@pytest.mark.parametrize(("name", "cause"), [("absent.json", "does not exist"), (".", "no .csv")])
def test_a_path_without_a_request_is_a_usage_error(tmp_path, name, cause):
    run = depotplan("validate", tmp_path / name)
    assert run.exit_code == 2
    assert cause in run.stderr
