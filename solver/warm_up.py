"""Load or compile a genetic method's kernels, by running it on the least that there is to solve."""

import math
from collections.abc import Callable

from solver.checking.evaluation import evaluate
from solver.control import Control
from solver.instances import smallest_network
from solver.model.network import Network
from solver.model.options import Options
from solver.outcome import Front


def warm_up(run: Callable[[Network, Options, Control], Front]) -> None:
    network = smallest_network()
    front = run(network, Options(max_generations=1), Control(math.inf))
    evaluate(network, front.candidates[0].plan())
