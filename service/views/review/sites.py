"""A map of the sites alone, with those marked whose location is in doubt."""

from collections.abc import Mapping, Sequence
from typing import Any

from schemas.faults import Fault, figure
from schemas.request.checks.geography import doubtful_sites
from service.views.geography.outliers import outliers
from service.views.numbers import counted
from service.views.plan.scene import Dots, Marker, Scene, dot_radius, legend
from service.views.projection import Plane
from service.views.wording import PALETTE

Data = Mapping[str, Any]

_KINDS = {"customers": "Customer", "depots": "Depot", "plants": "Plant"}
_DOUBTS = ("location_at_zero", "lat_lon_swapped", "far_location")
_CUSTOMER_COLOUR = PALETTE[0]  # as in the legend
_MARKS = {"served": "Customer", "depot": "Depot", "plant": "Plant", "doubtful": "Doubtful location"}


def site_map(network: Data) -> dict[str, object] | None:
    """None if no site has a location."""
    places = [(key, index) for key in _KINDS for index in range(len(network.get(key, ())))]
    sites = [network[key][index] for key, index in places]
    plane = Plane.of([site.get("location") for site in sites])
    if not any(plane.points):
        return None
    number_of = {place: number for number, place in enumerate(places)}
    doubts = {number_of[at.key, at.index]: f"It {at.note}." for at in doubtful_sites(network)}

    def trusted(wanted: str) -> list[int]:
        located = (number for number, point in enumerate(plane.points) if point)
        return [site for site in located if places[site][0] == wanted and site not in doubts]

    # The sizes of one building share a marker.
    depots = {plane.points[site]: site for site in reversed(trusted("depots"))}
    markers = [
        *(Marker("doubtful", site, None, [why]) for site, why in doubts.items()),
        *(Marker("depot", site, None, []) for site in sorted(depots.values())),
        *(Marker("plant", site, None, []) for site in trusted("plants")),
    ]
    shown = {"served", *(marker.mark for marker in markers)}
    far = outliers(plane.points, doubts)
    return {
        "equator": plane.equator,
        "sites": [
            {
                "label": site.get("name") or site["id"],
                "point": point,
                "size": 1,
                "note": [f"{_KINDS[key]} {site['id']}", _written(site.get("location", {}))],
            }
            for (key, _), site, point in zip(places, sites, plane.points, strict=True)
        ],
        "scene": Scene(
            routes=[],
            consignments=[],
            flows=[],
            dots=[Dots("served", _CUSTOMER_COLOUR, [], trusted("customers"))],
            dot_radius=dot_radius(len(network["customers"])),
            markers=markers,
            outliers=far,
            legend=legend(_MARKS, shown, plane, far),
        ),
    }


def beside_the_map(warnings: Sequence[Fault]) -> list[Fault]:
    """One warning stands for those of the sites that the map lists. It often causes the others."""
    kept = [each for each in warnings if not _is_about_one_site(each)]
    if not (n_sites := sum(each.count for each in warnings if _is_about_one_site(each))):
        return kept
    message = f"The location of {counted(n_sites, 'site')} is doubtful: see the map below."
    return [Fault("", "doubtful_locations", message), *kept]


def _is_about_one_site(warning: Fault) -> bool:
    return warning.code in _DOUBTS and warning.path.endswith("/location")


def _written(location: Mapping[str, float]) -> str:
    return ", ".join(f"{axis} {figure(value)}" for axis, value in location.items())
