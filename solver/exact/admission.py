"""Whether the exact method can take a request at all. Quick, so that validation can ask."""

from dataclasses import replace

import numpy as np

from solver.exact.backends.refusal import gurobi_refusal
from solver.model.network import Network
from solver.model.options import Formulation, Method, MilpBackend, Options
from solver.outcome import RefusalError

# Coefficients of one model. At this size, its relaxation alone takes over a GiB.
MOST_COEFFICIENTS = 5_000_000


def admit(network: Network, options: Options, *, highs_only: bool = False) -> Options:
    """The options to run with. Raises RefusalError."""
    if options.method != Method.EPSILON_CONSTRAINT:
        return options
    check_size(network, options.formulation)
    if options.milp_backend == MilpBackend.GUROBI:
        _check_gurobi(highs_only)
    return replace(options, milp_backend=MilpBackend.HIGHS) if highs_only else options


def check_size(network: Network, formulation: Formulation) -> None:
    coefficients = estimate_coefficients(network, formulation)
    if coefficients > MOST_COEFFICIENTS:
        advice = "Use the method nsga2"
        if estimate_coefficients(network, Formulation.AUTO) <= MOST_COEFFICIENTS:
            advice += ", or the formulation auto"
        raise RefusalError(
            "method",
            "too_large_for_exact",
            f"The network is too large for the exact method: its model would have about "
            f"{coefficients / 1e6:,.1f} million coefficients, and memory allows "
            f"{MOST_COEFFICIENTS / 1e6:g} million. {advice}.",
        )


def estimate_coefficients(network: Network, formulation: Formulation) -> float:
    """`routes` counts as `arcs`, which takes over when there are too many routes to list."""
    n_depots, fleet = network.n_depots, network.fleet
    visits = network.visits.parts.sum(axis=1, dtype=np.float64)
    legs = visits * (visits + 2 * n_depots)
    if formulation == Formulation.PAPER:
        routing = legs * np.minimum(fleet.count, visits[:, None]).sum(axis=1) * (9 + n_depots)
    else:
        n_types, flows = np.count_nonzero(fleet.count), _flows(network)
        routing = legs * (n_types * (3 + flows) + 2 * n_depots + 6 * flows) * (n_types > 0)
    carrier = 3 * n_depots * visits.sum() * (network.carrier is not None)
    commodities = network.n_scenarios * network.n_products
    volumes = network.n_scenarios * np.isfinite(network.depot_rules.max_volume).sum()
    assigning = network.n_customers * (2 * n_depots * (commodities + 2) + volumes)
    shipping = 2 * n_depots * network.n_plants * commodities
    return float(routing.sum() + carrier + assigning + shipping)


def _flows(network: Network) -> int:
    """How many amounts `arcs` may have to follow along the legs. Volume and distance always."""
    fleet = network.fleet
    limits = fleet.max_weight, fleet.max_stops, fleet.max_duration, network.hours.latest
    return 2 + sum(bool(np.isfinite(limit).any()) for limit in limits)


def _check_gurobi(highs_only: bool) -> None:
    from solver.exact.backends.choice import (
        Backends,  # loads the solvers, which validation rarely needs
    )

    if highs_only:
        raise gurobi_refusal("the operator has made HiGHS the only back end")
    Backends(MilpBackend.GUROBI).check()
