"""The routes behind the page. The browser's tests cover what their answers say."""

import pytest

from tests.support.jobs import quick_request, slow_request
from tests.support.processes.live import live_service


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    with live_service(tmp_path_factory.mktemp("views"), api_keys="a:first,b:second") as service:
        yield service


def plan_of(client, request):
    job = client.wait(client.submit(request))
    return job["id"], client.read(job["links"]["selected"])["id"]


def test_only_a_plan_of_the_same_key_and_network_is_compared_with(service):
    mine, theirs = service.client("first"), service.client("second")
    job, plan = plan_of(mine, quick_request())
    other_network = slow_request(n_customers=3) | {"solver": {"max_generations": 1}}
    compared = {
        ".".join(plan_of(mine, quick_request())): True,
        ".".join(plan_of(theirs, quick_request())): False,
        ".".join(plan_of(mine, other_network)): False,
        f"{job}.gone": False,
        "\0.": False,
    }
    for pinned, expected in compared.items():
        front = mine.read(f"/v1/jobs/{job}/views/front", pinned=pinned)
        shown = mine.read(f"/v1/jobs/{job}/views/plans/{plan}", pinned=pinned, against="pinned")
        assert (bool(front["references"]), len(shown["maps"]) == 2) == (expected, expected)

    for view in ("network", "front", f"plans/{plan}"):
        assert theirs.get(f"/v1/jobs/{job}/views/{view}").status_code == 404
    mine.delete(f"/v1/jobs/{job}")
    assert mine.get(f"/v1/jobs/{job}/views/network").status_code == 404
