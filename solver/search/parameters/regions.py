"""Tuning values of the search on large networks. A share of the effort is of what is left."""

from typing import NamedTuple


class Large(NamedTuple):
    # With more customers than these, a genetic algorithm cannot afford enough children.
    customers_for_one_plan: int = 1000
    customers_for_front: int = 1500
    # The served demands that get a plan of their own, as shares of the way from the least to the
    # most. They lie closer at the low end, where one depot more is a large share of the cost.
    levels: tuple[float, ...] = (0.5, 0.25, 0.75, 0.0, 0.12, 0.37, 0.62, 0.87, 0.05)
    slide: float = 0.13  # of that way, to either side of each plan
    fullest_share: float = 0.55  # of the effort, where there is a front to find too
    today_share: float = 0.4
    annealed_share: float = 0.9  # of a level's; the rest is for its slide
    steps_per_generation: int = 50  # for each customer, with `max_generations`


class Building(NamedTuple):
    # See `Initialisation`. Each gives a first plan while there is time, and real routes judge them.
    trip_weights: tuple[float, ...] = (0.7, 1.0, 0.5)
    first_share: float = (
        0.3  # of the time, after which the first plan's depots are taken as they are
    )
    further_share: float = 0.25  # for the other weights
    lower_share: float = 0.4  # for the plans that serve less
    joining_rounds: int = 3  # of the savings method
    joined_neighbours: int = 30  # tried for each end of a route, in one round; more join no better


class Regions(NamedTuple):
    # A region has as many customers as so many vehicles, within bounds. A small one's arcs fit the
    # processor's cache, but it must hold enough routes to trade stops between.
    vehicles: int = 6
    customers: tuple[int, int] = (200, 600)
    most_regions: int = 75  # or they grow, as each one's return costs the whole plan again
    reach: int = 4  # times its size: the nearest customers, among whom it finds free vehicles
    depots_per_customer: int = 2  # the nearest, which the region may use besides its own
    # Steps a second for a thread and scenario, which count as if measured for so many seconds.
    assumed_speed: float = 200_000
    assumed_seconds: float = 0.3
    surprise: float = 1.0  # legs; a region is discarded if the whole plan gets that much dearer


class Cooling(NamedTuple):
    rounds: int = 20  # how often each customer should be in a region, so that borders move about
    steps_per_customer: tuple[int, int] = (25, 150)  # in one; with fewer, cutting it takes longer
    jitter: float = 0.1  # on a customer's count of rounds, so that centres fall anywhere
    # In the region's own typical legs, for one scenario without time. Only a hot start undoes the
    # shape of long routes, and short ones lose nothing by it.
    temperatures: tuple[float, float] = (6.0, 0.1)
    # With fewer steps per customer in all, it starts cooler, by a power of the shortage.
    steps_to_cool: int = 2000
    short_run_exponent: float = 0.3
    # A region ends with the best plan of its last steps, until the annealing is nearly over.
    unremembered: float = 0.85
    remembered_from: float = 0.85
    # Penalties only rise. Far from the depot an overload saves so much that a falling penalty
    # soon dissolves a whole route.
    feasible_share: float = 1.0


class Trials(NamedTuple):
    least_customers: int = 120  # in a trial's region
    depots: float = 3.5  # or those of so many depots
    most_customers: int = 700  # larger depots are left to the estimate
    least_per_depot: float = 1.0  # trials for each open depot, which the effort must allow
    steps_per_customer: int = 60
    feasible_share: float = 0.8  # full depots can only trade customers by passing their limits
    per_ranking: int = 100  # changes tried before they are ranked again
    share_before: float = 0.15  # of the effort, to anneal first: rough routes would lose any trial
    share: float = 0.5


class Changes(NamedTuple):
    # An open depot's nearest closed ones are ranked as swaps: so many for each, or in all.
    least_swaps: int = 6
    swaps_in_all: int = 1000
    unserved_price: float = 100  # typical prices, where no other open depot may serve a customer


LARGE = Large()
BUILDING = Building()
REGIONS = Regions()
COOLING = Cooling()
TRIALS = Trials()
CHANGES = Changes()
