"""Tuning values of the search over many cycles."""

from typing import NamedTuple


class Selection(NamedTuple):
    """Which cycles are routed."""

    visits: int = 500  # in all of them together; more would leave the search too few steps
    least_cycles: int = 5  # one of each working day
    most_cycles: int = 12
    # How much more it matters to match a region's work, and the total, than each customer's.
    region_weight: float = 1.0
    total_weight: float = 1.0
    swap_passes: int = 3
    all_routed_from: float = 0.7  # where the routed cycles are this likely, each counts as it is
    # A routed cycle can never be excused, so this many times as many as may fail are passed over.
    peak_factor: float = 3.0
    most_passed_over: float = 0.5
    # The routes count for this share of delivery, and the rough costs for the rest. At 1, the
    # search would assign a customer by its luck on a few days.
    routed_share: float = 0.4


class Rough(NamedTuple):
    detour_legs: float = 1.3  # what a stop adds to a route, in legs to its nearest neighbour
    neighbour_cycles: int = 3  # in which that neighbour is looked for
    load_factor: float = 0.85  # of a typical route's room or time, whichever runs out
    most_stops: int = 12  # on a route, in choosing the type that suits a customer


class Margin(NamedTuple):
    """A search that fills depots to the brim picks the customers whose peaks happened to differ."""

    # Room held back, in standard deviations of a full depot's load, for a customer per cycle.
    deviations: float = 0.55
    most_deviations: float = 1.0
    free_customers: int = 10  # so few leave no choice that could fit the noise


class Calibration(NamedTuple):
    """Some plans are routed in further cycles, to correct the estimates of all."""

    anchors: int = 6
    fullest_share: float = 0.5  # of the time; the plan that serves most is the one that is built
    least_cycles: int = 3  # fewer say less than no correction does
    most_cycles: tuple[int, int] = (16, 96)  # for other plans, and for the fullest
    # Up to so many visits, the search's own routes are as good as a replay's, and count too.
    well_routed_visits: int = 300
    most_compared_cycles: int = 24  # for an alternative
    generations: int = 3  # of a replay, for each cycle: 1 to 2% above a long annealing
    least_share: float = 0.25  # of the rough cost; the search's own is never taken to be lower


class Fleet(NamedTuple):
    rungs: int = 20  # cycles that are routed to find how much work the vehicles can do
    step_down: float = 0.8  # where all of them fail, the threshold is guessed so much lower
    busiest_days: int = 3  # where none fails, the vehicles used on so many tell the threshold
    # The odds of failing grow e-fold as the work grows by one of these shares.
    widths: tuple[float, ...] = (0.01, 0.02, 0.04, 0.07, 0.1, 0.15, 0.2, 0.3, 0.45)
    safe_widths: float = 3.0  # a threshold lies at most so far above the most work that was seen
    thresholds: int = 200  # that are tried
    # The fullest plan is routed in the cycles with more than this risk, so many at a time.
    least_risk: float = 0.005
    batch: int = 8
    most_batches: int = 60
    shed_share: float = 0.01  # of its customers at a time, and one more, if it fails too often
    most_groups: int = 3  # of types that some customers depend on; each slows the search
    # The search keeps to the first of these shares of a threshold that risks only so much of the
    # failures that are allowed, so that a plan still passes once more is learnt.
    used_shares: tuple[float, float, int] = (0.96, 0.4, 29)  # from, to, steps
    spent_risk: float = 0.9


class Phases(NamedTuple):
    """Shares of the time limit."""

    calibration_share: float = 0.13
    comparison_share: float = 0.12  # to route the alternatives in the fullest plan's cycles
    short_share: float = 0.05  # for a first plan where vehicles are few, or one without margins
    short_generations: int = 3  # in its place, with `max_generations`
    ladder_share: float = 0.07  # to route that first plan's hardest cycles
    fleet_share: float = 0.13  # where vehicles are few, to try the fullest plan in risky cycles
    last_ladder_share: float = 0.25  # of that, for its hardest ones
    lent_share: float = 0.5  # of the time kept for later, which checking a whole front may borrow
    least_search_share: float = 0.1


SELECTION = Selection()
ROUGH = Rough()
MARGIN = Margin()
CALIBRATION = Calibration()
FLEET = Fleet()
PHASES = Phases()
