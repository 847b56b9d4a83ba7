"""Calls to a receiver of the test's own, and what the job then says of them."""

import ssl
from contextlib import closing
from dataclasses import replace

import pytest
import trustme

from service.callbacks.addresses import allowed_address
from service.callbacks.courier import Courier
from service.callbacks.outbox import PAUSES, Outbox
from service.callbacks.sending import NoAnswerError, post, signed_headers
from service.jobs import migrations
from service.jobs.database import Database
from service.jobs.store import JobStore
from service.settings import Settings
from tests.support.jobs import add_job, emptied
from tests.support.processes.live import variables
from tests.support.receiver import SECRET, Receiver, answering

EVER = -1e9  # as `overdue`: however long it is until a callback is due


@pytest.fixture(scope="module")
def database(new_database):
    with closing(Database(new_database())) as database:
        migrations.upgrade(database)
        yield database


class Ended:
    """A job that has ended, with a callback."""

    def __init__(self, database, receiver):
        self.database, self.outbox = emptied(database), Outbox(database)
        self.settings = Settings.from_env(variables(**receiver.settings, path_prefix="/plans"))
        self.id = add_job(database, name="仓库", callback_url=f"{receiver.url}/hooks/erp?from=test")
        assert self.outbox.take(overdue=EVER) is None
        JobStore(database).cancel(self.id)

    def call(self):
        Courier(self.settings, self.database).deliver(self.outbox.take(overdue=EVER))
        return JobStore(self.database).get("", self.id).as_document("")["callback"]


@pytest.fixture
def ended(database, receiver):
    return Ended(database, receiver)


def test_a_call_is_repeated_under_one_id_until_it_is_taken(ended, receiver):
    receiver.answer = answering(503)
    callback = ended.call()
    assert (callback["status"], callback["error"]) == ("pending", "The receiver answered 503.")
    assert callback["next_attempt_at"]
    assert JobStore(ended.database).delete_ended_before(2e10, 10) == 0

    receiver.answer = answering(200)
    done = {"status": "delivered", "attempts": 2, "next_attempt_at": None, "error": None}
    assert ended.call() == callback | done
    assert ended.outbox.take(overdue=EVER) is None
    first, second = receiver.calls
    assert (first.target, first.message_id) == ("/hooks/erp?from=test", second.message_id)
    assert (second.job["name"], second.job["status"]) == ("仓库", "cancelled")
    assert second.job["links"]["self"] == f"/plans/v1/jobs/{ended.id}"
    assert JobStore(ended.database).delete_ended_before(2e10, 10) == 1


def test_the_pauses_grow_and_the_calls_end(ended, receiver):
    receiver.answer = answering(500)
    for pause in PAUSES:
        assert ended.call()["status"] == "pending"
        if pause >= 900:  # no machine is so slow that half of this passes
            assert ended.outbox.take(overdue=-pause / 2) is None
    assert ended.call()["status"] == "failed"
    assert ended.outbox.take(overdue=EVER) is None
    assert len(receiver.calls) == len(PAUSES) + 1


def test_410_ends_them_at_once(ended, receiver):
    receiver.answer = answering(410)
    assert ended.call()["status"] == "failed"


def test_a_call_whose_sender_died_is_made_again(ended, receiver):
    lost = ended.outbox.take()
    assert ended.outbox.take(but_not=[lost.receiver], overdue=EVER) is None
    assert ended.call()["status"] == "delivered"
    ended.outbox.settle(lost, "It wakes up late.")
    assert ended.outbox.take(overdue=EVER) is None


def test_no_redirect_is_followed_and_no_proxy_asked(ended, receiver, unlisted, monkeypatch):
    monkeypatch.setenv("http_proxy", unlisted.url)
    monkeypatch.delenv("no_proxy", raising=False)
    receiver.answer = answering(307, Location=f"{unlisted.url}/hooks")
    assert "307, a redirect, which is not followed" in ended.call()["error"]


def test_the_list_is_checked_again_at_delivery(ended, receiver, unlisted):
    ended.settings = replace(ended.settings, callback_urls=(unlisted.url,))
    assert "DEPOTPLAN_CALLBACK_URLS" in ended.call()["error"]
    assert receiver.calls == []


def call(receiver, **options):
    address, body = allowed_address(receiver.url, [receiver.url]), b'{"id": "job"}'
    return post(address, body, signed_headers(SECRET, "msg_job", body), **options)


def test_an_answer_that_comes_drop_by_drop_is_cut_off(receiver):
    def drip(handler):
        while not receiver.closed.wait(0.02):
            handler.wfile.write(b"H")

    receiver.answer = drip
    with pytest.raises(NoAnswerError, match=r"did not answer within 0\.3 seconds"):
        call(receiver, seconds=0.3)


def test_an_endless_body_is_not_read(receiver):
    def flood(handler):
        answering(200)(handler)
        while not receiver.closed.is_set():
            handler.wfile.write(bytes(1 << 16))

    receiver.answer = flood
    assert call(receiver, seconds=3_600) == 200


def test_the_receivers_certificate_is_checked(monkeypatch):
    authority, tls = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    with Receiver(tls) as receiver, authority.cert_pem.tempfile() as trusted:
        with pytest.raises(NoAnswerError, match="certificate"):
            call(receiver)
        monkeypatch.setenv("SSL_CERT_FILE", trusted)
        assert call(receiver) == 204
