import pytest

from service.api.app import create_app
from service.api.context import EXTENSION
from service.jobs import migrations
from service.settings import Settings
from tests.support.processes.live import variables


@pytest.fixture
def new_api(tmp_path):
    """Makes a client of the API alone, in this process. With no broker, its jobs stay queued."""
    databases = []

    def make(**settings):
        defaults = {"data_dir": tmp_path, "broker_url": f"redis+socket://{tmp_path}/absent"}
        app = create_app(Settings.from_env(variables(**defaults | settings)))
        databases.append(app.extensions[EXTENSION].database)
        migrations.upgrade(databases[-1])
        return app.test_client()

    yield make
    for database in databases:
        database.close()


@pytest.fixture
def api(new_api):
    return new_api()
