"""The make-up of a step. A task chooses one, so an edit here compiles nothing again."""

from typing import NamedTuple


class Moves(NamedTuple):
    mean_removed: float = 9.0  # enough to free room in two or three routes, and quick to put back
    longest_string: int = 10  # as published with the ruin
    least_strings: int = 1
    route_removal_chance: float = 0.02  # greed never empties a full route
    # Largest first, each order's size is overstated by up to so many times itself.
    size_noise: float = 0.0
    # Whether a blink may overlook the only depot found so far. That mostly ends the step.
    blinks_only_depot: bool = True
    # Ruined routes first change their types. One that keeps its own fills up again for nothing.
    refitting_chance: float = 0.7
    upgrade_neighbours: int = 12  # the full routes of so many may get a larger vehicle for a visit
    # Whether only a step that has refitted looks for larger vehicles, and only on routes that are
    # near enough at their own rate. Looking everywhere takes a third of the time.
    few_upgrades: bool = False


PLAIN = Moves()
# The cheap types of a mixed fleet are full to the brim, so a gain is mostly a trade of a few stops
# between two or three routes. Many small and quick steps find more of those.
MIXED_FLEET = Moves(
    mean_removed=7.0,
    longest_string=7,
    least_strings=2,
    route_removal_chance=0.015,
    size_noise=1.5,
    blinks_only_depot=False,
    refitting_chance=0.55,
    upgrade_neighbours=5,
    few_upgrades=True,
)
# Which customers are served matters more than which vehicle serves them.
SELECTIVE = Moves(
    mean_removed=8.0, blinks_only_depot=False, upgrade_neighbours=3, few_upgrades=True
)
# Whole routes go more often, since only then can their vehicles move to another depot.
REDEPLOYING = SELECTIVE._replace(route_removal_chance=0.08)
