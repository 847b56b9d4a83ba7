"""A map whose distances can be worked by hand. Positions are km east and north.

3  +-----+==bridge==+
   |     |    ~     |
2  |     |    ~     |        The street from the depot to the mill is one-way.
   |     |    ~     |
1  +-----+    ~     |     |
   |     |    ~     |     isle
0  depot>mill ~     quay  |
   0     1          2     4
"""

from itertools import pairwise

from schemas.roads.table import Place

_STREETS = [
    [(0, 0), (0, 1), (0, 3), (1, 3), (2, 3), (2, 0)],
    [(1, 0), (1, 1), (1, 3)],
    [(0, 1), (1, 1)],
    [(4, 0), (4, 1)],
]
_ONE_WAY = [(0, 0), (1, 0)]
_KM_PER_DEGREE_NORTH, _KM_PER_DEGREE_EAST = 111.23, 71.68

SPOTS = {"depot": (0, 0), "mill": (1, 0), "quay": (2, 0), "isle": (4, 0.5), "farm": (-0.8, 2)}
BRIDGE = (1.5, 3)


def place(east, north):
    lat, lon = 50 + north / _KM_PER_DEGREE_NORTH, 10 + east / _KM_PER_DEGREE_EAST
    return Place(round(lat, 6), round(lon, 6))


def site(name, spot=None, **more):
    return {"id": name, "location": place(*spot or SPOTS[name])._asdict(), **more}


def request(*customers, **travel):
    """Each customer, a site or the name of a spot, orders one unit."""
    sites = [site(each) if isinstance(each, str) else each for each in customers]
    return {
        "network": {
            "products": [{"id": "box"}],
            "depots": [site("depot")],
            "customers": sites,
            "fleet": [{"id": "van", "capacity": 100}],
            "scenarios": [{"id": "day", "demand": {each["id"]: {"box": 1} for each in sites}}],
            "travel": {"roads": True, **travel},
        },
        "solver": {"max_generations": 3, "threads": 1},
    }


def houses(count):
    """Evenly along the street north of the depot, which is 3 km long."""
    return [site(f"house {n}", (0, 3 * n / (count + 1))) for n in range(1, count + 1)]


def as_osm():
    nodes, ways = {}, []
    for number, corners in enumerate([*_STREETS, _ONE_WAY], 1):
        middles = [((a + c) / 2, (b + d) / 2) for (a, b), (c, d) in pairwise(corners)]
        spots = [corners[0], *(s for pair in zip(middles, corners[1:], strict=True) for s in pair)]
        parts = [f'<nd ref="{nodes.setdefault(spot, len(nodes) + 1)}"/>' for spot in spots]
        parts.append('<tag k="highway" v="secondary"/>')
        if corners is _ONE_WAY:
            parts.append('<tag k="oneway" v="yes"/>')
        ways.append(f'<way id="{number}" version="1">{"".join(parts)}</way>')
    points = [
        '<node id="{}" version="1" lat="{}" lon="{}"/>'.format(number, *place(*spot))
        for spot, number in nodes.items()
    ]
    return "\n".join(['<osm version="0.6">', *points, *ways, "</osm>"])
