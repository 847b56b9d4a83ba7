"""A plan, with all that is needed to tell of it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import cycle
from typing import Any, Self

from schemas.result.kinds import is_replay
from service.views.network import Item, Network
from service.views.reference import Reference
from service.views.wording import PALETTE

Data = Mapping[str, Any]


@dataclass(frozen=True, eq=False)
class PlanView:
    network: Network
    plan: Data
    scenario: Item  # the one whose routes are shown
    reference: Reference | None = None

    @classmethod
    def of(
        cls, network: Network, plan: Data, wanted: str = "", reference: Reference | None = None
    ) -> Self:
        """In the scenario with the wanted id, if the plan has its routes."""
        if wanted not in scenarios_of(plan):
            wanted = _first_shown(network, plan, reference)
        return cls(network, plan, network.scenarios[wanted], reference)

    @cached_property
    def transport(self) -> Data:
        """The plan's routes, consignments and shipments in the scenario."""
        return scenarios_of(self.plan)[self.scenario.id]

    @cached_property
    def colours(self) -> dict[str, str]:
        """By id, for the depots that either plan opens.

        A depot keeps its own colour from plan to plan, unless that is taken and one is spare.
        """
        own = dict(zip(self.network.depots, cycle(PALETTE), strict=False))
        colours: dict[str, str] = {}
        for plan in (self.plan, *([self.reference.plan] if self.reference else [])):
            for depot in plan["open_depots"]:
                if depot not in colours and own[depot] not in colours.values():
                    colours[depot] = own[depot]
            spare = (colour for colour in PALETTE if colour not in colours.values())
            for depot in plan["open_depots"]:
                if depot not in colours:
                    colours[depot] = next(spare, own[depot])
        return colours


def scenarios_of(plan: Data) -> dict[str, Data]:
    return {scenario["id"]: scenario for scenario in plan["scenarios"]}


def depots_of(plan: Data) -> dict[str, Data]:
    """The use of each open depot."""
    return {use["id"]: use for use in plan["depots"]}


def _first_shown(network: Network, plan: Data, reference: Reference | None) -> str:
    """If there is a choice, one in which both plans have routes."""
    if is_replay(plan):
        return str(plan["worst_scenario"])
    theirs = scenarios_of(reference.plan) if reference else {}
    among = [each for each in plan["scenarios"] if each["id"] in theirs] or plan["scenarios"]
    if network.cycle.noun == "scenario":
        shown = max(among, key=lambda s: network.probability[network.scenarios[s["id"]].number])
    else:
        shown = sorted(among, key=lambda each: each["cost"])[(len(among) - 1) // 2]
    return str(shown["id"])
