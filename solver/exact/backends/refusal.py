"""Why Gurobi cannot be used. It stands apart, so that validation need not load a solver."""

from solver.outcome import RefusalError


def gurobi_refusal(reason: str) -> RefusalError:
    return RefusalError(
        "milp_backend",
        "gurobi_unavailable",
        f"Gurobi cannot serve this request: {reason}. Set milp_backend to auto or highs.",
    )
