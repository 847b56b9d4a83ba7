"""Fetching, from the real OSRM and from one that fails."""

import base64
import json
import traceback
from math import inf

import numpy as np
import pytest

from schemas.roads.table import road_legs
from service.roads.server import FetchCancelledError, RoadsError, Server
from service.roads.tables import fetch_table
from tests.service.roads import town
from tests.support.processes.live import PATIENCE, free_port


def server_at(url, timeout=PATIENCE):
    return Server(url, timeout, pauses=(0, 0))


def legs(url, *customers, **travel):
    """The km and minutes among the customers and, last, the depot."""
    network = town.request(*customers, **travel)["network"]
    return road_legs(network, fetch_table(server_at(url), network))


def failure(server):
    with pytest.raises(RoadsError) as caught:
        fetch_table(server, town.request("mill")["network"])
    return caught.value


def test_legs_follow_the_one_way_street_and_the_bridge_and_miss_the_island(osrm):
    km, minutes = legs(osrm.url, "mill", "quay", "isle")
    by_hand = [[0, 7, inf, 3], [7, 0, inf, 8], [inf, inf, 0, inf], [1, 8, inf, 0]]
    assert km == pytest.approx(np.array(by_hand), abs=0.01)
    assert minutes[3, 0] == pytest.approx(60 / 55, abs=0.05)  # OSRM's car on a secondary road
    assert (np.isinf(minutes) == np.isinf(km)).all()


def test_duration_scale_slows_the_times_alone(osrm):
    km, minutes = legs(osrm.url, "mill")
    truck_km, truck_minutes = legs(osrm.url, "mill", duration_scale=1.5)
    assert (truck_km == km).all()
    assert truck_minutes == pytest.approx(1.5 * minutes)


def test_sites_in_one_place_are_0_apart(osrm):
    km, minutes = legs(osrm.url, town.site("next door", town.SPOTS["depot"]))
    assert km.tolist() == minutes.tolist() == [[0, 0], [0, 0]]


def test_more_sites_than_the_default_limit_come_in_blocks(relay):
    network, progress = town.request(*town.houses(200))["network"], []
    km, _ = road_legs(network, fetch_table(server_at(relay.url), network, progress.append))
    north = 3 * np.arange(1, 201) / 201
    assert km[:200, :200] == pytest.approx(abs(north[:, None] - north), abs=0.01)
    assert progress == sorted(set(progress))
    assert progress[-1] == 1
    assert len(relay.tables()) <= len(progress) + 1 <= 10  # the limit is learnt once


def test_a_small_limit_gives_the_same_table(osrm, new_osrm):
    sites = "mill", "quay", "isle", "farm", *town.houses(6)
    with new_osrm("--max-table-size", "3") as strict:
        assert np.array_equal(legs(strict.url, *sites), legs(osrm.url, *sites))


@pytest.mark.parametrize("status", [400, 414, 431])
def test_a_limit_on_the_url_gives_the_same_table(osrm, relay, status):
    relay.meddle = lambda path: (status, b"Too long") if len(path) > 300 else None
    assert np.array_equal(legs(relay.url, *town.houses(12)), legs(osrm.url, *town.houses(12)))
    assert len(relay.calls) > 2


@pytest.mark.parametrize(
    ("neighbour", "metres", "seconds", "expected"),
    [
        ((1, 0), None, None, inf),
        ((1, 0), 1_000, None, inf),
        ((1, 0), 0, 0, inf),
        ((1, 0), 1_000, 214_748_364.7, inf),
        ((1, 0), 3.4e38, 60, inf),
        ((0.001, 0), 0, 0, 0),
        ((0.001, 0), -0.3, 0.1, 0),
    ],
)
def test_odd_entries_are_no_route_unless_the_places_touch(
    relay, neighbour, metres, seconds, expected
):
    def odd(path):
        answer = json.loads(relay.real_answer(path)[1])
        answer["distances"], answer["durations"] = [[metres] * 2] * 2, [[seconds] * 2] * 2
        return 200, answer

    relay.meddle = odd
    km, minutes = legs(relay.url, town.site("neighbour", neighbour))
    assert km.tolist() == [[0, expected], [expected, 0]]
    assert (np.isinf(minutes) == np.isinf(km)).all()


def test_a_passing_failure_is_tried_again(relay):
    relay.meddle = lambda path: (503, b"") if len(relay.calls) < 3 else None
    assert legs(relay.url, "mill")[0][1, 0] == pytest.approx(1, abs=0.01)


@pytest.mark.parametrize(
    ("answer", "code", "words", "calls"),
    [
        ((503, b"busy"), "roads_unavailable", "answered 503. It was tried 3 times", 3),
        ((302, b""), "roads_failed", "a redirect, which is not followed", 1),
        ((401, b""), "roads_failed", "answered 401", 1),
        ((400, {"code": "TooBig"}), "roads_failed", "even to the smallest call", 2),
        ((400, {"code": "InvalidUrl", "message": "sesame"}), "roads_failed", "InvalidUrl", 1),
        ((200, b"<html>"), "roads_failed", "not one that OSRM gives", 1),
        ((200, []), "roads_failed", "not one that OSRM gives", 1),
        ((200, {"code": "Ok", "durations": [[0, 1], [1, 0]]}), "roads_failed", "not one that", 1),
    ],
)
def test_a_failure_names_its_cause_and_not_the_url(relay, answer, code, words, calls):
    relay.meddle = lambda path: answer
    error = failure(server_at(relay.url.replace("//", "//ali:sesame@")))
    assert (error.code, len(relay.calls)) == (code, calls)
    assert words in str(error)
    assert "sesame" not in str(error)
    assert relay.calls[0].headers["Authorization"].encode() == b"Basic " + base64.b64encode(
        b"ali:sesame"
    )


def test_a_server_that_is_away_leaves_its_url_out_of_the_traceback_too():
    error = failure(server_at(f"http://ali:sesame@127.0.0.1:{free_port()}"))
    assert "cannot be reached" in str(error)
    assert "127.0.0.1" not in "".join(traceback.format_exception(error))


def test_a_server_that_hangs_is_given_up(relay):
    relay.meddle = relay.hang
    assert "did not answer within 0.1 seconds" in str(failure(server_at(relay.url, timeout=0.1)))


def test_cancelling_ends_the_pause_before_another_try(relay):
    relay.meddle = lambda path: (503, b"")
    server = Server(relay.url, PATIENCE, pauses=(10 * PATIENCE,))
    with pytest.raises(FetchCancelledError):
        fetch_table(server, town.request("mill")["network"], cancelled=lambda: bool(relay.calls))
    assert len(relay.calls) == 1
