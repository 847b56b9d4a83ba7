import re
from dataclasses import fields
from pathlib import Path

import pytest

from schemas.limits import Limits
from service.settings import Settings, SetupError
from tests.support.processes.live import variables

NAMES = {each.name for each in (*fields(Settings), *fields(Limits))} - {"limits", "unknown"}


def read(**settings):
    return Settings.from_env(variables(**settings))


def test_an_empty_variable_is_unset():
    assert read(**dict.fromkeys(NAMES, " ")) == Settings()


def test_values_are_read():
    settings = read(api_keys=" erp:a:b , erp:c,", highs_only="Yes", max_time_limit=".5", port="0")
    assert settings.api_keys == {"a:b": "erp", "c": "erp"}
    assert (settings.limits, settings.port) == (Limits(max_time_limit=0.5, highs_only=True), 0)


@pytest.mark.parametrize("name", sorted(NAMES))
def test_each_setting_is_read_and_documented(name):
    page = (Path(__file__).parents[2] / "docs" / "configuration.md").read_text()
    assert f"`DEPOTPLAN_{name.upper()}`" in page
    try:
        assert read(**{name: "7"}) != Settings()
    except SetupError as error:
        assert re.match(f"DEPOTPLAN_{name.upper()} must", str(error))  # noqa: PT017


def test_every_fault_is_named_and_no_value_is_shown():
    faulty = {
        "api_keys": "secret",
        "broker_url": "amqp://user:secret@localhost",
        "database_url": "sqlite:///:memory:",
        "highs_only": "secret",
        "lease_seconds": "nan",
        "map_tiles_url": "https://tiles.example; secret/{z}/{x}/{y}",
        "port": "65536",
    }
    with pytest.raises(SetupError) as refusal:
        read(**faulty)
    assert [line.split()[0] for line in str(refusal.value).splitlines()] == [*variables(**faulty)]
    assert "secret" not in str(refusal.value)


def test_two_names_may_not_share_a_key():
    with pytest.raises(SetupError, match="one key to two names"):
        read(api_keys="north:same,south:same")


def test_a_misspelt_variable_is_refused_but_a_foreign_one_is_not():
    with pytest.raises(SetupError, match="nearest is DEPOTPLAN_API_KEYS"):
        read(apikeys="erp:secret")
    assert read(service_host="a", api_service_port="1", api_key="k", cache_dir="c") == Settings()


def test_secrets_stay_out_of_tracebacks():
    url = "://user:secret@localhost/0"
    settings = read(api_keys="erp:secret", database_url=f"postgres{url}", broker_url=f"redis{url}")
    assert "secret" not in repr(settings)


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "", "192.0.2.7", "plan.example"])
def test_beyond_loopback_takes_keys_or_consent(host):
    with pytest.raises(SetupError, match="API_KEYS"):
        Settings(host=host).check_exposure()
    Settings(host=host, api_keys={"secret": "erp"}).check_exposure()
    Settings(host=host, allow_unauthenticated=True).check_exposure()


def test_jobs_share_the_cores():
    assert Settings(worker_concurrency=10_000).solver_threads == 1
    assert Settings(worker_threads=3).solver_threads == 3
