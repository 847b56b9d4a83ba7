"""How long the exact method takes to prove a front. Exits with 1 if a front is wrong or unproven.

python -m benchmarks.exact cases [--backend auto]      the 14 reference fronts
python -m benchmarks.exact rules                       those with operating rules, but no trips
python -m benchmarks.exact formulations                `auto` against `arcs` and `paper`
python -m benchmarks.exact prins DATA                  the 20-customer files of Prins and others
python -m benchmarks.exact table2 30x5x6x4x6:4 FILE    sizes with their scenarios, or files

Gurobi's licence forbids publishing its timings, so the default back end is HiGHS.
"""

import argparse
import json
import math
import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks.datasets import Document, instances, read_lrp
from schemas.limits import Limits
from schemas.request.instances import table2_request
from schemas.request.loading import load_request
from service.planning.run import solve_request
from solver.instances import Size

_CASES = Path(__file__).parents[1] / "tests" / "cases"
_COMPARED = "table2-7x3x3x3x3-s1"


def cases(arguments: argparse.Namespace) -> Iterator[bool]:
    for path in sorted(_CASES.glob("*.front.json")):
        yield _prove_case(path.name.split(".")[0], arguments)[0]


def rules(arguments: argparse.Namespace) -> Iterator[bool]:
    for path in sorted(_CASES.glob("rules/*.front.json")):
        name = f"rules/{path.name.split('.')[0]}"
        if all(kind.get("max_trips", 1) == 1 for kind in _read(name)["network"]["fleet"]):
            yield _prove_case(name, arguments)[0]


def formulations(arguments: argparse.Namespace) -> Iterator[bool]:
    seconds = {}
    for formulation in ("auto", "arcs", "paper"):
        right, seconds[formulation] = _prove_case(_COMPARED, arguments, formulation)
        yield right
    print(f"\nauto is {seconds['paper'] / seconds['auto']:.0f} times as fast as paper")


def prins(arguments: argparse.Namespace) -> Iterator[bool]:
    for path, optimum in instances(Path(arguments.inputs[0]), "prins"):
        if path.name.startswith("coord20-"):
            result = _solve(read_lrp(path), arguments)
            cost = result["solutions"][-1]["cost"]
            _show(path.stem, result, f"cost {cost:,.0f}, known {optimum:,.0f}")
            yield result["proven"] and math.isclose(cost, optimum)


def table2(arguments: argparse.Namespace) -> Iterator[bool]:
    for name in arguments.inputs:
        if name.endswith(".json"):
            document = json.loads(Path(name).read_bytes())
        else:
            size, _, scenarios = name.partition(":")
            document = table2_request(Size.parse(size), int(scenarios or 1), arguments.seed)
        result = _solve(document, arguments)
        gaps = [1 - s["cost_lower_bound"] / s["cost"] for s in result["solutions"] if s["cost"]]
        remark = f"mean gap {sum(gaps) / len(gaps):.2%}, worst {max(gaps):.2%}" if any(gaps) else ""
        _show(Path(name).name, result, remark)
        yield result["proven"]


def _prove_case(
    name: str, arguments: argparse.Namespace, formulation: str = "auto"
) -> tuple[bool, float]:
    result = _solve(_read(name), arguments, formulation)
    front = _read(f"{name}.front")["front"]
    same = len(front) == len(result["solutions"]) and all(
        math.isclose(plan["cost"], cost, rel_tol=1e-6)
        and math.isclose(plan["served_demand"], served)
        for plan, (cost, served) in zip(result["solutions"], front, strict=True)
    )
    _show(f"{name}, {formulation}", result, "as the reference" if same else "NOT the reference")
    return same and result["proven"], result["seconds"]


def _read(case: str) -> Document:
    document: Document = json.loads((_CASES / f"{case}.json").read_bytes())
    return document


def _solve(
    document: Document, arguments: argparse.Namespace, formulation: str = "auto"
) -> Document:
    solver = {
        "method": "epsilon_constraint",
        "formulation": formulation,
        "milp_backend": arguments.backend,
        "time_limit": arguments.time_limit,
        "max_solutions": 10_000,
    }
    request = load_request(document | {"solver": solver}, Limits(), cores=arguments.threads)
    return solve_request(request)


def _show(name: str, result: Document, remark: str) -> None:
    print(
        f"{name:34} {len(result['solutions']):4} plans {result['seconds']:7.2f} s "
        f"{'proven' if result['proven'] else 'NOT proven'} on {', '.join(result['milp_backends'])}"
        f"  {remark}",
        flush=True,
    )


def main() -> None:
    studies = {study.__name__: study for study in (cases, rules, formulations, prins, table2)}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("study", choices=studies)
    parser.add_argument("inputs", nargs="*")
    parser.add_argument("--backend", choices=["highs", "auto"], default="highs")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--time-limit", type=float, default=600)
    parser.add_argument("--seed", type=int, default=0, help="of generated networks")
    arguments = parser.parse_args()
    if arguments.study in ("prins", "table2") and not arguments.inputs:
        parser.error(f"{arguments.study} needs an input")
    results = list(studies[arguments.study](arguments))
    sys.exit(0 if results and all(results) else 1)


if __name__ == "__main__":
    main()
