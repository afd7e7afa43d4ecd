"""Each use case asks for its role itself, whichever way in has called it."""

from uuid import uuid4

import pytest

from service.administration.accounts import Administration
from service.audit import proofs
from service.audit.overview import actors, overview
from service.audit.records import EVENTS
from service.audit.what_if import effects_of
from service.cases.actions import ACTIONS
from service.cases.file_import import preview_import
from service.cases.filing import file_application
from service.cases.queries import Queries
from service.cases.runs import RUN_COMMANDS, perform_on_run, start_run
from service.commands.dispatch import perform
from service.editions.publication import check_edition, publish_edition, sound_edition
from service.errors import Forbidden
from service.instruments.commands import add_instrument, perform_on_instrument
from service.notifications.endpoints import Webhooks
from tests.support.desk import NOW, Desk
from tests.support.payloads import PAYLOADS
from tests.support.samples import TS11

EVERYONE = {"officer", "reviewer", "director", "auditor", "admin", "applicant"}
STAFF = EVERYONE - {"applicant"}
AUDITORS = {"auditor", "director", "admin"}
ANY = uuid4()
WHO_MAY = {
    "file": ({"officer", "applicant"}, lambda lab, who: file_application(lab, who, {})),
    "stamp": ({"director"}, lambda lab, who: perform(lab, who, ACTIONS["stamp"], ANY, {})),
    "preview an import": ({"officer"}, lambda lab, who: preview_import(lab, who, ANY, {})),
    "start a run": ({"officer"}, lambda lab, who: start_run(lab, who, ANY, {})),
    "stop a run": ({"officer"}, lambda lab, who: perform_on_run(lab, who, RUN_COMMANDS["stop"], ANY, {})),
    "add an instrument": ({"officer", "admin"}, lambda lab, who: add_instrument(lab, who, {})),
    "retire one": ({"officer", "admin"}, lambda lab, who: perform_on_instrument(lab, who, "retire", ANY, {})),
    "check an edition": (AUDITORS, lambda _, who: check_edition(who, {})),
    "read one to try": (AUDITORS, lambda _, who: sound_edition(who, {})),
    "try one": (AUDITORS, lambda lab, who: effects_of(lab, who, TS11)),
    "publish one": ({"admin"}, lambda lab, who: publish_edition(lab, who, {})),
    "manage accounts": ({"admin"}, Administration),
    "see the overview": (AUDITORS, overview),
    "list the actors": (AUDITORS, actors),
    "list the trail": (AUDITORS, lambda lab, who: EVENTS.page(lab, who, {})),
    "export the trail": (AUDITORS, lambda lab, who: EVENTS.export(lab, who, {}, "csv")),
    "prove inclusion": (AUDITORS, lambda lab, who: proofs.inclusion(lab, who, 1, None)),
    "prove consistency": (AUDITORS, lambda lab, who: proofs.consistency(lab, who, 1, None)),
    "export a bundle": (AUDITORS, lambda lab, who: proofs.bundle(lab, who, ANY)),
    "add an endpoint": ({"applicant"}, lambda lab, who: Webhooks(lab, who).add({})),
    "rotate its secret": ({"applicant"}, lambda lab, who: Webhooks(lab, who).rotate(ANY)),
    "enable it": ({"applicant", "admin"}, lambda lab, who: Webhooks(lab, who).enable(ANY)),
    "disable it": ({"applicant", "admin"}, lambda lab, who: Webhooks(lab, who).disable(ANY)),
    "ping it": ({"applicant", "admin"}, lambda lab, who: Webhooks(lab, who).ping(ANY)),
    "replay": ({"applicant", "admin", "officer"}, lambda lab, who: Webhooks(lab, who).replay("any")),
    "read a past case": (STAFF, lambda lab, who: Queries(lab, who).case_at(ANY, NOW)),
    "read a run": (STAFF, lambda lab, who: Queries(lab, who).run(ANY)),
    "list runs": (STAFF, lambda lab, who: Queries(lab, who).runs(only_open=False)),
    "list instruments": (STAFF, lambda lab, who: Queries(lab, who).instruments()),
    "list officers": (STAFF, lambda lab, who: Queries(lab, who).officers()),
}


@pytest.fixture(scope="module")
def shared_desk(new_home):
    with Desk(new_home()) as opened:
        yield opened


@pytest.mark.parametrize("name", WHO_MAY)
def test_any_other_role_is_refused_before_anything_is_read(shared_desk, name):
    may, use = WHO_MAY[name]
    for who in sorted(EVERYONE - may):
        with pytest.raises(Forbidden):
            use(shared_desk.lab, shared_desk.people[who])


def test_an_applicant_reads_its_cases_sheets_and_history_only_until_the_draw(desk):
    case, maker = desk.case_at("registered"), desk.queries("applicant")
    assert maker.events(maker.case(case)).items[0].type == "application_filed"
    desk.advance(case, "sampled")
    with pytest.raises(Forbidden):
        maker.case(case)
    with pytest.raises(Forbidden):
        maker.events(maker.progress(case))


def test_a_case_offers_each_person_what_their_role_and_its_stage_both_allow(desk, api):
    case = desk.case_at("submitted")
    offered = {who: set(api(who).get(f"/cases/{case}").json["actions"]) for who in EVERYONE}
    assert offered == {
        "officer": {"withdraw", "reject", "hold"}
        | {"charge-fee", "reduce-fee", "record-payment", "correct-payment"},
        "reviewer": {"issue-verdict", "send-back"},
        "director": {"send-back"},
        **{who: set() for who in ("auditor", "admin", "applicant")},
    }


def test_an_applicant_is_told_why_its_case_was_returned_but_not_of_runs_imports_or_attempts(desk, api):
    case = desk.file()
    desk.do(case, "return", **{**PAYLOADS["return"], "reason": "型式誤植"})
    seen, inside = (api(who).get(f"/cases/{case}").json for who in ("applicant", "officer"))
    assert seen["status_reason"] == "型式誤植"
    assert inside.keys() - seen.keys() >= {"runs", "imports", "attempts"}
