"""How bodies travel, against gunicorn itself, which is what frames them."""

import gzip
import json
import socket
import zlib
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from tests.support.jobs import quick_request
from tests.support.processes.live import Command, variables

LIMIT = 2 * 2**20
TEXT = json.dumps(quick_request(name="Köln"), ensure_ascii=False, indent=1)
PLAIN = TEXT.encode()
JSON = {"Content-Type": "application/json"}
GZIP = JSON | {"Content-Encoding": "gzip"}


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    folder = tmp_path_factory.mktemp("service")
    settings = variables(data_dir=folder, port=0, api_processes=1, max_body_bytes=LIMIT)
    with Command(folder, ["serve", "--no-worker"], settings) as service:
        yield service


def in_chunks(data):
    return (data[start : start + 4096] for start in range(0, len(data), 4096))


READABLE = {
    "byte-order mark": (TEXT.encode("utf-8-sig"), JSON),
    "utf-16": (TEXT.encode("utf-16"), JSON),
    "crlf": (TEXT.replace("\n", "\r\n").encode(), JSON),
    "charset": (TEXT.encode("cp1252"), {"Content-Type": 'Application/JSON; Charset="cp1252"'}),
    "json suffix": (PLAIN, {"Content-Type": "application/vnd.erp+json"}),
    "gzip": (gzip.compress(PLAIN), GZIP),
    "gzip in two members": (gzip.compress(PLAIN[:99]) + gzip.compress(PLAIN[99:]), GZIP),
    "at the limit": (PLAIN.ljust(LIMIT), JSON),
    "gzip at the limit": (gzip.compress(PLAIN.ljust(LIMIT)), GZIP),
}
REFUSED = {
    "empty": (b"", JSON, 400, "empty_body"),
    "broken": (b'{\n"a": }', JSON, 400, "invalid_json"),
    "deep": (b"[" * 100_000, JSON, 400, "too_deep"),
    "undeclared code page": (TEXT.encode("cp1252"), JSON, 400, "invalid_encoding"),
    "no type": (PLAIN, {}, 415, "unsupported_media_type"),
    "text": (PLAIN, {"Content-Type": "text/plain"}, 415, "unsupported_media_type"),
    "brotli": (PLAIN, JSON | {"Content-Encoding": "br"}, 415, "unsupported_encoding"),
    "not gzip": (PLAIN, GZIP, 400, "invalid_gzip"),
    "cut gzip": (gzip.compress(PLAIN)[:-9], GZIP, 400, "invalid_gzip"),
    "too large": (PLAIN.ljust(LIMIT + 1), JSON, 413, "body_too_large"),
    "too large unpacked": (gzip.compress(PLAIN.ljust(LIMIT + 1)), GZIP, 413, "body_too_large"),
}
framings = pytest.mark.parametrize("frame", [bytes, in_chunks])


@framings
@pytest.mark.parametrize("name", READABLE)
def test_read_as_the_clean_request(service, name, frame):
    client, (data, headers) = service.client(), READABLE[name]
    response = client.post("/v1/jobs", data=frame(data), headers=headers)
    assert response.status_code == 202, response.text
    assert client.read(response.json()["links"]["request"]) == json.loads(TEXT)


@framings
@pytest.mark.parametrize("name", REFUSED)
def test_refused_with_the_cause(service, name, frame):
    client, (data, headers, status, code) = service.client(), REFUSED[name]
    response = client.post("/v1/jobs", data=frame(data), headers=headers)
    assert (response.status_code, response.json()["code"]) == (status, code)
    assert client.get("/healthz").ok


def test_a_post_with_nothing_at_all_is_empty(service):
    assert service.client().post("/v1/jobs").json()["code"] == "empty_body"


def test_a_client_that_sends_all_before_it_reads_still_gets_the_refusal(service):
    answer = send_raw(service, b"Content-Length: %d\r\n\r\n" % (8 * LIMIT) + bytes(8 * LIMIT))
    assert answer.startswith(b"HTTP/1.1 413")


def send_raw(service, rest):
    address = urlsplit(service.url)
    with socket.create_connection((address.hostname, address.port), timeout=60) as connection:
        head = b"POST /v1/jobs HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
        connection.sendall(head + rest)
        connection.shutdown(socket.SHUT_WR)
        return connection.makefile("rb").read()


def test_a_declared_size_is_refused_before_the_body_comes(service):
    answer = send_raw(service, b"Content-Length: 999999999999\r\n\r\n")
    assert answer.startswith(b"HTTP/1.1 413")
    assert b"limit of 2 MiB" in answer


@pytest.mark.parametrize(
    "framing", [b"Content-Length: 9999\r\n\r\n", b"Transfer-Encoding: chunked\r\n\r\nffff\r\n"]
)
def test_an_upload_that_breaks_off_makes_no_job(service, framing):
    assert b'"incomplete_body"' in send_raw(service, framing + PLAIN)


@pytest.mark.skipif(not Path("/proc/self/status").exists(), reason="needs Linux's peak memory")
def test_a_body_that_unpacks_to_a_gigabyte_takes_little_memory(service):
    def peak_megabytes():
        (process,) = service.part("api").children()
        status = Path(f"/proc/{process.pid}/status").read_text()
        return int(status.partition("VmHWM:")[2].split()[0]) / 1024

    client = service.client()
    client.get("/healthz")
    before = peak_megabytes()
    data = zlib.compress(b" " * 2**24, wbits=31) * 64
    assert len(data) < LIMIT
    assert client.post("/v1/jobs", data=data, headers=GZIP).status_code == 413
    assert peak_megabytes() < before + 32
