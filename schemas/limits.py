"""What an input may ask for. Operators can change each limit."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Limits:
    max_body_bytes: int = 128 * 2**20  # after decompression
    max_customers: int = 5_000
    max_depots: int = 200
    max_plants: int = 100
    max_products: int = 100
    max_scenarios: int = 1_000  # or cycles of a history
    max_order_lines: int = 1_000_000
    max_fleet_entries: int = 500
    max_demand_cells: int = 25_000_000  # scenarios x customers x products
    max_visits: int = 10_000  # in one scenario, where orders are split
    max_time_limit: float = 3_600.0
    highs_only: bool = False  # keeps the exact method off Gurobi

    @property
    def max_sites(self) -> int:
        return self.max_customers + self.max_depots

    @property
    def max_lanes(self) -> int:
        return self.max_plants * self.max_depots
