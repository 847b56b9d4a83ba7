"""Only the parser runs here. Even so, each URL names a port that the test holds."""

import posixpath
from urllib.parse import unquote

import pytest
from hypothesis import given
from hypothesis import strategies as st

from service.callbacks.addresses import RefusedAddressError, allowed_address
from tests.support.receiver import Receiver


@pytest.fixture(scope="module")
def hosts():
    with Receiver() as listed, Receiver() as other:
        yield {"ours": f"127.0.0.1:{listed.server_port}", "other": f"127.0.0.1:{other.server_port}"}


@pytest.mark.parametrize("listed", ["/hooks", "/hooks/", "", "/"])
@pytest.mark.parametrize(
    "target", ["/hooks", "/hooks/", "/hooks/erp/v1.2?next=/../a%2Fb", "/h%6Foks/caf%C3%A9/.well"]
)
def test_a_url_under_a_listed_one_is_called_as_written(hosts, listed, target):
    listed = [f"https://{hosts['other']}", f"http://{hosts['ours']}{listed}"]
    address = allowed_address(f"HTTP://{hosts['ours']}{target}", listed)
    assert (f"{address.host}:{address.port}", address.target) == (hosts["ours"], target)


@pytest.mark.parametrize(
    "url",
    [
        "http://{other}/hooks",
        "https://{ours}/hooks",
        "ftp://{ours}/hooks",
        "//{ours}/hooks",
        "{ours}/hooks",
        "http://{ours}",
        "http://{ours}/hooks-admin",
        "http://{ours}/Hooks",
        "http://{ours}//hooks",
        "http://{ours}?/hooks",
        "http://{ours}x/hooks",
        "http://{ours}@{other}/hooks",
        "http://user:password@{ours}/hooks",
        "http://{other}\\@{ours}/hooks",
        "http://{other}#@{ours}/hooks",
        "http://{ours}/hooks#fragment",
        "http://{ours}/hooks/../admin",
        "http://{ours}/hooks/%2e%2E/admin",
        "http://{ours}/hooks/..;x/admin",
        "http://{ours}/hooks/..%20/admin",
        "http://{ours}/hooks/..%2Fadmin",
        "http://{ours}/hooks/x%5C..%5C..%5Cadmin",
        "http://{ours}/hooks/%252e%252e/admin",
        "http://{ours}/hooks/.\t./admin",
        "http://{ours}/hooks/a\r\nHeader: value",
        "http://{ours}/hooks/a%00",
        "http://{ours}/hooks/é",
        " http://{ours}/hooks",
        "",
    ],
)
def test_any_other_is_refused(hosts, url):
    with pytest.raises(RefusedAddressError):
        allowed_address(url.format(**hosts), [f"http://{hosts['ours']}/hooks"])


def test_nothing_is_allowed_by_default(hosts):
    with pytest.raises(RefusedAddressError, match="DEPOTPLAN_CALLBACK_URLS lists no URL"):
        allowed_address(f"http://{hosts['ours']}/hooks", [])


@given(st.lists(st.sampled_from(["/", "/..", ".", "%2e", "%2f", "%25", "2e", "a"]), max_size=8))
def test_however_often_a_server_decodes_an_allowed_path_it_stays_inside(hosts, pieces):
    folder = f"http://{hosts['ours']}/hooks"
    try:
        path = allowed_address(f"{folder}/{''.join(pieces)}", [folder]).target
    except RefusedAddressError:
        return
    for _ in range(4):
        assert f"{posixpath.normpath(path)}/".startswith("/hooks/")
        path = unquote(path)
