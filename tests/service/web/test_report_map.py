"""The layout of the report's map, for plans that are written by hand."""

import random

from service.views.network import Network
from service.views.plan.view import PlanView
from service.views.reference import Reference
from service.web.report.map import Map, plan_map


def network_of(places, depots):
    customers = [
        {"id": f"C{number}", "location": {"lat": lat, "lon": lon}}
        for number, (lat, lon) in enumerate(places)
    ]
    scenarios = [{"id": "usual", "demand": {}}]
    return Network.of({"customers": customers, "depots": depots, "scenarios": scenarios})


def depot(id_, lon=10, **keys):
    return {"id": id_, "location": {"lat": 50, "lon": lon}, **keys}


def plan_of(network, *depots):
    """The first depot serves all, on a route each."""
    use = {"customers": 1, "throughput": 1, "peak_utilisation": None}
    routes = [{"depot": depots[0], "stops": [id_]} for id_ in network.customers]
    return {
        "open_depots": depots,
        "depots": [use | {"id": id_} for id_ in depots],
        "assignments": dict.fromkeys(network.customers, depots[0]),
        "unserved": [],
        "scenarios": [{"id": "usual", "routes": routes, "shipments": []}],
    }


def drawn(network, *depots, today=()):
    reference = Reference("today", plan_of(network, *today)) if today else None
    view = PlanView(network, plan_of(network, *depots), network.scenarios["usual"], reference)
    return plan_map(view)


def scattered(count):
    chance = random.Random(count)
    return [(chance.uniform(48, 53), chance.uniform(6, 14)) for _ in range(count)]


def test_each_building_shows_what_the_plan_does_with_it():
    sizes = [depot(size, 12, site="yard") for size in ("small", "large")]
    others = [depot(id_, lon) for lon, id_ in enumerate(("kept", "new", "shut", "spare"), 7)]
    network = network_of(scattered(5), others + sizes)

    def marks(*today):
        markers = drawn(network, "kept", "new", "large", today=today).markers
        return " ".join(f"{marker.label}:{marker.mark}" for marker in markers)

    assert (
        marks("kept", "shut", "small") == "kept:open new:opens large:open shut:closes spare:closed"
    )
    assert marks() == "kept:open new:open large:open shut:closed spare:closed"


def test_a_far_site_waits_at_the_edge_and_shrinks_nothing():
    near = drawn(network_of(scattered(30), [depot("hub")]), "hub")
    both = drawn(network_of([*scattered(30), (0, 10)], [depot("hub")]), "hub")
    assert (both.ruler, both.dots[0][1]) == (near.ruler, near.dots[0][1])
    far = both.markers[-1]
    assert (far.label, far.bearing) == ("C30", 90)
    assert Map.height - 30 < far.at[1] < Map.height


def test_sites_in_one_place_still_have_a_map():
    alone = drawn(network_of([(50, 10)], [depot("hub")]), "hub")
    assert alone.markers[0].at == (Map.width / 2, Map.height / 2)
    assert alone.ruler[1].endswith(" km")


def test_a_national_network_is_drawn_in_bounded_space():
    national = drawn(network_of(scattered(30_000), [depot("hub")]), "hub")
    assert not national.has_lines
    assert not national.routes
    assert 5_000 < sum(len(points) for _, points in national.dots) < Map.width * Map.height / 16
