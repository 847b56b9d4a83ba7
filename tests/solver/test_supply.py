from dataclasses import replace

import numba
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog

from solver.instances import smallest_network
from solver.supply.shipments import (
    cheapest_flows,
    clear_commodity,
    lanes_of,
    marginal_price,
    new_flows,
    set_need,
    shortage_in,
)

commodities = st.tuples(st.integers(0, 10_000), st.integers(1, 6), st.integers(1, 6))


def draw_commodity(seed, n_plants, n_depots):
    """Few distinct costs and often whole quantities, as ties are the hard case."""
    random = np.random.default_rng(seed)
    cost = random.integers(0, random.integers(1, 9), (n_plants, n_depots)) * 0.1
    cost[random.random(cost.shape) < 0.25] = np.inf
    digits = random.choice([0, 9])
    supply = random.uniform(0, 10, n_plants).round(digits)
    needs = random.uniform(0, 5, (6, n_depots)).round(digits)
    network = replace(
        smallest_network(),
        supply=supply[:, None],
        unit_cost=cost[..., None],
        depot_cost=np.zeros(n_depots),
        demand=needs.max(axis=0)[None, :, None],
    )
    return lanes_of(network), cost, supply, needs


def least_cost(cost, supply, needs):
    """None if the plants cannot meet the needs."""
    n_plants, n_depots = cost.shape
    program = linprog(
        np.nan_to_num(cost, posinf=0).ravel(),
        A_ub=np.kron(np.eye(n_plants), np.ones(n_depots)),
        b_ub=supply,
        A_eq=np.kron(np.ones(n_plants), np.eye(n_depots)),
        b_eq=needs,
        bounds=[(0, 0 if gone else None) for gone in np.isinf(cost).ravel()],
    )
    return program.fun if program.success else None


@numba.njit
def follow(lanes, flows, history):
    """[step]: the cost, the shortage and each depot's price, as the needs change."""
    clear_commodity(lanes, flows, 0)
    rows = np.zeros((len(history), 2 + history.shape[1]))
    for step, needs in enumerate(history):
        for depot, need in enumerate(needs):
            set_need(lanes, flows, 0, depot, need)
        rows[step, 0], rows[step, 1] = flows.cost[0], shortage_in(lanes, flows, 0)
        for depot in range(len(needs)):
            rows[step, 2 + depot] = marginal_price(lanes, flows, 0, depot)
    return rows


@given(commodities)
def test_shipments_are_as_cheap_as_a_linear_program_finds(commodity):
    lanes, cost, supply, (needs, *_) = draw_commodity(*commodity)
    (flow,) = cheapest_flows(lanes, new_flows(lanes, 1), needs[:, None].copy())
    shipped, shortage, missing = flow[:-1], flow[-1].sum(), np.isinf(cost)

    least = least_cost(cost, supply, needs)
    assert (least is not None) == (shortage < 1e-9)
    assert flow.sum(axis=0) == pytest.approx(needs)
    assert (flow > -1e-9).all()
    assert (shipped.sum(axis=1) <= supply + 1e-9).all()
    assert not shipped[missing].any()
    if least is not None:
        assert shipped[~missing] @ cost[~missing] == pytest.approx(least)


@given(commodities)
def test_flows_stay_cheapest_as_needs_change_and_their_prices_bound_the_next_cost(commodity):
    lanes, cost, supply, history = draw_commodity(*commodity)
    rows = follow(lanes, new_flows(lanes, 1), history)
    least = [least_cost(cost, supply, needs) for needs in history]

    for step, (our_cost, shortage, *prices) in enumerate(rows):
        assert (least[step] is not None) == (shortage < 1e-9)
        if least[step] is not None:
            assert our_cost == pytest.approx(least[step], abs=1e-9)
            if least[step - 1] is not None:
                estimate = our_cost + (history[step - 1] - history[step]) @ prices
                assert estimate <= least[step - 1] + 1e-9
