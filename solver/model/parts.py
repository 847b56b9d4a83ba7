"""Smaller networks, cut from a whole one."""

from dataclasses import replace

import numpy as np

from solver.model.arrays import Floats, Indices, Ints
from solver.model.network import Network


def with_customers(network: Network, customers: Indices | Ints, orders: Floats) -> Network:
    """With these customers alone, and one scenario of `orders[customer, product]`.

    A customer that is named twice becomes two at one place.
    """
    sites = np.concatenate((customers, network.depot_sites), dtype=np.intp)
    hours, carrier = network.hours, network.carrier
    return replace(
        network,
        required=network.required[customers],
        allowed=network.allowed[customers],
        fleet=replace(network.fleet, may_visit=network.fleet.may_visit[:, customers]),
        carrier=carrier and replace(carrier, flat_price=carrier.flat_price[customers]),
        probability=np.ones(1),
        demand=orders[None],
        travel=network.travel.among(sites),
        hours=replace(
            hours,
            earliest=hours.earliest[sites],
            latest=hours.latest[sites],
            service_time=hours.service_time[customers],
        ),
    )
