"""Requests for tests of the service, where what matters is how long a job runs."""

import json
import random

from service.examples import example_json
from service.jobs import tables
from service.jobs.store import JobStore, Submission

QUICK_FRONT = [(0, 0), (94, 2), (165, 5), (207, 7), (242, 12), (336, 14)]


def quick_request(**changes):
    """Solved in a moment, to QUICK_FRONT."""
    return (
        json.loads(example_json("by-hand"))
        | {"solver": {"max_generations": 1, "threads": 1}}
        | changes
    )


def slow_request(time_limit=600, n_customers=195, *, orders=(15, 15)):
    """Has plans at once, but keeps improving them until its time is up.

    With equal orders the front has at most a plan per customer, so by default it is never thinned.
    """
    chance = random.Random(1)

    def site(name):
        return {"id": name, "location": {"x": chance.randrange(999), "y": chance.randrange(999)}}

    customers = [site(f"C{number}") for number in range(n_customers)]
    demand = {customer["id"]: {"goods": chance.randint(*orders)} for customer in customers}
    network = {
        "products": [{"id": "goods"}],
        "depots": [site(f"D{number}") | {"fixed_cost": 2_000} for number in range(8)],
        "customers": customers,
        "fleet": [{"id": "van", "capacity": 200}],
        "scenarios": [{"id": "usual", "demand": demand}],
    }
    return {"network": network, "solver": {"time_limit": time_limit, "threads": 1}}


def replay_request(n_days, time_limit, n_customers=195):
    """Takes one thread about its time limit. Each day has its own customers, all from one depot."""
    request, chance = slow_request(time_limit, n_customers), random.Random(2)
    network = request["network"]
    ids = [customer["id"] for customer in network["customers"]]

    def demand():
        return {each: {"goods": chance.randint(5, 30)} for each in ids if chance.random() < 0.8}

    network["scenarios"] = [{"id": f"day {day}", "demand": demand()} for day in range(n_days)]
    request["solver"]["method"] = "replay"
    return request | {"baseline": {"assignments": dict.fromkeys(ids, "D0")}}


def emptied(database):
    with database.transaction() as connection:
        for table in (tables.jobs, tables.tallies, tables.turns):
            connection.execute(table.delete())
    return database


def add_job(database, owner="", day_count=None, roads=None, **request):
    """The id of a job that is stored, but that no solver could run."""
    empty = {"warnings": [], "baseline": None}
    submission = Submission(owner, request, b"", [], empty, day_count=day_count, roads=roads)
    return JobStore(database).add(submission, max_queued=1_000)[0].id


def has_plans(job):
    return job["status"] == "running" and job["progress"]["solutions"] > 1


def check_not_worse(front, earlier):
    """Each earlier plan is matched or beaten. Points are (cost, served demand)."""
    assert len(earlier) > 1
    for cost, served in earlier:
        assert any(c <= cost * (1 + 1e-9) and s >= served for c, s in front)
