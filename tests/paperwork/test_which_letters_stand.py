from uuid import uuid5

import pytest

from domain.case import decision, intake, report_changes, substitutes
from domain.letters import papers_of
from tests.support.in_memory import DIRECTOR, OFFICER, TODAY, advance, attachment, case_at
from tests.support.samples import TS11


def correct_the_report(case):
    report_changes.reopen(case, DIRECTOR, "抄錯")
    decision.submit(case, OFFICER, TS11, "")
    advance(case, "stamped")


def answer_a_request(case):
    substitutes.request(case, OFFICER, "甲牌 A1", "甲牌 A2", "相同", [])
    substitutes.answer(case, DIRECTOR, True, "相同", attachment())


STEPS = {
    "return": lambda case: intake.return_for_amendment(case, OFFICER, "缺圖", TODAY),
    "resubmit": lambda case: intake.resubmit(case, OFFICER, ""),
    "accept": lambda case: advance(case, "accepted"),
    "revise": lambda case: intake.revise_fee(case, OFFICER, case.fee + 1, TODAY, "誤算"),
    "register": lambda case: advance(case, "registered"),
    "stamp": lambda case: advance(case, "stamped"),
    "withdraw": lambda case: decision.withdraw(case, OFFICER, "停產"),
    "reject": lambda case: decision.reject(case, OFFICER, "逾期"),
    "reopen": lambda case: report_changes.reopen(case, DIRECTOR, "抄錯"),
    "correct": correct_the_report,
    "substitute": answer_a_request,
    "revoke": lambda case: report_changes.revoke(case, DIRECTOR, "不實"),
}
# A letter in brackets is out of date.
ACCEPTED, VOID = "acceptance contract payment_notice", "(acceptance) (contract) (payment_notice)"
REVISED, VOID_REVISED = "fee_revision contract payment_notice", "(fee_revision) (contract) (payment_notice)"
REGISTERED = f"{ACCEPTED} registration receipt"
LETTERS = {
    "": "",
    "return": "amendment",
    "return resubmit": "amendment",
    "return resubmit return": "(amendment) amendment",
    "return resubmit accept": f"(amendment) {ACCEPTED}",
    "return withdraw": "(amendment)",
    "return reject": "(amendment) rejection",
    "accept withdraw": VOID,
    "accept reject": f"{VOID} rejection",
    "accept revise": f"{VOID} {REVISED}",
    "accept revise revise": f"{VOID} {VOID_REVISED} {REVISED}",
    "accept revise register": f"{VOID} {REVISED} registration receipt",
    "accept revise withdraw": f"{VOID} {VOID_REVISED}",
    "accept revise reject": f"{VOID} {VOID_REVISED} rejection",
    "register withdraw": f"{VOID} registration receipt",
    "stamp reopen": f"{REGISTERED} report",
    "stamp substitute correct": f"{REGISTERED} (report) substitute report",
    "stamp substitute substitute": f"{REGISTERED} report substitute substitute",
    "stamp substitute revoke": f"{REGISTERED} (report) (substitute) revocation",
}


def after(steps):
    case = case_at("filed")
    for step in steps.split():
        STEPS[step](case)
    return case


@pytest.mark.parametrize("steps", LETTERS)
def test_each_step_has_its_letters_until_a_later_step_makes_them_untrue(steps):
    listed = [f"({each.kind})" if each.is_outdated else each.kind for each in papers_of(after(steps))]
    assert " ".join(listed) == LETTERS[steps]


def test_only_the_contract_the_payment_notice_and_the_receipt_are_enclosures():
    papers = papers_of(after("return resubmit accept revise stamp substitute revoke"))
    papers += papers_of(after("reject"))
    assert {each.kind for each in papers if each.is_enclosure} == {"contract", "payment_notice", "receipt"}


def test_a_letter_keeps_the_id_under_which_its_edits_and_sendings_are_stored():
    case = after("accept")
    accepted = case.version
    STEPS["revise"](case)
    assert [(each.id, each.step.originator_version) for each in papers_of(case)] == [
        (uuid5(case.id, f"{version}/{kind}"), version)
        for version, kinds in ((accepted, ACCEPTED), (accepted + 1, REVISED))
        for kind in kinds.split()
    ]
