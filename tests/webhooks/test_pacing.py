"""When a notice is sent: after an interim reply, a 429, or a clock that was set back."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest
import time_machine

from service import scheduler
from service.laboratory import system_clock
from service.notifications import outbox
from tests.support.processes import eventually
from tests.support.receivers import LOOPBACK, Receiver
from tests.webhooks.test_delivery import deliver, hooks

SECOND = timedelta(seconds=1)


@pytest.fixture
def desk(desk):
    desk.lab = replace(desk.lab, settings=replace(desk.lab.settings, webhook_allow=LOOPBACK))
    return desk


@pytest.mark.parametrize(("final", "status"), [(200, "delivered"), (500, "pending")])
def test_the_reply_after_the_interim_ones_is_the_one_that_counts(desk, final, status):
    def hint_first(handler):
        handler.wfile.write(b"HTTP/1.1 102 Processing\r\n\r\n")
        handler.wfile.write(b"HTTP/1.1 103 Early Hints\r\nLink: </a.css>; rel=preload\r\n\r\n")
        return final

    with Receiver(hint_first) as receiver:
        hooks(desk).ping(hooks(desk).add({"url": receiver.url})["id"])
        (row,) = deliver(desk)
    assert (row.status, row.history[0]["code"]) == (status, final)


@pytest.mark.parametrize(("headers", "rest_s"), [({}, 5), ({"Retry-After": "120"}, 120)])
def test_a_429_rests_the_whole_endpoint_and_no_other(desk, headers, rest_s):
    with Receiver((429, headers)) as busy, Receiver() as other:
        for receiver in (busy, other):
            hooks(desk).add({"url": receiver.url})
        desk.case_at("accepted")
        deliver(desk)
        desk.file()
        deliver(desk, (rest_s - 1) * SECOND)
        assert (len(busy.requests), len(other.requests)) == (1, 3)
        assert {row.status for row in deliver(desk, SECOND)} == {"delivered"}
    assert [body for body, _ in busy.requests[1:]] == [body for body, _ in other.requests]


def test_each_further_429_lengthens_the_rest_until_the_owner_enables_the_endpoint_afresh(desk):
    with Receiver(429, 429) as receiver:
        endpoint = hooks(desk).add({"url": receiver.url})["id"]
        desk.case_at("accepted")
        deliver(desk)
        rows = deliver(desk, 5 * SECOND)
        hooks(desk).replay(rows[1].id)
        assert [row.next_at - desk.now for row in deliver(desk)] == [timedelta(minutes=5)] * 2
        hooks(desk).disable(endpoint)
        hooks(desk).enable(endpoint)
        hooks(desk).ping(endpoint)
        assert deliver(desk)[-1].status == "delivered"


def test_the_scheduler_keeps_running_when_the_clock_is_set_back(desk):
    desk.lab = replace(desk.lab, clock=system_clock)
    with Receiver() as receiver, time_machine.travel(datetime.now(UTC)) as clock:
        endpoint = hooks(desk).add({"url": receiver.url})["id"]
        hooks(desk).ping(endpoint)
        with scheduler.scheduling(desk.lab):
            eventually(lambda: hooks(desk).deliveries().items[0].status == "delivered")
            clock.shift(timedelta(hours=-8))
            hooks(desk).ping(endpoint)
            assert eventually(lambda: hooks(desk).deliveries().items[0].status == "delivered", 20)


def test_a_job_that_fails_is_logged_and_has_its_next_turn(desk, monkeypatch, caplog):
    turns = []
    monkeypatch.setattr(scheduler.Courier, "dispatch", lambda _: turns.append(1) or 1 / 0)
    with scheduler.scheduling(desk.lab):
        eventually(lambda: len(turns) > 1)
    assert "ZeroDivisionError" in caplog.text


def test_what_was_queued_or_taken_before_the_clock_was_set_back_does_not_wait_for_it(desk):
    with Receiver() as receiver:
        endpoint = hooks(desk).add({"url": receiver.url})["id"]
        desk.case_at("accepted")
        with desk.lab.store.writing() as work:
            outbox.lease_next(work.db, str(endpoint), desk.now)
        assert [row.status for row in deliver(desk, timedelta(hours=-8))] == ["delivered"] * 2
