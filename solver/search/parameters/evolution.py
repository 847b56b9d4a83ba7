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

    most_bytes: int = 256 << 20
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


class Offspring(NamedTuple):
    """The kinds of child in a generation of NSGA-II."""

    # Shares of the children early in a cycle. Most of the hypervolume that can be lost lies at the
    # front's corners, which these two kinds search.
    intensification_share: float = 0.2
    diversification_share: float = 0.35
    intensification_effort: int = 4  # times another child's steps
    # A new corner leaves a rough stretch below it, so late generations turn to smoothing that.
    late_corner_share: float = 0.35  # what is left of the intensification share
    corner_decay_exponent: float = 3  # of the cycle's maturity, so the turn comes late
    diversification_decay_exponent: float = 2  # new depot sets fall off faster

    # An interior child starts from an archived plan, but for these chances.
    tournament_chance: float = 0.2
    elite_chance: float = 0.15  # a set that loses at its corner may be the cheapest just below it
    elite_target_drop: float = 0.2  # how far below, at most, as a share of what it serves
    elite_target_skew: float = 2
    mutation_share: float = 0.6  # of the mutation rate; diversification stands for the rest
    # A weighted sum gains more per step than an ε-constraint, but misses non-convex stretches.
    weighted_sum_chance: float = 0.85
    convex_from_customers: int = 40  # with fewer, ever more of the front is not convex

    # Archived plans are rerouted with their assignments fixed.
    most_rerouted_customers: int = 30  # larger fronts have too many plans to reroute each
    rerouted_share: float = 0.5  # plans, as a share of the generation's size
    rerouting_effort: float = 0.25  # times another child's steps


class Sampling(NamedTuple):
    """No one setting of the annealing suits all of a front, so each child draws its own."""

    least_temperature: float = 0.25  # the first one, in typical arc costs
    temperature_spread: float = 3
    # Added to the spread, over the number of customers: a small network can afford much hotter
    # children, and needs them to meet all its plans.
    small_network_spread: float = 300
    # Temperatures fall with this power of the number of scenarios, in successive halving too, as
    # a change in one scenario's routes counts by its probability.
    scenario_exponent: float = 0.75
    cooling: float = 0.1  # the last temperature, as a share of the first
    # The bound on the reward for serving a customer, in typical costs of doing so.
    least_reward_bound: float = 3
    reward_bound_spread: float = 50
    feasible_shares: tuple[float, float] = (0.4, 0.75)  # the target share of feasible steps
    # Mostly few: which customers are served matters more than a scenario's own routes.
    least_reroutes: float = 0.03
    reroutes_spread: float = 10
    least_blink: float = 0.01  # the chance that an insertion overlooks a position
    blink_spread: float = 10
    skew: float = 2  # of the reward bound, the reroutes and the blink rate
    steps_per_slide: int = 30  # a child slides one customer along the front for so many steps


class Scalarisation(NamedTuple):
    """The single objective of a child between the front's corners."""

    # The parent is any archived plan at this chance, and else the one at any served demand.
    any_plan_chance: float = 0.4
    served_skew: float = 0.6  # below 1, as plans that serve more have more to gain

    # A weighted sum takes its weight from the front's slope, measured to each side of the parent.
    slope_reach: float = 0.015  # of all demand
    least_slope_reach: int = 2  # typical customers
    # The weight stays within this factor of a customer's typical cost, as the front has jumps.
    weight_range: float = 10
    target_reaches: int = 3  # the target lies so far above the parent, where it does not bind
    penalty: float = 2  # to start from, in typical arc costs
    temperature_factor: float = 0.7  # times that of an ε-constrained child
    focus_steps_per_customer: int = 8  # few, so that it may swap customers over a wide region

    epsilon_reach: float = 1 / 40  # of the front: how far from its parent an ε-constraint is set


class Corners(NamedTuple):
    """Children that serve the most that their depots can."""

    # A corner is drawn by the jump in cost above it, to this power: large jumps hide most.
    jump_exponent: float = 1.7
    # The top plan counts as having a jump to this many times its cost. It is more where that plan
    # serves everyone, as users look at that one first.
    top_jump: float = 1.04
    full_service_jump: float = 1.1
    unwanted_weight: float = 1e-6  # for the cheapest plan, and those that serve less than is asked
    more_depots_chance: float = 0.4  # that the top plan, if it leaves some out, tries more depots
    one_more_depot_chance: float = 0.5  # how many more is geometric, with this parameter

    elite_chance: float = 0.8  # that intensification takes a promising set, not the corner's own
    # Diversification starts from the corner, or from elites with so many more depots.
    parent_size_offsets: tuple[int, ...] = (-1, 0, 0, 1)
    estimate_chance: float = 0.5  # only some, as the estimate does not know the fleet's limits
    most_estimate_steps: int = 1000  # it runs on the thread that breeds
    sets_listed: int = 20  # by the estimate
    sets_tried: int = 30  # those, and then mutations, before it intensifies instead

    # The reward for a customer, in typical costs of serving one: high, so that service comes first.
    least_reward: float = 5
    reward_spread: float = 20
    reward_skew: float = 2
    most_temperature: float = 0.1  # the first one, as a share of the reward
    temperature_spread: float = 0.1
    cooling: float = 0.04  # the last temperature, as a share of the first
    # A child with fewer steps per customer than this starts cooler, by a power of the shortage.
    steps_to_cool: int = 50
    short_run_exponent: float = 0.5
    surrogate_chance: float = 0.8  # that it starts on the surrogate problem, which reshapes freely
    # The surrogate's plan is refined if it serves this share of the best with as many depots.
    refinement_threshold: float = 0.985


class Elites(NamedTuple):
    """The best plan of each depot set, and which sets get more effort."""

    most_kept: int = 400  # bounds the memory; the set that was tried longest ago goes
    # The share by which a first attempt typically falls short of its set's best plan. It is the
    # mean of a random bonus, which falls with a power of the attempts since.
    exploration_bonus: float = 0.02
    bonus_decay_exponent: float = 0.5
    attempts_divisor: int = 3  # a gain writes most fruitless attempts off
    attempts_to_halve_effort: int = 10  # fruitless ones, on sets of one size
    least_effort: float = 0.03  # no size is given up altogether
    tournament_size: int = 8  # among which the elite nearest to the front is taken


class Challengers(NamedTuple):
    """Each depot set's best plans along the front."""

    chance: float = 0.3  # that an interior child starts from one
    stretches: int = 30  # into which all demand is divided
    most_kept: int = 300
    bonus: float = 0.012  # the share of its cost that a first attempt typically loses
    drift: float = 0.7  # how far its child's target typically lies from it, in stretches


class Assembly(NamedTuple):
    """Children that start from a choice of known routes."""

    corner_share: float = 0.13  # of a generation, throughout the cycle; diversification yields
    chance: float = 0.5  # that a weighted sum starts so
    effort: float = 0.3  # steps of the choice, for each of the child's own
    # With fewer depots than have room for this share of the top plan, the fleet is not the limit.
    least_room: float = 0.8
    busy: float = 0.6  # nor is it in a plan that uses less than this share of the vehicles
    reward_spread: float = 1.3  # on the weighted sum's, as it loses customers to the depots' room
    target_factor: float = 1.02  # on what the choice serves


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
OFFSPRING = Offspring()
SAMPLING = Sampling()
SCALARISATION = Scalarisation()
CORNERS = Corners()
ELITES = Elites()
CHALLENGERS = Challengers()
ASSEMBLY = Assembly()
FOCUS = Focus()
