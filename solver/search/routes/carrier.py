"""Consignments: visits that the carrier makes in place of a route."""

import numpy as np

from solver.jit.decorators import helper, inlined
from solver.jit.records import NONE
from solver.search.routes.editing import unlink
from solver.search.state.plan import CARRIER
from solver.search.state.undo import touch
from solver.search.state.workspace import Search


@inlined
def carrier_price(search: Search, visit: int, depot: int) -> float:
    """Expected, and infinite where no carrier takes it."""
    details = search.problem.visits[visit]
    distance = search.problem.carrier_distance[details.customer, depot]
    return details.carrier_base + details.carrier_rate * distance if distance < np.inf else np.inf


@helper
def consign(search: Search, visit: int) -> None:
    node = search.candidate.nodes[visit]
    touch(search.changes.nodes, visit)
    node.route = CARRIER
    node.arc_cost = carrier_price(search, visit, search.candidate.assignment[node.site])
    search.candidate.totals.delivery += node.arc_cost


@inlined
def withdraw(search: Search, visit: int) -> None:
    """Take a visit from wherever it is: a route, the carrier or nowhere."""
    node = search.candidate.nodes[visit]
    if node.route >= 0:
        unlink(search, visit)
    elif node.route == CARRIER:
        touch(search.changes.nodes, visit)
        node.route = NONE
        search.candidate.totals.delivery -= node.arc_cost
