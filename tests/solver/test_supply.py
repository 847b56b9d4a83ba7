from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog

from solver.instances import smallest_network
from solver.supply import cheapest_flows, lanes_of, new_flows


@given(st.integers(0, 10_000), st.integers(1, 6), st.integers(1, 6))
def test_shipments_are_as_cheap_as_a_linear_program_finds(seed, n_plants, n_depots):
    random = np.random.default_rng(seed)
    cost = random.integers(0, 9, (n_plants, n_depots)).astype(float)
    missing = random.random(cost.shape) < 0.25
    supply, needs = random.uniform(0, 10, n_plants), random.uniform(0, 5, n_depots)
    network = replace(
        smallest_network(),
        supply=supply[:, None],
        unit_cost=np.where(missing, np.inf, cost)[..., None],
        depot_cost=np.zeros(n_depots),
        demand=needs[None, :, None],
    )
    lanes = lanes_of(network)
    (flow,) = cheapest_flows(lanes, new_flows(lanes, 1), needs[:, None].copy())
    shipped, shortage = flow[:-1], flow[-1].sum()

    program = linprog(
        cost.ravel(),
        A_ub=np.kron(np.eye(n_plants), np.ones(n_depots)),
        b_ub=supply,
        A_eq=np.kron(np.ones(n_plants), np.eye(n_depots)),
        b_eq=needs,
        bounds=[(0, 0 if gone else None) for gone in missing.ravel()],
    )
    assert program.success == (shortage < 1e-9)
    if program.success:
        assert (shipped * cost).sum() == pytest.approx(program.fun)
        assert shipped.sum(axis=0) == pytest.approx(needs)
        assert (shipped.sum(axis=1) <= supply + 1e-9).all()
        assert not shipped[missing].any()
