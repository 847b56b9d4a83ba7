"""Callbacks through the whole service."""

import threading

from tests.support.jobs import has_plans, quick_request, slow_request
from tests.support.processes.live import eventually, live_service
from tests.support.receiver import Receiver, answering


def delivered(client, job_id):
    return eventually(lambda: client.job(job_id)["callback"]["status"] == "delivered")


def test_every_ending_is_told_despite_a_restart_and_a_slow_receiver(tmp_path, receiver, unlisted):
    hook, released = {"callback_url": f"{receiver.url}/hooks"}, threading.Event()
    receiver.answer = answering(503)
    with Receiver() as slow:
        slow.answer = lambda handler: released.wait() and answering(204)(handler)
        settings = receiver.settings | {"lease_seconds": 3}
        settings["callback_urls"] += f",{slow.url}"
        with live_service(tmp_path, **settings) as service:
            client = service.client()
            refused = client.post("/v1/jobs", json=quick_request(callback_url=unlisted.url))
            assert refused.json()["errors"][0]["code"] == "callback_not_allowed"
            swept = client.wait(client.submit(slow_request() | hook), until=has_plans)["id"]
            unstarted = client.submit(quick_request(**hook))
            service.part("worker").suspend()
            for job_id in (unstarted, swept):
                client.post(f"/v1/jobs/{job_id}/cancel")
            eventually(lambda: client.job(unstarted)["callback"]["error"])
            service.kill()

        receiver.answer = answering(204)
        with live_service(tmp_path, **settings) as service:
            client = service.client()
            stuck = [client.submit(quick_request(callback_url=slow.url)) for _ in range(5)]
            impossible = quick_request(**hook)
            impossible["network"]["fleet"][0]["count"] = 1
            impossible["solver"]["min_served_share"] = 1
            endings = {
                swept: "cancelled",
                unstarted: "cancelled",
                client.submit(quick_request(metadata={"order": "7"}, **hook)): "succeeded",
                client.submit(impossible): "failed",
            }
            for job_id, status in endings.items():
                delivered(client, job_id)
                told, job = receiver.calls_about(job_id)[-1].job, client.job(job_id)
                assert told["status"] == status
                assert told | {"callback": None} == job | {"callback": None}
            assert {client.job(job_id)["status"] for job_id in stuck} == {"succeeded"}
            released.set()
            assert all(delivered(client, job_id) for job_id in stuck)
