"""The two letters about a past report: the answer on a substitute engine or motor, and the revocation."""

from domain.case.application import Application
from domain.letters import LetterKind
from domain.past_report import PastReport, PastReportRevoked
from domain.text import Text
from service.reports.content import Reply
from service.reports.letters.content import LetterContent, substitute_content
from service.reports.letters.wording import Wording
from service.reports.printer import Printer
from service.settings import Settings
from service.store.files import File
from service.wording.cases import title_of_machine
from service.wording.language import CHINESE, say, speaking


def substitute_letter(printer: Printer, report: PastReport, reply: Reply) -> File:
    to, machine = _addressee_and_machine(report)
    content = substitute_content(
        f"No.{report.number}", to, machine, report.substitutions[-1], reply, printer.settings
    )
    return printer.sealed_letter(content, reply, f"No.{report.number}（紙本報告）", report.number)


def revocation_content(
    report: PastReport, revoked: PastReportRevoked, wording: Wording, issuer: Settings
) -> LetterContent:
    (to, machine), number = _addressee_and_machine(report), f"No.{report.number}"
    with speaking(CHINESE):
        values = {
            "機關": issuer.issuer_name,
            "依據": issuer.legal_basis,
            "廠商": to.company,
            "機具": machine,
            "廠牌": to.brand,
            "型式": to.model,
            "案號": number,
            "基準": report.particulars.standard,
            "申請書": "",
            "網址": issuer.public_url,
            "報告編號": number,
            "查驗網址": issuer.public_url and f"{issuer.public_url}/verify/{report.number}",
            "原因": revoked.reason,
            "撤銷日期": say(revoked.ended_on),
            "替代動力源": revoked.closed_substitute,
        }
    return LetterContent(
        LetterKind.REVOCATION, number, to, issuer, wording.filled(values), revoked.act.today, is_on_paper=True
    )


def _addressee_and_machine(report: PastReport) -> tuple[Application, str]:
    given = report.particulars
    to = Application(
        given.company, given.tax_id, "", "", "", "", given.brand, given.model, given.issued_on, "", ""
    )
    with speaking(CHINESE):
        return to, title_of_machine(to, Text(given.machine, given.machine))
