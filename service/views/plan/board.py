"""All that the planner's page shows of a network, and of one of its plans."""

import math

from schemas.result.kinds import is_replay
from service.views.network import Item, Network
from service.views.numbers import column
from service.views.plan import costs, customers, depots, headline, transport
from service.views.plan.scenarios import scenario_groups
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
        "cycle": network.cycle._asdict(),
        "n_scenarios": len(network.scenarios),
        "demand_scale": network.demand_scale,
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
    if view.transport.get("missed"):
        tables.append(transport.missed_table(view))
    drawn = {"This plan": view}
    if reference:
        other = PlanView.of(network, reference.plan, view.scenario.id)
        aside = "" if other.scenario is view.scenario else f", {other.scenario.label}"
        drawn[reference.title + aside] = other
    return {
        "id": view.plan["id"],
        "scenario": {"id": view.scenario.id, "name": view.scenario.name},
        "scenario_groups": scenario_groups(view),
        **({} if is_replay(view.plan) else _overview(view)),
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


def _overview(view: PlanView) -> dict[str, object]:
    """A replay has its own."""
    return {
        "verdict": headline.verdict(view),
        "notes": headline.notes(view),
        "figures": headline.key_figures(view),
        "costs": costs.costs_table(view),
        "costs_hint": costs.costs_hint(view),
        "lower_bound": costs.lower_bound(view),
        "scenarios": costs.scenarios_table(view),
    }
