"""Each stage of a national network's job, in one process: from reading it to storing the result."""

import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import orjson
from scipy.spatial import KDTree

from benchmarks.output import markdown_table
from schemas.limits import Limits
from schemas.reading import read_json
from schemas.request.loading import load_request
from schemas.result.document import dump_result
from schemas.tables.reading.importing import import_files
from schemas.tables.writing.tables import request_tables
from service.jobs import migrations
from service.jobs.database import Database
from service.jobs.job import Status
from service.jobs.leases import Leases
from service.jobs.packing import PackedResult, pack_large
from service.jobs.store import JobStore, Submission
from service.planning.baseline import route_baseline
from service.planning.run import prepare_request
from service.planning.search import search_for
from solver.checking.evaluation import evaluate
from solver.control import Watcher
from solver.polish.plans import Polisher

SIZES = (3_000, 10_000, 30_000)

_CUSTOMERS_PER_DEPOT, _CUSTOMERS_PER_TOWN = 30, 150
_SOUTH_WEST, _NORTH_EAST = (47.5, 6.0), (54.5, 15.0)


def plain(n_customers: int) -> dict:
    """Required customers in towns, with one product and one scenario."""
    random = np.random.default_rng(0)
    towns = random.uniform(_SOUTH_WEST, _NORTH_EAST, (n_customers // _CUSTOMERS_PER_TOWN + 1, 2))

    def sites(letter: str, count: int, **keys: object) -> list[dict]:
        places = random.normal(random.choice(towns, count), 0.15).round(5).tolist()
        return [
            {"id": f"{letter}{number}", "location": {"lat": lat, "lon": lon}, **keys}
            for number, (lat, lon) in enumerate(places)
        ]

    customers = sites("C", n_customers, required=True)
    orders = zip(customers, random.integers(1, 20, n_customers).tolist(), strict=True)
    network = {
        "products": [{"id": "dry"}],
        "depots": sites("D", n_customers // _CUSTOMERS_PER_DEPOT, fixed_cost=600),
        "customers": customers,
        "fleet": [{"id": "truck", "capacity": 300, "fixed_cost": 100}],
        "scenarios": [{"id": "usual", "demand": {c["id"]: {"dry": units} for c, units in orders}}],
    }
    return {"network": network}


def full(n_customers: int) -> dict:
    """Optional customers, three scenarios, plants, windows, shifts, a carrier and a baseline."""
    network, random = plain(n_customers)["network"], np.random.default_rng(1)
    customers, depots, plants = network["customers"], network["depots"], ("north", "mid", "south")
    for customer, opens in zip(
        customers, random.integers(7, 13, n_customers).tolist(), strict=True
    ):
        customer |= {"required": False, "time_window": [60 * opens, 60 * opens + 300]}
        customer["service_time"] = 8
    for depot in depots:
        depot |= {"max_volume": 8_000, "time_window": ["05:00", "22:00"]}

    def demand() -> dict:
        orders = zip(customers, random.integers(1, 10, (n_customers, 2)).tolist(), strict=True)
        return {who["id"]: {"dry": dry, "chilled": chilled} for who, (dry, chilled) in orders}

    shift = {"max_duration": 600, "cost_per_hour": 25}
    network |= {
        "products": [{"id": "dry"}, {"id": "chilled"}],
        "plants": [
            {"id": plant, "supply": dict.fromkeys(("dry", "chilled"), 2 * n_customers)}
            for plant in plants
        ],
        "lanes": [
            {"plant": plant, "depot": depot["id"], "unit_cost": round(random.uniform(0.1, 0.5), 2)}
            for plant in plants
            for depot in depots
        ],
        "fleet": [
            {"id": "truck", "capacity": 300, "fixed_cost": 100, **shift},
            {"id": "van", "capacity": 100, "fixed_cost": 40, "max_distance": 300, **shift},
        ],
        "carrier": {"fixed_cost": 25, "cost_per_volume": 2, "max_volume": 8},
        "scenarios": [{"id": name, "demand": demand()} for name in ("low", "usual", "peak")],
        "travel": {"speed": 60, "scale": 1.25},
    }
    today = depots[::3]
    homes, places = ([[*s["location"].values()] for s in sites] for sites in (today, customers))
    nearest = zip(customers, KDTree(homes).query(places)[1].tolist(), strict=True)
    return {
        "network": network,
        "baseline": {"assignments": {who["id"]: today[depot]["id"] for who, depot in nearest}},
    }


KINDS = {kind.__name__: kind for kind in (plain, full)}


class _Meter:
    def __init__(self) -> None:
        self.rows: list[list[str]] = []

    @contextmanager
    def __call__(self, stage: str) -> Iterator[None]:
        Path("/proc/self/clear_refs").write_text("5")  # forgets the peak
        started, worked = time.monotonic(), time.process_time()
        yield
        seconds = time.monotonic() - started, time.process_time() - worked
        self.rows.append([stage, *(f"{each:.2f}" for each in seconds), megabytes("self", "HWM")])


def megabytes(process: int | str, kind: str) -> str:
    status = Path(f"/proc/{process}/status").read_text()
    return f"{int(status.partition(f'Vm{kind}:')[2].split()[0]) * 1024 / 1e6:.0f}"


def measure(kind: str, n_customers: int, time_limit: float) -> str:
    """A table. Call it in a fresh process, as memory is seldom given back."""
    meter, document = _Meter(), KINDS[kind](n_customers) | {"solver": {"time_limit": time_limit}}
    body, tables = orjson.dumps(document), list(request_tables(document).items())
    del document
    with meter("Import it from CSV tables"):
        import_files(tables, Limits())
    with meter("Read it as JSON"):
        posted = read_json(body)
    with meter("Validate it"):
        request = load_request(posted, Limits(), cores=2)
    del posted
    prepare_request(request)
    with meter("Route the baseline"):
        today = route_baseline(request, Watcher(), None).today
    with meter(f"Search and verify, in {time_limit:g} s"):
        outcome = search_for(request, today, (), None, lambda: False).run(time_limit, Watcher())
    with meter(f"Polish and verify the {len(outcome.solutions)} plans again"):
        polisher = Polisher(request.network)
        for solution in outcome.solutions:
            evaluate(request.network, polisher.polish(solution.plan))
    with meter("Write the result"):
        result = dump_result(request, outcome, today)
    with meter("Pack it"):
        packed = PackedResult.of(result)
    with tempfile.TemporaryDirectory() as folder:
        database = Database(f"sqlite:///{folder}/jobs.db")
        migrations.upgrade(database)
        with meter("Store the request and the result"):
            JobStore(database).add(Submission("", {}, pack_large(request.document), [], {}), 1)
            leases = Leases(database, time_limit)
            lease = leases.claim()
            assert lease
            leases.finish(lease, Status.SUCCEEDED, outcome.seconds, packed)
        database.close()
    return markdown_table(["Stage", "Seconds", "CPU seconds", "Peak (MB)"], meter.rows)
