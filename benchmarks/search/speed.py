"""Time and memory on generated networks. Each case has a process of its own, for its peak."""

import math
import resource
import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from typing import Any

import orjson

from benchmarks.search.runs import THREADS, Bench, Row, Rows
from schemas.limits import Limits
from schemas.request.instances import table2_request
from schemas.request.loading import load_request
from service.planning.run import solve_request
from solver.control import Control
from solver.instances import Size
from solver.model.network import Network
from solver.model.options import Method, Options
from solver.search.evolution.generations import Evolution
from solver.solve import prepare

_MEDIUM = "200x8x10x8x10"
_GROWTH = [
    (_MEDIUM, 1),
    (_MEDIUM, 4),
    (_MEDIUM, 50),
    ("200x8x10x8x100", 4),
    ("1000x25x50x15x10", 4),
    ("5000x200x250x100x10", 4),
    ("5000x200x250x100x20", 50),
]


def huge(bench: Bench) -> Rows:
    yield ["Size", "Limit, s", "Seconds", "Plans", "Most served", "Peak, MB"]
    for size, seconds in [("2000x50x100x30x10", 60 * bench.time_factor), ("2400x50x120x30x10", 5)]:
        if bench.wants(size):
            yield _alone(_solve_once, size, seconds, bench.seed)


def threads(bench: Bench) -> Rows:
    """The same generations on one thread and on two, in turns, as a machine's speed wanders."""
    yield ["Seed", "Steps a second, one thread", "Two threads", "Ratio"]
    prepare(Method.NSGA2)
    network, ratios = _network(_MEDIUM, 4), []
    for seed in range(bench.seed, bench.seed + 5):
        one, two = (_steps_a_second(network, count, seed) for count in (1, THREADS))
        ratios.append(two / one)
        yield [str(seed), f"{one:,.0f}", f"{two:,.0f}", f"{two / one:.2f}"]
    yield ["Median", "", "", f"{median(ratios):.2f}"]


def start_up(bench: Bench) -> Rows:
    """The whole command, with just enough of a time limit for a first front."""
    yield ["Size", "Median, s", "Slowest of 5, s", "Plans"]
    prepare(Method.NSGA2)
    request, result = bench.out / "start.request.json", bench.out / "start.result.json"
    request.write_bytes(orjson.dumps(table2_request(Size.parse(_MEDIUM))))
    program = Path(sys.executable).with_name("depotplan")
    command: list[str | Path] = [program, "solve", request, "--output", result]
    seconds = []
    for _ in range(5):
        started = time.perf_counter()
        subprocess.run([*command, "--time-limit", "0.2"], check=True, capture_output=True)
        seconds.append(time.perf_counter() - started)
    plans = len(orjson.loads(result.read_bytes())["solutions"])
    yield [_MEDIUM, f"{median(seconds):.2f}", f"{max(seconds):.2f}", str(plans)]


def growth(bench: Bench) -> Rows:
    yield ["Size", "Scenarios", "First plan, s", "Step, µs", "Peak, MB"]
    for size, scenarios in _GROWTH:
        if bench.wants(size):
            yield _alone(_time_steps, size, scenarios, bench.seed)


def _steps_a_second(network: Network, threads: int, seed: int) -> float:
    options = Options(max_generations=23, threads=threads, seed=seed)
    evolution, started = Evolution(network, options, Control(math.inf)), time.perf_counter()
    evolution.run()
    return evolution.schedule.steps / (time.perf_counter() - started)


def _solve_once(size: str, seconds: float, seed: int) -> Row:
    document = table2_request(Size.parse(size)) | {"solver": {"time_limit": seconds, "seed": seed}}
    prepare(Method.NSGA2)
    started = time.perf_counter()
    solutions = solve_request(load_request(document, Limits(), cores=THREADS))["solutions"]
    taken, share = time.perf_counter() - started, solutions[-1]["served_share"]
    return [size, f"{seconds:g}", f"{taken:.1f}", str(len(solutions)), f"{share:.1%}", _peak()]


def _time_steps(size: str, scenarios: int, seed: int) -> Row:
    """Steps from the greedy plan that serves half of the demand, on one thread."""
    network, steps = _network(size, scenarios), 40_000 // scenarios
    prepare(Method.NSGA2)
    started = time.perf_counter()
    evolution = Evolution(network, Options(seed=seed), Control(math.inf))
    task = replace(evolution.breeder.first_plan(), target=network.total_demand / 2)
    child, _ = evolution.workers.improve(task, evolution.archive.points)
    first_plan, seconds = time.perf_counter() - started, []
    for count in (0, steps):
        again = replace(
            task, genome=child.genome, steps=count, first_temperature=0.2, last_temperature=0.02
        )
        started = time.perf_counter()
        evolution.workers.improve(again, evolution.archive.points)
        seconds.append(time.perf_counter() - started)
    step = (seconds[1] - seconds[0]) / steps
    return [size, str(scenarios), f"{first_plan:.2f}", f"{step * 1e6:,.0f}", _peak()]


def _network(size: str, scenarios: int) -> Network:
    return load_request(table2_request(Size.parse(size), scenarios), Limits(), cores=1).network


def _alone(function: Callable[..., Row], *arguments: Any) -> Row:
    with ProcessPoolExecutor(1, get_context("forkserver")) as process:
        return process.submit(function, *arguments).result()


def _peak() -> str:
    return f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:,.0f}"
