"""The shape of a request. `checks.consistency` checks how its parts fit together."""

from math import inf

from schemas.fields import ById, Choice, Flag, Id, Listing, Number, Object, Record, Text, Whole
from schemas.fields import about as _
from schemas.request.bulk_fields import ByProduct, Matrix, UnitCost
from schemas.values import LARGEST
from solver.model.network import DepotStatus
from solver.model.options import Formulation, Method, MilpBackend


def _objects(schema: type[Record], description: str, *, required: bool = True) -> Listing:
    entry = Object(schema, required=True)
    return Listing(entry, required=required, empty=not required, **_(description))


class LocationSchema(Record):
    """Either `x` and `y` or `lat` and `lon`; one kind per network."""

    x = Number(-LARGEST, **_("On a plane, in the unit of distance."))
    y = Number(-LARGEST, **_("On a plane, in the unit of distance."))
    lat = Number(-90, 90, **_("Degrees north. Distances are then great circles in km."))
    lon = Number(-180, 180, **_("Degrees east."))


class ListedSchema(Record):
    id = Id(required=True, **_("Unique in its list. A whole number is read as text."))
    name = Text(**_("For display."))


class ProductSchema(ListedSchema):
    volume = Number(**_("The room that one unit takes on a vehicle.", 1))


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


class LaneSchema(Record):
    plant = Id(required=True, **_("A plant's id."))
    depot = Id(required=True, **_("A depot's id."))
    name = Text(**_("For display."))
    unit_cost = UnitCost(
        required=True,
        **_(
            "One cost per unit for all products, or a map of the products that the lane carries.",
            oneOf=[
                {"type": "number", "minimum": 0},
                {"type": "object", "additionalProperties": {"type": "number", "minimum": 0}},
            ],
        ),
    )


class CustomerSchema(ListedSchema):
    location = Object(LocationSchema, **_("Required unless `travel.distances` is given."))
    required = Flag(**_("Whether every plan must serve the customer.", "false"))
    depots = Listing(Id(required=True), **_("The depots that may serve it.", "all"))


class FleetEntrySchema(ListedSchema):
    capacity = Number(0, inf, zero=False, required=True, **_("The volume that a vehicle holds."))
    count = Whole(**_("Vehicles of this type, shared by all depots.", "unlimited"))
    fixed_cost = Number(**_("Charged per route.", 0))
    cost_per_distance = Number(**_("Multiplies distance, or `travel.costs` if given.", 1))
    max_distance = Number(0, inf, **_("The longest route, the return included.", "unlimited"))


class ScenarioSchema(ListedSchema):
    probability = Number(0, 1, **_("Give it for all scenarios or for none.", "equal shares"))
    demand = ById(
        "customer",
        ByProduct(required=True),
        required=True,
        **_("Units by customer and product. What is left out is 0."),
    )


class TravelSchema(Record):
    """Either `scale` and `rounding`, which work on locations, or `nodes` with matrices."""

    scale = Number(zero=False, **_("Multiplies the straight line.", 1))
    rounding = Choice(
        ("none", "ceil", "floor", "nearest"), **_("Of each leg, after `scale`.", "`none`")
    )
    nodes = Listing(Id(required=True), **_("Every depot and customer id, in matrix order."))
    distances = Matrix(**_("The row is where a leg starts. `null` is no road."))
    costs = Matrix(**_("What each leg costs. `null` is no road.", "its distance"))


class NetworkSchema(Record):
    products = _objects(ProductSchema, "What is delivered.")
    plants = _objects(PlantSchema, "Without plants, supply is free and unlimited.", required=False)
    depots = _objects(DepotSchema, "The sites that routes may start from.")
    lanes = _objects(LaneSchema, "Which plant can ship to which depot.", required=False)
    customers = _objects(CustomerSchema, "A customer and a depot may not share an id.")
    fleet = _objects(FleetEntrySchema, "The types of vehicle.")
    scenarios = _objects(ScenarioSchema, "What demand may turn out to be.")
    travel = Object(TravelSchema, **_("How far apart the sites are.", "straight lines"))
    max_open_depots = Whole(1, **_("The most depots that a plan may open.", "all"))


class SolverSchema(Record):
    method = Choice(Method, **_("The tuned search, the published one, or the MILP.", "`nsga2`"))
    time_limit = Number(zero=False, **_("Seconds of wall time, set-up included.", 30))
    max_generations = Whole(1, **_("Stops the genetic methods, and makes a run repeatable."))
    seed = Whole(0, 2**63 - 1, **_("Of the random choices.", 0))
    threads = Whole(1, **_("Capped at the worker's share of cores.", "that share"))
    max_solutions = Whole(1, 10_000, **_("A larger front is thinned to an even spread.", 200))
    min_served_share = Number(0, 1, **_("Only plans that serve this share of demand.", 0))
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


class RequestSchema(Record):
    name = Text(**_("For display."))
    network = Object(NetworkSchema, required=True, **_("The problem."))
    solver = Object(SolverSchema, **_("How to solve it."))
    baseline = Object(BaselineSchema, **_("Today's network, to compare each plan with."))
