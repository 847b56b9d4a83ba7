"""Each day of a replay is stored once, whoever routes it."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from service.jobs.days import Days
from service.jobs.leases import LeaseLostError, Leases
from service.jobs.store import JobStore
from tests.support.jobs import add_job


def opened(database, count):
    job_id = add_job(database, day_count=count)
    lease = Leases(database, 1_000).claim()
    Days(database, 1_000).open(job_id, count)
    return job_id, lease


def test_many_workers_take_each_day_once(database):
    (job_id, _), days = opened(database, 40), Days(database, 1_000)

    def route(token):
        routed, records = [], {}
        while taken := days.exchange(job_id, token, records, wanted=2):
            routed += taken
            records = dict.fromkeys(taken, token.encode())
        return routed

    with ThreadPoolExecutor(4) as pool:
        routed = dict(zip("wxyz", pool.map(route, "wxyz"), strict=True))
    assert sorted(day for own in routed.values() for day in own) == list(range(40))
    assert days.records(job_id) == {day: who.encode() for who in routed for day in routed[who]}
    assert days.outlook(job_id).is_complete


def test_a_silent_workers_day_goes_to_another_and_counts_once(database):
    (job_id, _), days = opened(database, 2), Days(database, 1_000)
    assert Days(database, -1).exchange(job_id, "silent", {}, wanted=1) == [0]
    assert days.exchange(job_id, "other", {}, wanted=2) == [0, 1]
    days.exchange(job_id, "other", {0: b"first"}, wanted=0)
    assert days.exchange(job_id, "silent", {0: b"late"}, wanted=1) == []
    days.open(job_id, 2)  # as each turn does
    assert days.records(job_id) == {0: b"first"}
    assert JobStore(database).get("", job_id).days_done == 1
    days.release(job_id, "other")
    assert days.exchange(job_id, "silent", {}, wanted=2) == [1]


def test_help_goes_to_the_replay_with_the_fewest_workers(database):
    (first, _), (second, _) = opened(database, 3), opened(database, 1)
    days = Days(database, 1_000)
    days.exchange(first, "one", {}, wanted=1)
    assert days.in_need_of_help() == second
    assert days.in_need_of_help(but_not=[second]) == first
    days.exchange(second, "two", {}, wanted=1)
    JobStore(database).cancel(first)
    assert days.in_need_of_help() is None


def test_a_replay_that_has_made_way_is_cancelled_at_once(database):
    (job_id, lease), days = opened(database, 2), Days(database, 1_000)
    days.exchange(job_id, "helper", {0: b"record"}, wanted=1)
    assert Leases(database, 1_000).pause(lease)
    JobStore(database).cancel(job_id)
    assert JobStore(database).get("", job_id).status == "cancelled"
    with pytest.raises(LeaseLostError):
        days.exchange(job_id, "helper", {1: b"record"}, wanted=1)
    assert days.records(job_id) == {}


def test_a_replay_that_is_being_cancelled_does_not_make_way(database):
    job_id, lease = opened(database, 2)
    JobStore(database).cancel(job_id)
    assert not Leases(database, 1_000).pause(lease)
    assert Leases(database, 1_000).cancel_requested(lease)
