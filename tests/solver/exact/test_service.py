from tests.support.cases import case_front, case_request
from tests.support.exact import check_proven
from tests.support.processes.live import live_service


def test_a_front_is_proven_through_the_api(tmp_path):
    name = "table2-7x3x3x3x3-s1"
    request = case_request(name) | {"solver": {"method": "epsilon_constraint", "time_limit": 200}}
    with live_service(tmp_path, highs_only="true") as service:
        client = service.client()
        job_id = client.submit(request)
        client.wait(job_id)
        result = client.read(f"/v1/jobs/{job_id}/result")
    check_proven(result, case_front(name))
    assert result["milp_backends"] == ["highs"]
