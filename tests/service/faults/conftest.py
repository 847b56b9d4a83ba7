from contextlib import ExitStack

import pytest

from tests.support.processes.deployment import Deployment


@pytest.fixture(scope="module")
def lasting_deployment(new_database, tmp_path_factory):
    with Deployment(tmp_path_factory.mktemp("deployment"), new_database()) as deployment:
        yield deployment


@pytest.fixture
def deployment(lasting_deployment):
    """An API and one worker. Afterwards, checks that each job has ended exactly once."""
    lasting_deployment.restore()
    with ExitStack() as stack:
        stack.callback(lasting_deployment.clear)
        yield lasting_deployment
        lasting_deployment.check_each_job_ended_once()
