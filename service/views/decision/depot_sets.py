"""What the rival networks say about depots: which of them are needed, and how many."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from service.views import certainty
from service.views.decision.rivals import GOOD, Rivals
from service.views.front.chart import Axis, Chart, Mark, Place
from service.views.front.verdict import cost_gap
from service.views.network import Network
from service.views.numbers import NONE, compact, counted, percent
from service.views.table import Column, Table
from service.views.text import Text, muted, some, strong

Data = Mapping[str, Any]

_MOST_NAMED = 12


def shared(network: Network, rivals: Rivals) -> Text:
    """The depots that all the good networks open, or all networks if only one is good."""
    plans, which = rivals.good, f" found within {percent(GOOD)} of the cheapest"
    if len(plans) in (1, len(rivals.plans)):
        plans, which = rivals.plans, " found"
    times = _times_open(plans)
    ids = [depot for depot in plans[0]["open_depots"] if times[depot] == len(plans)]
    every = f"{'Both' if len(plans) == 2 else f'All {len(plans)}'} networks{which}"
    if not ids:
        (id_, number), *_ = times.most_common()
        most: Text = [" Most often open is ", network.depots[id_].name, f", in {number}."]
        return [f"No depot is open in {every.lower()}.", most if number > 1 else ""]

    def named(id_: str) -> Text:
        depot = network.depots[id_]
        is_forced = depot.given.get("status") == "open"
        return [depot.name, muted(" (forced open)")] if is_forced else depot.name

    names = some([named(id_) for id_ in ids], _MOST_NAMED)
    return [f"{every} share ", strong(counted(len(ids), "depot")), ": ", names, "."]


def by_number(network: Network, rivals: Rivals) -> list[Text]:
    """What one depot fewer and one more than the anchor's would cost."""
    best, own = _best_by_number(rivals), len(rivals.anchor["open_depots"])
    found: list[Text] = []
    if own == min(best) > 1:
        found.append(f"No network here has fewer depots than {rivals.title(rivals.anchor)}.")
    for words, number in (("fewer", own - 1), ("more", own + 1)):
        if plan := best.get(number):
            extra = rivals.extra(plan)
            size = f"{cost_gap(network, plan, rivals.anchor)} {'more' if extra > 0 else 'less'}"
            costs = certainty.roughly(plan) + (size if extra else "the same")
            found.append(f"With one depot {words}, the best network found costs {costs}.")
    return found


def differences_table(network: Network, rivals: Rivals) -> Table:
    """A column for each network. The depot that most of them open is first."""
    times, total = _times_open(rivals.plans), len(rivals.plans)
    ids = [depot for depot, number in times.most_common() if number < total]

    def of(plan: Data) -> Column[str]:
        opened = set(plan["open_depots"])
        title = rivals.title(plan).replace("Alternative", "Alt.")
        return Column(title, lambda depot: "Open" if depot in opened else muted(NONE))

    columns: list[Column[str]] = [
        Column("Depot", lambda depot: network.depots[depot].name),
        Column("Open in", lambda depot: f"{times[depot]} of {total}", numeric=True),
        *map(of, rivals.plans),
    ]
    return Table.of("Depots on which they differ", columns, ids)


def count_chart(network: Network, rivals: Rivals) -> Chart:
    """A dot for each network, and a line through the cheapest of each number of depots."""
    best = _best_by_number(rivals)
    # A margin keeps the dots off the labels of the costs.
    x = Axis.of_counts(min(best), max(best), 14, 86)
    # What is too close to call must not fill the chart, and a title needs room under the cheapest.
    low = rivals.plans[0]["cost"]
    high = max(rivals.plans[-1]["cost"], low * (1 + 2 * certainty.margin(rivals.first)))
    y = Axis.over([max(0, low - (high - low) / 6), high], math.inf, 100, 0)

    def place(plan: Data) -> Place:
        return x.at(len(plan["open_depots"])), y.at(plan["cost"])

    anchor = rivals.anchor
    is_lowest = best[len(anchor["open_depots"])] is anchor
    cost_title = certainty.cost_title(anchor, network.cycle.per)
    return Chart(
        x_title="Open depots",
        y_title=network.money.titled(cost_title),
        x_ticks=x.labels(compact),
        y_ticks=y.labels(compact),
        dots={plan["id"]: place(plan) for plan in rivals.plans},
        dot_radius=4,
        line="M" + "L".join("{},{}".format(*place(best[number])) for number in sorted(best)),
        marks=[Mark(rivals.title(anchor), place(anchor), is_titled_below=is_lowest)],
    )


def _times_open(plans: Sequence[Data]) -> Counter[str]:
    return Counter(depot for plan in plans for depot in plan["open_depots"])


def _best_by_number(rivals: Rivals) -> dict[int, Data]:
    return {len(plan["open_depots"]): plan for plan in reversed(rivals.plans)}
