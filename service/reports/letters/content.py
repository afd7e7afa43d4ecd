"""What one letter says, from the case, the laboratory's wording and the officer's changes."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date

from domain.case import Case
from domain.case.application import Application
from domain.case.decision import ReportStamped
from domain.case.outcome import Report, Substitution
from domain.case.report_changes import ReportRevoked
from domain.case.standard_change import StandardChanged
from domain.letters import LetterKind, Paper
from domain.office_events import LetterEdited
from domain.rules.standard import Standard
from domain.waiting import WaitingApplication
from service.reports.content import Reply
from service.reports.letters.amounts import money_blanks
from service.reports.letters.wording import Wording, standard_wording
from service.settings import Settings
from service.wording.cases import machine_title, waiting_title
from service.wording.language import CHINESE, say, speaking
from service.wording.outcomes import outcome_name

_TO_SIGN = "農機性能測定委託合約書2份、繳費通知單1份"
_ENCLOSED = {
    LetterKind.ACCEPTANCE: _TO_SIGN,
    LetterKind.FEE_REVISION: _TO_SIGN,
    LetterKind.REGISTRATION: "收據1份、農機性能測定委託合約書1份",
    LetterKind.FURTHER_FEE: "繳費通知單1份",
    LetterKind.PAYMENT: "收據1份",
    LetterKind.REPORT: "性能測定報告1份",
}


@dataclass(frozen=True)
class LetterContent:
    kind: LetterKind
    case_number: str
    to: Application
    issuer: Settings
    text: Wording
    dated: date
    enclosures: str = ""
    reference: str = ""
    speed: str = "普通件"
    copies: list[str] = field(default_factory=list)
    # The values of the wording's blanks. An enclosure's tables print some of them too.
    values: Mapping[str, str] = field(default_factory=dict)
    # A past report has no case, so `case_number` then holds the report's number.
    is_on_paper: bool = False

    @property
    def footer(self) -> str:
        return f"{self.case_number}（紙本報告）" if self.is_on_paper else f"案號 {self.case_number}"

    @property
    def contacts(self) -> list[str]:
        issuer = self.issuer
        known = {
            "聯絡人": issuer.issuer_contact,
            "電話": issuer.issuer_phone,
            "電子信箱": issuer.issuer_email,
        }
        return [f"{name}：{value}" for name, value in known.items() if value]

    def as_edited(self, edit: LetterEdited | None) -> "LetterContent":
        if edit is None:
            return self
        return replace(
            self,
            text=Wording(edit.subject or self.text.subject, edit.body or self.text.body),
            dated=edit.dated or self.dated,
            enclosures=edit.enclosures or self.enclosures,
            reference=edit.reference,
            speed=edit.speed,
            copies=edit.copies,
        )


def letter_date(day: date) -> str:
    with speaking(CHINESE):
        return f"中華{say(day)}"


def content_of(
    case: Case,
    standard: Standard,
    paper: Paper,
    issuer: Settings,
    wording: Mapping[LetterKind, Wording],
    today: date,
) -> LetterContent:
    """Fills a letter with the step's figures and the maker's details: today's, or those in its report."""
    if paper.kind is LetterKind.SUBSTITUTE:
        number = vars(paper.step)["letter"]
        request = next(each for each in case.substitutions if each.letter and each.letter.number == number)
        letter = request.letter
        assert letter
        reply = Reply(letter.answered, letter.number, letter.recognised, letter.reason)
        with speaking(CHINESE):
            machine = machine_title(case, standard)
        return substitute_content(case.number, case.application, machine, request, reply, issuer)
    report = _report_of(case, paper)
    to = report.application if report else case.application
    with speaking(CHINESE):
        title = f"『{say(standard.title)}』（{standard.code}）"
        values = _of_the_case(case.number, machine_title(case, standard, to), title, to, issuer)
        values |= _of_the_step(case, paper, report, issuer)
    text, enclosed = wording[paper.kind].filled(values), _ENCLOSED.get(paper.kind, "")
    return LetterContent(paper.kind, case.number, to, issuer, text, today, enclosed, values=values)


def waiting_content(
    waiting: WaitingApplication,
    paper: Paper,
    issuer: Settings,
    wording: Mapping[LetterKind, Wording],
    today: date,
) -> LetterContent:
    to = waiting.application
    with speaking(CHINESE):
        values = _of_the_case(waiting.number, waiting_title(waiting), waiting.standard, to, issuer)
        values |= {"申請日期": say(to.applied_on), "原因": waiting.status_reason}
    text = wording[paper.kind].filled(values)
    return LetterContent(paper.kind, waiting.number, to, issuer, text, today, values=values)


def substitute_content(
    file_number: str, to: Application, machine: str, request: Substitution, reply: Reply, issuer: Settings
) -> LetterContent:
    """The letter on a substitute. Its wording cannot be edited, since it is sealed and extends a report."""
    with speaking(CHINESE):
        values = {
            "機具": machine,
            "答復": "同意認可" if reply.recognised else "不予認可",
            "申請日期": say(request.requested.today),
            "報告編號": f"No.{reply.number.partition('-')[0]}",
            "原動力源": request.original,
            "替代動力源": request.substitute,
            "比較": request.comparison,
            "文件": say([each.name for each in request.proofs]),
            "原因": reply.reason,
        }
    text, day = standard_wording()[LetterKind.SUBSTITUTE].filled(values), reply.answered.today
    return LetterContent(
        LetterKind.SUBSTITUTE, file_number, to, issuer, text, day, reference=f"第 {reply.number} 號"
    )


def _report_of(case: Case, paper: Paper) -> Report | None:
    if isinstance(step := paper.step, ReportStamped | ReportRevoked):
        return next(each for each in case.reports if each.number == step.number)
    return None


def _of_the_case(
    number: str, machine: str, standard: str, to: Application, issuer: Settings
) -> dict[str, str]:
    return {
        "機關": issuer.issuer_name or "本機關",
        "依據": issuer.legal_basis,
        "廠商": to.company,
        "機具": machine,
        "廠牌": to.brand,
        "型式": to.model,
        "案號": number,
        "基準": standard,
        "申請書": f"{say(to.applied_on)}{to.letter_number}申請書",
        "網址": issuer.public_url,
    }


def _of_the_step(case: Case, paper: Paper, report: Report | None, issuer: Settings) -> dict[str, str]:
    step, told = paper.step, vars(paper.step)
    values = {
        "原因": told.get("reason", ""),
        "期限": say(told.get("due_on", "")),
        "繳費方式": issuer.payment_details,
    }
    values |= money_blanks(case, paper)
    if isinstance(step, StandardChanged):
        values |= {"原基準": step.previous_standard, "未沿用資料": say(step.set_aside)}
    if report:
        values |= {
            "報告編號": f"No.{report.number}",
            "查驗網址": issuer.public_url and f"{issuer.public_url}/verify/{report.number}",
            "判定": outcome_name(report.verdict.outcome),
            "原報告編號": f"No.{report.supersedes}" if report.supersedes else "",
            "撤銷日期": say(step.act.today),
            "替代動力源": say([each.substitute for each in case.substitutions if each.closed]),
        }
    return values
