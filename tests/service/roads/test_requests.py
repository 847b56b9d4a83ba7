"""A request with roads, before and after they are fetched."""

import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from schemas.faults import InvalidRequestError
from schemas.limits import Limits
from schemas.request.loading import load_request
from schemas.roads.matrices import json_with_matrices
from schemas.roads.packing import pack_table, unpack_table
from schemas.roads.table import NO_ROUTE, RoadTable, places_digest
from service.roads.server import Server
from service.roads.tables import fetch_table
from tests.service.roads import town
from tests.support.processes.live import PATIENCE


@pytest.fixture
def fetch(osrm):
    return lambda document: fetch_table(Server(osrm.url, PATIENCE), document["network"])


def load(document, table=None):
    return load_request(document, Limits(), cores=1, roads=table)


def told(request, code):
    return {each.path: each.message for each in request.warnings if each.code == code}


def refusal(document, table):
    with pytest.raises(InvalidRequestError) as caught:
        load(document, table)
    return caught.value.faults[0]


def test_sound_sites_draw_no_warning(fetch):
    document = town.request("mill", "quay")
    assert load(document).warnings == load(document, fetch(document)).warnings == []


def test_a_limit_is_judged_on_the_roads_and_not_before(fetch):
    document = town.request(town.site("quay", required=True))
    document["network"]["fleet"][0]["max_distance"] = 1
    assert load(document).awaits_roads
    document["network"]["fleet"][0]["max_distance"] = 15  # 4 km as the crow flies, 16 by road
    assert "max_distance of 15" in refusal(document, fetch(document)).message


def test_a_site_without_a_route_and_one_far_from_a_road_are_named(fetch):
    document = town.request("mill", "isle", "farm")
    request = load(document, fetch(document))
    no_road = 'Customer "isle" has no route by road from or to any depot.'
    assert told(request, "no_road") == {"/network/customers/1/location": no_road}
    ((path, message),) = told(request, "far_from_road").items()
    assert path == "/network/customers/2/location"
    assert message.startswith('Customer "farm" is 0.8')


def test_an_island_with_its_own_depot_is_named_as_cut_off(fetch):
    document = town.request("mill", "quay", "isle")
    document["network"]["depots"].append(town.site("pier", (4, 0)))
    (message,) = told(load(document, fetch(document)), "no_road").values()
    assert message.endswith('cut off from the rest: "isle", "pier".')


def test_every_one_of_many_far_sites_is_named(fetch):
    farms = [town.site(f"farm {number}", (-1, number / 30)) for number in range(70)]
    document = town.request(*farms)
    messages = " ".join(told(load(document, fetch(document)), "far_from_road").values())
    assert [farm["id"] for farm in farms if f'"{farm["id"]}"' not in messages] == []


def test_a_network_off_the_map_is_refused(fetch):
    document = town.request(town.site("far", (90, 0)), town.site("farther", (95, 9)))
    fault = refusal(document, fetch(document))
    assert fault.code == "outside_road_map"
    assert '"far", "farther"' in fault.message


def test_the_request_with_matrices_has_exactly_the_same_legs(fetch):
    document = town.request("mill", "quay", "isle", *town.houses(70), duration_scale=1.3)
    table = fetch(document)
    by_road = load(document, table)
    written = json.loads(b"".join(json_with_matrices(by_road.document, table)))
    assert written["network"]["travel"].keys() == {"nodes", "distances", "durations"}
    assert written["solver"] == document["solver"]
    ours, theirs = by_road.network.travel, load(written).network.travel
    assert np.array_equal(ours.distance_matrix(), theirs.distance_matrix())
    assert np.array_equal(ours.duration_matrix(), theirs.duration_matrix())


def test_a_table_serves_renamed_reordered_and_fewer_sites_but_no_moved_one(fetch):
    first = town.request("mill", "quay")
    renamed = town.request(town.site("wharf", town.SPOTS["quay"]), "mill")
    table = fetch(first)
    assert places_digest(renamed["network"]) == places_digest(first["network"])
    assert load(renamed, table).network.travel.distance(2, 0) == pytest.approx(8, abs=0.01)
    assert table.covers(town.request("quay")["network"])
    assert not table.covers(town.request("mill", town.site("quay", (2, 1)))["network"])


@given(
    st.integers(1, 6).flatmap(
        lambda size: arrays(np.int32, (2, size, size), elements=st.integers(NO_ROUTE, 2**31 - 1))
    )
)
def test_packing_loses_nothing(legs):
    places = [town.place(east, 0) for east in range(legs.shape[1])]
    table = RoadTable(places, np.arange(len(places)) / 3, *legs.copy())
    again = unpack_table(pack_table(table))
    assert again.places == places
    assert np.array_equal(again.off_road, table.off_road)
    assert np.array_equal([again.lengths, again.times], legs)
