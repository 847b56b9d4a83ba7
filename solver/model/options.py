"""What a caller can ask of a method."""

from dataclasses import dataclass
from enum import StrEnum


class Method(StrEnum):
    NSGA2 = "nsga2"
    NSGA2_CLASSIC = "nsga2_classic"
    EPSILON_CONSTRAINT = "epsilon_constraint"
    REPLAY = "replay"


class MilpBackend(StrEnum):
    AUTO = "auto"
    GUROBI = "gurobi"
    HIGHS = "highs"


class Formulation(StrEnum):
    AUTO = "auto"
    ROUTES = "routes"
    ARCS = "arcs"
    PAPER = "paper"


@dataclass(frozen=True)
class Options:
    """The request's `solver` object. A genetic parameter left at None is the method's own."""

    method: Method = Method.NSGA2
    time_limit: float = 30.0
    max_generations: int | None = None
    seed: int = 0
    threads: int = 1
    max_solutions: int = 200
    min_served_share: float = 0.0
    alternatives: int = 0  # plans beside the front's last one, each with other open depots
    reliability: float = 1.0  # the least share of scenarios in which a plan delivers everything
    sampled: bool = False  # whether only some scenarios are routed, and the cost is an estimate
    milp_backend: MilpBackend = MilpBackend.AUTO
    formulation: Formulation = Formulation.AUTO
    population_size: int | None = None
    crossover_rate: float | None = None
    mutation_rate: float | None = None
    shipment_mutation_rate: float | None = None
