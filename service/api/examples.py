"""One small job, for the examples of the OpenAPI document. A test solves it and compares."""

from typing import Any

from schemas.result.document import summary

REQUEST = {
    "name": "north region",
    "network": {
        "products": [{"id": "water", "volume": 7}],
        "plants": [{"id": "P1", "supply": {"water": 900}}],
        "depots": [{"id": "D1", "location": {"x": 0, "y": 0}, "fixed_cost": 800}],
        "lanes": [{"plant": "P1", "depot": "D1", "unit_cost": 0.5}],
        "customers": [{"id": "C1", "location": {"x": 30, "y": 40}, "required": True}],
        "fleet": [{"id": "van", "count": 3, "capacity": 140}],
        "scenarios": [{"id": "usual", "demand": {"C1": {"water": 10}}}],
    },
    "solver": {"time_limit": 5},
}

FAULT = {
    "path": "/network/customers/3/location/lat",
    "code": "out_of_range",
    "message": "The value must be from -90 to 90.",
}

_ROUTE = {
    "vehicle_type": "van",
    "depot": "D1",
    "stops": ["C1"],
    "load": 70.0,
    "distance": 100.0,
    "cost": 100.0,
}
_FLEET = {
    "vehicle_type": "van",
    "vehicles": 1,
    "distance": 100.0,
    "cost": 100.0,
    "utilisation": 0.5,
}
_SHIPMENT = {"plant": "P1", "depot": "D1", "product": "water", "quantity": 10.0, "cost": 5.0}

SOLUTION: dict[str, Any] = {
    "id": "9f2c41d07a3b",
    "cost": 905.0,
    "served_demand": 10.0,
    "served_share": 1.0,
    "cost_per_unit": 90.5,
    "cost_breakdown": {"depots": 800.0, "supply": 5.0, "routing": 100.0},
    "open_depots": ["D1"],
    "worst_scenario": "usual",
    "depots": [{"id": "D1", "customers": 1, "throughput": 10.0, "peak_utilisation": None}],
    "assignments": {"C1": "D1"},
    "unserved": [],
    "scenarios": [
        {
            "id": "usual",
            "cost": 105.0,
            "fleet": [_FLEET],
            "routes": [_ROUTE],
            "shipments": [_SHIPMENT],
        }
    ],
}

FRONT = {"solutions": [summary(SOLUTION)]}

ROUTES = {"routes": [{"scenario": "usual", **_ROUTE}]}

RESULT = {
    "method": "nsga2",
    "stop_reason": "converged",
    "proven": False,
    "seconds": 0.02,
    "total_demand": 10.0,
    "warnings": [],
    "metrics": {
        "count": 1,
        "mid": 905.0,
        "dm": None,
        "hypervolume": 905.0,
        "ideal": {"cost": 0.0, "served_demand": 10.0},
        "reference": {"cost": 995.5, "served_demand": 0.0},
    },
    "baseline": None,
    "solutions": [SOLUTION],
}

_JOB_ID = "3b8e1f6c0d4a4e57a29c7f15b6d08e43"
_PATH = f"/v1/jobs/{_JOB_ID}"

JOB: dict[str, Any] = {
    "id": _JOB_ID,
    "name": "north region",
    "status": "succeeded",
    "progress": {"fraction": 1.0, "phase": "finished", "solutions": 1, "days": None},
    "jobs_ahead": None,
    "priority": 0,
    "metadata": {},
    "replay_of": None,
    "what_if_of": None,
    "callback": None,
    "attempts": 1,
    "created_at": "2026-03-02T09:30:00.120Z",
    "started_at": "2026-03-02T09:30:00.131Z",
    "finished_at": "2026-03-02T09:30:00.164Z",
    "warnings": [],
    "error": None,
    "links": {
        "self": _PATH,
        "request": f"{_PATH}/request",
        "solutions": f"{_PATH}/solutions",
        "selected": f"{_PATH}/solutions/selected",
        "result": f"{_PATH}/result",
        "cancel": f"{_PATH}/cancel",
    },
}

QUEUED_JOB = JOB | {
    "status": "queued",
    "progress": {"fraction": 0.0, "phase": "queued", "solutions": 0, "days": None},
    "jobs_ahead": 0,
    "attempts": 0,
    "started_at": None,
    "finished_at": None,
}
