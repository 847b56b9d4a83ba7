"""The review of an upload."""

import io
import json

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.support.jobs import quick_request
from tests.support.reviews import berlin_request, history_request

PATH = "/v1/views/request"
# Only ever named: a review fetches no roads.
OSRM_URL = "http://osrm.invalid"


def review(api, request, **choices):
    response = api.post(
        PATH, data=json.dumps(request), mimetype="application/json", query_string=choices
    )
    assert response.status_code == 200, response.text
    return response.json


@settings(max_examples=20, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    name=st.text(st.characters(categories=["L", "P", "S"]), min_size=1), id_=st.integers(0, 10**30)
)
def test_the_request_comes_back_as_given_with_its_network_last(api, name, id_):
    request = quick_request(name=name)
    request["network"]["fleet"][0] |= {"id": id_, "name": name}
    response = api.post(PATH, data=json.dumps(request), mimetype="application/json")
    start = -int(response.headers["Network-Bytes"]) - 1
    rest = json.loads(response.data[:start] + b"null}")["request"]
    assert json.loads(rest) | {"network": json.loads(response.data[start:-1])} == request


@pytest.mark.parametrize("document", [[], {"network": 1}, {"network": {"history": []}}])
def test_an_answer_for_what_has_no_history_leaves_the_faults(api, document):
    found = review(api, document, date_order="day_first", roads=1)
    assert found["faults"]
    assert (found["summary"], found["network"]) == (None, None)


def test_a_weekly_history_is_summed_up(api):
    lines = ("2026-03-09", "A"), ("2026-03-03", "B"), ("2026-03-04", "A")
    summary = review(api, history_request(*lines, cycle="week"))["summary"]
    expected = "Order history: 3 lines in 2 weeks, from Tue 3 Mar 2026 to Mon 9 Mar 2026."
    assert summary["facts"][0] == expected
    assert summary["reliability"]["percent"] == 95
    assert review(api, quick_request())["summary"]["reliability"] is None


def test_lines_of_unknown_customers_are_left_out_once_that_is_chosen(api):
    request = history_request(("2026-03-02", "A"), ("2026-03-02", "nobody"))
    refused, answered = review(api, request), review(api, request, skip_unknown="true")
    for found in (refused, answered):
        assert [each["setting"] for each in found["questions"]] == ["skip_unknown"]
    assert [fault["code"] for fault in refused["faults"]] == ["unknown_id"]
    assert "unknown_id" in [warning["code"] for warning in answered["warnings"]]
    assert answered["summary"]["facts"][0] == "Order history: 1 line on 1 day, Mon 2 Mar 2026."


def test_roads_are_offered_only_where_they_can_be_used(new_api):
    def offered(api, request):
        return review(api, request)["summary"]["offers_roads"]

    plain, with_server = new_api(), new_api(osrm_url=OSRM_URL)
    matrix = {"nodes": ["west", "east", "A", "B", "C"], "distances": [[9] * 5] * 5}
    assert offered(with_server, berlin_request())
    assert not offered(plain, berlin_request())
    assert not any(
        offered(with_server, each) for each in (quick_request(), berlin_request(**matrix))
    )
    faults = review(plain, berlin_request(roads=True))["faults"]
    assert [fault["code"] for fault in faults] == ["roads_not_configured"]


def test_roads_replace_the_speed_that_tables_were_given(new_api):
    tables = {
        "depots.csv": b"id,lat,lon\nHub,52.5,13.3\n",
        "customers.csv": b"id,lat,lon,demand,service_time\nAlder,52.6,13.4,5,10\n",
        "fleet.csv": b"id,capacity\nvan,10\n",
    }
    api = new_api(osrm_url=OSRM_URL)

    def read(**choices):
        files = [(io.BytesIO(data), name) for name, data in tables.items()]
        return api.post(PATH, data={"files": files}, query_string=choices).json

    assert "60" in read()["warnings"][0]["message"]
    by_road = read(roads=1.2)
    assert by_road["network"]["travel"] == {"roads": True, "duration_scale": 1.2}
    assert by_road["warnings"] == []


def test_a_network_without_locations_has_no_map(api):
    request = berlin_request(nodes=["west", "east", "A", "B", "C"], distances=[[9] * 5] * 5)
    for site in (*request["network"]["depots"], *request["network"]["customers"]):
        del site["location"]
    assert review(api, request)["summary"]["map"] is None
