"""From the operator's settings and a request to its road table."""

from collections.abc import Callable

from schemas.faults import Fault, InvalidRequestError
from schemas.roads.packing import unpack_table
from schemas.roads.table import Data, RoadTable
from service.roads.server import Server
from service.roads.tables import fetch_table
from service.settings import PREFIX, Settings


def road_server(settings: Settings) -> Server:
    """Raises InvalidRequestError if the operator has set none."""
    if settings.osrm_url is None:
        message = (
            f"Travel by road needs an OSRM server, and {PREFIX}OSRM_URL names none. Have it set, "
            'or leave out "roads" and give matrices or a "scale" for straight lines.'
        )
        raise InvalidRequestError([Fault("/network/travel/roads", "roads_not_configured", message)])
    return Server(settings.osrm_url, settings.osrm_timeout_seconds)


def obtain_table(
    settings: Settings,
    network: Data,
    kept: bytes | None,
    advance: Callable[[float], None],
    cancelled: Callable[[], bool],
) -> tuple[RoadTable, bool]:
    """The `kept` table if it has every site, or else a new one; and whether it is new.

    Raises InvalidRequestError, RoadsError or FetchCancelledError.
    """
    if kept is not None and (table := unpack_table(kept)).covers(network):
        return table, False
    return fetch_table(road_server(settings), network, advance, cancelled), True
