"""Who is served from where, and who is left out and why."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from service.views import wording
from service.views.network import Network
from service.views.numbers import counted
from service.views.plan.view import PlanView
from service.views.table import Column, Heading, Table, figures
from service.views.text import Span, Text, joined, key

Data = Mapping[str, Any]
Cause = tuple[str, str]  # kind and reason

_NAMED_AT_ONCE = 6


@dataclass(frozen=True)
class Fate:
    """Customers of whom the same is said. Saying it once keeps a view of thousands small."""

    words: Text
    customers: list[int]


@dataclass(frozen=True)
class Selection:
    key: str
    title: str
    headings: list[Heading]
    customers: list[int]  # the largest first
    if_empty: str
    summary: list[Text]


@dataclass(frozen=True)
class CustomerList:
    """A row is a customer's name and units, then its fate in each plan."""

    selections: list[Selection]
    fates: list[list[Fate]]


def left_out(network: Network, plan: Data) -> dict[Cause, list[str]]:
    """The largest customers first."""
    groups = defaultdict(list)
    for entry in plan["unserved"]:
        groups[entry["kind"], entry["reason"]].append(entry["customer"])
    demand, customers = network.demand, network.customers
    return {
        cause: sorted(ids, key=lambda id_: -demand[customers[id_].number])
        for cause, ids in groups.items()
    }


def reason_words(cause: Cause) -> str:
    return wording.words(wording.REASONS, cause[1])


def kind_words(cause: Cause) -> str:
    return wording.words(wording.KINDS, cause[0])


def unserved_table(view: PlanView) -> Table:
    """By reason, the one that loses most demand first."""
    network, groups = view.network, left_out(view.network, view.plan)
    units = {
        cause: sum(network.demand[network.customers[id_].number] for id_ in ids)
        for cause, ids in groups.items()
    }
    causes = sorted(groups, key=lambda cause: -units[cause])

    def reason(cause: Cause) -> Text:
        return [key(cause[0]), reason_words(cause), Span("note", kind_words(cause))]

    def who(cause: Cause) -> Text:
        names = network.customers.names(groups[cause])
        first, rest = names[:_NAMED_AT_ONCE], names[_NAMED_AT_ONCE:]
        more = [Span("folded", joined(rest), f"and {len(rest):,} more")] if rest else []
        return [joined(first), *more]

    columns: list[Column[Cause]] = [
        Column("Reason", reason),
        figures("Customers", lambda cause: len(groups[cause]), causes),
        figures("Units", lambda cause: units[cause], causes),
        Column("Who", who),
    ]
    return Table.of("Unserved customers", columns, causes)


def obstacles(view: PlanView) -> list[str]:
    """A line for each reason for which customers are left out other than by choice."""
    return [
        f"{reason_words(cause)}: {counted(len(ids), 'customer')}"
        for cause, ids in left_out(view.network, view.plan).items()
        if cause[0] != "choice"
    ]


def customer_list(view: PlanView) -> CustomerList:
    network, reference, own = view.network, view.reference, view.plan["assignments"]
    everyone = sorted(network.customers.values(), key=lambda each: -network.demand[each.number])

    def selection(
        name: str, ids: set[str], third: str, if_empty: str, summary: list[Text]
    ) -> Selection:
        titles = ["Customer", "Units", third, *([reference.title] if reference else [])]
        headings = [Heading(title, numeric=title == "Units") for title in titles]
        numbers = [each.number for each in everyone if each.id in ids]
        title = f"{name.capitalize()} {len(numbers):,}"
        return Selection(name, title, headings, numbers, if_empty, summary)

    kinds = Counter(entry["kind"] for entry in view.plan["unserved"])
    tally: list[Text] = [
        [key(kind), f"{words}: {kinds[kind]:,}"]
        for kind, words in wording.KINDS.items()
        if kinds[kind]
    ]
    unserved = network.customers.keys() - own.keys()
    selections = [
        selection("unserved", unserved, "Reason", "This plan serves every customer.", tally)
    ]
    fates = [_served(network, view.plan) + _unserved(network, view.plan)]
    if reference:
        other = reference.plan["assignments"]
        moved = {id_ for id_ in network.customers if own.get(id_) != other.get(id_)}
        selections.append(
            selection("changed", moved, "Depot", "Every customer keeps its depot.", [])
        )
        fates.append(_served(network, reference.plan))
    selections.append(selection("all", set(network.customers), "Depot", "No customer matches.", []))
    return CustomerList(selections, fates)


def _served(network: Network, plan: Data) -> list[Fate]:
    by_depot = defaultdict(list)
    for customer, depot in plan["assignments"].items():
        by_depot[depot].append(network.customers[customer].number)
    return [Fate(network.depots[depot].name, numbers) for depot, numbers in by_depot.items()]


def _unserved(network: Network, plan: Data) -> list[Fate]:
    return [
        Fate([key(cause[0]), reason_words(cause)], [network.customers[id_].number for id_ in ids])
        for cause, ids in left_out(network, plan).items()
    ]
