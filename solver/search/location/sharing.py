"""Share customers out among open depots at the least rough cost, within each depot's room.

Prices on the depots' room settle most of it. Moves and swaps then unload the depots that are still
too full, and an excess weighs more the longer it stays, until it has found its way to free room.
"""

from typing import NamedTuple

import numpy as np

from solver.jit.decorators import helper, inlined, kernel
from solver.jit.records import NONE, Table
from solver.jit.reference import by_reference
from solver.model.arrays import LIMIT_TOLERANCE, Floats, Ints
from solver.search.location.estimate import reprice, room_at_its_price
from solver.search.parameters.location import SHARING


class Sharing(NamedTuple):
    sites: Table  # of `estimate.SITE`, which is left with each depot's price and load
    depots: Ints  # [customer, option]
    costs: Floats  # [customer, option], per unit of demand
    demand: Floats  # [customer]
    neighbours: Ints  # [customer, rank]: with whom it may swap
    typical_price: float
    chosen: Ints  # [customer]: its option
    weight: Floats  # [depot]: of a unit of excess


def share_out(
    sites: Table, depots: Ints, costs: Floats, demand: Floats, neighbours: Ints, typical: float
) -> Ints:
    """Each customer's option. Without `neighbours`, it only settles the prices."""
    chosen, weight = np.zeros(len(demand), np.int32), np.zeros(len(sites))
    _share_out(Sharing(sites, depots, costs, demand, neighbours, typical, chosen, weight))
    return chosen


@kernel
def _share_out(workspace: Sharing) -> None:
    sharing = by_reference(workspace)
    _settle_prices(sharing)
    trials_left = SHARING.trials_per_customer * len(workspace.neighbours)
    while trials_left > 0 and _raise_weights(sharing):
        trials_left -= _sweep(sharing)


@helper
def _settle_prices(sharing: Sharing) -> None:
    sites = sharing.sites
    for site in sites:
        site.price_step = SHARING.first_price_step * sharing.typical_price
    for done in range(1, SHARING.pricing_rounds + 1):
        for site in sites:
            site.load = 0.0
        for customer in range(len(sharing.demand)):
            best, least = 0, np.inf
            for option in range(sharing.depots.shape[1]):
                price = _price(sharing, customer, option)
                best, least = option if price < least else best, min(price, least)
            sharing.chosen[customer] = best
            sites[sharing.depots[customer, best]].load += sharing.demand[customer]
        if done == SHARING.pricing_rounds or not _reprice_all(sharing):
            return


@inlined
def _reprice_all(sharing: Sharing) -> bool:
    """Says whether any room has a price. Steps are bounded, as room may lack at any price."""
    is_priced, most = False, SHARING.longest_price_step * sharing.typical_price
    for site in sharing.sites:
        is_priced |= reprice(site, site.load > room_at_its_price(site))
        site.price_step = min(max(site.price_step, -most), most)
    return is_priced


@helper
def _raise_weights(sharing: Sharing) -> bool:
    """Says whether any depot is too full."""
    any_excess, first = False, SHARING.first_weight * sharing.typical_price
    for depot in range(len(sharing.sites)):
        is_full = _excess(sharing, depot, 0.0) > 0
        factor = SHARING.weight_growth if is_full else SHARING.weight_decay
        sharing.weight[depot] = max(sharing.weight[depot] * factor, first)
        any_excess |= is_full
    return any_excess


@helper
def _sweep(sharing: Sharing) -> int:
    """Returns the work that it took, in customers tried."""
    trials = 1 + len(sharing.demand) // SHARING.looks_per_trial
    for customer in range(len(sharing.demand)):
        if _excess(sharing, _depot(sharing, customer), 0.0):
            _unload(sharing, customer)
            trials += 1
    return trials


@helper
def _unload(sharing: Sharing, customer: int) -> None:
    """Make the customer's best move, or its best swap with a neighbour, if that gains."""
    own, size = _depot(sharing, customer), sharing.demand[customer]
    least, option, partner = 0.0, NONE, NONE
    for other in range(sharing.depots.shape[1]):
        depot = sharing.depots[customer, other]
        change = _move_cost(sharing, customer, other) + _shift_cost(sharing, own, depot, size)
        if depot != own and change < least:
            least, option = change, other
    for neighbour in sharing.neighbours[customer]:
        depot = own if neighbour == NONE else _depot(sharing, neighbour)
        if depot == own or sharing.demand[neighbour] >= size:
            continue
        there, back = _option(sharing, customer, depot), _option(sharing, neighbour, own)
        if there != NONE and back != NONE:
            change = _move_cost(sharing, customer, there) + _move_cost(sharing, neighbour, back)
            change += _shift_cost(sharing, own, depot, size - sharing.demand[neighbour])
            if change < least:
                least, option, partner = change, there, neighbour
    if partner != NONE:
        _move(sharing, partner, _option(sharing, partner, own))
    if option != NONE:
        _move(sharing, customer, option)


@inlined
def _depot(sharing: Sharing, customer: int) -> int:
    return int(sharing.depots[customer, sharing.chosen[customer]])


@inlined
def _option(sharing: Sharing, customer: int, depot: int) -> int:
    for option in range(sharing.depots.shape[1]):
        if sharing.depots[customer, option] == depot:
            return option
    return NONE


@inlined
def _price(sharing: Sharing, customer: int, option: int) -> float:
    site = sharing.sites[sharing.depots[customer, option]]
    return float(sharing.costs[customer, option] + site.price)


@inlined
def _move_cost(sharing: Sharing, customer: int, option: int) -> float:
    more = _price(sharing, customer, option) - _price(sharing, customer, sharing.chosen[customer])
    return float(more * sharing.demand[customer])


@inlined
def _shift_cost(sharing: Sharing, source: int, target: int, amount: float) -> float:
    """How the weighted excess changes if so much demand goes from one depot to another."""
    relief = _excess(sharing, source, 0.0) - _excess(sharing, source, -amount)
    burden = _excess(sharing, target, amount) - _excess(sharing, target, 0.0)
    return float(sharing.weight[target] * burden - sharing.weight[source] * relief)


@inlined
def _excess(sharing: Sharing, depot: int, more: float) -> float:
    site = sharing.sites[depot]
    return float(max((site.load + more) * (1 - LIMIT_TOLERANCE) - site.room, 0.0))


@inlined
def _move(sharing: Sharing, customer: int, option: int) -> None:
    sharing.sites[_depot(sharing, customer)].load -= sharing.demand[customer]
    sharing.chosen[customer] = option
    sharing.sites[_depot(sharing, customer)].load += sharing.demand[customer]
