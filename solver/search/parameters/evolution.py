"""Tuning values of the genetic algorithm.

A step is one ruin-and-recreate move. Temperatures, penalties and rewards are multiples of the
typical sizes in `Scales`, so none has a unit. A `skew` is the power to which a uniform draw is
raised: above 1, it favours the low end of a range. A `spread` is the ratio of a range's far end to
its near end, between which a value is drawn on a logarithmic scale.
"""

from typing import NamedTuple


class Run(NamedTuple):
    """The clock and the caller."""

    report_seconds: float = 0.5  # between reports of progress, at most
    # Of the time so far, if that is less: the front changes fast at first.
    report_share: float = 0.1
    # How soon waiting for a thread notices the deadline or a cancellation.
    poll_seconds: float = 0.02
    completion_seconds: float = 0.1  # past the deadline, to add customers to the top plan
    # With no feasible plan by this share of the time, the rest goes to finding out why.
    infeasible_time_share: float = 0.8


class Archive(NamedTuple):
    """It is thinned only to bound its memory."""

    most_bytes: int = 96 << 20  # 200 plans of the largest network, whose result holds far fewer
    most_plans: int = 20_000  # however small they are
    least_plans: int = 200  # however large they are
    kept_share: float = 0.75  # of that room, so that it is not thinned again at once


class Schedule(NamedTuple):
    """Steps per cycle and per generation."""

    generations_per_cycle: int = 10  # each of the tuples below has a share for each
    # Late generations get more steps: short trials choose the depots, and long ones the routes.
    front_shares: tuple[float, ...] = (4, 4, 6, 8, 10, 12, 14, 14, 14, 14)
    halving_shares: tuple[float, ...] = (8, 5, 5, 4, 4, 4, 5, 10, 50, 5)
    # With no choice of depots, nearly all goes to one long annealing.
    routing_shares: tuple[float, ...] = (*[0.3] * 8, 95, 3)
    # The same two for a cycle that recombines: trials, then founding, crossing and the polish.
    recombining_shares: tuple[float, ...] = (5, 3, 3, 3, 2, 2, 2, 38, 40, 2)
    recombining_routing_shares: tuple[float, ...] = (*[0.3] * 7, 50, 46, 2)
    # Even long annealings leave a mixed fleet's types in the wrong regions, which crossing mends.
    mixed_shares: tuple[float, ...] = (3, 2, 2, 1, 1, 1, 1, 20, 67, 2)
    mixed_routing_shares: tuple[float, ...] = (*[0.3] * 7, 26, 70, 2)
    alternatives_shares: tuple[float, ...] = (8, 6, 5, 5, 8, 8, 8, 8, 36, 8)
    final_generations: int = 2  # in which successive halving only refines its best plans

    # One plan is taken to need this many steps, times customers², times a power of the scenarios.
    steps_per_squared_customer: int = 400
    scenario_exponent: float = 0.5
    # Below this many customers, the need falls faster still, by this power.
    tiny_network: int = 10
    tiny_network_exponent: float = 1.5
    front_effort: int = 8  # how many times more a whole front needs than one plan
    # The first cycle is short, so that a good answer is there soon.
    most_first_halving_steps: float = 2e7
    least_first_front_steps: int = 20_000
    first_front_steps_per_customer: int = 400
    cycle_growth: int = 2  # each cycle has this many times the steps of the last
    early_front_growth: int = 4  # until a front's cycles have caught up with its need
    last_growing_cycle: int = 20  # keeps the number of steps finite
    # A cycle takes all the time left if that is less than this many times its own steps.
    last_cycle_stretch: float = 2.5
    spare_steps: int = 3  # times the estimate, for an annealing that the clock should end
    least_restart_share: float = 0.1  # of the time limit; with less left, no new cycle starts
    idle_cycles: int = 2  # without a better plan, after which the search has converged
    # With `max_generations` there is no clock to go by, so this bounds a cycle.
    counted_steps_per_customer: int = 10_000
    least_child_steps: int = 50  # so that a child is annealed however little time is left
    assumed_speed: int = 150_000  # steps a second, per thread and scenario, until it is measured


class Population(NamedTuple):
    """Children per generation, unless the request sets `population_size`."""

    # The population is as large as leaves each child this many steps per customer.
    steps_per_customer: int = 15
    least_customers: int = 10  # a smaller network counts as one of this size
    least_for_front: int = 12
    most_for_front: int = 48
    most_per_customer: int = 4  # a tiny network has few plans on its front
    # A front's cycle starts with this many times as many children, for many short trials.
    first_front_surplus: int = 2
    front_surplus_half_life: int = 2  # generations
    # Successive halving shrinks geometrically from at most the first number to the second.
    most_for_halving: int = 256
    least_for_halving: int = 4
    finalists: int = 2  # where depots are to be chosen; at least one per thread


class Initialisation(NamedTuple):
    """Plans built from nothing, on depot sets that the facility location estimate suggests."""

    # How much a depot's place matters depends on the routes' length, so the estimate tries both.
    trip_weights: tuple[float, ...] = (0.6, 0.9)
    greedy_estimate_steps: int = 100  # few, as the first front waits for them
    least_sets_per_target: int = 8  # mutation draws on these lists too
    least_estimate_steps: int = 50
    annealing_steps_per_estimate_step: int = 20  # keeps the estimate to a part of the generation
    # Few depots have few sets, so steps are also bounded per set, for up to so many depots.
    estimate_steps_per_set: int = 20
    most_depots_counted: int = 12
    # Served-demand targets along a front: one per candidate depot, within these bounds.
    least_targets: int = 4
    most_targets: int = 12
    # Penalties to start from, which the annealing then adapts. In typical arc costs:
    penalty: float = 2
    volume_penalty: float = 5  # a new plan should seldom overload a vehicle
    shortfall_penalty: float = 2  # in typical costs of serving a customer


class Variation(NamedTuple):
    """Crossover, mutation and perturbation."""

    crossover_rate: float = 0.15  # unless the request sets it
    mutation_rate: float = 0.4  # likewise
    mutation_attempts: int = 10  # to find another depot set with room for the target
    suggested_set_chance: float = 0.3  # that a mutation takes one of the estimate's sets
    suggested_set_skew: float = 2  # towards those that it ranks best
    # Perturbations make the changes that are too large for annealing.
    redeploy_chance: float = 0.2  # that a vehicle moves to another depot
    restart_chance: float = 0.07  # that the child starts from nothing
    restart_customers: int = 200  # larger plans take longer to build, so they restart less often


class Halving(NamedTuple):
    """Successive halving, for a front of one point."""

    temperatures: tuple[float, float] = (1.0, 0.05)  # first and last, in typical arc costs
    # The legs of a mixed fleet's dearest type cost far more than the typical one.
    mixed_temperatures: tuple[float, float] = (2.0, 0.05)
    # Windows make a route's legs longer than those between neighbours.
    timed_temperatures: tuple[float, float] = (4.0, 0.08)
    # Few moves keep all windows and shifts, so the way between good plans leads through late ones.
    timed_feasible_share: float = 0.35
    # With more customers, ever fewer steps may be infeasible. While a penalty is low, many routes
    # overload at once, and repairing them all undoes the annealing's work.
    lenient_customers: int = 200
    reconnection: float = 0.3  # see `Task`; it pays on long routes, and costs little on short ones
    polish_temperatures: tuple[float, float] = (0.15, 0.015)  # cool, to keep the best plan's shape
    # With several scenarios, customers settle at their depots long before the routes do.
    # So the range is wider, and more steps reroute one scenario, which is quick.
    scenario_temperatures: tuple[float, float] = (2.0, 0.018)
    scenario_polish_temperatures: tuple[float, float] = (0.1, 0.01)
    reroutes: float = 1.25
    # There, a child with fewer steps per customer starts cooler, by a power of the shortage.
    steps_to_cool: int = 400
    short_run_exponent: float = 0.5
    least_first_temperature: float = 0.4
    # A depot set goes on while its cost is within a share of the best. Short annealings misjudge a
    # set more than long ones, so the share narrows over the cycle.
    first_gap: float = 0.06
    last_gap: float = 0.002
    noise: float = 0.08  # over the root of a child's steps per visit: the share is never less
    draws: int = 4  # of other depot sets, of which a mutation takes the best by the estimate
    retry_markup: float = 0.02  # on a set's estimate, for each time that it was tried
    trip_weight: float = 0.75  # see `Initialisation`
    # Of the generation's size: the best plans, from which variations come.
    parent_share: float = 0.5
    most_leaders: int = 128  # depot sets whose best plan is remembered; bounds the memory


class Mixes(NamedTuple):
    """Numbers of vehicles by type, among which successive halving chooses."""

    most_vehicles: int = 25  # with more, one of them matters so little that annealing finds the mix
    steps_per_customer: int = 100  # for a child, as a mix with little spare room is hard to fill
    mutation_chance: float = 0.5  # where there are also depots to choose
    trip_weight: float = 0.8  # of the mean round trip, for the rough length of a route's two ways
    draws: int = 10  # of which a mutation takes the best
    most_removed: int = 3  # vehicles, in one draw
    retry_markup: float = 0.01  # on a mix's rough cost, for each time that it was tried


class Recombination(NamedTuple):
    """Crossing many plans' routes. Effort is a cycle's steps, per scenario and over customers²."""

    least_customers: int = 30  # with fewer, one annealing mostly finds the best routes
    least_effort: float = 12  # with less, one long annealing does better than several short ones
    effort_per_founder: float = 5
    founders: tuple[int, int] = (4, 16)  # at least and at most; as many survive each brood
    founder_gap: float = 0.02  # depot sets and mixes get founders while they are this near the best
    # Founders must differ, also from their parent.
    restart_chance: float = 0.5  # that one starts from nothing
    unremembered: float = 0.5  # see `Task`
    heat_spread: float = 2  # on the first temperature
    founder_mix_chance: float = 0.3  # that one tries other vehicles, where those are few

    brood: int = 6  # children for each thread, between two choices of survivors
    # A child is only mended. That takes so many steps, or fewer in a small network.
    steps: int = 1300
    mixed_steps: int = 800  # a mixed fleet gains more from more children
    steps_per_customer: int = 10
    cooling: tuple[float, float] = (0.45, 0.9)  # the stretch of a whole annealing's that it gets
    exchanged_share: float = 0.5  # of the mate's vehicles, at most
    most_exchanged: int = 15
    same_kind_chance: float = 0.6  # that the mate has the same depots and mix, if any has
    attempts: int = 3  # at a child that is like neither parent; else a region is annealed again
    same_mix_chance: float = 0.7  # that a child has no more vehicles of a type than its parent
    # Mutants try other vehicles or depots, which takes so many times the steps.
    mix_chance: float = 0.03
    depot_chance: float = 0.03
    mutant_effort: int = 4

    first_distance: float = 0.15  # between survivors, as a share of their arcs
    kind_distance: float = 0.05  # what other depots or another mix add to that


class Contests(NamedTuple):
    """Successive halving within a front, for the plans that are most likely to be built."""

    opening_share: float = 0.04  # of the time, at most, for a rough front before the first contest
    # Shares of the time left:
    fullest_share: float = 0.6
    fullest_share_before_today: float = 0.45  # where today's network serves less
    today_share: float = 0.4
    effort: float = 0.25  # of the steps that one plan needs; the front's children do the rest
    fed_plans: int = 8  # of the best depot sets, which then slide down the front
    fed_span: float = 0.15  # of all demand


class Alternatives(NamedTuple):
    """The search for the next best depot sets."""

    time_share: float = 0.22
    counted_share: float = 0.4  # with `max_generations`: of the steps that the front took
    effort: float = 0.3  # for each alternative, of the steps that one plan needs
    least_steps: int = 120_000  # a tiny network needs few steps, but many attempts
    least_counted_steps: int = 6000  # in its place, for each of `max_generations`
    longest: float = 0.02  # of the steps that one plan needs; more make further attempts
    most_attempts: int = 40  # for a set in one generation

    trip_weight: float = 0.75  # see `Initialisation`
    estimate_steps: int = 400
    suggested_per_alternative: int = 3
    swaps_per_depot: int = 4  # for the most similar ones
    trial_generations: int = 4
    trial_steps_per_customer: int = 20  # enough to tell a set that is some per cent dearer
    least_trials: int = 5  # in a generation: one of each size, and one more per two alternatives
    most_trials: int = 64
    # The shortlist is longer than the answer by this many times its length at first, and ever less.
    first_surplus: float = 1.5
    attempts_per_set: int = 8  # where the steps suffice for more, the shortlist grows instead
    least_near_misses: int = 2  # sets that get another try to fit everyone; at first as many more
    # The last effort goes by a power of a set's extra cost, within these shares of the best's cost.
    close_and_far: tuple[float, float] = (0.01, 0.08)
    closeness_exponent: float = 1.5

    # The customer that keeps a depot in use:
    unpinned_chance: float = 0.4  # that a depot with several has none, so that any may leave
    same_pin_chance: float = 0.65  # that a depot's only customer stays
    keenest_chance: float = 0.33  # that it is the one that loses least; else the next, and so on


class Focus(NamedTuple):
    """The region to which a child with few steps keeps."""

    steps_per_customer: int = 80  # the region is as large as can be cooled with so many
    least_customers: int = 25  # so that it holds more than one step removes
    least_saving: float = 1.3  # a plan must be this many times the region, or all of it is annealed
    most_centres: int = 30  # changed customers from which nearness is measured; each costs a row
    changed_per_neighbour: int = 3  # however many changed, so many bring one unchanged neighbour


RUN = Run()
ARCHIVE = Archive()
SCHEDULE = Schedule()
POPULATION = Population()
INITIALISATION = Initialisation()
VARIATION = Variation()
HALVING = Halving()
MIXES = Mixes()
RECOMBINATION = Recombination()
CONTESTS = Contests()
ALTERNATIVES = Alternatives()
FOCUS = Focus()
