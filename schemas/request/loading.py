"""From a JSON document to a request that is ready to solve."""

import time
from dataclasses import dataclass
from typing import Any

from marshmallow import ValidationError

from schemas.faults import Fault, Findings, figure
from schemas.fields import causes
from schemas.limits import Limits
from schemas.request.baseline import load_baseline, load_design
from schemas.request.checks.consistency import check_consistency
from schemas.request.checks.feasibility import (
    certain_failure,
    check_customers,
    warn_of_failure,
    warn_of_missed_orders,
)
from schemas.request.checks.geography import check_geography
from schemas.request.checks.matrices import check_matrices
from schemas.request.checks.methods import check_default_split, check_method
from schemas.request.checks.operations import check_operations, warn_of_idle_rules
from schemas.request.checks.sizes import check_pairs, check_visits, within_limits
from schemas.request.checks.units import check_units, warn_of_zero_volume
from schemas.request.history.reading import load_history
from schemas.request.network import Catalogue, build_network
from schemas.request.schema import RequestSchema
from schemas.roads.checks import check_roads
from schemas.roads.table import RoadTable, uses_roads
from solver.checking.obstacles import Obstacles, find_obstacles
from solver.exact.admission import admit
from solver.model.baseline import Baseline
from solver.model.network import Network
from solver.model.options import Formulation, Method, MilpBackend, Options
from solver.outcome import RefusalError

__all__ = ["Request", "RequestSchema", "load_request"]

_SCHEMA = RequestSchema()
_RELIABILITY_WITH_HISTORY = 0.95
_MOST_ROUTED_SCENARIOS = 50  # of more, the search routes a sample
_ENUMS = {"method": Method, "milp_backend": MilpBackend, "formulation": Formulation}


@dataclass(frozen=True, eq=False)
class Request:
    name: str | None
    # As understood and fit to post again. What was mended in it draws no warning a second time.
    document: dict[str, Any]
    network: Network
    options: Options
    warnings: list[Fault]
    ids: Catalogue
    obstacles: Obstacles
    baseline: Baseline | None  # also None if it breaks a rule
    design: Baseline | None  # the baseline as given, whatever rules it breaks
    awaits_roads: bool  # then every leg is free, and it must be loaded again with its roads
    seconds_to_load: float  # counts against the time limit


def load_request(
    document: object, limits: Limits, *, cores: int, roads: RoadTable | None = None
) -> Request:
    """Raises InvalidRequestError with all faults. The given document is left as it is."""
    started, findings = time.monotonic(), Findings()
    understood = _read(within_limits(document, limits, findings), findings)
    check_consistency(understood, findings)
    check_matrices(understood.get("network", {}), findings)
    history = load_history(understood.get("network", {}), limits, findings)
    options = _options(understood, limits, cores, findings)
    replay = options.method == Method.REPLAY
    check_operations(understood.get("network", {}), history, findings)
    check_method(understood, options, findings)
    check_pairs(understood.get("network", {}), options, limits, findings)
    if not findings.sound("network") or "network" not in understood:
        findings.raise_faults()
    ids = Catalogue.of(understood["network"], history)
    network = build_network(understood["network"], history, roads, ids)
    on_roads = uses_roads(understood["network"])
    if on_roads and roads:
        check_roads(understood["network"], roads, findings)
    if not check_visits(understood["network"], network, ids, limits, findings):
        findings.raise_faults()
    check_default_split(understood["network"], network, options, findings)
    # Before the customers that cannot be served, of which a wrong unit is often the cause.
    check_units(understood["network"], network, findings)
    warn_of_idle_rules(understood["network"], findings)
    warn_of_zero_volume(network, ids, findings)
    obstacles = find_obstacles(network, options.reliability)
    if not replay:  # which reports what it cannot deliver
        check_customers(network, ids, obstacles, findings)
        warn_of_missed_orders(network, ids, obstacles, findings)
    try:
        options = admit(network, options, highs_only=limits.highs_only)
    except RefusalError as error:
        findings.fault(("solver", error.option), error.code, str(error))
    findings.raise_faults()

    check_geography(understood["network"], findings)
    if failure := certain_failure(network, ids, obstacles, options):
        warn_of_failure(failure, findings)
    baseline = None
    if "baseline" in understood and not replay:
        baseline = load_baseline(understood["baseline"], network, ids, findings)
    return Request(
        name=understood.get("name"),
        document=understood,
        network=network,
        options=options,
        warnings=findings.warnings,
        ids=ids,
        obstacles=obstacles,
        baseline=baseline,
        design=load_design(understood["baseline"], ids) if "baseline" in understood else None,
        awaits_roads=on_roads and roads is None,
        seconds_to_load=time.monotonic() - started,
    )


def _read(document: object, findings: Findings) -> dict[str, Any]:
    try:
        return _SCHEMA.read(document)
    except ValidationError as error:
        for path, cause in causes(error.messages):
            findings.fault(path, cause.code, str(cause))
        return error.valid_data if isinstance(error.valid_data, dict) else {}


def _options(document: dict[str, Any], limits: Limits, cores: int, findings: Findings) -> Options:
    solver, network = document.get("solver", {}), document.get("network", {})
    chosen: dict[str, Any] = solver | {
        key: enum(solver[key]) for key, enum in _ENUMS.items() if key in solver
    }
    chosen["threads"] = min(solver.get("threads", cores), cores)
    seconds = float(solver.get("time_limit", min(Options.time_limit, limits.max_time_limit)))
    chosen["time_limit"] = seconds
    if seconds > limits.max_time_limit:
        findings.fault(
            ("solver", "time_limit"),
            "limit_exceeded",
            f"The time limit is {figure(seconds)} seconds; "
            f"the most allowed is {figure(limits.max_time_limit)}.",
        )
    method = chosen.get("method", Options.method)
    if method == Method.REPLAY:
        chosen |= {"reliability": 1.0, "min_served_share": 0.0, "alternatives": 0}
    elif "history" in network:
        chosen.setdefault("reliability", _RELIABILITY_WITH_HISTORY)
    chosen["sampled"] = method == Method.NSGA2 and (
        "history" in network
        or len(network.get("scenarios", ())) > _MOST_ROUTED_SCENARIOS
        or chosen.get("reliability", 1) < 1
    )
    return Options(**chosen)
