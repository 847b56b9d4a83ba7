"""Tuning values for a fleet that cannot serve everyone. `evolution` explains their terms."""

from typing import NamedTuple


class Packing(NamedTuple):
    """Serving the most on the surrogate problem, in short rounds of annealing."""

    # The reward for a customer, in typical arc costs. Little keeps routes short, and much fills
    # depots to the brim.
    least_reward: float = 7
    reward_spread: float = 10
    reward_skew: float = 3
    # Shares of the reward:
    penalty: float = 0.25  # to start from
    first_temperature: float = 0.16
    last_temperature: float = 0.03
    feasible_share: float = 0.45  # the target share of feasible steps

    # Rounds are short, so that many ways to share the vehicles among the depots are tried.
    steps_per_customer: int = 5
    short_round_steps: tuple[int, int] = (400, 1500)  # at least and at most
    round_length_spread: int = 6  # the longest round, in short ones
    round_temperature_spread: float = 2  # a longer round has time to cool from higher
    round_skew: float = 3
    least_round_share: float = 0.5  # of a short round; fewer steps than that are left unused
    redeploy_chance: float = 0.75  # that a round first moves a vehicle, which annealing cannot
    # A task with the steps for so many short rounds may start from nothing. That is very hot, or
    # the vehicles would stay at the depots that greed first gave them, and the pool would lack
    # other kinds of route.
    least_restart_rounds: int = 4
    restart_chance: float = 0.55
    restart_share: float = 0.5  # of its steps
    restart_temperature_factor: float = 7.5

    # A step on the surrogate is taken to be quicker by a power of the scenarios, up to a bound.
    speed_up_exponent: float = 0.5
    most_speed_up: float = 2.0
    refinement_share: float = 0.25  # of the task's steps, which go to the real problem
    # Refinement cools from this many times the last temperature to as many times less.
    refinement_temperature_factor: float = 2
    unrefined_steps: int = 100  # for a plan that falls short, to learn what it really serves


class Pool(NamedTuple):
    most_vehicles: int = 60
    most_depots: int = 100
    most_routes: int = 5000  # the one met longest ago goes
    least_routes: int = 20  # for each vehicle, before a plan is chosen from them


class Selection(NamedTuple):
    steps_per_vehicle: int = 300  # at most
    required_factor: float = 3.0  # on the reward for such a customer
    # A depot's room is for the average mix of products. A choice of customers fits some more.
    room_factors: tuple[float, float] = (0.97, 1.12)
    overflow_price: float = 0.8  # of a typical stop's worth, as the least valuable ones would go


class Covering(NamedTuple):
    """Compiled into the kernel. Temperatures and noise are in typical worths of a stop."""

    temperatures: tuple[float, float] = (1.2, 0.25)  # first and last
    noise: float = 3.0  # the most by which a route's gain is understated, for variety
    most_removed: int = 3  # routes in a step
    closing_chance: float = 0.2  # that all of one depot's go too


PACKING = Packing()
POOL = Pool()
SELECTION = Selection()
COVERING = Covering()
