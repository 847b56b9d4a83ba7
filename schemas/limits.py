"""What an input may ask for. Operators can change each limit."""

from dataclasses import dataclass
from typing import Any, Self

_MATRIX_CUSTOMERS, _MATRIX_DEPOTS = 5_000, 200


@dataclass(frozen=True)
class Limits:
    max_body_bytes: int = 128 * 2**20  # after decompression
    max_customers: int = 30_000
    max_depots: int = 1_000
    max_plants: int = 100
    max_products: int = 100
    max_scenarios: int = 1_000  # or cycles of a history
    max_order_lines: int = 1_000_000
    max_fleet_entries: int = 500
    max_demand_cells: int = 25_000_000  # scenarios x customers x products
    max_visits: int = 60_000  # in one scenario, where orders are split
    # Where a leg is kept for every pair of them, whose memory grows with the square.
    max_matrix_sites: int = _MATRIX_CUSTOMERS + _MATRIX_DEPOTS
    max_matrix_visits: int = 10_000
    max_time_limit: float = 3_600.0
    highs_only: bool = False  # keeps the exact method off Gurobi

    @classmethod
    def of(cls, chosen: dict[str, Any]) -> Self:
        """A limit that the operator has chosen holds for matrices as well."""
        customers = chosen.get("max_customers", _MATRIX_CUSTOMERS)
        sites = max(cls.max_matrix_sites, customers + chosen.get("max_depots", _MATRIX_DEPOTS))
        visits = chosen.get("max_visits", cls.max_matrix_visits)
        return cls(**chosen, max_matrix_sites=sites, max_matrix_visits=visits)

    @property
    def max_sites(self) -> int:
        return self.max_customers + self.max_depots

    @property
    def max_nodes(self) -> int:
        """Of a matrix."""
        return min(self.max_sites, self.max_matrix_sites)

    @property
    def max_lanes(self) -> int:
        return self.max_plants * self.max_depots
