"""A method never ignores a rule: it refuses the keys that it cannot honour."""

from schemas.faults import Findings, quoted
from schemas.request.rules import Part, elsewhere, rules_in_force
from solver.model.options import Formulation, Method, Options


def check_method(network: Part, options: Options, findings: Findings) -> None:
    if options.method == Method.NSGA2:
        return
    for found in rules_in_force(network):
        key = found[0].key
        if refusal := _refusal(key, options):
            findings.fault(found[0].path, "unsupported_by_method", refusal + elsewhere(found))


def _refusal(key: str, options: Options) -> str | None:
    if key == "demand_scale":  # only changes the orders
        return None
    if options.method == Method.NSGA2_CLASSIC or key == "max_trips":
        what = f"{quoted(key)} above 1" if key == "max_trips" else quoted(key)
        return f"The method {options.method} cannot honour {what}. Use the method nsga2."
    if options.formulation == Formulation.PAPER:
        return f"The formulation paper cannot honour {quoted(key)}. Use the formulation auto."
    return None
