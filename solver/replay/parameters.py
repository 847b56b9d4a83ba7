"""Tuning values of a replay. Temperatures are in typical arc costs, as in the search."""

from typing import NamedTuple


class Replay(NamedTuple):
    # A day's share of the time is by its visits, and this many more for setting it up.
    set_up_visits: int = 5
    routing_share: float = 0.95  # of the time limit; the rest checks and writes the days
    first_steps_per_visit: int = 3  # of a short annealing, which tells how quick a step is
    spare_steps: float = 1.5  # times the estimate, so that the clock ends the annealing
    # More steps than so many times the visits squared gain nothing, so a small day ends early.
    steps_per_squared_visit: int = 100
    idle_rounds: int = 4  # of that length without a better plan, after which the day is done
    counted_steps_per_visit: int = 30  # for each of `max_generations`
    last_share: float = 0.06  # of the steps, in which the best plan is polished
    # Where the greedy plan misses orders, short hot rounds first try to deliver more.
    packing_rounds: int = 12
    packing_share: float = 0.5  # of the effort
    packing_temperatures: tuple[float, float] = (0.1, 0.002)  # as shares of the reward
    packing_rewards: tuple[float, float] = (0.01, 1.0)  # shares of that for serving all
    rushed_steps_per_visit: int = 25  # with fewer, costs are overstated by several percent


REPLAY = Replay()
