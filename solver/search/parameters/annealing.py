"""The tuning values of the kernels. They are compiled in, so an edit here compiles them again.

A "leg" is the cost of a typical leg between neighbours, and a "chance" is per step unless it says
otherwise.
"""

from typing import NamedTuple


class Defaults(NamedTuple):
    """What a task asks for, unless its breeder draws other values."""

    feasible_share: float = 0.8  # high, since only feasible steps can improve the answer
    reroutes: float = 0.25  # few, since a step that reassigns reroutes every scenario too
    blink: float = 0.01  # as published with the ruin


class Steps(NamedTuple):
    per_adaptation: int = (
        16  # penalties and temperature change slowly, and updating them takes time
    )
    per_rebuild: int = 200  # per customer; the solution is then rebuilt, before its sums can drift
    least_rebuild_size: int = 50  # customers; a small network is rebuilt no more often than this
    # Storing a plan takes time by its size, and on a large network most steps find a better one.
    # So after storing one, the annealing stores none for a step per so many genes.
    genes_per_pause: int = 2000
    least_swept: int = 300  # customers; the arcs of fewer fit the cache anyway
    steps_per_swept: int = 3  # few, so that a sweep soon comes round again
    least_sweeps: int = 30  # per task, so that each region is annealed at many temperatures
    sweep_width: int = 16  # customers among which a centre is drawn
    centre_draws: int = 16  # to find a served customer to ruin around, where most are unserved
    imitation_chance: float = 0.04  # of a rerouting step; few copies are better than the original
    new_route_chance: float = 0.04  # greed never opens a route while another has room
    new_route_chance_after_removal: float = 0.5  # the route may be better from another depot
    longest_removed_route: int = 40  # stops; greed does not rebuild a longer one as well
    type_change_chance: float = 0.07  # a fleet in full use changes types only by swapping
    overloading_swap_chance: float = 0.1  # of those swaps; the next steps may unload the route


class Ruin(NamedTuple):
    """Slack induction by string removals (Christiaens and Vanden Berghe, 2020)."""

    least_longest_string: int = 3  # the first route met may be much shorter than the others
    split_string_chance: float = 0.5  # as published
    longer_gap_chance: float = 0.9  # for each further stop that stays inside a split string
    timed_longer_gap_chance: float = 0.7  # stops far apart on a route are far apart in time too
    # With time, ruined routes try to exchange tails, and vehicles their later trips.
    reconnection_chance: float = 0.6
    trip_exchange_chance: float = 0.3
    longest_reconnection: float = 1.5  # without time: the new arcs, over those that they replace
    reconnection_draws: int = 4  # most pairs are of one route, or would be late
    distant_unserved_chance: float = 0.2  # lets a customer be traded for one in another region
    neighbours_per_unserved: int = 4  # to look through; farther ones are unlikely to fit
    consigned_for_new_route: int = 3  # times the usual number, as they must pay for its vehicle


class Recreate(NamedTuple):
    # The published weights of the orders in which removed customers go back.
    random_weight: int = 4
    largest_first_weight: int = 4
    farthest_first_weight: int = 2
    nearest_first_weight: int = 1
    narrowest_window_first_weight: int = 2
    # The first customer of an area pays for the way there. So a step lets an optional customer
    # cost up to so many legs more than it brings, and a route as much more than the carrier.
    allowance: float = 3.0
    any_price_chance: float = 0.35  # or anything at all; those that do not pay then leave again
    no_carrier_markup_chance: float = 0.4  # only without one does the carrier take a whole route
    routes_first_chance: float = (
        0.7  # for a new plan: steps close a route more easily than open one
    )
    routes_first_markup: float = 4.0  # in costs of serving a customer: about that of a vehicle
    overshoot_chance: float = 0.2  # serving more than the target lets a dearer customer leave
    new_vehicle_chance: float = 0.3  # for a new route that could be another trip, which is cheaper
    nearest_depot_chance: float = 0.6  # for a new route; else the next nearest, and so on


class Insertion(NamedTuple):
    neighbours: int = 100  # listed per customer, which bounds the reach of a ruin
    depots_tried: int = 2  # the nearest with room, and any that the step has touched
    types_tried: int = 8  # from the smallest that holds the load; much larger ones seldom pay
    # At a depot with more than `crowded_depot` stops, a route with more than `long_route` is tried
    # only at its ends and beside the customer's nearest neighbours, so that a step stays local.
    crowded_depot: int = 80
    long_route: int = 24
    neighbours_tried: int = 12
    # With time, a crowded depot's unchanged routes are tried only beside so many neighbours. It
    # takes more of them, as the nearest are often visited at the wrong time.
    timed_neighbours_tried: int = 40
    route_ends_chance: float = 0.15  # to try each one's ends too, which is dear and seldom best
    tabled_sites: int = 2500  # with more, a leg is worked out from the locations each time
    # Between these sizes, the matrices outgrow the cache, and a step reads much of each row.
    prefetched_sites: tuple[int, int] = (400, 3000)


class Penalty(NamedTuple):
    least_excess: float = 0.1  # in typical sizes: the smallest excess must still be worth removing
    least: float = 0.03  # legs; a penalty that fell to nothing would take too long to rise again
    most: float = 0.01  # of the ruinous cost, so that no customer is left out to keep a limit
    on_target_share: float = 0.3  # of the steps; the best plans lie just around the target
    # Penalties must settle early even in a short task, and keep still in a long one.
    changes_per_task: float = 100.0  # by a factor of e, at most
    slowest_rate: float = 0.01
    fastest_rate: float = 0.2
    # Where a plant has run out, its price is the made-up cost of shortage. The penalty on stock
    # deals with that, so prices are held below this share of it.
    highest_supply_price: float = 0.5


class Sliding(NamedTuple):
    batch_share: float = 0.15  # of those served; after so many the ranking is out of date
    batch_share_of_way: float = 0.05  # or of those still to add or drop, if that is more
    stored_plans: int = 200  # along a slide; storing one per customer would be slow when large
    least_relief: float = 1e-3  # of the ruinous cost: more than any saving but a broken limit's


class Scale(NamedTuple):
    near_neighbours: int = 6  # the legs of a good route mostly lead to one of these
    outlier_share: float = 0.1  # of those legs are left out, as some sites are far off
    stops_per_vehicle: float = 4.0  # a rough count of the customers that share a fixed cost
    # Where travel is free or nearly so, the temperature must still move customers between depots.
    least_leg: float = 0.02  # of the cost of serving a customer
    full_service_reward: float = 10.0  # times the dearest customer, so that all are worth serving
    ruinous_cost: float = 1e4  # likewise; far above any saving, yet sums keep their precision


class LocalArchive(NamedTuple):
    most_bytes: int = 16 << 20  # per thread
    least_plans: int = 32  # enough to show a slide's shape
    most_plans: int = 2048  # a task seldom meets more


DEFAULTS = Defaults()
STEPS = Steps()
RUIN = Ruin()
RECREATE = Recreate()
INSERTION = Insertion()
PENALTY = Penalty()
SLIDING = Sliding()
SCALE = Scale()
LOCAL_ARCHIVE = LocalArchive()
