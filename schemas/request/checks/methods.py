"""A method never ignores a rule: it refuses the keys that it cannot honour."""

from schemas.faults import Findings, figure, quoted
from schemas.request.rules import Part, places, rules_in_force
from solver.model.network import Network
from solver.model.options import Formulation, Method, Options

_METHODS_WITH_ALL_RULES = (Method.NSGA2, Method.REPLAY)


def check_method(document: Part, options: Options, findings: Findings) -> None:
    if options.method == Method.REPLAY:
        _check_replay(document, findings)
    if options.method in _METHODS_WITH_ALL_RULES:
        return
    network = document.get("network", {})
    if options.reliability < 1:
        given = "reliability" in document.get("solver", {})
        findings.fault(
            ("solver", "reliability") if given else ("network", "history"),
            "unsupported_by_method",
            f'The method {options.method} cannot honour a "reliability" of '
            f"{figure(options.reliability)}{'' if given else ', the default with a history'}. Use "
            'the method nsga2, or set "reliability" to 1 for plans that hold in every cycle.',
        )
    for found in rules_in_force(network):
        key = found[0].key
        if refusal := _refusal(key, options):
            findings.fault_all(places(found), len(found), "unsupported_by_method", refusal)


def check_default_split(
    document: Part, network: Network, options: Options, findings: Findings
) -> None:
    """A history splits orders without the key, which matters only if one is too large."""
    if "split_orders" in document or options.method in _METHODS_WITH_ALL_RULES:
        return
    if (network.order_loads > 1).any() and (refusal := _refusal("split_orders", options)):
        message = f'{refusal} A history splits large orders unless "split_orders" is false.'
        findings.fault(("network", "split_orders"), "unsupported_by_method", message)


def _check_replay(document: Part, findings: Findings) -> None:
    if "baseline" not in document:
        message = 'The method replay needs a "baseline": the design that it routes.'
        findings.fault(("baseline",), "missing", message)
    for key in ("min_served_share", "reliability", "alternatives"):
        if document["solver"].get(key):
            message = f"{quoted(key)} has no effect, as a replay reports what its design achieves."
            findings.warn(("solver", key), "ignored_key", message)


def _refusal(key: str, options: Options) -> str | None:
    if key == "demand_scale":  # only changes the orders
        return None
    if options.method == Method.NSGA2_CLASSIC or key == "max_trips":
        what = f"{quoted(key)} above 1" if key == "max_trips" else quoted(key)
        return f"The method {options.method} cannot honour {what}. Use the method nsga2."
    if options.formulation == Formulation.PAPER:
        return f"The formulation paper cannot honour {quoted(key)}. Use the formulation auto."
    return None
