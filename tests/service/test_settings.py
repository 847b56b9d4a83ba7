import re
from dataclasses import fields
from pathlib import Path

import pytest

from schemas.limits import Limits
from service.settings import Settings, SetupError
from service.settings.cores import quotas
from tests.support.processes.live import variables

NAMES = {each.name for each in (*fields(Settings), *fields(Limits))} - {
    "limits",
    "unknown",
    "max_matrix_sites",
    "max_matrix_visits",
}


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


def test_a_misspelt_variable_is_refused():
    with pytest.raises(SetupError, match="nearest is DEPOTPLAN_API_KEYS"):
        read(apikeys="erp:secret")


@pytest.mark.parametrize("service", ["", "api_", "database_", "redis_", "max_depots_"])
def test_the_service_links_of_kubernetes_pass_in_silence(service):
    address = "tcp://192.0.2.7:8000"
    links = {
        "port": address,
        "port_8000_tcp": address,
        "port_8000_tcp_addr": "192.0.2.7",
        "port_8000_tcp_port": "8000",
        "port_8000_tcp_proto": "tcp",
        "service_host": "192.0.2.7",
        "service_port": "8000",
        "service_port_http": "8000",
    }
    settings = read(**{service + name: value for name, value in links.items()})
    assert (settings, settings.unknown) == (Settings(), {})


@pytest.fixture
def new_home(tmp_path, monkeypatch):
    monkeypatch.setattr("platformdirs.user_data_path", lambda name: tmp_path / name)


@pytest.mark.parametrize(
    ("name", "value", "meant", "proper"),
    [
        ("db_url", "postgresql://erp:secret@db/plans", "database_url", "sqlite:///a"),
        ("jobs_at", "postgres://db/plans", "database_url", "sqlite:///a"),
        ("db_host", "db", "database_url", "sqlite:///a"),
        ("redis_url", "rediss://:secret@cache", "broker_url", "redis://localhost"),
        ("data_path", "/srv/plans", "data_dir", "/srv/plans"),
    ],
)
@pytest.mark.usefixtures("new_home")
def test_a_store_under_another_name_is_not_passed_over(name, value, meant, proper):
    with pytest.raises(SetupError, match=f"Set DEPOTPLAN_{meant.upper()} in") as refusal:
        read(**{name: value}).check_stores()
    assert value not in str(refusal.value)
    read(**{name: value, meant: proper}).check_stores()


def test_a_service_that_has_jobs_still_starts_beside_such_a_name(tmp_path):
    (tmp_path / "depotplan.db").touch()
    settings = read(data_dir=tmp_path, db_url="postgresql://db/plans")
    settings.check_stores()
    assert settings.unknown == {"DEPOTPLAN_DB_URL": "database_url"}


def test_a_name_near_a_setting_that_the_first_release_lacked_only_warns():
    assert read(timeout_seconds=5).unknown == {"DEPOTPLAN_TIMEOUT_SECONDS": "osrm_timeout_seconds"}


def test_other_unknown_variables_do_not_stop_a_start():
    settings = read(callback_url="https://erp.example", threads=4, database_pool=5, git_sha="c0de")
    settings.check_stores()
    assert settings.unknown == {
        "DEPOTPLAN_CALLBACK_URL": "callback_urls",
        "DEPOTPLAN_THREADS": "worker_threads",
        "DEPOTPLAN_DATABASE_POOL": None,
        "DEPOTPLAN_GIT_SHA": None,
    }
    assert read(api_key="k", cache_dir="c", url="u").unknown == {}


def test_callbacks_need_a_secret():
    urls, secret = "https://erp.example/hooks, http://[::1]:81/", f"whsec_{'A' * 32}"
    assert len(read(callback_urls=urls, callback_secret=secret).callback_urls) == 2
    with pytest.raises(SetupError, match="needs DEPOTPLAN_CALLBACK_SECRET"):
        read(callback_urls=urls)
    for faulty in ("A" * 32, "whsec_AAAA", f"whsec_{'é' * 32}"):
        with pytest.raises(SetupError, match="must be whsec_"):
            read(callback_secret=faulty)


def test_origins_and_prefixes_are_read_as_meant():
    origins = read(cors_origins="HTTPS://ERP.example:443/, http://localhost:8080").cors_origins
    assert origins == ("https://erp.example", "http://localhost:8080")
    assert [read(path_prefix=text).path_prefix for text in ("/", "a/b/")] == ["", "/a/b"]


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("cors_origins", "*"),
        ("cors_origins", "https://erp.example/plans"),
        ("path_prefix", "https://erp.example/plans"),
        ("path_prefix", "/a/../b"),
        ("path_prefix", "/v1"),
        ("osrm_url", "osrm:5000"),
        ("callback_urls", "https://erp:secret@erp.example"),
    ],
)
def test_an_address_of_the_wrong_form_is_refused(name, value):
    with pytest.raises(SetupError, match=f"DEPOTPLAN_{name.upper()} must"):
        read(**{name: value})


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


def version_1(folder, quota):
    return {f"{folder}/cpu.cfs_quota_us": f"{quota}\n", f"{folder}/cpu.cfs_period_us": "100000\n"}


@pytest.mark.parametrize(
    ("groups", "files", "cores"),
    [
        ("0::/", {"cpu.max": "150000 100000\n"}, [2]),
        ("0::/", {"cpu.max": "max 100000\n"}, []),
        ("0::/a/b", {"a/cpu.max": "50000 100000\n", "a/b/cpu.max": "max 100000\n"}, [1]),
        ("4:cpu,cpuacct:/docker/c0de", version_1("cpu,cpuacct", 300_000), [3]),
        ("4:cpu:/a\n3:cpuset:/b", version_1("cpu/a", 200_000) | version_1("cpu/b", 100), [2]),
        ("4:cpu:/", version_1("cpu", -1), []),
    ],
)
def test_quotas_of_both_versions_of_cgroups_count(tmp_path, groups, files, cores):
    mounted = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in {"proc/self/cgroup": groups, **mounted}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert list(quotas(tmp_path)) == cores
