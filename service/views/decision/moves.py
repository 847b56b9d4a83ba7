"""The customers whose depot differs between two plans."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from service.views.network import Item, Network
from service.views.table import Column, Table, figures
from service.views.text import Text, muted

Data = Mapping[str, Any]
_Way = tuple[str | None, str | None]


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


def moves_table(network: Network, listed: Sequence[Move]) -> Table:
    """A row for each, so pass no more than can be read."""
    columns: list[Column[Move]] = [
        Column("Customer", lambda move: move.customer.name),
        figures("Units", lambda move: move.units, listed),
        Column("From", lambda move: _depot(network, move.earlier)),
        Column("To", lambda move: _depot(network, move.now)),
    ]
    return Table.of("Moved customers", columns, listed)


def flows_table(network: Network, every: Sequence[Move]) -> Table:
    """A row for each pair of depots, the one that hands over most demand first."""
    units: dict[_Way, list[float]] = defaultdict(list)
    for move in every:
        units[move.earlier, move.now].append(move.units)
    ways = sorted(units, key=lambda way: -sum(units[way]))
    columns: list[Column[_Way]] = [
        Column("From", lambda way: _depot(network, way[0])),
        Column("To", lambda way: _depot(network, way[1])),
        figures("Customers", lambda way: len(units[way]), ways),
        figures("Units", lambda way: sum(units[way]), ways),
    ]
    return Table.of("Moves between depots", columns, ways)


def _depot(network: Network, id_: str | None) -> Text:
    return muted("Not served") if id_ is None else network.depots[id_].name
