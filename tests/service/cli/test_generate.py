import hashlib
import json

import pytest

from tests.support.documents import load
from tests.support.processes.command_line import depotplan


def test_the_request_is_valid_and_of_the_size_asked_for():
    run = depotplan("generate", "7x3x5x2x6")
    network = load(json.loads(run.stdout)).network
    assert network.demand.shape == (4, 7, 6)
    assert (network.n_depots, network.n_plants) == (3, 2)
    assert network.fleet.count.tolist() == [1] * 5
    assert network.probability.tolist() == [0.25] * 4
    assert len(set(network.fleet.max_distance)) == 1


def test_probabilities_need_no_rescaling():
    request = load(json.loads(depotplan("generate", "3x9x2x1x1", "--scenarios", 7).stdout))
    assert request.network.n_scenarios == 7
    assert request.warnings == []


def test_a_seed_gives_the_same_request_in_every_release():
    def digest(seed):
        document = json.loads(depotplan("generate", "30x5x6x4x6", "--seed", seed).stdout)
        return hashlib.sha256(json.dumps(document["network"], sort_keys=True).encode()).hexdigest()

    assert digest(1)[:16] == "d997b3482b37138e"
    assert digest(2) != digest(1)


@pytest.mark.parametrize(
    ("size", "message"),
    [
        ("30x5", "as in 30x5x6x4x6"),
        ("30x0x6x4x6", "the number of depots must be at least 1"),
        ("999999999x5x6x4x6", "999,999,999 customers; the limit is 30,000"),
    ],
)
def test_a_wrong_size_is_refused(size, message):
    run = depotplan("generate", size)
    assert (run.exit_code, run.stdout) == (2, "")
    assert message in run.stderr
