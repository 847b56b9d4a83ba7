"""Describes results for OpenAPI. `document` builds them by hand, which is far quicker."""

from typing import Any

from marshmallow import Schema, fields

from schemas.fields import about


def always(description: str, *, null: bool = False) -> dict[str, Any]:
    return {"required": True, "allow_none": null, **about(description)}


def _ids(description: str) -> fields.List[str]:
    return fields.List(fields.String(), **always(description))


def _objects(schema: type[Schema], description: str) -> fields.List[Any]:
    return fields.List(fields.Nested(schema), **always(description))


def _ruled(description: str) -> dict[str, Any]:
    return about(f"With operating rules. {description}")


def _timed(description: str) -> dict[str, Any]:
    return about(f"Where travel has time. {description}")


def _risky(description: str) -> dict[str, Any]:
    return about(f"In a replay or an estimated result. {description}")


def _yearly(description: str) -> dict[str, Any]:
    return about(f"With `business_case.cycles_per_year`. {description}")


def _by_id(values: fields.Field[Any], description: str) -> fields.Dict:
    return fields.Dict(values=values, **always(description))


def _series(description: str) -> fields.List[float]:
    return fields.List(fields.Float(), **always(description))


class FaultSchema(Schema):
    """A fault or a warning."""

    path = fields.String(**always("A JSON pointer into the request; empty for all of it."))
    code = fields.String(**always("Stable. Later releases may add codes."))
    message = fields.String(**always("For people; its wording may change."))


class RouteSchema(Schema):
    vehicle_type = fields.String(**always("A fleet entry's id."))
    depot = fields.String(**always("Where the route starts and ends."))
    stops = _ids("Customers, in the order of their visits.")
    # A field called `load` would hide the schema's method.
    volume = fields.Float(data_key="load", attribute="load", **always("The volume on board."))
    distance = fields.Float(**always("The return to the depot included."))
    cost = fields.Float(
        **always("Its legs and hours, and on a vehicle's first route the vehicle's fixed cost.")
    )
    vehicle = fields.Integer(**_ruled("From 1 in each scenario. Its routes are listed as driven."))
    weight = fields.Float(**about("Where products have a weight. The weight on board."))
    shares = fields.List(
        fields.Float(), **about("Of each stop's order. Left out where all orders are whole.")
    )
    start = fields.Float(**_timed("When loading begins, in minutes since the cycle began."))
    end = fields.Float(**_timed("When the vehicle is back."))
    arrivals = fields.List(fields.Float(), **_timed("One for each stop, before any waiting."))
    departures = fields.List(fields.Float(), **_timed("One for each stop."))


class ConsignmentSchema(Schema):
    """An order, or a part of one, that goes with the carrier."""

    customer = fields.String(**always("To whom."))
    depot = fields.String(**always("From where."))
    share = fields.Float(**always("Of the order."))
    volume = fields.Float(**always("Of this consignment."))
    cost = fields.Float(**always("The carrier's price."))


class MissedSchema(Schema):
    """An order, or a part of one, that is left behind."""

    customer = fields.String(**always("Whose."))
    share = fields.Float(**always("Of the order."))
    quantity = fields.Float(**always("Units, of all products."))
    reason = fields.String(**always("From the same open set as in `unserved`."))


class ShipmentSchema(Schema):
    plant = fields.String(**always("From where."))
    depot = fields.String(**always("To where."))
    product = fields.String(**always("What."))
    quantity = fields.Float(**always("Units."))
    cost = fields.Float(**always("Quantity times the lane's unit cost."))


class FleetUseSchema(Schema):
    vehicle_type = fields.String(**always("A fleet entry's id."))
    vehicles = fields.Integer(**always("How many drive a route."))
    distance = fields.Float(**always("Of their routes together."))
    cost = fields.Float(**always("Of their routes together."))
    utilisation = fields.Float(**always("Their load as a share of their routes' capacity."))
    routes = fields.Integer(**_ruled("How many they drive."))
    hours = fields.Float(**_timed("Of their shifts together."))


class ScenarioPlanSchema(Schema):
    id = fields.String(**always("The scenario's id."))
    cost = fields.Float(**always("All but the depots' fixed costs, not weighted by probability."))
    fleet = _objects(FleetUseSchema, "The vehicle types in use.")
    routes = _objects(RouteSchema, "By depot.")
    shipments = _objects(ShipmentSchema, "Empty when the network has no plants.")
    consignments = fields.List(fields.Nested(ConsignmentSchema), **_ruled("By customer."))
    missed = fields.List(fields.Nested(MissedSchema), **_risky("By customer."))


class CostBreakdownSchema(Schema):
    depots = fields.Float(**always("Fixed costs of the open depots."))
    supply = fields.Float(**always("Expected cost of shipments."))
    routing = fields.Float(**always("Expected cost of routes."))
    handling = fields.Float(**_ruled("Expected cost of handling at the depots."))
    overflow = fields.Float(**_ruled("Expected cost of volume above the depots' `max_volume`."))
    carrier = fields.Float(**_ruled("Expected cost of consignments."))


class DepotUseSchema(Schema):
    id = fields.String(**always("An open depot's id."))
    customers = fields.Integer(**always("How many are assigned to it."))
    throughput = fields.Float(**always("Expected units, of all products."))
    peak_utilisation = fields.Float(
        **always("Of its tightest limit in any scenario, up to 1; null without one.", null=True)
    )
    peak_volume = fields.Float(**_ruled("Of all products, in its fullest scenario."))
    peak_overflow = fields.Float(**_ruled("How much of that is above `max_volume`."))
    peak_vehicles = fields.Integer(**_ruled("The most that work from it in any listed scenario."))
    share_with_room = fields.Float(**_risky("Of all scenarios: it holds all that is ordered."))


class UnservedSchema(Schema):
    customer = fields.String(**always("The customer's id."))
    reason = fields.String(**always("From an open set; `not_selected` is the general one."))
    kind = fields.String(**always("`impossible`, `blocked` in this plan, or a `choice`."))


class DifferenceSchema(Schema):
    cost = fields.Float(**always("This plan's less the baseline's: a saving is negative."))
    served_demand = fields.Float(**always("This plan's less the baseline's."))
    depots_opened = _ids("Open here, but not in the baseline.")
    depots_closed = _ids("Open in the baseline, but not here.")
    customers_added = fields.Integer(**always("Served only here."))
    customers_dropped = fields.Integer(**always("Served only in the baseline."))
    customers_moved = fields.Integer(**always("Served in both, from different depots."))
    annual_saving = fields.Float(**_yearly("Negative where this plan costs more."))
    one_off_cost = fields.Float(
        **_yearly("The `investment` of `depots_opened`, and the `exit_cost` of `depots_closed`.")
    )
    payback_years = fields.Float(
        allow_none=True, **_yearly("`one_off_cost` over `annual_saving`; null without a saving.")
    )


class RiskSchema(Schema):
    """The costs are of a whole cycle, the depots' fixed costs included."""

    fill_rate = fields.Float(**always("The share of its customers' units that is delivered."))
    cost_p95 = fields.Float(**always("95% of cycles cost no more."))
    cost_cvar95 = fields.Float(**always("The mean cost of the dearest 5% of cycles."))
    vehicles_p95 = _by_id(
        fields.Dict(values=fields.Integer()), "By depot and type: enough in 95% of cycles."
    )
    vehicles_max = _by_id(
        fields.Dict(values=fields.Integer()), "By depot and type: enough in every cycle."
    )


class CyclesSchema(Schema):
    """A replay cycle by cycle. Each list has one entry for each of `ids`."""

    ids = _ids("The scenarios, in the request's order.")
    probability = _series("Of each.")
    cost = _series("The depots' fixed costs included.")
    ordered = _series("Units that the plan's customers order.")
    delivered = _series("Units.")
    missed_orders = fields.List(fields.Integer(), **always("Orders not delivered whole."))
    depot_volume = _by_id(fields.List(fields.Float()), "By open depot: the volume ordered from it.")
    depot_utilisation = _by_id(
        fields.List(fields.Float()),
        "By open depot with a limit: what is ordered, as a share of its tightest. It may pass 1.",
    )
    vehicles = _by_id(fields.List(fields.Integer()), "By type in use: how many drive.")


class MissedTotalSchema(Schema):
    """All that a replay leaves behind of one customer's orders, for one reason."""

    customer = fields.String(**always("Whose."))
    reason = fields.String(**always("As in a scenario's `missed`."))
    cycles = fields.Integer(**always("In how many."))
    quantity = fields.Float(**always("Units, in those cycles together."))


class SolutionBriefSchema(Schema):
    """A plan's figures, with nothing that grows with the number of customers."""

    id = fields.String(**always("Comes from the plan's content."))
    cost = fields.Float(**always("Expected, per delivery cycle."))
    served_demand = fields.Float(**always("Expected units, of all products."))
    served_share = fields.Float(**always("Of total demand; 1 when there is none."))
    cost_per_unit = fields.Float(**always("Null when nothing is served.", null=True))
    cost_lower_bound = fields.Float(
        **about("Exact method only: no plan that serves as much costs less.")
    )
    cost_breakdown = fields.Nested(CostBreakdownSchema, **always("The parts of `cost`."))
    open_depots = _ids("In the request's order.")
    worst_scenario = fields.String(**always("The id of the dearest scenario."))
    versus_baseline = fields.Nested(
        DifferenceSchema, **about("Against `baseline`, or else against `baseline_replay`.")
    )
    reliability = fields.Float(
        **_risky("The share of scenarios in which it delivers every order of its customers.")
    )
    risk = fields.Nested(RiskSchema, **about("In a replay."))


class SolutionSummarySchema(SolutionBriefSchema):
    """A plan without its routes and shipments."""

    depots = _objects(DepotUseSchema, "The use of each open depot.")
    assignments = fields.Dict(values=fields.String(), **always("Depot by customer."))
    unserved = _objects(UnservedSchema, "Every customer without a depot.")
    cycles = fields.Nested(CyclesSchema, **about("In a replay."))
    missed = fields.List(fields.Nested(MissedTotalSchema), **about("In a replay. Largest first."))


class SolutionSchema(SolutionSummarySchema):
    scenarios = _objects(ScenarioPlanSchema, "In the request's order; if `estimated`, only some.")


class ObjectivesSchema(Schema):
    cost = fields.Float(required=True)
    served_demand = fields.Float(required=True)


class MetricsSchema(Schema):
    """In the raw units of the two objectives."""

    count = fields.Integer(**always("Plans on the front."))
    mid = fields.Float(**always("Their mean distance to `ideal`.", null=True))
    dm = fields.Float(**always("Its sample standard deviation; null below two plans.", null=True))
    hypervolume = fields.Float(**always("The area that the front dominates, up to `reference`."))
    ideal = fields.Nested(ObjectivesSchema, **always("No cost, all demand."))
    reference = fields.Nested(ObjectivesSchema, **always("1.1 times the top cost, no demand."))


class ResultSchema(Schema):
    method = fields.String(**always("The method that ran."))
    stop_reason = fields.String(
        **always("`converged`, `time_limit`, `max_generations`, `complete` or `cancelled`.")
    )
    proven = fields.Boolean(**always("Whether the exact method proved the whole front."))
    estimated = fields.Boolean(
        **about("True where only some scenarios were routed, so that costs are estimates.")
    )
    seconds = fields.Float(**always("Wall time, without one-off compilation."))
    milp_backends = fields.List(fields.String(), **about("Exact method only: those that it used."))
    total_demand = fields.Float(**always("Expected units, of all customers and products."))
    warnings = _objects(FaultSchema, "About the request and the run.")
    metrics = fields.Nested(MetricsSchema, **always("The front's quality."))
    baseline = fields.Nested(
        SolutionSchema,
        **always("Today's network; null if not given, or if it breaks a rule.", null=True),
    )
    baseline_replay = fields.Nested(
        SolutionSchema, **about("Where the baseline breaks a rule: its replay in every scenario.")
    )
    solutions = _objects(SolutionSchema, "Cheapest first; none is dominated.")
    alternatives = fields.List(
        fields.Nested(SolutionSchema),
        **about(
            "Where `solver.alternatives` asks for them: plans outside the front that serve as "
            "much as its last one, each with other open depots, cheapest first."
        ),
    )
