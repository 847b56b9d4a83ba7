"""The customers whose depot differs between two plans."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from service.views.network import Item, Network

Data = Mapping[str, Any]


class Move(NamedTuple):
    customer: Item
    units: float  # expected, per cycle
    earlier: str | None  # the depot's id, if it is served
    now: str | None


def moves(network: Network, plan: Data, earlier: Data) -> list[Move]:
    """Also those that only one of the plans serves. The largest first."""
    now, then = plan["assignments"], earlier["assignments"]
    found = [
        Move(customer, network.demand[customer.number], then.get(id_), now.get(id_))
        for id_, customer in network.customers.items()
        if then.get(id_) != now.get(id_)
    ]
    return sorted(found, key=lambda move: -move.units)
