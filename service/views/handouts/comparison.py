"""How a plan's depots and customers differ from those of today, or of the plan before a what-if."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property

from service.views.decision.moves import Move, moves
from service.views.network import Network
from service.views.numbers import counted
from service.views.plan.view import PlanView
from service.views.reference import PHRASES, Reference
from service.views.table import Column, Table, figures
from service.views.text import Text, joined, name, some

_MOST_DEPOTS = 24
_MOST_MOVES = 400  # that are all named
_MOST_OF_A_PAIR = 6  # otherwise
# By whether the reference has the depot or serves the customer, and whether the plan does.
_DEPOT_FATES = {(False, True): "Opens", (True, False): "Closes", (True, True): "Keeps"}
_CUSTOMER_FATES = {
    (True, True): "moved to another depot",
    (False, True): "newly served",
    (True, False): "no longer served",
}


@dataclass(frozen=True, eq=False)
class Comparison:
    view: PlanView
    reference: Reference  # the view's

    @property
    def title(self) -> str:
        return f"Against {PHRASES[self.reference.key]}"

    @cached_property
    def moves(self) -> list[Move]:
        return moves(self.view.network, self.view.plan, self.reference.plan)

    @cached_property
    def depots(self) -> dict[str, str]:
        """What becomes of each depot that either plan has, by id. Those that change are first."""
        then, now = (set(plan["open_depots"]) for plan in (self.reference.plan, self.view.plan))
        return {
            id_: fate
            for when, fate in _DEPOT_FATES.items()
            for id_ in self.view.network.depots
            if (id_ in then, id_ in now) == when
        }

    @property
    def depot_changes(self) -> list[Text]:
        found: list[Text] = []
        for fate in _DEPOT_FATES.values():
            if ids := [id_ for id_, own in self.depots.items() if own == fate]:
                names = some(self.view.network.depots.names(ids), _MOST_DEPOTS)
                found.append([f"{fate} ", names, "."])
        return found

    @property
    def customer_changes(self) -> str:
        numbers = Counter(map(customer_fate, self.moves))
        fates = [fate for fate in _CUSTOMER_FATES.values() if numbers[fate]]
        sentences = (f"{counted(numbers[fate], 'customer')} {fate}." for fate in fates)
        return " ".join(sentences) or "Every customer keeps its depot."

    @property
    def moves_table(self) -> Table:
        """A row for each pair of depots, the one that hands over most demand first."""
        network, by_way = self.view.network, defaultdict(list)
        for move in self.moves:
            by_way[move.earlier, move.now].append(move)

        def units(group: list[Move]) -> float:
            return sum(move.units for move in group)

        def way(group: list[Move]) -> Text:
            ends = (name(depot_label(network, id_)) for id_ in (group[0].earlier, group[0].now))
            return joined(ends, " → ")

        def who(group: list[Move]) -> Text:
            most = len(group) if len(self.moves) <= _MOST_MOVES else _MOST_OF_A_PAIR
            return some([move.customer.name for move in group], most)

        groups = sorted(by_way.values(), key=units, reverse=True)
        columns: list[Column[list[Move]]] = [
            Column("From and to", way),
            figures("Customers", len, groups),
            figures("Units", units, groups),
            Column("Who", who),
        ]
        return Table.of("Who moves, the largest first", columns, groups)


def depot_label(network: Network, id_: str | None) -> str:
    return "Not served" if id_ is None else network.depots[id_].label


def customer_fate(move: Move) -> str:
    return _CUSTOMER_FATES[move.earlier is not None, move.now is not None]
