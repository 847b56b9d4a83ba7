"""Where SQLite's file goes, and who may read it."""

import logging
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from service.jobs.database import Database
from service.runtime.commands import migrate
from service.settings import Settings, SetupError
from tests.support.processes.live import variables

RELEASED = Path(__file__).parents[1] / "stored" / "0.1.0" / "sqlite.db"


@pytest.fixture(autouse=True)
def _keep_the_logs_as_they_are(monkeypatch):
    monkeypatch.setattr(logging, "basicConfig", lambda **_: None)


def job_ids(file):
    with closing(sqlite3.connect(file)) as database:
        return database.execute("SELECT id FROM jobs ORDER BY id").fetchall()


def files_in(folder):
    return [path for path in folder.rglob("*") if path.is_file()]


@pytest.mark.parametrize("name", ["a?b=c", "50%", "a%41", "a#b", "a b;c", "ü:@&+", "Z\udcfcrich"])
def test_the_database_is_in_its_folder_whatever_that_is_called(tmp_path, name):
    migrate(Settings(data_dir=tmp_path / name))
    assert files_in(tmp_path) == [tmp_path / name / "depotplan.db"]
    assert job_ids(tmp_path / name / "depotplan.db") == []


@pytest.mark.parametrize(("name", "place"), [("a?b", "a"), ("a%41", "aA/depotplan.db")])
def test_a_database_that_the_first_release_misplaced_is_found(tmp_path, caplog, name, place):
    (tmp_path / name).mkdir()
    (tmp_path / place).parent.mkdir(exist_ok=True)
    misplaced = shutil.copy(RELEASED, tmp_path / place)
    for _ in range(2):
        migrate(Settings(data_dir=tmp_path / name))
    assert job_ids(tmp_path / name / "depotplan.db") == job_ids(misplaced) != []
    assert [record.file for record in caplog.records if "misplaced" in record.msg] == [
        str(misplaced)
    ]
    assert {file.stat().st_mode & 0o077 for file in files_in(tmp_path)} == {0}


def test_another_file_in_that_place_is_left_alone(tmp_path):
    (tmp_path / "a?b").mkdir()
    (tmp_path / "a").write_text("Notes that are longer than nothing")
    migrate(Settings(data_dir=tmp_path / "a?b"))
    assert job_ids(tmp_path / "a?b" / "depotplan.db") == []
    assert (tmp_path / "a").read_text().startswith("Notes")


@pytest.mark.parametrize("by_url", [False, True])
def test_only_its_owner_reads_a_new_database_in_an_open_folder(tmp_path, by_url):
    tmp_path.chmod(0o755)
    url = f"sqlite:///{tmp_path}/plans.db" if by_url else None
    settings = Settings(data_dir=tmp_path, database_url=url)
    migrate(settings)
    with closing(Database(settings.database)) as database, database.transaction():
        assert [file.stat().st_mode & 0o777 for file in files_in(tmp_path)] == [0o600] * 3


@pytest.mark.parametrize(("before", "after"), [(0o644, 0o600), (0o664, 0o660), (0o640, 0o640)])
def test_an_existing_database_is_closed_to_other_users(tmp_path, before, after):
    file = shutil.copy(RELEASED, tmp_path / "depotplan.db")
    file.chmod(before)
    migrate(Settings(data_dir=tmp_path))
    assert file.stat().st_mode & 0o777 == after


def test_nothing_is_made_when_the_operator_meant_another_database(tmp_path):
    environment = variables(data_dir=tmp_path, db_url="postgresql://127.0.0.1/plans")
    with pytest.raises(SetupError, match="DEPOTPLAN_DB_URL is not a setting"):
        migrate(Settings.from_env(environment))
    assert files_in(tmp_path) == []
