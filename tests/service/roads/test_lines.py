"""The lines of routes, from the real OSRM and from one that fails."""

import numpy as np
import pytest

from schemas.request.travel import straight_lines
from service.roads.lines import road_lines
from service.settings import Settings
from tests.service.roads import town
from tests.support.processes.live import PATIENCE


def trace(url, *routes, seconds=PATIENCE):
    """Each route is its stops' spots, between the depot at both ends."""
    loops = [[town.place(*spot) for spot in ((0, 0), *stops, (0, 0))] for stops in routes]
    return road_lines(Settings(osrm_url=url), loops, seconds)


def km_of(line):
    points = line[:, ::-1]
    return np.trace(straight_lines(points[:-1], points[1:], geographic=True))


def test_a_line_is_as_long_as_its_legs(osrm):
    (over_the_bridge, turning), warnings = trace(osrm.url, [(1, 0), (2, 0)], [(0, 0.5)])
    assert km_of(over_the_bridge) == pytest.approx(1 + 7 + 8, rel=0.01)
    assert km_of(turning) == pytest.approx(1, rel=0.01)
    assert warnings == []


def test_a_long_route_comes_in_pieces_within_the_servers_limit(new_osrm):
    with new_osrm("--max-viaroute-size", "5") as strict:
        (line,), _ = trace(strict.url, [(0, north / 20) for north in range(1, 61)])
    assert km_of(line) == pytest.approx(6, rel=0.01)


def test_a_line_is_fetched_once(relay):
    first, again = (trace(relay.url, [(0, 1.1)]).lines[0] for _ in range(2))
    assert np.array_equal(first, again)
    assert len(relay.calls) == 1


def test_a_route_without_a_road_stays_straight_by_itself(osrm):
    (to_isle, to_mill), (warning,) = trace(osrm.url, [town.SPOTS["isle"]], [(1, 0)])
    assert to_isle is None
    assert km_of(to_mill) == pytest.approx(4, rel=0.01)
    assert warning.message.startswith("Some routes (1) are drawn as straight lines")


@pytest.mark.parametrize("answer", [(503, b""), (200, {"code": "Ok", "routes": []})])
def test_a_failing_server_is_asked_once(relay, answer):
    relay.meddle = lambda path: answer
    lines, (warning,) = trace(relay.url, [(0, 1.2)], [(0, 1.3)])
    assert (lines, warning.code, len(relay.calls)) == ([None, None], "straight_lines", 1)


def test_nothing_is_fetched_once_the_time_is_spent(relay):
    lines, (warning,) = trace(relay.url, [(0, 1.4)], seconds=-1)
    assert (lines, relay.calls) == ([None], [])
    assert "too many to fetch at once" in warning.message


def test_without_a_server_lines_are_straight():
    lines, (warning,) = trace(None, [(1, 0)])
    assert lines == [None]
    assert "No road server is set" in warning.message
