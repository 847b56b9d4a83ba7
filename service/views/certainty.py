"""How far a plan's figures can be relied on: what is proven, estimated, missed or too close."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from schemas.result.kinds import is_estimate, is_replay
from schemas.result.selection import ordered_over_served
from service.views import wording
from service.views.network import Network
from service.views.numbers import amount, counted, difference, percent

Data = Mapping[str, Any]

_DOUBTS = (
    "baseline_cut_short",
    "replay_rushed",
    "estimate_uncorrected",
    "peaks_not_covered",
    "reached_through_others",
)

# Costs that differ by less than this share are too close to call. docs/planner.md says why.
_SEARCH_MARGIN = 0.01
_ESTIMATE_MARGIN = 0.03

SHORT_RUN = (
    "A search that is short of time can be several percent off. It may then miss a better network, "
    "or put these in the wrong order."
)


def is_proven(result: Data, plan: Data) -> bool:
    """Whether no plan that serves as much as this one of the front can cost less."""
    return bool(result["proven"]) or _meets_its_bound(plan)


def _meets_its_bound(plan: Data) -> bool:
    bound = plan.get("cost_lower_bound")
    return bound is not None and difference(plan["cost"], bound) <= 0


def margin(plan: Data) -> float:
    return _ESTIMATE_MARGIN if is_estimate(plan) else _SEARCH_MARGIN


def is_too_close(plan: Data, other: Data) -> bool:
    low, high = sorted((plan["cost"], other["cost"]))
    is_exact = _meets_its_bound(plan) and _meets_its_bound(other)
    doubt = 0 if is_exact else max(margin(plan), margin(other))
    return bool(high == low or high - low < doubt * low)


def closeness_note(plan: Data) -> str:
    costs = "estimates" if is_estimate(plan) else "costs"
    return f"Networks whose {costs} differ by under {percent(margin(plan))} are too close to call."


def is_unsettled(result: Data) -> bool:
    """Whether the search was ended from outside, while it might still have found better."""
    return result["stop_reason"] not in ("converged", "complete")


def share_given_up(plan: Data, other: Data) -> float:
    """Of the demand that `other` takes on. Shares are compared, as a what-if may scale demand."""
    taken = other["served_share"] * ordered_over_served(other)
    less = difference(taken, plan["served_share"] * ordered_over_served(plan))
    return less / taken if less > 0 else 0.0


def cautions(warnings: Iterable[Data]) -> list[str]:
    """The warnings that must stand beside the figures, as they cast doubt on them."""
    return [warning["message"] for warning in warnings if warning["code"] in _DOUBTS]


def roughly(*plans: Data) -> str:
    """What stands before a cost, or before a difference between these plans' costs."""
    return "about " if any(map(is_estimate, plans)) else ""


def cost_title(plan: Data, per: str = "") -> str:
    title = "Estimated cost" if is_estimate(plan) else "Cost"
    return f"{title} per {per}" if per else title


def reliability_title(network: Network) -> str:
    return f"{network.cycle.noun.capitalize()}s with all delivered"


def how_often(network: Network, number: int) -> str:
    on, noun, total = network.cycle.on, network.cycle.noun, len(network.scenarios)
    if total == 1:
        return f"{on} this {noun}"
    return f"{on} {'all' if number == total else f'{number:,} of'} {counted(total, noun)}"


def short_cycles(replay: Data) -> int:
    """In how many it misses an order."""
    return sum(map(bool, replay["cycles"]["missed_orders"]))


def estimate_note(network: Network, plan: Data) -> str:
    cycle, reliability = network.cycle, plan["reliability"]
    often = f"{percent(reliability)} of {cycle.noun}s" if reliability < 1 else f"every {cycle.noun}"
    return (
        f"Costs are estimates, from a sample of the {cycle.noun}s. The plan is expected to deliver "
        f"all that its customers order {cycle.on} {often}."
    )


def causes_of_misses(replay: Data) -> list[str]:
    return [
        f"{cause}: {amount(sum(units))} units of {counted(len(units), 'customer')}"
        for cause, units in _units_missed(replay)
    ]


def today_notes(network: Network, today: Data, plan: Data) -> list[str]:
    """Where today's figures were not come by as the plan's were."""
    if not is_replay(today):
        return []
    if not (short := short_cycles(today)):
        every = how_often(network, len(network.scenarios))
        return [f"Today's network was routed {every}, and misses no order."] * is_estimate(plan)
    lost, (cause, _) = percent(1 - today["risk"]["fill_rate"]), _units_missed(today)[0]
    return [
        f"Today's network misses orders {how_often(network, short)}, {lost} of its customers' "
        f"units. The main cause: {cause[0].lower()}{cause[1:]}. Today's figures count only what it "
        "delivers, while a plan's demand served is all that its customers order."
    ]


def _units_missed(replay: Data) -> list[tuple[str, list[float]]]:
    """By the words for a reason, and then by customer. The reason that loses most is first."""
    units = defaultdict(list)
    for entry in replay["missed"]:
        units[wording.words(wording.MISSES, entry["reason"])].append(entry["quantity"])
    return sorted(units.items(), key=lambda pair: -sum(pair[1]))
