"""Today's network as a problem of its own, and how a plan differs from it."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from solver.model.arrays import Flags, Ints
from solver.model.network import DepotStatus, Network
from solver.model.solution import UNSERVED, Plan, Solution


@dataclass(frozen=True, eq=False)
class Baseline:
    assignment: Ints  # [customer]: a depot, or UNSERVED
    open_depots: Flags  # [depot], idle ones included

    def pin(self, network: Network) -> Network:
        """The network in which this is the only first stage, so that only routes are searched."""
        status = np.where(self.open_depots, DepotStatus.OPEN, DepotStatus.CLOSED)
        return replace(
            network,
            depot_status=status.astype(np.int32),
            max_open_depots=network.n_depots,
            required=self.assignment != UNSERVED,
            allowed=self.assignment[:, None] == np.arange(network.n_depots),
        )

    def impose(self, network: Network) -> Network:
        """Like `pin`, but the design stands even where the network would forbid it."""
        in_use = np.isin(np.arange(network.n_depots), self.assignment)
        pinned = Baseline(self.assignment, self.open_depots | in_use).pin(network)
        apart = np.arange(network.n_depots, dtype=np.int32)
        return replace(pinned, depot_rules=replace(network.depot_rules, building=apart))


def without_idle_customers(network: Network, plan: Plan) -> Plan:
    """On the front, a customer that never orders has no depot unless it is required."""
    kept = network.whole.orders.any(axis=0) | network.required
    return Plan(np.where(kept, plan.assignment, UNSERVED).astype(np.int32), plan.routes)


class Difference(NamedTuple):
    """A plan, less the baseline."""

    cost: float
    served_demand: float
    depots_opened: Flags
    depots_closed: Flags
    customers_added: int
    customers_dropped: int
    customers_moved: int


def difference(solution: Solution, baseline: Solution) -> Difference:
    new, old = solution.plan.assignment, baseline.plan.assignment
    served, was_served = new != UNSERVED, old != UNSERVED
    return Difference(
        cost=solution.cost - baseline.cost,
        served_demand=solution.served_demand - baseline.served_demand,
        depots_opened=solution.open_depots & ~baseline.open_depots,
        depots_closed=baseline.open_depots & ~solution.open_depots,
        customers_added=int((served & ~was_served).sum()),
        customers_dropped=int((was_served & ~served).sum()),
        customers_moved=int((served & was_served & (new != old)).sum()),
    )
