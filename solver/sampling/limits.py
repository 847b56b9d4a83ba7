"""The sums that the search limits in every cycle, routed or not."""

from collections.abc import Iterator, Sequence

import numpy as np

from solver.model.arrays import Flags, Floats
from solver.model.network import CycleLimits, Network
from solver.sampling.parameters import MARGIN
from solver.search.problem.stock import limits_volume, product_limit, volume_limit

Limited = tuple[Floats, Floats]  # needs[cycle, customer], and limit[depot] with one for all


def stock_limits(network: Network) -> list[Limited]:
    """The products that could run out, and last the volume."""
    volume = network.order_volume, np.append(volume_limit(network), np.inf)
    return [*_products(network), *([volume] if limits_volume(network) else [])]


def cycle_limits(undeliverable: Flags, limited: Sequence[Limited], n_depots: int) -> CycleLimits:
    cycles, spoilt = np.arange(len(undeliverable)), np.asarray(undeliverable.any(axis=1))
    no_such_order = np.append(np.full(n_depots, np.inf), 0.5)
    blocks = [
        (undeliverable[spoilt], no_such_order, cycles[spoilt]),
        *((needs, limit, cycles) for needs, limit in limited),
    ]
    return CycleLimits(
        needs=np.hstack([needs.T for needs, _, _ in blocks], dtype=float),
        limit=np.hstack([np.tile(limit[:, None], len(own)) for _, limit, own in blocks]),
        cycle=np.concatenate([own for _, _, own in blocks]),
    )


def _products(network: Network) -> Iterator[Limited]:
    """Those of which some depot, or the plants, could run out."""
    for needs, limit in zip(
        network.demand.transpose(2, 0, 1), product_limit(network).T, strict=True
    ):
        binds = limit < needs.sum(axis=1).max()
        if binds.any():
            yield needs, np.where(binds, limit, np.inf)


def margin(needs: Floats, limit: Floats) -> Floats:
    """What to keep free of each limit, so that a plan also holds in cycles yet to come.

    It grows with the customers that a full depot can choose among, and falls with the cycles.
    """
    centred = needs - needs.mean(axis=0)
    total = centred.sum(axis=1)
    # What all customers do together, no choice among them can hide.
    own_variance = (centred**2).mean(axis=0).sum() - ((total @ centred) ** 2).sum() / (
        len(needs) * (total @ total or 1.0)
    )
    peak = needs.sum(axis=1).max()
    share = np.where(limit < peak, limit / (peak or 1.0), 0.0)
    free = np.maximum(share * needs.any(axis=0).sum() - MARGIN.free_customers, 0.0)
    deviations = np.minimum(MARGIN.deviations * np.sqrt(free / len(needs)), MARGIN.most_deviations)
    return np.asarray(deviations * np.sqrt(share * max(own_variance, 0.0)))
