import pytest

from tests.support.receiver import Receiver


@pytest.fixture
def receiver():
    with Receiver() as receiver:
        yield receiver


@pytest.fixture
def unlisted():
    with Receiver() as receiver:
        yield receiver
    assert receiver.calls == []
