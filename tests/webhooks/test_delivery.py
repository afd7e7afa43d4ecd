import json
import time
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from threading import Event

import pytest
from standardwebhooks import Webhook, WebhookVerificationError

from service.notifications import outbox
from service.notifications.courier import Courier
from service.notifications.endpoints import Webhooks
from service.notifications.transport import Transport
from tests.support.desk import Desk
from tests.support.processes import eventually
from tests.support.receivers import LOOPBACK, Receiver, mail_server


@pytest.fixture
def desk(new_desk, database_url):
    """On the real day, since the reference library checks a signature's age."""
    with new_desk(datetime.now(UTC), database_url=database_url, webhook_allow=LOOPBACK) as opened:
        yield opened


def hooks(desk, who="applicant"):
    return Webhooks(desk.lab, desk.people[who])


def deliver(desk, after=timedelta(), **transport):
    desk.now += after
    for thread in Courier(desk.lab, Transport(LOOPBACK, **transport)).dispatch():
        thread.join()
    return list(reversed(hooks(desk, "admin").deliveries().items))


def verified(receiver, secret):
    return [Webhook(secret).verify(*request) for request in receiver.requests]


@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
def test_an_applicant_is_told_its_own_milestones_in_sequence_and_the_verdict_only_with_the_report(desk):
    with Receiver() as own, Receiver() as rival:
        secret = hooks(desk).add({"url": own.url})["secret"]
        hooks(desk, "rival").add({"url": rival.url})
        desk.case_at("stamped", {"build.axles": 4})
        assert {row.status for row in deliver(desk)} == {"delivered"}
    notices = verified(own, secret)
    assert [(each["data"]["sequence"], each["type"], each["data"].get("verdict")) for each in notices] == [
        (1, "case.application_filed", None),
        (2, "case.application_accepted", None),
        (3, "case.case_registered", None),
        (4, "case.unit_sampled", None),
        (5, "case.case_submitted", None),
        (6, "case.report_stamped", "fail"),
    ]
    assert rival.requests == []


def test_a_refused_command_queues_nothing(desk, refused):
    hooks(desk).add({"url": "https://maker.example/"})
    with refused("sheet_not_applicable"):
        desk.file(standard="TS23", machine={"power": "engine"}, declared={"battery_min": 1})
    assert hooks(desk).deliveries().items == []


def test_it_is_tried_for_three_days_under_one_id_and_can_then_be_replayed(desk):
    with Receiver(*[500] * 10) as receiver:
        hooks(desk).add({"url": receiver.url})
        desk.file()
        began, (row,) = desk.now, deliver(desk)
        while row.next_at:
            assert deliver(desk, row.next_at - desk.now - timedelta(seconds=1))[0].attempts == row.attempts
            (row,) = deliver(desk, timedelta(seconds=1))
        assert (row.status, row.attempts, (desk.now - began).days) == ("failed", 10, 3)
        hooks(desk).replay(row.id)
        assert deliver(desk)[0].status == "delivered"
    assert {(body, headers["webhook-id"]) for body, headers in receiver.requests} == {
        (row.body.encode(), row.id)
    }


@pytest.mark.parametrize(("header", "wait"), [("120", 120), ("9" * 30, 86400), ("soon", 5), ("-1", 5)])
def test_retry_after_is_obeyed_within_reason(desk, header, wait):
    with Receiver((429, {"Retry-After": header})) as receiver:
        hooks(desk).add({"url": receiver.url})
        desk.file()
        assert deliver(desk)[0].next_at == desk.now + timedelta(seconds=wait)


def test_410_disables_the_endpoint_until_its_owner_enables_it(desk, refused):
    with Receiver(410) as receiver:
        endpoint = hooks(desk).add({"url": receiver.url})["id"]
        desk.case_at("accepted")
        rows = deliver(desk)
        desk.file()
        assert ([row.status for row in deliver(desk)], len(receiver.requests)) == (["failed"] * 3, 1)
        with refused("out_of_order"):
            hooks(desk).replay(rows[0].id)
        hooks(desk).enable(endpoint)
        hooks(desk).ping(endpoint)
        assert [(row.type, row.status) for row in deliver(desk)][-1] == ("ping", "delivered")


def test_a_redirect_is_not_followed(desk):
    with Receiver() as other, Receiver((307, {"Location": other.url})) as receiver:
        hooks(desk).add({"url": receiver.url})
        desk.file()
        assert (deliver(desk)[0].history[0]["error"], other.requests) == ("redirect", [])


def test_neither_a_dripping_nor_an_endless_reply_holds_the_sender(desk):
    def drip(handler):
        with suppress(OSError):
            for byte in b"HTTP/1.1 200 OK\r\nX: " + b"x" * 600:
                handler.wfile.write(bytes([byte]))
                time.sleep(0.02)

    def flood(handler):
        with suppress(OSError):
            handler.wfile.write(b"HTTP/1.1 200 OK\r\n\r\n")
            for _ in range(10_000):
                handler.wfile.write(bytes(2**16))
            finished.set()

    finished = Event()
    with Receiver(drip, flood) as receiver:
        hooks(desk).add({"url": receiver.url})
        desk.file()
        assert deliver(desk, timeout_s=1)[0].history[0]["error"] == "timeout"
        assert (deliver(desk, timedelta(seconds=5))[0].status, finished.is_set()) == ("delivered", False)


def test_a_stuck_receiver_delays_no_other_and_no_second_worker_sends_to_it(desk):
    released = Event()
    with Receiver(lambda _: released.wait(60) and 204) as stuck, Receiver() as quick:
        for receiver in (stuck, quick):
            hooks(desk).add({"url": receiver.url})
        desk.case_at("registered")
        threads = [thread for _ in range(2) for thread in Courier(desk.lab).dispatch()]
        eventually(lambda: (len(stuck.requests), len(quick.requests)) == (1, 3))
        released.set()
        for thread in threads:
            thread.join()
        assert (len(stuck.requests), len(quick.requests)) == (3, 3)


def test_what_a_dead_worker_had_taken_is_sent_when_its_lease_ends(desk):
    with Receiver() as receiver:
        endpoint = hooks(desk).add({"url": receiver.url})["id"]
        desk.file()
        with desk.lab.store.writing() as work:
            outbox.lease_next(work.db, str(endpoint), desk.now)
        assert [deliver(desk, wait)[0].status for wait in (timedelta(), outbox.LEASE)] == [
            "pending",
            "delivered",
        ]


def test_after_a_rotation_both_secrets_verify_for_a_day(desk):
    desk.now -= timedelta(hours=24, minutes=-1)
    with Receiver() as receiver:
        old = hooks(desk).add({"url": receiver.url})
        new = hooks(desk).rotate(old["id"])
        for wait in (timedelta(hours=23, minutes=59), timedelta(minutes=1)):
            hooks(desk).ping(old["id"])
            deliver(desk, wait)
    assert len(verified(receiver, new["secret"])) == 2
    assert Webhook(old["secret"]).verify(*receiver.requests[0])["type"] == "ping"
    with pytest.raises(WebhookVerificationError):
        Webhook(old["secret"]).verify(*receiver.requests[1])


def test_the_same_notices_go_by_mail(new_home):
    with mail_server() as (mailbox, settings), Desk(new_home(), **settings) as desk:
        case = desk.case_at("accepted", email="maker@maker.example", model="A\nBcc: x@other.example")
        desk.file()
        mailbox.refusal = "451 try later"
        assert [row.status for row in deliver(desk)] == ["pending", "pending"]
        mailbox.refusal = None
        rows = deliver(desk, timedelta(seconds=5))
        desk.do(case, "withdraw", reason="r")
        mailbox.refusal = "550 no such user"
        assert deliver(desk)[-1].status == "failed"
    assert [(mail["To"], mail["Bcc"], mail["Message-ID"]) for mail in mailbox] == [
        ("maker@maker.example", None, f"<{row.id}@lab.example>") for row in rows
    ]
    assert "30,000" in mailbox[1].get_content()
    assert (
        f"https://lab.example/cases/{json.loads(rows[1].body)['data']['case_id']}" in mailbox[1].get_content()
    )
