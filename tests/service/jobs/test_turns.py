"""Names take turns, and `jobs_ahead` foretells the order."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from hypothesis import given, settings
from hypothesis import strategies as st

from service.jobs.days import Days
from service.jobs.leases import Leases
from service.jobs.store import Filter, JobStore
from service.worker.messages import Loaded
from service.worker.replaying import turn_seconds
from tests.support.jobs import add_job, emptied

NAMES = "abc"


def starts(database):
    return [lease.job_id for lease in iter(Leases(database, 1_000).claim, None)]


def foretold(database):
    store = JobStore(database)
    queues = (store.jobs_ahead(name, store.newest(name, 1_000, Filter())) for name in NAMES)
    return {job_id: ahead for queue in queues for job_id, ahead in queue.items()}


def test_a_short_queue_does_not_wait_for_a_long_one(database):
    many = [add_job(database, "a") for _ in range(100)]
    Leases(database, 1_000).claim()
    few = [add_job(database, "b") for _ in range(2)]
    assert [foretold(database)[job_id] for job_id in few] == [0, 2]
    assert starts(database) == [few[0], many[1], few[1], *many[2:]]


def test_priority_orders_only_a_names_own_jobs(database):
    low, usual, high = (add_job(database, "a", priority=priority) for priority in (-1, 0, 9))
    other = add_job(database, "b", priority=-9)
    assert starts(database) == [high, other, usual, low]


POSTS = st.tuples(st.sampled_from(NAMES), st.integers(-1, 1), st.sampled_from([None, 5]))


@settings(max_examples=20)
@given(st.lists(POSTS | st.sampled_from(["start", "make way"]), min_size=5, max_size=20))
def test_jobs_ahead_is_the_real_order(lasting_database, events):
    database = emptied(lasting_database)
    leases, replays = Leases(database, 1_000), []
    for event in events:
        if event == "start":
            if (lease := leases.claim()) and lease.day_count:
                replays.append(lease)
        elif event == "make way":
            assert not replays or leases.pause(replays.pop())
        else:
            add_job(database, event[0], priority=event[1], day_count=event[2])
    ahead, order = foretold(database), starts(database)
    assert ahead == {job_id: order.index(job_id) for job_id in ahead}


def test_workers_that_come_free_together_share_out_the_names(database):
    owners = {add_job(database, name): name for name in NAMES for _ in range(8)}
    with ThreadPoolExecutor(6) as pool:
        claimed = list(pool.map(lambda _: Leases(database, 1_000).claim().job_id, range(12)))
    assert len(set(claimed)) == 12
    assert Counter(map(owners.get, claimed)) == dict.fromkeys(NAMES, 4)


def test_a_replay_lets_one_job_of_each_name_in_and_then_goes_on(database):
    leases, replay = Leases(database, 1_000), add_job(database, "a", day_count=5)
    lease = leases.claim()
    own, others = ([add_job(database, name) for _ in range(3)] for name in "ab")
    assert leases.pause(lease)
    job = JobStore(database).get("a", replay)
    assert (job.status, job.phase) == ("running", "waiting")
    assert starts(database) == [others[0], own[0], others[1], replay, others[2], *own[1:]]
    assert JobStore(database).get("a", replay).attempts == 1


def test_for_whom_a_replay_makes_way(database):
    def makes_way(owner, **job):
        replay = add_job(emptied(database), "a", day_count=5)
        Leases(database, 1_000).claim()
        add_job(database, owner, **job)
        outlook = Days(database, 1_000).outlook(replay)
        assert outlook.anyone_waits
        return outlook.is_contested

    assert makes_way("b", priority=-9, day_count=5)
    assert makes_way("a")
    assert makes_way("a", priority=1, day_count=5)
    assert not makes_way("a", priority=-1)
    assert not makes_way("a", day_count=5)


def test_a_replays_turn_is_as_long_as_its_wait_within_bounds():
    replay = Loaded("job", [1.0] * 300, days_at_once=1, seconds_to_load=0.1)
    assert [turn_seconds(replay, waited) for waited in (0, 30, 3_600)] == [2, 30, 60]
