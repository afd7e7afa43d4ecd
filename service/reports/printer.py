"""Turns a case into its report: a marked draft, or the sealed PDF with its evidence attached."""

import base64
import json
import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from io import BytesIO

from jinja2 import Environment, PackageLoader, StrictUndefined
from PIL import Image

from domain.case import Case
from domain.case.stages import ISSUED
from domain.refusals import Reason, Refusal
from domain.rules.dossier import dossier_document
from domain.rules.facts import Facts
from domain.rules.sheets import Section
from domain.rules.standard import Standard
from domain.text import message
from projections.rows import TrailRow
from service.errors import Unavailable
from service.reports.content import Issue, Reply, ReportContent, cover_date
from service.reports.pdf import Document, PdfError, SealError, UnprintableText, pdf_engine
from service.settings import Settings
from service.store.files import File
from service.wording.cases import machine_title, serials
from service.wording.evaluation import evaluation_json
from service.wording.language import CHINESE, say, speaking
from service.wording.outcomes import outcome_name
from service.wording.qr_codes import qr_code
from service.wording.sheets import blank_table

PDF = "application/pdf"
SEAL_PIXELS = 900
MOST_VALUES_ACROSS = 10
PAGE_LABEL = "第 {page} 頁，共 {pages} 頁"
log = logging.getLogger(__name__)

templates = Environment(
    loader=PackageLoader(__package__),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
templates.filters.update(say=say, outcome=outcome_name, serials=serials, cover_date=cover_date)
templates.globals.update(widest=MOST_VALUES_ACROSS, qr_code=qr_code)


class Printer:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.engine = pdf_engine(
            settings.pdf_engine, settings.home / "cache", settings.fallback_fonts, settings.pdf_timeout_s
        )

    def draft(self, case: Case, standard: Standard, since: Sequence[TrailRow] = ()) -> File:
        if case.draw is None or case.status in ISSUED:
            explanation = message("There is a draft only between the draw and the stamp.")
            raise Refusal(Reason.OUT_OF_ORDER, explanation)
        with speaking(CHINESE), _explained():
            pdf = self.engine.render(self.document(ReportContent(case, standard, None, since)))
        return File(f"{case.number}-draft.pdf", PDF, pdf)

    def blank_record(self, case: Case, standard: Standard) -> File:
        """Prints the empty sheets that this machine is to be measured on."""
        facts = Facts(standard.sheets, case.recorded(standard))
        sheets = [
            sheet
            for sheet in standard.entered_sheets
            if sheet.section in (Section.SURVEY, Section.READINGS) and facts.holds(sheet.when) is not False
        ]
        with speaking(CHINESE), _explained():
            machine, blanks = machine_title(case, standard), [blank_table(sheet, facts) for sheet in sheets]
            values = {"case": case, "standard": standard, "machine": machine, "blanks": blanks}
            title = f"{machine}性能測定紀錄表"
            document = Document(
                title=title,
                css=templates.get_template("report.css").render(),
                cover=templates.get_template("blank_cover.html").render(values),
                body=templates.get_template("blank_body.html").render(values),
                running_head=title,
                footer=_footer(case),
                page_label=PAGE_LABEL,
                watermark=None,
            )
            return File(f"{case.number}-record.pdf", PDF, self.engine.render(document))

    def sealed(self, case: Case, standard: Standard, issue: Issue, since: Sequence[TrailRow] = ()) -> File:
        content = ReportContent(case, standard, issue, since)
        assert case.verdict
        if content.evaluation.verdict is not case.verdict.outcome:
            explanation = message(
                "The readings no longer give the verdict that was issued. Send the case back."
            )
            raise Refusal(Reason.OUT_OF_ORDER, explanation)
        with speaking(CHINESE), _explained():
            about = {
                "report": issue.number,
                "supersedes": case.report and case.report.number,
                "case": case.number,
                "definition_sha256": standard.digest,
            }
            attachments = {
                "dossier.json": _json(dossier_document(standard, case.recorded(standard))),
                "result.json": _json(
                    {**about, "specimen": self.settings.specimen, **evaluation_json(content.evaluation)}
                ),
            }
            pdf = self._seal(self.document(content), attachments, f"性能測定報告 No.{issue.number}")
        return File(f"No.{issue.number}.pdf", PDF, pdf)

    def letter(self, case: Case, standard: Standard, reply: Reply) -> File:
        with speaking(CHINESE), _explained():
            values = {"case": case, "machine": machine_title(case, standard), "reply": reply}
            title = f"第 {reply.number} 號函"
            document = Document(
                title=title,
                css=templates.get_template("report.css").render(),
                cover="",
                body=templates.get_template("letter.html").render(
                    values | self._sealing(case.reports[-1].number)
                ),
                running_head=title,
                footer=_footer(case),
                page_label=PAGE_LABEL,
                watermark="樣本・非正式文件" if self.settings.specimen else None,
            )
            return File(f"No.{reply.number}.pdf", PDF, self._seal(document, {}, title))

    def _seal(self, document: Document, attachments: dict[str, bytes], reason: str) -> bytes:
        if unset := self.settings.unset_for_stamping:
            raise Unavailable(message("{setting} is not set. Tell the administrator.", setting=unset))
        # Here, since pyHanko takes half a second to import and most commands seal nothing.
        from service.reports.pdf.seal import Sealer

        sealer = Sealer(self.settings.certificate_file, self.settings.seal_password)
        return sealer.seal(self.engine.render(document), attachments, reason)

    def _sealing(self, report: int | None) -> dict[str, object]:
        return {
            "settings": self.settings,
            "seal_image": self._seal_image() if report else None,
            "verify_url": f"{self.settings.public_url}/verify/{report}",
        }

    def document(self, content: ReportContent) -> Document:
        issue, settings = content.issue, self.settings
        values = {
            "report": content,
            "case": content.case,
            "standard": content.standard,
            "issue": issue,
            **self._sealing(issue.number if issue else None),
        }
        marks = ([] if issue else ["草稿"]) + (["樣本"] if settings.specimen else [])
        title = f"{content.machine}性能測定報告"
        number = f"No.{issue.number}" if issue else "草稿"
        return Document(
            title=f"{number} {title}",
            css=templates.get_template("report.css").render(),
            cover=templates.get_template("cover.html").render(values),
            body=templates.get_template("body.html").render(values),
            running_head=f"{number}　{title}",
            footer=_footer(content.case),
            page_label=PAGE_LABEL,
            watermark="・".join([*marks, "非正式報告"]) if marks else None,
        )

    def _seal_image(self) -> str | None:
        if self.settings.seal_image is None:
            return None
        png = BytesIO()
        try:
            with Image.open(self.settings.seal_image) as image:
                image.thumbnail((SEAL_PIXELS, SEAL_PIXELS))
                image.convert("RGBA").save(png, "PNG")
        except OSError:
            raise Unavailable(
                message("AGRICERT_SEAL_IMAGE is not a picture. Tell the administrator.")
            ) from None
        return "data:image/png;base64," + base64.b64encode(png.getvalue()).decode()


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except UnprintableText as error:
        explanation = message(
            "The report's fonts cannot print: {characters}. "
            "Change the text, or ask the administrator for a fallback font.",
            characters=[f"{char} (U+{ord(char):04X})" for char in error.characters],
        )
        raise Refusal(Reason.UNPRINTABLE_TEXT, explanation) from None
    except (PdfError, SealError) as error:
        log.error("The report could not be made: %s", error)
        raise Unavailable(
            message("The report could not be made ({cause}). Tell the administrator.", cause=str(error))
        ) from error


def _footer(case: Case) -> str:
    return f"案號 {case.number}　{case.standard}（{case.edition} 版）"


def _json(document: dict[str, object]) -> bytes:
    return json.dumps(document, ensure_ascii=False, indent=1).encode()
