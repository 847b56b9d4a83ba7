"""A request's network, arranged for look-up by id."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

Data = Mapping[str, Any]


class UnservedGroup(NamedTuple):
    kind: str
    reason: str
    customers: list[str]  # the largest first
    units: float


@dataclass(frozen=True)
class Network:
    """Each listed object has a `label` besides its own keys, and each scenario a probability."""

    plants: dict[str, Data]
    depots: dict[str, Data]
    customers: dict[str, Data]
    fleet: dict[str, Data]
    scenarios: dict[str, Data]
    demand: Mapping[str, float]  # expected units by customer

    @classmethod
    def of(cls, network: Data) -> Self:
        def listed(key: str, **defaults: object) -> dict[str, Data]:
            return {
                item["id"]: {**defaults, **item, "label": item.get("name") or item["id"]}
                for item in network.get(key, ())
            }

        scenarios = listed("scenarios", probability=1 / len(network["scenarios"]))
        customers = listed("customers")
        demand = dict.fromkeys(customers, 0.0)
        for scenario in scenarios.values():
            for customer, order in scenario["demand"].items():
                demand[customer] += scenario["probability"] * sum(order.values())
        depots, fleet = listed("depots", fixed_cost=0), listed("fleet", count=None)
        return cls(listed("plants"), depots, customers, fleet, scenarios, demand)

    @property
    def likeliest_scenario(self) -> Data:
        return max(self.scenarios.values(), key=lambda scenario: scenario["probability"])

    def unserved_groups(self, plan: Data) -> list[UnservedGroup]:
        """By reason, the one that loses most demand first."""
        customers: dict[tuple[str, str], list[str]] = {}
        for entry in sorted(plan["unserved"], key=lambda entry: -self.demand[entry["customer"]]):
            customers.setdefault((entry["kind"], entry["reason"]), []).append(entry["customer"])
        groups = [
            UnservedGroup(kind, reason, ids, sum(self.demand[id_] for id_ in ids))
            for (kind, reason), ids in customers.items()
        ]
        return sorted(groups, key=lambda group: -group.units)
