"""Tuning values of the choice of depot sets. All but those of `Sets` are compiled into kernels."""

from typing import NamedTuple


class Sets(NamedTuple):
    sampled_customers: int = 600  # stand for all, so that the estimate's time has a bound
    unserved_price: float = 200.0  # times the typical one: a set without room must rank last
    forbidden_price: float = 10.0  # times that, from a depot that does not reach the customer
    # In a matrix, a customer may be out of direct reach and yet in reach through one of so many
    # neighbours, if that way is at most this share of the direct one. On roads it seldom is.
    shortcut_neighbours: int = 6
    shortcut_share: float = 0.9
    least_size: float = 1e-3  # of a typical demand, for a customer's or a depot's, to divide by
    least_routes: float = 2.0  # a vehicle counts as no larger than this part of all orders
    # A depot's room over many cycles is first judged by so many near customers, and then by those
    # that it would hold at that rate.
    first_reliable_customers: int = 1000
    # A mutation draws one number. Below the first it closes a depot, and from the second on it
    # opens one. So most swap, which keeps the room.
    close_below: float = 0.75
    open_from: float = 0.2
    most_similar_chance: float = 0.35  # for the depot to open; else the next, and so on
    region_share: float = 0.5  # of the depots, at most, that crossover takes from the mate


class Estimate(NamedTuple):
    pricing_rounds: int = 20  # of subgradient steps; the ranking of sets settles before the bound
    first_price_step: float = 0.1  # of the typical price
    price_step_growth: float = 1.2  # while the direction holds
    price_step_reversal: float = -0.5
    least_margin: float = 0.01  # of the typical price, from where the marginal one is sought
    bisections: int = 12  # find it to within a fraction of a percent
    first_temperature: float = 0.02  # shares of the value
    last_temperature: float = 0.002
    reheats: int = 4  # as a list of good sets is wanted, not one
    remembered_per_step: int = 4  # slots for values, so that few collide
    # A move closes no depot, one or two, and opens mostly one, or as many as room needs.
    no_closing_chance: float = 0.1
    two_closings_chance: float = 0.3
    one_opening_chance: float = 0.7
    two_openings_chance: float = 0.3  # of the rest
    distant_opening_chance: float = 0.3  # else it is like the one closed
    skip_chance: float = 0.6  # that the next most similar depot is passed over


class Relaxation(NamedTuple):
    """Prices and steps are shares of the typical price."""

    most_cells: int = 2_500_000  # depots times sampled customers, which bounds a round's time
    most_customers: int = 5000
    fixed_cost_share: float = 0.02  # in the typical price; bids differ by far less than it all
    first_rounds: int = 150  # of bidding, before any depot is fixed
    further_rounds: int = 12  # after each fixing; more of either change the estimate by under 0.1%
    first_step: float = 0.1
    step_growth: float = 1.15  # while the bound rises and the direction holds
    step_decay: float = 0.9  # while the bound does not rise
    least_step: float = 0.003  # after a fixing, to which the bids must adjust
    agility: float = 0.1  # the weight of a round in the bids' direction
    forgetting: float = 0.04  # its weight in how steadily a depot opens
    fixed_share: float = 0.15  # of the depots still wanted, at each fixing
    dropped_share: float = 0.1  # of the undecided, at most; that speeds up the later rounds
    least_steadiness: float = 0.02  # with less, one of those is dropped
    # The price of a depot's room is sought until its load is this close, or the price this exact.
    fill_tolerance: float = 0.05
    least_price_step: float = 0.01
    pricing_rounds: int = 20


class Sharing(NamedTuple):
    """Prices and weights are shares of the typical price."""

    options: int = 12  # depots per customer; a crowded town may send some far away
    attempts: int = 6  # each with another depot, or with less room at those that broke a limit
    crowded_sample: int = 200  # customers of full depots, by which that other depot is chosen
    pricing_rounds: int = 200  # a price spreads by about one depot in a round
    first_price_step: float = 0.01
    longest_price_step: float = 0.1
    trials_per_customer: int = 100  # of moves and swaps, before it gives up
    looks_per_trial: int = 100  # at customers whose depot has room, which take as long as one trial
    first_weight: float = 0.05
    weight_growth: float = 1.1  # in each sweep that finds the depot too full
    weight_decay: float = 0.995  # slow, so that an excess does not come straight back


SETS = Sets()
RELAXATION = Relaxation()
SHARING = Sharing()
ESTIMATE = Estimate()
