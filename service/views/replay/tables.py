"""A replay's cycles, what it misses, and the vehicles that it needs."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from service.views import wording
from service.views.network import Network
from service.views.numbers import NONE, percent
from service.views.table import Column, Row, Table, figures
from service.views.text import Span, Text

Data = Mapping[str, Any]

_NOTABLE = 5


def mean(plan: Data, by_cycle: Sequence[float]) -> float:
    return float(sum(p * v for p, v in zip(plan["cycles"]["probability"], by_cycle, strict=True)))


def vehicles_by_cycle(plan: Data) -> list[int]:
    by_type = plan["cycles"]["vehicles"].values()
    return [sum(counts[at] for counts in by_type) for at in range(len(plan["cycles"]["ids"]))]


def dearest_first(plan: Data) -> list[int]:
    """The cycles' numbers."""
    costs = plan["cycles"]["cost"]
    return sorted(range(len(costs)), key=lambda at: -costs[at])


def shortest_first(plan: Data) -> list[int]:
    """The numbers of the cycles with a miss, the one that misses most units first."""
    cycles = plan["cycles"]
    short = [at for at, number in enumerate(cycles["missed_orders"]) if number]
    return sorted(short, key=lambda at: cycles["delivered"][at] - cycles["ordered"][at])


def cycles_table(network: Network, plan: Data, shown: Sequence[int]) -> Table:
    """A row for each cycle with one of these numbers."""
    cycles, vehicles, noun = plan["cycles"], vehicles_by_cycle(plan), network.cycle.noun
    uses = cycles["depot_utilisation"]

    def fullest(at: int) -> Text:
        id_ = max(uses, key=lambda depot: uses[depot][at])
        return [network.depots[id_].name, f": {percent(uses[id_][at])}"]

    def missed(at: int) -> Text:
        number = cycles["missed_orders"][at]
        return Span("worse", f"{number:,}") if number else NONE

    def delivered(at: int) -> str:
        return percent(
            cycles["delivered"][at] / units if (units := cycles["ordered"][at]) else None
        )

    columns: list[Column[int]] = [
        Column(noun.capitalize(), lambda at: network.scenarios[cycles["ids"][at]].name),
        *([Column("Fullest depot", fullest)] if uses else []),
        figures("Units ordered", cycles["ordered"].__getitem__, shown),
        Column("Delivered", delivered, numeric=True),
        Column("Orders missed", missed, numeric=True),
        figures("Vehicles", vehicles.__getitem__, shown),
        figures(network.money.titled("Total cost"), cycles["cost"].__getitem__, shown),
    ]
    if len(set(cycles["probability"])) > 1:
        chance = cycles["probability"]
        columns.append(Column("Probability", lambda at: percent(chance[at]), numeric=True))
    return Table.of(f"{noun.capitalize()}s", columns, shown)


def notable_table(network: Network, plan: Data) -> Table:
    """The dearest cycles, and those that miss most; in their order."""
    notable = {*dearest_first(plan)[:_NOTABLE], *shortest_first(plan)[:_NOTABLE]}
    title = f"The dearest {network.cycle.noun}s" + ", and those that miss most" * bool(
        plan["missed"]
    )
    return replace(cycles_table(network, plan, sorted(notable)), title=title)


def misses_table(network: Network, plan: Data, most: int | None = None) -> Table:
    """The largest first."""
    missed, depots = plan["missed"][:most], plan["assignments"]
    columns: list[Column[Data]] = [
        Column("Customer", lambda each: network.customers[each["customer"]].name),
        Column("Depot", lambda each: network.depots[depots[each["customer"]]].name),
        Column("Reason", lambda each: wording.words(wording.MISSES, each["reason"])),
        figures(f"{network.cycle.noun.capitalize()}s", lambda each: each["cycles"], missed),
        figures("Units", lambda each: each["quantity"], missed),
    ]
    return Table.of("Missed orders", columns, missed)


def vehicles_table(network: Network, plan: Data) -> Table:
    usual, most, cycle = plan["risk"]["vehicles_p95"], plan["risk"]["vehicles_max"], network.cycle
    pairs = [(depot, kind) for depot in most for kind, number in most[depot].items() if number]
    columns: list[Column[tuple[str, str]]] = [
        Column("Depot", lambda pair: network.depots[pair[0]].name),
        Column("Vehicle", lambda pair: network.fleet[pair[1]].name),
        figures(f"For 95% of {cycle.noun}s", lambda pair: usual[pair[0]][pair[1]], pairs),
        figures(f"For every {cycle.noun}", lambda pair: most[pair[0]][pair[1]], pairs),
    ]
    table = Table.of("Vehicles needed", columns, pairs)
    if len(pairs) > 1:
        totals = (
            f"{sum(needs[depot][kind] for depot, kind in pairs):,}" for needs in (usual, most)
        )
        table.rows.append(Row(["Total", "", *totals], "total"))
    return table
