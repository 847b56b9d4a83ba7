"""From a JSON document to a request that is ready to solve."""

import time
from dataclasses import dataclass
from typing import Any

from marshmallow import ValidationError

from schemas.faults import Fault, Findings, figure
from schemas.fields import causes
from schemas.limits import Limits
from schemas.request.baseline import load_baseline
from schemas.request.checks.consistency import check_consistency
from schemas.request.checks.feasibility import certain_failure, check_customers, warn_of_failure
from schemas.request.checks.geography import check_geography
from schemas.request.checks.methods import check_method
from schemas.request.checks.operations import check_operations, warn_of_idle_rules
from schemas.request.checks.sizes import check_visits, within_limits
from schemas.request.checks.units import check_units
from schemas.request.network import Catalogue, build_network
from schemas.request.schema import RequestSchema
from solver.checking.obstacles import Obstacles, find_obstacles
from solver.exact.admission import admit
from solver.model.baseline import Baseline
from solver.model.network import Network
from solver.model.options import Formulation, Method, MilpBackend, Options
from solver.outcome import RefusalError

__all__ = ["Request", "RequestSchema", "load_request"]

_SCHEMA = RequestSchema()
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
    seconds_to_load: float  # counts against the time limit


def load_request(document: object, limits: Limits, *, cores: int) -> Request:
    """Raises InvalidRequestError with all faults. The given document is left as it is."""
    started, findings = time.monotonic(), Findings()
    understood = _read(within_limits(document, limits, findings), findings)
    check_consistency(understood, findings)
    options = _options(understood.get("solver", {}), limits, cores, findings)
    check_operations(understood.get("network", {}), findings)
    check_method(understood.get("network", {}), options, findings)
    if not findings.sound("network") or "network" not in understood:
        findings.raise_faults()
    ids = Catalogue.of(understood["network"])
    network = build_network(understood["network"], ids, findings)
    if not check_visits(network, ids, limits, findings):
        findings.raise_faults()
    # Before the customers that cannot be served, of which a wrong unit is often the cause.
    check_units(understood["network"], network, findings)
    warn_of_idle_rules(understood["network"], findings)
    obstacles = find_obstacles(network)
    check_customers(network, ids, obstacles, findings)
    try:
        options = admit(network, options, highs_only=limits.highs_only)
    except RefusalError as error:
        findings.fault(("solver", error.option), error.code, str(error))
    findings.raise_faults()

    check_geography(understood["network"], findings)
    if failure := certain_failure(network, ids, obstacles, options):
        warn_of_failure(failure, findings)
    baseline = None
    if "baseline" in understood:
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
        seconds_to_load=time.monotonic() - started,
    )


def _read(document: object, findings: Findings) -> dict[str, Any]:
    try:
        return _SCHEMA.read(document)
    except ValidationError as error:
        for path, cause in causes(error.messages):
            findings.fault(path, cause.code, str(cause))
        return error.valid_data if isinstance(error.valid_data, dict) else {}


def _options(solver: dict[str, Any], limits: Limits, cores: int, findings: Findings) -> Options:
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
    return Options(**chosen)
