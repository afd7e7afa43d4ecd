"""Each piece of work beside its yardstick. The two take turns, and the medians are compared."""

import os
import subprocess
import sys
import time
from hashlib import sha256
from io import StringIO
from ipaddress import IPv4Address
from itertools import count
from statistics import median
from unittest.mock import patch

import pdfkit
from eventsourcing.application import Repository
from eventsourcing.persistence import EventStore
from eventsourcing_sqlalchemy.datastore import SQLAlchemyDatastore
from eventsourcing_sqlalchemy.recorders import SQLAlchemyAggregateRecorder
from sqlalchemy import select
from sqlalchemy.orm import sessionmaker

from domain.case.sheet_events import MeasurementRecorded
from domain.case.sheet_record import Observation
from domain.events import SYSTEM
from projections.cases import CaseFilter
from service.app import create_app
from service.operations.online_rebuild import rebuild_beside
from service.proof.store_check import verify_store
from service.reports.content import Issue
from service.reports.pdf.printer import html_page
from service.store import tables
from service.store.streams import BATCH, decoded
from service.store.transcodings import MAPPER
from tests.benchmark.seeding import maker_name
from tests.support.clients import Api, Visitor
from tests.support.desk import OBSERVED
from tests.support.processes import environment, settings_of
from tests.support.samples import recorded

# The kernel's own count starts from the parent's size, so the process reports its peak itself.
TELLING_ITS_PEAK = """
import atexit, pathlib, re, sys
status = pathlib.Path("/proc/self/status")
atexit.register(lambda: print(re.search(r"VmHWM:\\s*(\\d+)", status.read_text())[1]))
from service.cli import main
main()
"""


_callers = count()


def side_by_side(work, yardstick, rounds):
    """In milliseconds, after one round to warm up."""
    times = [], []
    for _ in range(rounds + 1):
        for taken, task in zip(times, (work, yardstick), strict=True):
            began = time.perf_counter()
            task()
            taken.append(1000 * (time.perf_counter() - began))
    return [median(taken[1:]) for taken in times]


def row(work, pair, reach, unit="ms"):
    ours, yardstick = pair
    ratio = ours / yardstick
    mark = " MISSED" * (ratio > reach)
    print(f"{work:48} {ours:9.1f} {yardstick:9.1f} {unit} {ratio:6.2f}× of {reach}×{mark}", flush=True)


def recording(desk, rounds=40):
    """The yardstick's events go to a table of their own in the same database, since they have no leaves."""
    api, store, rows = Api(create_app(desk.lab), desk.token("officer")), desk.lab.store, recorded()["travel"]
    cases = [desk.case(desk.case_at("sampled")) for _ in range(rounds + 1)]
    datastore = SQLAlchemyDatastore(session_maker=sessionmaker(store.engine))
    recorder = SQLAlchemyAggregateRecorder(datastore, events_table_name="bare_events")
    with store.writing() as work:
        recorder.events_record_cls.__table__.create(work.db)
    bare = EventStore(MAPPER, recorder)
    for case in cases:
        with store.writing():
            bare.put(list(store.events.get(case.id)))
    ours, theirs = iter(cases), iter(cases)

    def through_the_api():
        case = next(ours)
        assert (
            api.put(
                f"/cases/{case.id}/sheets/travel", {"version": case.version, "values": rows, **OBSERVED}
            ).status_code
            == 200
        )

    def load_and_append():
        with store.writing():
            case = Repository(bare).get(next(theirs).id)
            entry = {"observation": Observation(desk.now.date(), "試驗場"), "photos": [], "lifted": []}
            case.happen(
                MeasurementRecorded,
                desk.lab.act(SYSTEM),
                sheet="travel",
                key_columns=["course", "load"],
                rows=rows,
                **entry,
            )
            bare.put(case.collect_events())

    return side_by_side(through_the_api, load_and_append, rounds)


def opening(client, path):
    def opened():
        # The public pages limit each address's rate.
        address = str(IPv4Address("198.18.0.0") + next(_callers))
        status = client.get(path, environ_base={"REMOTE_ADDR": address}).status_code
        assert status == (404 if path == "/missing" else 200), (path, status)

    return opened


def pages(large, small):
    """Gives each page's name, its times and its aim."""
    visitors = [Visitor(create_app(desk.lab), "auditor", "zh-TW").client for desk in (large, small)]
    cases = [desk.queries().cases(CaseFilter(words="100-702")).items[-1].id for desk in (large, small)]
    for name, (path, reach) in {
        "Case list": ("/cases", 1.5),
        "Search for one serial": ("/cases?q=E702X-02", 1.2),
        "Search for a two-character name": (f"/cases?q={maker_name(7)}", 1.2),
        "Case page": ("/cases/{}", 1.5),
        "Audit trail": ("/audit/events", 1.5),
        "Audit trail of one case": ("/audit/events?case=100-702", 1.5),
        "Audit statistics": ("/audit/statistics", 1.2),
    }.items():
        both = (opening(visitor, path.format(case)) for visitor, case in zip(visitors, cases, strict=True))
        yield name, side_by_side(*both, rounds=41), reach


def report(desk):
    view, printer = desk.queries().case(desk.case_at("verdict_issued")), desk.lab.printer

    def render_and_seal():
        printer.sealed(view.case, view.standard, Issue(668, desk.lab.act(SYSTEM)))

    with patch.object(printer.engine._printer, "print", wraps=printer.engine._printer.print) as printing:
        render_and_seal()
    html = html_page(*printing.call_args.args[:2])
    headless = pdfkit.configuration(environ={**os.environ, "QT_QPA_PLATFORM": "offscreen"})
    return side_by_side(
        render_and_seal, lambda: pdfkit.from_file(StringIO(html), False, configuration=headless), 7
    )


def _each_row(desk, use):
    columns = tables.events.c
    query = select(columns.originator_id, columns.originator_version, columns.topic, columns.state)
    with desk.lab.store.reading() as work:
        for row in work.db.execute(query.execution_options(yield_per=BATCH)):
            use(row)


def verifying(desk):
    def verify():
        verify_store(desk.lab.store, desk.lab.settings, [], [], read_models=False)

    def read_and_hash():
        _each_row(desk, lambda row: sha256(row[3]).digest())
        with desk.lab.store.reading() as work:
            for content in work.db.scalars(select(tables.files.c.content).execution_options(yield_per=4)):
                sha256(content).digest()

    return side_by_side(verify, read_and_hash, rounds=2)


def rebuilding(desk):
    return side_by_side(
        lambda: rebuild_beside(desk.lab.store), lambda: _each_row(desk, lambda row: decoded(*row)), rounds=2
    )


def memory(large, small, folder):
    out = folder / "out.zip"

    def peak_mb(desk, arguments):
        command = [
            sys.executable,
            "-c",
            TELLING_ITS_PEAK,
            *(each.format(out) for each in arguments),
        ]
        done = subprocess.run(
            command, env=environment(**settings_of(desk)), capture_output=True, text=True, check=True
        )
        out.unlink(missing_ok=True)
        return int(done.stdout.split()[-1]) / 1024

    for command in ("audit verify", "projections rebuild", "audit export {}", "backup {}"):
        yield command.removesuffix(" {}"), [peak_mb(desk, command.split()) for desk in (large, small)]
