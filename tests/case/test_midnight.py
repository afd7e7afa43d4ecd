"""A sealed paper bears the day in Taipei on which it was recorded. That day ends at 16:00 UTC."""

from datetime import UTC, datetime

import pytest

from tests.support.payloads import PAYLOADS
from tests.support.pdfs import text_of

BEFORE = datetime(2023, 6, 30, 15, 59, 59, tzinfo=UTC)
AFTER = datetime(2023, 6, 30, 16, 0, 0, tzinfo=UTC)
AROUND_MIDNIGHT = pytest.mark.parametrize(
    ("begun", "rendered", "shown", "printed"),
    [
        pytest.param(BEFORE, BEFORE, "2023-06-30", "民國112年6月30日", id="before"),
        pytest.param(AFTER, AFTER, "2023-07-01", "民國112年7月1日", id="after"),
        pytest.param(BEFORE, AFTER, "2023-07-01", "民國112年7月1日", id="across"),
    ],
)
ON_THE_COVER = {"2023-06-30": "中華民國一一二年六月", "2023-07-01": "中華民國一一二年七月"}


@pytest.fixture
def clock(desk, monkeypatch):
    """Sets the time, and the time that it will be when the printer has made its pages."""

    def set_to(begun, rendered):
        real = desk.lab.printer.engine.render

        def slowly(*arguments, **options):
            pdf = real(*arguments, **options)
            desk.now = rendered
            return pdf

        desk.now = begun
        monkeypatch.setattr(desk.lab.printer.engine, "render", slowly)

    return set_to


def text_in(file, folder):
    (path := folder / file.name).write_bytes(file.content)
    return text_of(path)


@AROUND_MIDNIGHT
def test_a_report_prints_and_shows_the_day_of_its_stamp_in_taipei(
    desk, clock, api, visit, tmp_path, begun, rendered, shown, printed
):
    case = desk.case_at("verdict_issued")
    clock(begun, rendered)
    desk.do(case, "stamp", by="director")
    assert [(each.number, each.stamped.at) for each in desk.case(case).reports] == [(1, rendered)]
    text = text_in(desk.queries().report_pdf(1), tmp_path)
    assert f"主任甲{printed}" in text
    assert ON_THE_COVER[shown] in text
    maker = visit("applicant")
    assert f"Report No.1 was issued on {shown}." in maker.open(f"/cases/{case}").text
    assert shown in maker.open("/reports").text
    assert f"Issued {shown}" in visit(None).open("/verify/1").text
    assert api("applicant").get("/reports/1/standing").json["issued_on"] == shown
    assert shown in visit("auditor").open("/audit/register").text


@AROUND_MIDNIGHT
def test_a_letter_prints_and_shows_the_day_of_its_seal_in_taipei(
    desk, clock, visit, tmp_path, begun, rendered, shown, printed
):
    case = desk.case_at("stamped")
    desk.do(case, "request-substitute", **PAYLOADS["request-substitute"])
    clock(begun, rendered)
    desk.do(case, "answer-substitute", by="director", **PAYLOADS["answer-substitute"])
    letter = desk.case(case).substitutions[0].letter
    assert (letter.number, letter.answered.at) == ("1-1", rendered)
    assert f"發文日期：中華{printed}" in text_in(
        desk.queries().attachment(case, letter.file.sha256), tmp_path
    )
    assert shown in visit("applicant").open(f"/cases/{case}").text
