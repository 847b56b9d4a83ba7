"""From a JSON document to a request that is ready to solve."""

from dataclasses import dataclass
from typing import Any

from marshmallow import ValidationError

from schemas.consistency import check_consistency
from schemas.faults import Fault, Findings, figure
from schemas.fields import causes
from schemas.limits import Limits
from schemas.network import Catalogue, build_network
from schemas.request_schema import RequestSchema
from schemas.sizes import within_limits
from solver.network import Network
from solver.options import Formulation, Method, MilpBackend, Options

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


def load_request(document: object, limits: Limits, *, cores: int) -> Request:
    """Raises InvalidRequestError with all faults. The given document is left as it is."""
    findings = Findings()
    understood = _read(within_limits(document, limits, findings), findings)
    check_consistency(understood, findings)
    options = _options(understood.get("solver", {}), limits, cores, findings)
    findings.raise_faults()
    ids = Catalogue.of(understood["network"])
    network = build_network(understood["network"], ids, findings)
    return Request(understood.get("name"), understood, network, options, findings.warnings, ids)


def _read(document: object, findings: Findings) -> dict[str, Any]:
    try:
        return _SCHEMA.read(document)
    except ValidationError as error:
        for path, cause in causes(error.messages):
            findings.fault(path, cause.code, str(cause))
        return error.valid_data if isinstance(error.valid_data, dict) else {}


def _options(solver: dict[str, Any], limits: Limits, cores: int, findings: Findings) -> Options:
    chosen = {key: _ENUMS[key](value) if key in _ENUMS else value for key, value in solver.items()}
    chosen["threads"] = min(solver.get("threads", cores), cores)
    seconds = float(solver.get("time_limit", min(Options.time_limit, limits.max_time_limit)))
    if seconds > limits.max_time_limit:
        findings.fault(
            ("solver", "time_limit"),
            "limit_exceeded",
            f"The time limit is {figure(seconds)} seconds; "
            f"the most allowed is {figure(limits.max_time_limit)}.",
        )
    return Options(**chosen | {"time_limit": seconds})
