from concurrent.futures import ThreadPoolExecutor
from functools import partial
from io import BytesIO

import pytest
from eventsourcing.persistence import IntegrityError
from pypdf import PdfReader
from sqlalchemy import func, select, text

from domain.refusals import Refusal
from projections.cases import CaseFilter
from projections.tables import trail
from service.errors import Unavailable
from service.store import tables
from tests.support.desk import Desk, paper
from tests.support.tampering import as_database_administrator


def counts(desk):
    with desk.lab.store.reading() as work:
        watched = (tables.events, tables.files, tables.requests, trail)
        return [work.db.scalar(select(func.count()).select_from(table)) for table in watched]


def together(jobs):
    def attempt(job):
        try:
            return job()
        except Refusal as refusal:
            return refusal.reason

    with ThreadPoolExecutor(len(jobs)) as pool:
        return list(pool.map(attempt, jobs))


def reopened(desk, **settings):
    return Desk(desk.lab.settings.home, database_url=desk.lab.settings.database_url, **settings)


def test_a_command_whose_read_model_fails_leaves_nothing(desk):
    first, second = desk.file(), desk.file()
    desk.do(first, "attach", other=[paper("first")])
    with desk.lab.store.writing() as work:
        work.db.execute(text("CREATE UNIQUE INDEX in_the_way ON cases (version)"))
    before = counts(desk)
    with pytest.raises(IntegrityError):
        desk.do(second, "attach", other=[paper("second")], key="k")
    assert counts(desk) == before
    desk.do(first, "attach", other=[paper("third")])
    with desk.lab.store.reading() as work:
        assert work.db.scalar(select(func.max(trail.c.position))) == before[-1] + 1


def test_of_two_people_editing_one_case_one_gets_a_conflict(desk):
    case = desk.case_at("sampled")
    seen = desk.case(case).version
    results = together(
        [partial(desk.record, case, "turning", {"left_m": n}, version=seen) for n in range(1, 7)]
    )
    assert results.count("version_conflict") == 5
    winner = next(n for n, result in enumerate(results, 1) if result != "version_conflict")
    assert desk.case(case).entered()["turning"] == [{"left_m": str(winner)}]


def test_a_request_sent_many_times_at_once_acts_once(desk):
    assert len(set(together([partial(desk.file, key="same")] * 6))) == 1
    assert len(desk.queries().cases(CaseFilter()).items) == 1


def test_a_retry_gets_the_first_answer_even_after_the_case_has_moved_on(desk):
    case = desk.case_at("sampled")
    send = partial(desk.record, case, "turning", version=desk.case(case).version, key="k")
    first = send({"left_m": 1})
    desk.record(case, "rollover", [{"load": "empty", "left_deg": 40}])
    assert send({"left_m": 1}) == first
    assert together([partial(send, {"left_m": 2})]) == ["request_key_reused"]
    assert together([partial(send, {"left_m": 1}, by="colleague")]) == ["version_conflict"]


def test_reports_stamped_at_once_continue_from_the_paper_ones_without_a_gap(desk):
    cases = [desk.another_machine_at("verdict_issued", f"M{n}") for n in range(3)]
    with reopened(desk, last_paper_report=667) as numbered:
        stamps = [
            partial(numbered.do, case, "stamp", by="director", version=desk.case(case).version)
            for case in cases
        ]
        results = together([*stamps, stamps[0]])
    assert sorted(result.report_number for result in results if result != "version_conflict") == [
        668,
        669,
        670,
    ]
    for case in cases:
        number = desk.case(case).report.number
        title = PdfReader(BytesIO(desk.queries().report_pdf(number).content)).metadata.title
        assert title.startswith(f"No.{number} 測試牌 {desk.case(case).application.model} ")


def test_a_stamp_that_fails_uses_no_number(desk):
    case = desk.case_at("verdict_issued")
    with reopened(desk, seal_password="wrong") as broken, pytest.raises(Unavailable):
        broken.do(case, "stamp", by="director")
    assert desk.do(case, "stamp", by="director").report_number == 1


def test_the_next_number_follows_a_last_paper_number_that_was_raised_later(desk):
    desk.case_at("stamped")
    case = desk.case_at("verdict_issued")
    with reopened(desk, last_paper_report=5) as raised:
        assert raised.do(case, "stamp", by="director").report_number == 6


def test_a_damaged_file_is_not_served(desk):
    case = desk.file()
    desk.do(case, "attach", other=[paper()], catalogue=[paper()])
    digest = paper().attachment.sha256
    assert desk.queries().attachment(case, digest).content == paper().content
    with as_database_administrator(desk) as db:
        assert db.execute(tables.files.update(), {"content": b"other"}).rowcount == 1
    with pytest.raises(Unavailable, match="damaged"):
        desk.queries().attachment(case, digest)
