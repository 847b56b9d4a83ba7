"""Tuning values of the children that NSGA-II breeds. `evolution` explains their terms."""

from typing import NamedTuple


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

    corner_share: float = 0.24  # of a generation, throughout the cycle; diversification yields
    chance: float = 0.5  # that a weighted sum starts so
    effort: float = 0.3  # steps of the choice, for each of the child's own
    # With fewer depots than have room for this share of the top plan, the fleet is not the limit.
    least_room: float = 0.8
    busy: float = 0.6  # nor is it in a plan that uses less than this share of the vehicles
    reward_spread: float = 1.3  # on the weighted sum's, as it loses customers to the depots' room
    target_factor: float = 1.02  # on what the choice serves


OFFSPRING = Offspring()
SAMPLING = Sampling()
SCALARISATION = Scalarisation()
CORNERS = Corners()
ELITES = Elites()
CHALLENGERS = Challengers()
ASSEMBLY = Assembly()
