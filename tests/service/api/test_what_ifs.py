"""What a what-if takes over from a job whose baseline was routed in too little time."""

import pytest

from service.api.context import EXTENSION
from service.api.examples import RESULT, SOLUTION
from service.jobs.job import Status
from service.jobs.leases import Leases
from service.jobs.packing import PackedResult
from tests.support.named_network import named_request

RUSHED = {"path": "/baseline", "code": "replay_rushed", "message": "Savings may be overstated."}


@pytest.mark.parametrize(
    ("body", "is_kept"),
    [
        ({"depots": {"east": {"status": "closed"}}, "time_limit": 5}, True),
        ({"time_limit": 60}, False),
        ({"factors": {"demand": 0.9}}, False),
    ],
)
def test_rushed_routes_are_kept_with_their_warning_unless_new_ones_are_due(api, body, is_kept):
    context = api.application.extensions[EXTENSION]
    earlier, leases = api.post("/v1/jobs", json=named_request()).json, Leases(context.database, 99)
    result = RESULT | {"baseline": SOLUTION | {"id": "today"}, "warnings": [RUSHED]}
    leases.finish(leases.claim(), Status.SUCCEEDED, 1.0, PackedResult.of(result))

    job = api.post(f"{earlier['links']['solutions']}/{SOLUTION['id']}/what-if", json=body).json
    _, routes = context.store.seeds(job["id"])
    assert (bool(routes), RUSHED in job["warnings"]) == (is_kept, is_kept)
    assert context.store.origin(job["id"]).redoes_today != is_kept
