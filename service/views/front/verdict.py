"""A plan in one sentence: by itself, or against another."""

from collections.abc import Mapping
from typing import Any

from schemas.result.selection import ordered_over_served
from service.views.certainty import is_too_close, roughly, share_given_up
from service.views.network import Network
from service.views.numbers import amount, counted, difference, percent
from service.views.reference import PHRASES, Reference
from service.views.text import Text, strong

Data = Mapping[str, Any]


def verdict_alone(network: Network, plan: Data) -> Text:
    served = strong(f"{percent(plan['served_share'])} of demand")
    depots = counted(len(plan["open_depots"]), "depot")
    cost: Text = [roughly(plan), strong(network.money.amount(plan["cost"]))]
    lost = difference(1, plan["served_share"])
    rest: Text = [" It gives up the other ", strong(percent(lost)), "."] if lost > 0 else ""
    return ["Serves ", served, f" from {depots}, at a cost of ", cost, ".", rest]


def verdict_against(network: Network, plan: Data, reference: Reference) -> Text:
    other, phrase = reference.plan, PHRASES[reference.key]
    if reference.key == "pinned" and other["id"] == plan["id"]:
        return "This plan is pinned. Choose another one to compare the two."
    extra, about = difference(plan["cost"], other["cost"]), roughly(plan, other)
    size: Text = [about, strong(cost_gap(network, plan, other))]
    cost: Text = f"Costs {about}the same as {phrase}"
    if extra < 0:
        cost = ["Saves ", size, f" against {phrase}"]
    elif extra > 0:
        cost = ["Costs ", size, f" more than {phrase}"]
    lost = share_given_up(plan, other)
    gain = difference(plan["served_demand"], other["served_demand"])
    serves_less = lost or gain < 0
    rest: Text = [", giving up ", strong(f"{percent(lost)} of the demand")] if lost else ""
    link = ", but " if extra < 0 and serves_less else ", and "
    # The business case says this of today, and `why` of the alternatives.
    is_close = reference.key == "before" and extra and not gain and is_too_close(plan, other)
    doubt = " That is too close to call." if is_close else ""
    return [cost, link, _service(plan, other, phrase), rest, ".", doubt]


def cost_gap(network: Network, plan: Data, other: Data) -> str:
    """Its size, with its share of the other's cost."""
    size = abs(difference(plan["cost"], other["cost"]))
    share = f" ({percent(size / other['cost'])})" if other["cost"] else ""
    return network.money.amount(size) + share


def _service(plan: Data, other: Data, phrase: str) -> Text:
    gain = difference(plan["served_demand"], other["served_demand"])
    if not gain:
        return "serves as much"
    # Only a replay deducts what it misses, so such a difference is no gain.
    ordered = other["served_demand"] * ordered_over_served(other)
    if not difference(plan["served_demand"], ordered):
        return f"takes on as much demand, of which {phrase} misses {percent(gain / ordered)}"
    return ["serves ", strong(f"{amount(abs(gain))} {'more' if gain > 0 else 'fewer'} units")]
