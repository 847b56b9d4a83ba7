"""All that the planner's page shows of a network, and of one of its plans."""

import math

from service.views.network import Item, Network
from service.views.numbers import column, percent
from service.views.plan import costs, customers, depots, headline, transport
from service.views.plan.scene import customer_note, scene, visit_notes
from service.views.plan.timeline import timeline
from service.views.plan.view import PlanView


def network_board(network: Network) -> dict[str, object]:
    """What is the same for every plan. A site's place in `sites` is its number."""
    units, largest = column(network.demand), max(network.demand, default=0) or 1

    def site(item: Item) -> dict[str, object]:
        return {"id": item.id, "label": item.label, "point": network.plane.points[item.number]}

    def customer(item: Item) -> dict[str, object]:
        demand = network.demand[item.number]
        size = round(0.75 + 0.95 * math.sqrt(demand / largest), 2)
        note = customer_note(item, demand)
        return site(item) | {"units": units(demand), "size": size, "note": note}

    def depot(item: Item) -> dict[str, object]:
        status = item.given.get("status", "candidate")
        return site(item) | {"status": status, "building": item.given.get("site")}

    return {
        "sites": [
            *map(customer, network.customers.values()),
            *map(depot, network.depots.values()),
            *map(site, network.plants.values()),
        ],
        "scenarios": [
            {
                "id": each.id,
                "label": each.label,
                "chance": percent(network.probability[each.number]),
            }
            for each in network.scenarios.values()
        ],
        "has_map": network.has_map,
        "is_located": all(network.plane.points[: len(network.customers) + len(network.depots)]),
        "has_days": network.has_time and bool(network.fleet),
        "has_plants": bool(network.plants),
        "has_carrier": network.has_carrier,
        "equator": network.plane.equator,
    }


def plan_board(view: PlanView) -> dict[str, object]:
    network, reference = view.network, view.reference
    tables = [transport.routes_table(view)] if network.fleet else []
    if network.has_carrier:
        tables.append(transport.consignments_table(view))
    if network.plants:
        tables.append(transport.shipments_table(view))
    drawn = {"This plan": view}
    if reference:
        drawn[reference.title] = PlanView(network, reference.plan, view.scenario)
    return {
        "id": view.plan["id"],
        "scenario": {"id": view.scenario.id, "name": view.scenario.name},
        "verdict": headline.verdict(view),
        "figures": headline.key_figures(view),
        "costs": costs.costs_table(view),
        "lower_bound": costs.lower_bound(view),
        "scenarios": costs.scenarios_table(view),
        "depots": depots.depots_table(view),
        "depot_sites": [depot.number for depot in depots.ranked_depots(view)],
        "customers": customers.customer_list(view),
        "transport": tables,
        "transport_summary": transport.transport_summary(view),
        "timeline": timeline(view),
        "maps": [
            {"title": title, "scene": scene(each, view.colours), "visits": visit_notes(each)}
            for title, each in drawn.items()
        ],
    }
