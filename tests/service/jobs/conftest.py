from contextlib import closing

import pytest

from service.jobs import migrations
from service.jobs.database import Database
from tests.support.jobs import emptied


@pytest.fixture(scope="module")
def lasting_database(new_database):
    with closing(Database(new_database())) as database:
        migrations.upgrade(database)
        yield database


@pytest.fixture
def database(lasting_database):
    return emptied(lasting_database)
