"""The shape of a request. `checks.consistency` checks how its parts fit together."""

from math import inf
from typing import Any

from schemas.faults import figure
from schemas.fields import (
    ById,
    Choice,
    Flag,
    Id,
    Labels,
    Listing,
    Number,
    Object,
    Record,
    Text,
    Whole,
)
from schemas.fields import about as _
from schemas.request.bulk_fields import ByProduct, Lines, Matrix, UnitCost
from schemas.request.dates import DateOrder
from schemas.request.times import Duration, TimeWindow
from schemas.values import LARGEST, read_number, refusal
from solver.model.network import DepotStatus
from solver.model.options import Formulation, Method, MilpBackend


def _objects(schema: type[Record], description: str, *, required: bool = True) -> Listing:
    entry = Object(schema, required=True)
    return Listing(entry, required=required, empty=not required, **_(description))


def _unit_cost(description: str, default: object = None, *, required: bool = False) -> UnitCost:
    number = {"type": "number", "minimum": 0}
    kinds = [number, {"type": "object", "additionalProperties": number}]
    return UnitCost(required=required, **_(description, default, oneOf=kinds))


def _window(description: str) -> TimeWindow:
    form = '`[earliest, latest]`, each in minutes since the cycle began or as `"HH:MM"`'
    return TimeWindow(**_(f"{description} {form}; `null` leaves an end open.", "always"))


class Latitude(Number):
    def __init__(self, **options: Any) -> None:
        super().__init__(-90, 90, **options)

    def read(self, value: object) -> float:
        if 90 < abs(degrees := read_number(value, -inf, inf)) <= 180:
            message = f"A latitude runs from -90 to 90, but this is {figure(degrees)}. "
            raise refusal("out_of_range", f"{message}Are lat and lon swapped?")
        return super().read(value)


class LocationSchema(Record):
    """Either `x` and `y` or `lat` and `lon`; one kind per network."""

    x = Number(-LARGEST, **_("On a plane, in the unit of distance."))
    y = Number(-LARGEST, **_("On a plane, in the unit of distance."))
    lat = Latitude(**_("Degrees north. Distances are then great circles in km."))
    lon = Number(-180, 180, **_("Degrees east."))


class ListedSchema(Record):
    id = Id(required=True, **_("Unique in its list. A whole number is read as text."))
    name = Text(**_("For display."))


class ProductSchema(ListedSchema):
    volume = Number(**_("The room that one unit takes on a vehicle.", 1))
    weight = Number(**_("Of one unit, in the unit of the fleet's `max_weight`.", 0))
    unload_time = Duration(**_("Minutes per unit, at the customer.", 0))


class PlantSchema(ListedSchema):
    supply = ByProduct(inf, **_("Units by product; a product left out is 0.", "unlimited"))
    location = Object(LocationSchema, **_("For maps only."))


class DepotSchema(ListedSchema):
    location = Object(LocationSchema, **_("Required unless `travel.distances` is given."))
    fixed_cost = Number(**_("Charged per delivery cycle when the depot is open.", 0))
    capacity = ByProduct(inf, **_("Units by product; a product left out is 0.", "unlimited"))
    status = Choice(
        (status.name.lower() for status in DepotStatus),
        **_("`open` forces it open and charges it; `closed` rules it out.", "`candidate`"),
    )
    site = Id(**_("Of the depots with one `site`, at most one opens: the sizes of one building."))
    handling_cost = _unit_cost("Per unit delivered from it: one number, or a map by product.", 0)
    max_volume = Number(0, inf, **_("Of all products together, per scenario.", "unlimited"))
    overflow_cost = Number(**_("Lets `max_volume` be passed, at this price per unit of volume."))
    max_vehicles = Whole(**_("Vehicles that work from it in one scenario.", "unlimited"))
    time_window = _window("Loading starts, and every route ends, within it.")
    load_time = Duration(**_("Minutes before each route.", 0))
    investment = Number(**_("Paid once, if a plan opens it against the baseline.", 0))
    exit_cost = Number(**_("Paid once, if a plan closes it against the baseline.", 0))


class LaneSchema(Record):
    plant = Id(required=True, **_("A plant's id."))
    depot = Id(required=True, **_("A depot's id."))
    name = Text(**_("For display."))
    unit_cost = _unit_cost(
        "One cost per unit for all products, or a map of the products that the lane carries.",
        required=True,
    )


class CustomerSchema(ListedSchema):
    location = Object(LocationSchema, **_("Required unless `travel.distances` is given."))
    required = Flag(**_("Whether every plan must serve the customer.", "false"))
    depots = Listing(Id(required=True), **_("The depots that may serve it.", "all"))
    time_window = _window("When service may start. An early vehicle waits.")
    service_time = Duration(**_("Minutes per visit, on top of unloading.", 0))
    vehicle_types = Listing(
        Id(required=True),
        empty=True,
        **_("The fleet ids that may visit. An empty list leaves it to the carrier.", "all"),
    )
    carrier_cost = Number(**_("The carrier's flat price per consignment.", "its tariff"))


class FleetEntrySchema(ListedSchema):
    capacity = Number(0, inf, zero=False, required=True, **_("The volume that a vehicle holds."))
    count = Whole(**_("Vehicles of this type, shared by all depots.", "unlimited"))
    fixed_cost = Number(**_("Charged per vehicle that is used.", 0))
    cost_per_distance = Number(**_("Multiplies distance, or `travel.costs` if given.", 1))
    max_distance = Number(0, inf, **_("The longest route, the return included.", "unlimited"))
    max_weight = Number(0, inf, zero=False, **_("The heaviest load of a route.", "unlimited"))
    max_stops = Whole(1, **_("The most visits on a route.", "unlimited"))
    max_duration = Duration(
        0,
        inf,
        zero=False,
        **_("The shift, in minutes from the first loading to the last return.", "unlimited"),
    )
    cost_per_hour = Number(**_("For the shift's length, waiting included.", 0))
    max_trips = Whole(1, **_("Routes that one vehicle may drive in a row, from one depot.", 1))
    depots = Listing(Id(required=True), **_("The depots that this type may work from.", "all"))


class CarrierSchema(Record):
    """Takes an order, or a part of one, from the customer's depot in place of a route."""

    fixed_cost = Number(**_("Per consignment.", 0))
    cost_per_volume = Number(**_("Per unit of volume.", 0))
    cost_per_distance = Number(**_("Per unit of distance from the depot, one way.", 0))
    cost_per_volume_distance = Number(**_("Per unit of volume and unit of distance.", 0))
    max_volume = Number(0, inf, **_("Of one consignment.", "unlimited"))


class ScenarioSchema(ListedSchema):
    probability = Number(0, 1, **_("Give it for all scenarios or for none.", "equal shares"))
    demand = ById(
        "customer",
        ByProduct(required=True),
        required=True,
        **_("Units by customer and product. What is left out is 0."),
    )


class OrderLineSchema(Record):
    date = Text(required=True, **_("Best as `YYYY-MM-DD`. A time of day is ignored."))
    customer = Id(required=True, **_("A customer's id."))
    product = Id(**_("A product's id.", "the only product"))
    quantity = Number(-LARGEST, required=True, **_("Units. Below 0 for a return or correction."))


class HistorySchema(Record):
    """Each cycle with an order becomes an equally likely scenario."""

    cycle = Choice(("day", "week"), **_("What one delivery cycle spans.", "`day`"))
    date_order = Choice(DateOrder, **_("How to read 03/04/26.", "as the dates themselves show"))
    skip_unknown = Flag(
        **_("Leaves out, with a warning, the lines of unknown customers and products.", "false")
    )
    orders = Lines(
        Object(OrderLineSchema, required=True),
        required=True,
        **_("Lines of one cycle, customer and product are summed."),
    )


class TravelSchema(Record):
    """Straight lines with `scale` and `rounding`, or `nodes` with matrices, or `roads`."""

    scale = Number(zero=False, **_("Multiplies the straight line.", 1))
    rounding = Choice(
        ("none", "ceil", "floor", "nearest"), **_("Of each leg, after `scale`.", "`none`")
    )
    nodes = Listing(Id(required=True), **_("Every depot and customer id, in matrix order."))
    distances = Matrix(**_("The row is where a leg starts. `null` is no road."))
    costs = Matrix(**_("What each leg costs. `null` is no road.", "its distance"))
    speed = Number(zero=False, **_("Distance per hour. Any time key needs it, or `durations`."))
    durations = Matrix(**_("Minutes for each leg, in place of `speed`. `null` is no road."))
    roads = Flag(**_("Takes km and minutes from the operator's OSRM server.", "false"))
    duration_scale = Number(zero=False, **_("With `roads`: slows a car's times to a truck's.", 1))


class NetworkSchema(Record):
    products = _objects(ProductSchema, "What is delivered.")
    plants = _objects(PlantSchema, "Without plants, supply is free and unlimited.", required=False)
    depots = _objects(DepotSchema, "The sites that routes may start from.")
    lanes = _objects(LaneSchema, "Which plant can ship to which depot.", required=False)
    customers = _objects(CustomerSchema, "A customer and a depot may not share an id.")
    fleet = _objects(
        FleetEntrySchema,
        "The types of vehicle. Required unless there is a `carrier`.",
        required=False,
    )
    scenarios = Listing(
        Object(ScenarioSchema, required=True),
        **_("What demand may turn out to be. Required unless there is a `history`."),
    )
    history = Object(HistorySchema, **_("Order lines, in place of `scenarios`."))
    travel = Object(TravelSchema, **_("How far apart the sites are.", "straight lines"))
    max_open_depots = Whole(1, **_("The most depots that a plan may open.", "all"))
    carrier = Object(CarrierSchema, **_("A third party that delivers at a tariff.", "none"))
    split_orders = Flag(
        **_("Cuts an order that no vehicle holds into full loads.", "false; true with `history`")
    )
    demand_scale = Number(zero=False, **_("Multiplies every order.", 1))


class SolverSchema(Record):
    method = Choice(
        Method,
        **_("The tuned search, the published one, the MILP, or a replay of `baseline`.", "`nsga2`"),
    )
    time_limit = Number(zero=False, **_("Seconds of wall time, set-up included.", 30))
    max_generations = Whole(1, **_("Stops the genetic methods, and makes a run repeatable."))
    seed = Whole(0, 2**63 - 1, **_("Of the random choices.", 0))
    threads = Whole(1, **_("Capped at the worker's share of cores.", "that share"))
    max_solutions = Whole(1, 10_000, **_("A larger front is thinned to an even spread.", 200))
    min_served_share = Number(0, 1, **_("Only plans that serve this share of demand.", 0))
    alternatives = Whole(0, 20, **_("Plans with other depots, beside the one that serves most.", 0))
    reliability = Number(
        0,
        1,
        **_(
            "The least share of cycles in which a plan delivers every order of its customers.",
            "1; 0.95 with `history`",
        ),
    )
    milp_backend = Choice(MilpBackend, **_("For `epsilon_constraint`.", "`auto`"))
    formulation = Choice(Formulation, **_("For `epsilon_constraint`.", "`auto`"))
    population_size = Whole(2, 10_000, **_("For the genetic methods.", "the method's own"))
    crossover_rate = Number(0, 1, **_("For the genetic methods.", "the method's own"))
    mutation_rate = Number(0, 1, **_("For the genetic methods.", "the method's own"))
    shipment_mutation_rate = Number(0, 1, **_("For the genetic methods.", "the method's own"))


class BaselineSchema(Record):
    assignments = ById(
        "customer", Id(required=True), required=True, **_("Today's depot, by customer.")
    )
    open_depots = Listing(
        Id(required=True), empty=True, **_("Today's depots.", "those that the assignments use")
    )


class BusinessCaseSchema(Record):
    currency = Text(**_("A label for amounts of money, such as `EUR`. Nothing is converted."))
    cycles_per_year = Number(zero=False, **_("Turns a cycle's saving into a year's, with payback."))


class RequestSchema(Record):
    name = Text(**_("For display."))
    network = Object(NetworkSchema, required=True, **_("The problem."))
    solver = Object(SolverSchema, **_("How to solve it."))
    baseline = Object(BaselineSchema, **_("Today's network, to compare each plan with."))
    business_case = Object(BusinessCaseSchema, **_("How to report money. It changes no plan."))
    metadata = Labels(**_("Up to 20 short texts of your own, returned on the job."))
    priority = Whole(-9, 9, **_("Of your own jobs, those with a higher one start first.", 0))
    callback_url = Text(**_("Gets a signed POST of the job when it ends."))
    start_from = Id(**_("An earlier job of yours, whose plans seed the search."))
