from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext

from service.jobs import migrations, tables
from service.jobs.database import Database
from service.settings import SetupError


@pytest.fixture
def database(new_database):
    with closing(Database(new_database())) as database:
        yield database


def test_the_migrations_build_the_tables_that_the_code_uses(database):
    migrations.upgrade(database)
    with database.transaction() as connection:
        assert compare_metadata(MigrationContext.configure(connection), tables.metadata) == []


def test_of_several_that_start_at_once_one_migrates(database):
    with ThreadPoolExecutor(4) as pool:
        assert sorted(pool.map(migrations.upgrade, [database] * 4)) == [False, False, False, True]


def test_a_migration_that_fails_leaves_nothing_half_done(database):
    with database.transaction() as connection:
        connection.execute(sa.text("CREATE TABLE tallies (in_the_way INTEGER)"))
    with pytest.raises(Exception, match="already exists"):
        migrations.upgrade(database)
    with database.transaction() as connection:
        assert sa.inspect(connection).get_table_names() == ["tallies"]


def test_a_later_format_is_refused(database):
    migrations.upgrade(database)
    with database.transaction() as connection:
        connection.execute(sa.text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(SetupError, match="later release"):
        migrations.upgrade(database)
