"""Tuning values of the choice of depot sets. Those of `Estimate` are compiled into its kernel."""

from typing import NamedTuple


class Sets(NamedTuple):
    sampled_customers: int = 600  # stand for all, so that the estimate's time has a bound
    unserved_price: float = 200.0  # times the typical one: a set without room must rank last
    forbidden_price: float = 10.0  # times that, from a depot that may not serve the customer
    least_size: float = 1e-3  # of a typical demand, for a customer's or a depot's, to divide by
    least_routes: float = 2.0  # a vehicle counts as no larger than this part of all orders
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


SETS = Sets()
ESTIMATE = Estimate()
