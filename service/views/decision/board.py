"""All that the planner's page shows of the case for a plan."""

from collections.abc import Mapping
from typing import Any

from service.views.decision.business_case import BusinessCase, business_case
from service.views.decision.why import Why, why_these_depots
from service.views.network import Network
from service.views.reference import today_of

Data = Mapping[str, Any]


def decision_board(network: Network, result: Data | None, plan: Data) -> dict[str, object]:
    """There is no result until the run has ended, or if it failed."""
    if result is None:
        later = "with the run's final result."
        return {
            "business_case": BusinessCase([], [], [f"The business case comes {later}"], None),
            "why": Why(f"Any other networks come {later}"),
        }
    today = today_of(result)
    return {
        "business_case": business_case(network, plan, today.plan if today else None),
        "why": why_these_depots(network, result, plan),
    }
