"""A region of a plan as a small problem of its own, and the way back into the plan.

Depots, plants and the fleet keep their limits, and the rest of the plan stays in them as it is.
"""

import numpy as np

from solver.jit.records import NONE
from solver.model.arrays import Flags, Indices, Ints
from solver.search.children.genome import (
    assignment_of,
    joined,
    parts_in,
    read_headers,
    routes_of,
    visits_of,
)
from solver.search.children.layout import Extent, Layout
from solver.search.parameters.regions import REGIONS
from solver.search.problem.preparation import further_visits, nearest_first
from solver.search.problem.scales import typical_leg
from solver.search.problem.stock import stock_at_depots
from solver.search.problem.tables import Outside, Problem
from solver.search.problem.travel import arcs_among, costs_between, nearest_neighbours, round_trips


class Region:
    def __init__(self, whole: Problem, layout: Layout, extent: Extent, usable: Flags) -> None:
        """It may use the nearest of the `usable` depots."""
        self._whole, self.extent = whole, extent
        # In the order of the tour, the arcs between near customers are near in memory too.
        self.customers = whole.tour[extent.customers[whole.tour]].astype(np.intp)
        near = _near_depots(whole, layout.assignment, self.customers, usable)
        # Where plants can run out, a change at one depot moves the shipments to all the others.
        self.depots = np.flatnonzero(near | usable if whole.uses["plant_limits"] else near)
        self.usable = near[self.depots]
        self._vehicles = layout.vehicles_with(extent.visits)
        parts, self._visits = self._own_visits()
        self.problem = self._cut(layout, parts)
        self.genome = self._genome(layout)

    def pasted(self, genome: Ints, into: Layout) -> Ints:
        """The whole plan, with this genome for the region."""
        whole, problem = self._whole, self.problem
        assignment = into.assignment.copy()
        assignment[self.customers] = np.append(self.depots, NONE)[assignment_of(problem, genome)]
        genes = routes_of(problem, genome).copy()
        is_stop = genes >= 0
        scenario = read_headers(problem, genes[~is_stop])[0][np.cumsum(~is_stop)[is_stop] - 1]
        part, customer = np.divmod(genes[is_stop], len(self.customers))
        visits = whole.visits[self._visits[visits_of(problem, scenario, customer, part)]]
        genes[is_stop] = visits["part"] * len(assignment) + visits["customer"]
        stays = ~into.vehicles_with(self.extent.visits)[into.vehicle]
        return joined(assignment, into.genes[stays], genes)

    def _own_visits(self) -> tuple[Ints, Ints]:
        """The region's `parts`, and each of its visits' number in the whole problem."""
        whole, customers = self._whole, self.customers
        all_parts = whole.parts[:, customers]
        order = np.repeat(np.arange(all_parts.size), all_parts.ravel())
        scenario, place = np.divmod(order.astype(np.int32), len(customers))
        visit = visits_of(whole, scenario, customers[place].astype(np.int32), parts_in(order))
        is_own = self.extent.visits[visit]
        order, visit = order[is_own], visit[is_own]
        parts = np.bincount(order, minlength=all_parts.size).astype(np.int32)
        is_first = parts_in(order) == 0
        first = (np.arange(len(all_parts))[:, None] * len(whole.customers) + customers).ravel()
        first[order[is_first]] = visit[is_first]
        return parts.reshape(all_parts.shape), np.append(first, visit[~is_first])

    def _cut(self, layout: Layout, parts: Ints) -> Problem:
        whole, customers, depots = self._whole, self.customers, self.depots
        pairs, rows = np.ix_(customers, depots), np.append(depots, len(whole.depots))
        arcs = arcs_among(whole.arcs, np.append(customers, len(whole.customers) + depots))
        neighbours = nearest_neighbours(arcs, len(customers))
        whole_leg = whole.scales.arc_cost
        density = typical_leg(arcs, costs_between, neighbours) / whole_leg if whole_leg else 1.0

        # A customer with a visit outside must stay at its depot.
        is_tied = (parts < whole.parts[:, customers]).any(axis=0)
        details, allowed = whole.customers[customers], whole.allowed[pairs]
        details["required"] |= is_tied
        allowed[is_tied] = layout.assignment[customers[is_tied], None] == depots
        visits = whole.visits[self._visits]
        order = np.repeat(np.arange(parts.size), np.maximum(parts - 1, 0).ravel())
        visits["customer"] = np.append(np.arange(parts.size), order) % len(customers)
        visits["part"] = np.append(np.zeros(parts.size), 1 + parts_in(order))

        elsewhere = np.where(self.extent.customers, NONE, layout.assignment)
        outside, depot_table = self._outside(layout, elsewhere), whole.depots[depots]
        depot_table["fixed_cost"][np.isin(depots, elsewhere)] = 0.0
        depot_table["building"] = np.unique(depot_table["building"], return_inverse=True)[1]
        most_visits = max(len(customers), int(parts.sum(axis=1).max()))
        sites = np.arange(len(customers) + len(depots))
        round_trip = round_trips(arcs, sites[: len(customers), None], sites[len(customers) :])
        return whole._replace(
            customers=details,
            depots=depot_table,
            vehicles_per_scenario=min(most_visits, whole.vehicles_per_scenario),
            routes_per_scenario=min(most_visits, whole.routes_per_scenario),
            parts=parts,
            second_visit=further_visits(parts),
            visits=visits,
            visit_load=whole.visit_load[self._visits],
            arcs=arcs,
            neighbours=neighbours,
            tour=np.arange(len(customers), dtype=np.int32),
            allowed=allowed,
            depot_preference=nearest_first(round_trip),
            works_from=whole.works_from[depots],
            may_visit=whole.may_visit[customers],
            carrier_distance=whole.carrier_distance[pairs],
            handling_cost=whole.handling_cost[pairs],
            needs=whole.needs[customers],
            stock_limit=np.maximum(whole.stock_limit[rows], outside.stock),
            least_price=whole.least_price[depots],
            lanes=whole.lanes._replace(cost=whole.lanes.cost.take(rows, axis=1)),
            scales=whole.scales._replace(leg_cost=whole.scales.leg_cost * (density or 1.0)),
            outside=outside,
        )

    def _outside(self, layout: Layout, assignment: Ints) -> Outside:
        whole = self._whole
        stock = stock_at_depots(whole, assignment)
        others = ~self._vehicles[:-1]
        scenario = layout.scenario[others]
        of_type = np.zeros_like(whole.outside.vehicles_of_type)
        np.add.at(of_type, (scenario, layout.vehicle_type[others]), 1)
        at_depot = np.zeros_like(whole.outside.vehicles_at)
        np.add.at(at_depot, (scenario, layout.depot[others]), 1)
        return Outside(
            np.vstack((stock[self.depots], stock.sum(axis=0))),
            of_type,
            at_depot.take(self.depots, axis=1),
        )

    def _genome(self, layout: Layout) -> Ints:
        visits, n_customers = self.problem.visits, len(self.customers)
        gene = np.zeros(len(self._whole.visits), np.int32)
        gene[self._visits] = visits["part"] * n_customers + visits["customer"]
        genes = layout.genes.copy()
        genes[layout.is_stop] = gene[layout.visit]
        depot = np.full(len(self._whole.depots) + 1, NONE)
        depot[self.depots] = np.arange(len(self.depots))
        is_own = self._vehicles[layout.vehicle]
        return joined(depot[layout.assignment[self.customers]], genes[is_own])


def _near_depots(whole: Problem, assignment: Ints, customers: Indices, usable: Flags) -> Flags:
    """Each customer's own, and its nearest usable ones."""
    preference = whole.depot_preference[customers]
    may_serve = np.take_along_axis(whole.allowed[customers] & usable, preference, axis=1)
    near = np.zeros(len(usable) + 1, np.bool_)
    near[assignment[customers]] = True
    for _ in range(REGIONS.depots_per_customer):
        nearest = np.arange(len(customers)), may_serve.argmax(axis=1)
        near[preference[nearest][may_serve[nearest]]] = True
        may_serve[nearest] = False
    return near[:-1]
