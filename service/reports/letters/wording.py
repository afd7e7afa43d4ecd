"""A letter's wording: text with blanks such as {廠商}, which the case fills."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import yaml

from domain.letters import LetterKind
from domain.rules.problems import Problem
from domain.text import message
from service.store.office_settings import own_wording
from service.store.unit_of_work import UnitOfWork
from service.wording.language import N_

_BLANK = re.compile(r"[{｛]([^{}｛｝\n]*)[}｝]")
_EVERYWHERE = {
    "機關": N_("The laboratory's name"),
    "依據": N_("Legal basis"),
    "廠商": N_("Maker"),
    "機具": N_("The machine, with its brand and model"),
    "廠牌": N_("Brand"),
    "型式": N_("Model"),
    "案號": N_("Case number"),
    "基準": N_("Standard"),
    "申請書": N_("The application's date and reference"),
    "網址": N_("The site's address"),
}
_REASON, _DUE = {"原因": N_("Reason")}, {"期限": N_("Due")}
_FEE = {"金額": N_("Test fee (NT$)"), "大寫金額": N_("The fee in capital numerals")}
_TO_PAY = _FEE | _DUE | {"繳費方式": N_("How to pay")}
_OWED, _CORRECTED = {"尚欠金額": N_("Still to pay")}, {"更正原因": N_("Reason for the correction")}
_PAID = (
    _FEE
    | _OWED
    | {
        "繳費日期": N_("Date of payment"),
        "收據號碼": N_("Receipt number"),
        "主測人員": N_("Lead tester"),
    }
)
_REPORT = {"報告編號": N_("Report number"), "查驗網址": N_("The address of the report's public page")}
_OWN = {
    LetterKind.AMENDMENT: _REASON | _DUE,
    LetterKind.ACCEPTANCE: _TO_PAY,
    LetterKind.FEE_REVISION: _TO_PAY | _REASON | _OWED,
    LetterKind.CONTRACT: _TO_PAY,
    LetterKind.PAYMENT_NOTICE: _TO_PAY,
    LetterKind.REGISTRATION: _PAID,
    LetterKind.RECEIPT: _PAID | _CORRECTED,
    LetterKind.FURTHER_FEE: _TO_PAY | _REASON | _OWED,
    LetterKind.PAYMENT: _PAID | _CORRECTED,
    LetterKind.REFUND: _FEE | _REASON | _CORRECTED | {"退費日期": N_("Date of the refund")},
    LetterKind.REPORT: _REPORT | {"判定": N_("Verdict"), "原報告編號": N_("Supersedes")},
    LetterKind.REJECTION: _REASON,
    LetterKind.REVOCATION: _REPORT
    | _REASON
    | {"撤銷日期": N_("Date of the revocation"), "替代動力源": N_("A substitute that was still unanswered")},
    LetterKind.WAITING: {"申請日期": N_("Date of the application")},
    LetterKind.STANDARD_CHANGE: _REASON
    | {"原基準": N_("The former standard"), "未沿用資料": N_("Values set aside")},
}
# What each blank means, for each kind whose wording can be changed.
BLANKS = {kind: _EVERYWHERE | own for kind, own in _OWN.items()}


@dataclass(frozen=True)
class Wording:
    subject: str
    body: str

    def filled(self, values: Mapping[str, str]) -> "Wording":
        """Fills in the blanks. An item with a blank whose value is empty is left out."""

        def fill(text: str) -> str:
            return _BLANK.sub(lambda blank: re.sub(r"\n\s*\n", "\n", values.get(blank[1], blank[0])), text)

        kept = [each for each in self.items if all(values.get(name, True) for name in _BLANK.findall(each))]
        return Wording(fill(self.subject), "\n\n".join(map(fill, kept)))

    @property
    def items(self) -> list[str]:
        return [each.strip() for each in re.split(r"\n\s*\n", self.body) if each.strip()]

    def faults(self, kind: LetterKind) -> list[Problem]:
        found = [
            Problem(message("{name} is not a blank of this letter", name=blank[0]), column=part)
            for part, text in vars(self).items()
            for blank in _BLANK.finditer(text)
            if blank[1] not in BLANKS[kind]
        ]
        named = set(_BLANK.findall(self.subject))
        if "機具" not in named and not {"廠牌", "型式"} <= named:
            cause = message("must name the brand and the model, as {blank} does", blank="{機具}")
            found.append(Problem(cause, column="subject"))
        return found


@cache
def standard_wording() -> dict[LetterKind, Wording]:
    given = yaml.safe_load(Path(__file__).with_name("wording.yaml").read_bytes())
    return {LetterKind(kind): Wording(each["subject"], each["body"].strip()) for kind, each in given.items()}


def wording_in_force(work: UnitOfWork) -> dict[LetterKind, Wording]:
    own = {LetterKind(kind): Wording(each.subject, each.body) for kind, each in own_wording(work).items()}
    return {kind: own.get(kind) or standard_wording()[kind] for kind in BLANKS}
