import os
import signal
from contextlib import contextmanager
from dataclasses import replace
from threading import Timer

import pytest
from sqlalchemy import event, text

from service.app import create_app
from service.proof.store_check import verify_store
from service.reports.pdf import pdf_engine
from service.reports.printer import Printer
from service.store.files import File
from tests.support.clients import Api
from tests.support.payloads import as_json

pytestmark = pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)


@contextmanager
def full_disk(store):
    """SQLite's file may not grow. PostgreSQL raises its disk-full error at a command's last write."""
    if store.engine.dialect.name == "sqlite":

        def cap(connection, _):
            connection.execute("PRAGMA max_page_count = 1")

        store.engine.dispose()
        event.listen(store.engine, "connect", cap)
        yield
        event.remove(store.engine, "connect", cap)
        store.engine.dispose()
        return
    with store.writing() as work:
        work.db.execute(
            text("CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END'")
        )
        work.db.execute(text("CREATE TRIGGER no_room BEFORE INSERT ON requests EXECUTE FUNCTION no_room()"))
    yield
    with store.writing() as work:
        work.db.execute(text("DROP FUNCTION no_room CASCADE"))


def events_in(desk):
    checked = verify_store(desk.lab.store, desk.lab.settings, [], [], read_models=True)
    return checked.events, checked.files


def test_a_full_disk_gives_503_writes_nothing_and_passes(desk, api):
    open_case, decided = desk.file(), desk.case_at("verdict_issued")
    requests = [
        (
            api(),
            f"/cases/{open_case}/attach",
            {"version": desk.case(open_case).version, "other": [as_json(File("a", "", os.urandom(10**5)))]},
        ),
        (api("director"), f"/cases/{decided}/stamp", {"version": desk.case(decided).version}),
    ]
    before = events_in(desk)
    with full_disk(desk.lab.store):
        for client, path, body in requests:
            answer = client.post(path, body, headers={"Idempotency-Key": path})
            assert (answer.status_code, "full" in answer.json["detail"]) == (503, True)
    assert events_in(desk) == before
    assert [
        client.post(path, body, headers={"Idempotency-Key": path}).status_code
        for client, path, body in requests
    ] == [200, 200]
    assert desk.case(decided).report.number == 1


@pytest.mark.parametrize(("dies", "cause"), [(False, "timed out"), (True, "died")])
def test_a_pdf_engine_that_hangs_or_dies_costs_one_stamp_and_no_number(desk, dies, cause):
    case = desk.case_at("verdict_issued")
    lab = replace(desk.lab, printer=Printer(desk.lab.settings))
    # An engine of its own, since the usual one serves the other tests too.
    lab.printer.engine = pdf_engine("plutoprint", lab.settings.home / "cache")
    director, body = Api(create_app(lab), desk.token("director")), {"version": desk.case(case).version}
    assert director.get(f"/cases/{case}/draft").status_code == 200
    printer, before = lab.printer.engine._printer, events_in(desk)
    child = printer._child
    child.process.send_signal(signal.SIGSTOP)
    if dies:
        ask = child.ask
        child.ask = lambda *job: Timer(0.05, child.process.kill).start() or ask(*job)
    else:
        printer._timeout_seconds = 0.3
    answer = director.post(f"/cases/{case}/stamp", body)
    assert (answer.status_code, cause in answer.json["detail"], events_in(desk)) == (503, True, before)
    printer._timeout_seconds = 60
    assert director.post(f"/cases/{case}/stamp", body).json["report_number"] == 1
