"""Bring a database of any earlier release to today's format."""

from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory

from service.jobs.database import Database
from service.settings import SetupError


def upgrade(database: Database) -> bool:
    """Whether anything changed. All or nothing, and safe to run from several hosts at once."""
    config = Config()
    config.set_main_option("script_location", str(Path(__file__).parent).replace("%", "%%"))
    scripts = ScriptDirectory.from_config(config)
    with database.transaction() as connection:
        database.lock(connection, "migrations")
        current = MigrationContext.configure(connection).get_current_revision()
        if current == scripts.get_current_head():
            return False
        if current and current not in {script.revision for script in scripts.walk_revisions()}:
            raise SetupError(
                f"The database has format {current}, which a later release of depotplan wrote. "
                "Install that release, or restore a back-up."
            )
        config.attributes["connection"] = connection
        command.upgrade(config, "head")
    return True
