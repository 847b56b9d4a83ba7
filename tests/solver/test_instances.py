import numpy as np
import pytest

from solver.instances import Size, draw_instance


@pytest.mark.parametrize("text", ["30x5x6x4x7", "30X5X6X4X7", "30×5×6×4×7", " 30 x 5 x 6 x 4 x 7"])
def test_a_size_is_read(text):
    size = Size.parse(text)
    assert size == Size(customers=30, depots=5, vehicles=6, plants=4, products=7)
    assert str(size) == "30x5x6x4x7"


@pytest.mark.parametrize("text", ["", "30x5x6x4", "1x1x1x1x1x1", "1x1x1x1x-1", "1.5x1x1x1x1"])
def test_a_wrong_size_gets_an_example(text):
    with pytest.raises(ValueError, match="30x5x6x4x6"):
        Size.parse(text)


def test_values_fill_the_ranges_of_table_2():
    instances = [draw_instance(Size(3, 10, 10, 10, 3), 4, seed) for seed in range(200)]
    ranges = {
        "customer_location": (0, 100),
        "depot_location": (0, 100),
        "demand": (1, 20),
        "vehicle_capacity": (700, 2000),
        "depot_capacity": (500, 700),
        "supply": (800, 1000),
        "unit_cost": (50, 200),
        "volume": (5, 10),
        "route_limit": (8000, 12000),
        "depot_cost": (80000, 120000),
    }
    for name, (low, high) in ranges.items():
        values = np.array([getattr(instance, name) for instance in instances])
        slack = (high - low) // 30
        assert low <= values.min() <= low + slack, name
        assert high - slack <= values.max() <= high, name


def test_capacities_grow_to_hold_the_mean_demand_with_headroom():
    instance = draw_instance(Size(2000, 5, 20, 3, 4), 1, 0)
    units = 1.15 * 2000 * 10.5
    assert instance.vehicle_capacity.sum() == pytest.approx(units * instance.volume.sum(), abs=10)
    assert instance.depot_capacity.sum(axis=0) == pytest.approx([units] * 4, abs=3)
    assert instance.supply.sum(axis=0) == pytest.approx([units] * 4, abs=2)


def test_more_scenarios_add_to_the_same_instance():
    one, four = (draw_instance(Size(8, 3, 4, 3, 4), scenarios, 7) for scenarios in (1, 4))
    assert np.array_equal(one.demand, four.demand[:1])
    assert np.array_equal(one.unit_cost, four.unit_cost)
    assert not np.array_equal(four.demand[0], four.demand[1])
