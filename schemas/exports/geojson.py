"""Describes for OpenAPI the GeoJSON that `routes` builds."""

from typing import Any

from marshmallow import Schema, fields, validate

from schemas.fields import about
from schemas.result.schema import ConsignmentSchema, FaultSchema, RouteSchema, always

_POSITION = "`[lon, lat]`, or `[x, y]` on a plane."


def _word(*words: str, description: str = "") -> fields.String:
    return fields.String(
        validate=validate.OneOf(words), **always(description or f"Always `{words[0]}`.")
    )


def _position(**options: Any) -> fields.List[float]:
    return fields.List(fields.Float(), validate=validate.Length(equal=2), **options)


class PointSchema(Schema):
    type = _word("Point")
    coordinates = _position(**always(_POSITION))


class LineStringSchema(Schema):
    type = _word("LineString")
    coordinates = fields.List(_position(), **always(f"Each is {_POSITION}"))


class SitePropertiesSchema(Schema):
    kind = _word("plant", "depot", "customer", description="What the site is.")
    id = fields.String(**always("As in the request."))
    name = fields.String(**always("As in the request.", null=True))
    open = fields.Boolean(**about("Of a depot: whether the plan opens it."))
    depot = fields.String(allow_none=True, **about("Of a customer: its depot, if it is served."))
    reason = fields.String(allow_none=True, **about("Of a customer: why it is not served."))


class RoutePropertiesSchema(RouteSchema):
    kind = _word("route")
    scenario = fields.String(**always("The id of the scenario in which it is driven."))
    route = fields.Integer(**always("Its number in that scenario, from 1."))
    line = fields.String(**about("With `travel.roads`: `roads`, or `straight` if OSRM failed."))


class ConsignmentPropertiesSchema(ConsignmentSchema):
    kind = _word("consignment")
    scenario = fields.String(**always("The id of the scenario in which it is sent."))


class SiteFeatureSchema(Schema):
    type = _word("Feature")
    geometry = fields.Nested(PointSchema, **always("Its location."))
    properties = fields.Nested(SitePropertiesSchema, **always("The site."))


class RouteFeatureSchema(SiteFeatureSchema):
    geometry = fields.Nested(LineStringSchema, **always("From its depot and back."))
    properties = fields.Nested(RoutePropertiesSchema, **always("The route."))


class ConsignmentFeatureSchema(SiteFeatureSchema):
    geometry = fields.Nested(LineStringSchema, **always("From the depot to the customer."))
    properties = fields.Nested(ConsignmentPropertiesSchema, **always("The consignment."))


# By their names in the spec. marshmallow has no field for one of several schemas.
FEATURES = {
    "SiteFeature": SiteFeatureSchema,
    "RouteFeature": RouteFeatureSchema,
    "ConsignmentFeature": ConsignmentFeatureSchema,
}


class FeatureCollectionSchema(Schema):
    type = _word("FeatureCollection")
    features = fields.List(
        fields.Raw(metadata={"oneOf": [{"$ref": f"#/components/schemas/{n}"} for n in FEATURES]}),
        **always("Sites, then routes, then consignments. `properties.kind` tells them apart."),
    )
    warnings = fields.List(
        fields.Nested(FaultSchema), **about("With `travel.roads`: why a line is straight.")
    )
