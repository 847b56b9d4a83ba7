"""What a job takes from earlier ones, and how the plans outside its front are kept."""

import pytest

from schemas.result.document import brief
from service.api.examples import RESULT, SOLUTION
from service.jobs import tables
from service.jobs.job import Status
from service.jobs.leases import Interruption, Leases
from service.jobs.packing import PackedResult, unpack
from service.jobs.store import JobStore, RoadsWanted, UnknownStartError
from tests.support.jobs import add_job


def front_costing(cost):
    return PackedResult.of(RESULT | {"solutions": [SOLUTION | {"cost": cost}]})


def seed_costs(database, job_id):
    return [unpack(seed)["cost"] for seed in JobStore(database).seeds(job_id)[0]]


def test_the_plans_to_start_from_outlive_their_job(database):
    leases, earlier = Leases(database, 1_000), add_job(database)
    leases.finish(leases.claim(), Status.SUCCEEDED, 1.0, front_costing(7))
    later = add_job(database, start_from=earlier)
    JobStore(database).delete(earlier)
    leases.claim()
    assert seed_costs(database, later) == [7]


def test_they_are_those_of_the_first_start_on_every_attempt(database):
    leases, earlier = Leases(database, 1_000), add_job(database)
    later = add_job(database, start_from=earlier)
    running = leases.claim()
    leases.save(running, front_costing(9))
    leases.interrupt(leases.claim(), Interruption.SHUTDOWN)
    leases.save(running, front_costing(8))
    assert leases.claim().job_id == later
    assert seed_costs(database, later) == [9]


@pytest.mark.parametrize(("code", "is_taken"), [("other", True), ("baseline_cut_short", False)])
def test_its_baseline_is_taken_over_unless_it_was_cut_short(database, code, is_taken):
    leases, earlier = Leases(database, 1_000), add_job(database)
    warning = {"path": "/baseline", "code": code, "message": ""}
    result = RESULT | {"baseline": SOLUTION | {"id": "today"}, "warnings": [warning]}
    leases.finish(leases.claim(), Status.SUCCEEDED, 1.0, PackedResult.of(result))
    plans, baseline = JobStore(database).seeds(add_job(database, start_from=earlier))
    assert list(map(unpack, plans)) == [SOLUTION]
    assert (baseline and unpack(baseline)) == (result["baseline"] if is_taken else None)


def test_another_names_job_is_as_unknown_as_none(database):
    for start in (add_job(database, "other"), "0" * 32, "no\0id"):
        with pytest.raises(UnknownStartError):
            add_job(database, "own", start_from=start)


def test_roads_are_reused_by_their_owner_while_they_are_recent(database):
    leases, store, asked = Leases(database, 1_000), JobStore(database), []

    def roads_of(owner, digest, **request):
        wanted = RoadsWanted(digest, lambda: asked.append(digest))
        return store.roads(add_job(database, owner, roads=wanted, **request))

    first = add_job(database, "own")
    leases.keep_roads(leases.claim(), b"table", "here")
    assert (roads_of("own", "here"), asked) == (b"table", [])
    assert roads_of("other", "here") is roads_of("own", "there") is None
    assert asked == ["here", "there"]
    with database.transaction() as connection:
        connection.execute(tables.roads.update().values(fetched_at=0))
    assert roads_of("own", "here") is None
    assert roads_of("own", "there", start_from=first) == b"table"


@pytest.mark.parametrize("key", ["baseline", "baseline_replay"])
def test_a_baseline_is_kept_in_sizes_and_found_by_its_id(database, key):
    leases, store, job_id = Leases(database, 1_000), JobStore(database), add_job(database)
    lease = leases.claim()
    for today in (SOLUTION | {"id": "first"}, SOLUTION | {"id": "today"}):
        result = RESULT | {key: today}
        leases.save(lease, PackedResult.of(result))
    assert store.result_head(job_id) | {"solutions": RESULT["solutions"]} == result
    assert "scenarios" not in store.result_head(job_id, "summary")[key]
    assert unpack(store.solution(job_id, "today")) == today
    assert store.solution(job_id, "baseline") == store.solution(job_id, "today")
    assert store.solution(job_id, "first") is None
    leases.save(lease, PackedResult.of(RESULT))
    assert store.solution(job_id, "baseline") is None


def test_alternatives_are_kept_beside_the_front_and_seed_a_later_job(database):
    leases, store, job_id = Leases(database, 1_000), JobStore(database), add_job(database)
    others = [SOLUTION | {"id": name, "cost": cost} for name, cost in (("b", 906), ("a", 907))]
    result = RESULT | {"baseline": SOLUTION | {"id": "today"}, "alternatives": others}
    leases.finish(leases.claim(), Status.SUCCEEDED, 1.0, PackedResult.of(result))
    assert store.result_head(job_id) | {"solutions": RESULT["solutions"]} == result
    head = store.result_head(job_id, "brief", baseline_size="document")
    assert (head["baseline"], head["alternatives"]) == (result["baseline"], [*map(brief, others)])
    assert unpack(store.solution(job_id, "a")) == others[1]
    assert unpack(store.solution(job_id, "baseline"))["id"] == "today"
    assert store.get("", job_id).solution_count == len(store.front(job_id, "brief")) == 1
    assert seed_costs(database, add_job(database, start_from=job_id)) == [907, 906, 905]
