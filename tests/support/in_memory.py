"""Cases that are driven by the domain's own commands, with no store, for tests that must be quick."""

import re
from contextlib import contextmanager
from datetime import UTC, date, datetime, timedelta
from hashlib import sha256
from uuid import uuid4

import pytest

from domain.case import Case, decision, intake, recording, sampling
from domain.case.application import FIRST_STAGE_DOCUMENTS, Application, DocumentKind
from domain.case.draw import Unit
from domain.case.sheet_record import Observation
from domain.events import Act, Actor, Attachment
from domain.refusals import Refusal
from domain.text import same_in_both
from service.wording.language import in_both
from tests.support.samples import TS11, recorded

# Ten in the morning in Taipei.
NOW, TODAY, DAY = datetime(2023, 6, 5, 2, tzinfo=UTC), date(2023, 6, 5), timedelta(1)
APPLIED_ON, DRAWN_ON = date(2023, 3, 31), date(2023, 4, 10)
OFFICER, COLLEAGUE, REVIEWER, DIRECTOR = (
    Act(Actor(name, name.title()), NOW) for name in ("officer", "colleague", "reviewer", "director")
)
APPLICATION = Application(
    "測試農機", "00000016", "工業路", "", "", "", "測試牌", "SH-152", APPLIED_ON, "", ""
)
UNITS = [Unit(f"E-0{number}", f"M-0{number}") for number in (1, 2, 3)]
SEEN = Observation(date(2023, 5, 12), "試驗場")
_STAGES = ["filed", "accepted", "registered", "sampled", "testing", "submitted", "verdict_issued", "stamped"]


def attachment(name="文件.pdf"):
    return Attachment(sha256(name.encode()).hexdigest(), name, "application/pdf", 1)


def in_words(words):
    return same_in_both(str(words))


def record(case, sheet, rows, by=OFFICER, standard=TS11, observation=SEEN, **more):
    recording.record_sheet(case, by, standard, standard.sheets[sheet], rows, observation, **more)


def case_at(stage, sheets=None, standard=TS11):
    """A case with No.668's readings, or with `sheets`, taken as far as `stage`."""
    case, sheets = Case.file(OFFICER, uuid4(), "112-001", standard, APPLICATION), sheets or recorded()
    for name in ("machine", "declared"):
        if sheets.get(name):
            record(case, name, sheets[name], standard=standard, observation=Observation())
    return advance(case, stage, sheets, standard)


def advance(case, stage, sheets=None, standard=TS11):
    for step in _STAGES[_STAGES.index(case.status) + 1 : _STAGES.index(stage) + 1]:
        match step:
            case "accepted":
                for kind in FIRST_STAGE_DOCUMENTS:
                    intake.attach(case, OFFICER, kind, attachment(kind))
                intake.accept(case, OFFICER, standard, 30000, TODAY)
            case "registered":
                intake.attach(case, OFFICER, DocumentKind.CONTRACT, attachment("contract"))
                intake.register(case, OFFICER, DRAWN_ON, "R-1", OFFICER.actor)
            case "sampled":
                sampling.record_lot(case, OFFICER, standard, UNITS, "E-01", DRAWN_ON, "工廠", "見證甲")
            case "testing":
                for name, rows in (sheets or recorded()).items():
                    if rows and name not in case.sheets:
                        record(case, name, rows, standard=standard)
            case "submitted":
                decision.submit(case, OFFICER, standard, "")
            case "verdict_issued":
                decision.issue_verdict(case, REVIEWER, standard, "", {}, in_words)
            case "stamped":
                decision.stamp(case, DIRECTOR, len(case.reports) + 1, attachment("report"))
    return case


@contextmanager
def refusal(reason, field="", of=None):
    """Expects this refusal, which is explained, blames `field` and adds no event to the aggregate `of`."""
    version = of and of.version
    with pytest.raises(Refusal) as caught:
        yield
    assert (caught.value.reason, caught.value.field) == (reason, field)
    assert version == (of and of.version)
    words = in_both(caught.value.explanation)
    assert words.zh != words.en, "it is not in Chinese"
    assert not re.search(r"None|[{}]", words.en), "it lacks a value"
