import pytest

from tests.service.roads import town
from tests.service.roads.osrm import Osrm, Relay, installed_osrm, prepare_map


@pytest.fixture(scope="session")
def new_osrm(tmp_path_factory):
    """Makes a server of the town. Takes options of `osrm-routed`."""
    package, source = installed_osrm(), tmp_path_factory.mktemp("osrm") / "town.osm"
    source.write_text(town.as_osm())
    prepared = prepare_map(package, source)
    return lambda *options: Osrm(package, prepared, *options)


@pytest.fixture(scope="session")
def osrm(new_osrm):
    with new_osrm() as server:
        yield server


@pytest.fixture(scope="session")
def shared_relay(osrm):
    with Relay(osrm) as relay:
        yield relay


@pytest.fixture
def relay(shared_relay):
    shared_relay.reset()
    yield shared_relay
    shared_relay.released.set()
    shared_relay.reset()
