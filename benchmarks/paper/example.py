"""The paper's worked example: 8 customers and 4 scenarios, solved exactly."""

from collections import defaultdict
from pathlib import Path
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from benchmarks.output import markdown_table, save_small
from schemas.limits import Limits
from schemas.request.instances import table2_request
from schemas.request.loading import load_request
from service.planning.run import solve_request
from solver.instances import Size

Data = dict[str, Any]

# A seed with which all customers can be served, and the scenarios need different routes.
_SIZE, _SEED = Size(8, 3, 4, 3, 4), 85
_EXACT = {"method": "epsilon_constraint", "milp_backend": "highs", "time_limit": 600}


def worked_example(image: Path) -> str:
    """The front, then the shipments and routes of the plan that serves most."""
    document = table2_request(_SIZE, scenarios=4, seed=_SEED) | {"solver": _EXACT}
    result = solve_request(load_request(document, Limits(), cores=1))
    if not result["proven"]:
        raise RuntimeError("the front of the worked example was not proven in time")
    front = result["solutions"]
    _draw_routes(document["network"], front[-1], image)
    return f"{_front_table(front)}\n{_shipment_table(front[-1])}"


def _front_table(front: list[Data]) -> str:
    def row(plan: Data) -> list[str]:
        customers = defaultdict(list)
        for customer, depot in plan["assignments"].items():
            customers[depot].append(customer)
        served = [f"{depot}: {' '.join(customers[depot])}" for depot in plan["open_depots"]]
        return ["; ".join(served) or "none", f"{plan['cost']:,.2f}", f"{plan['served_demand']:.2f}"]

    return markdown_table(("Depots and their customers", "Cost", "Served demand"), map(row, front))


def _shipment_table(plan: Data) -> str:
    scenarios = [scenario["id"] for scenario in plan["scenarios"]]
    lanes: dict[tuple[str, ...], Data] = defaultdict(lambda: dict.fromkeys(scenarios, "0"))
    for scenario in plan["scenarios"]:
        for shipment in scenario["shipments"]:
            lane = shipment["depot"], shipment["product"], shipment["plant"]
            lanes[lane][scenario["id"]] = f"{shipment['quantity']:g}"
    rows = [(*lane, *lanes[lane].values()) for lane in sorted(lanes)]
    return markdown_table(("Depot", "Product", "Plant", *scenarios), rows, words=3)


def _draw_routes(network: Data, plan: Data, image: Path) -> None:
    figure = Figure(figsize=(8, 8), layout="constrained")
    sites = network["depots"] + network["customers"]
    places = {site["id"]: (site["location"]["x"], site["location"]["y"]) for site in sites}
    colours = {vehicle["id"]: f"C{number}" for number, vehicle in enumerate(network["fleet"])}
    for number, scenario in enumerate(plan["scenarios"], 1):
        axes = figure.add_subplot(2, 2, number, title=f"Scenario {scenario['id']}", aspect="equal")
        for route in sorted(scenario["routes"], key=lambda route: route["vehicle_type"]):
            stops = [places[site] for site in (route["depot"], *route["stops"], route["depot"])]
            vehicle = route["vehicle_type"]
            label = f"{vehicle}, load {route['load']:,.0f}"
            axes.plot(*zip(*stops, strict=True), color=colours[vehicle], label=label)
        for kind, marker, used in (
            ("depots", "s", "open_depots"),
            ("customers", "o", "assignments"),
        ):
            for site in network[kind]:
                _draw_site(axes, site["id"], places[site["id"]], marker, site["id"] in plan[used])
        axes.set(xlim=(-5, 110), ylim=(-5, 110))
        axes.legend(fontsize="small", loc="lower left")
    figure.suptitle("Squares are depots. Hollow sites are closed or unserved")
    save_small(figure, image)


def _draw_site(axes: Axes, name: str, place: tuple[int, int], marker: str, used: bool) -> None:
    axes.plot(*place, marker=marker, color="black", markerfacecolor="black" if used else "white")
    axes.annotate(name, place, xytext=(-9, 6), textcoords="offset points", fontsize="small")
