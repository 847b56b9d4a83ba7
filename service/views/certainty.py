"""How far a plan's figures can be relied on: whether they are estimates, and what it misses."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from schemas.result.kinds import is_estimate
from service.views import wording
from service.views.network import Network
from service.views.numbers import amount, counted, percent

Data = Mapping[str, Any]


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
        return f"{on} the one {noun}"
    return f"{on} {'all' if number == total else f'{number:,} of'} {counted(total, noun)}"


def short_cycles(replay: Data) -> int:
    """In how many it misses an order."""
    return sum(map(bool, replay["cycles"]["missed_orders"]))


def estimate_note(network: Network, plan: Data) -> str:
    cycle, reliability = network.cycle, plan["reliability"]
    routed = how_often(network, len(plan["scenarios"]))
    often = f"{percent(reliability)} of {cycle.noun}s" if reliability < 1 else f"every {cycle.noun}"
    return (
        f"Costs are estimates, from routes {routed}. The plan is expected to deliver all that "
        f"its customers order {cycle.on} {often}."
    )


def causes_of_misses(replay: Data) -> list[str]:
    """The one that loses most first."""
    units: Counter[str] = Counter()
    for entry in replay["missed"]:
        units[entry["reason"]] += entry["quantity"]
    customers = Counter(entry["reason"] for entry in replay["missed"])
    return [
        f"{wording.words(wording.MISSES, reason)}: {amount(lost)} units of "
        f"{counted(customers[reason], 'customer')}"
        for reason, lost in units.most_common()
    ]


def today_note(network: Network, today: Data) -> str:
    """For a baseline that was replayed."""
    if not (short := short_cycles(today)):
        every = how_often(network, len(network.scenarios))
        return f"Today's network was routed {every}, and misses no order."
    lost = percent(1 - today["risk"]["fill_rate"])
    return (
        f"Today's network misses orders {how_often(network, short)}: {lost} of its customers' "
        f"units. {'. '.join(causes_of_misses(today))}. Today's cost and demand served count only "
        "what it delivers, so a plan that serves more is not compared like for like."
    )
