"""`Printer`, which makes a case's PDFs: the draft, the sealed report, blank record sheets and letters."""

import base64
import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from dataclasses import replace
from io import BytesIO

from PIL import Image

from domain.case import Case
from domain.case.outcome import Report, shortened
from domain.case.stages import ISSUED
from domain.disclosures import ReviewContext
from domain.refusals import Reason, Refusal
from domain.rules.formula_values import Facts
from domain.rules.sheets import Section
from domain.rules.standard import Standard
from domain.text import message
from projections.rows import TrailRow
from service.errors import Unavailable
from service.reports.attachments import attached_data, digest_of
from service.reports.content import Additions, Issue, Reply, ReportContent
from service.reports.letters.content import LetterContent, substitute_content
from service.reports.pdf import Document, PdfError, SealError, UnprintableText, pdf_engine
from service.reports.templating import framed, templates
from service.settings import Settings
from service.store.files import File
from service.wording.cases import machine_title
from service.wording.language import CHINESE, speaking
from service.wording.sheets import blank_table

PDF = "application/pdf"
SPECIMEN, _COPY = "樣本・非正式文件", "可編輯副本，未經用印"
SEAL_PIXELS = 900
_CODES_EXPLAINED = '<p class="note">文中 [U+…] 為字型未收錄的字元，以其 Unicode 編碼印出。</p>'
log = logging.getLogger(__name__)


class Printer:
    _seal_picture: bytes | None = None

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.engine = pdf_engine(
            settings.pdf_engine, settings.home / "cache", settings.fallback_fonts, settings.pdf_timeout_s
        )

    def under(self, settings: Settings, seal_picture: bytes | None) -> "Printer":
        """Returns a copy that shares the engine, with the administrator's settings and seal picture."""
        chosen = copy(self)
        chosen.settings, chosen._seal_picture = settings, seal_picture
        return chosen

    def draft(
        self,
        case: Case,
        standard: Standard,
        since: Sequence[TrailRow] = (),
        around: ReviewContext | None = None,
        additions: Additions | None = None,
    ) -> File:
        if case.draw is None or case.status in ISSUED:
            explanation = message("There is a draft only between the draw and the stamp.")
            raise Refusal(Reason.OUT_OF_ORDER, explanation)
        with speaking(CHINESE), _explaining_pdf_errors():
            content = ReportContent(
                case, standard, None, since, around or ReviewContext(), additions or Additions()
            )
            pdf = self._render(self.document(content))
        return File(f"{case.number}-draft.pdf", PDF, pdf)

    def blank_record(self, case: Case, standard: Standard) -> File:
        """Prints the empty sheets that this machine is to be measured on."""
        facts = Facts(standard.sheets, case.recorded(standard))
        sheets = [
            sheet
            for sheet in standard.entered_sheets
            if sheet.section in (Section.SURVEY, Section.READINGS) and facts.holds(sheet.when) is not False
        ]
        with speaking(CHINESE), _explaining_pdf_errors():
            machine, blanks = machine_title(case, standard), [blank_table(sheet, facts) for sheet in sheets]
            values = {"case": case, "standard": standard, "machine": machine, "blanks": blanks}
            cover, body = (
                templates.get_template(f"blank_{part}.html").render(values) for part in ("cover", "body")
            )
            document = framed(f"{machine}性能測定紀錄表", body, _footer(case), cover=cover)
            return File(f"{case.number}-record.pdf", PDF, self._render(document))

    def sealed(self, case: Case, standard: Standard, issue: Issue, since: Sequence[TrailRow] = ()) -> File:
        return self.seal_report(ReportContent(case, standard, issue, since))[0]

    def seal_report(self, content: ReportContent) -> tuple[File, str]:
        """Returns the sealed PDF, and the digest of its attached data."""
        case, issue = content.case, content.issue
        assert case.verdict
        assert issue
        if content.evaluation.verdict is not case.verdict.outcome:
            explanation = message(
                "The readings no longer give the verdict that was issued. Send the case back."
            )
            raise Refusal(Reason.OUT_OF_ORDER, explanation)
        with speaking(CHINESE), _explaining_pdf_errors():
            attachments = attached_data(content, self.settings.specimen)
            digest = digest_of(attachments)
            pdf = self._seal(self.document(content, digest), attachments, f"性能測定報告 No.{issue.number}")
        return File(f"No.{issue.number}.pdf", PDF, pdf), digest

    def unprintable(self, text: str) -> str:
        """Returns the characters that a report would print as codes, since no font has them."""
        # The fonts cover Big5 and are slow to load, so check only the characters outside it.
        rare = "".join(char for char in set(text) if char.isprintable() and not _is_big5(char))
        return "".join(sorted(self.engine.unprintable(rare))) if rare else ""

    def _render(self, document: Document) -> bytes:
        """Prints a character that no font has as its code, and says so at the end."""
        try:
            return self.engine.render(document)
        except UnprintableText as error:
            codes = {ord(char): f"[{code_of(char)}]" for char in error.characters}
        parts = ("cover", "body", "running_head", "footer")
        spelt = replace(document, **{part: getattr(document, part).translate(codes) for part in parts})
        return self.engine.render(replace(spelt, body=spelt.body + _CODES_EXPLAINED))

    def letter(self, case: Case, standard: Standard, reply: Reply) -> File:
        with speaking(CHINESE):
            machine = machine_title(case, standard)
        request, report = case.substitutions[-1], case.reports[-1]
        content = substitute_content(case.number, case.application, machine, request, reply, self.settings)
        return self.sealed_letter(content, reply, _footer(case), report.number, report.data_digest)

    def sealed_letter(
        self, content: LetterContent, reply: Reply, footer: str, report: int, digest: str = ""
    ) -> File:
        with speaking(CHINESE), _explaining_pdf_errors():
            sealing = self._sealing(report, digest)
            body = templates.get_template("letter.html").render(sealing, letter=content, reply=reply)
            title, mark = f"第 {reply.number} 號函", SPECIMEN if self.settings.specimen else None
            pdf = self._seal(framed(title, body, footer, mark), {}, title)
            return File(f"No.{reply.number}.pdf", PDF, pdf)

    def unsealed(self, document: Document) -> bytes:
        with _explaining_pdf_errors():
            return self._render(document)

    def sealed_pdf(self, pdf: bytes, reason: str) -> bytes:
        with _explaining_pdf_errors():
            return self._seal(pdf, {}, reason)

    def sealing_of(self, report: Report, with_picture: bool = True) -> dict[str, object]:
        """The seal's picture and the report's public address, for a document that cites the report."""
        return self._sealing(report.number if with_picture else None, report.data_digest)

    def _seal(self, document: Document | bytes, attachments: dict[str, bytes], reason: str) -> bytes:
        if unset := self.settings.unset_for_stamping:
            raise Unavailable(message("{setting} is not set. Tell the administrator.", setting=unset))
        # Imported here, since pyHanko takes half a second to load and most commands seal nothing.
        from service.reports.pdf.seal import Sealer

        sealer = Sealer.of(self.settings)
        pdf = document if isinstance(document, bytes) else self._render(document)
        return sealer.seal(pdf, attachments, reason)

    def _sealing(self, report: int | None, data_digest: str) -> dict[str, object]:
        query = f"?digest={shortened(data_digest)}" if data_digest else ""
        return {
            "settings": self.settings,
            "seal_image": self._seal_image() if report else None,
            "verify_url": f"{self.settings.public_url}/verify/{report}{query}",
        }

    def document(self, content: ReportContent, data_digest: str = "", is_copy: bool = False) -> Document:
        """Lays out the report. A copy has no seal picture or QR code, and is watermarked as a copy."""
        issue = content.issue
        values = {
            "report": content,
            "case": content.case,
            "standard": content.standard,
            "issue": issue,
            "is_copy": is_copy,
            **self._sealing(issue.number if issue and not is_copy else None, data_digest),
        }
        marks = ["草稿"] * (not issue) + ["樣本"] * self.settings.specimen + [_COPY] * is_copy
        title = f"{content.machine}性能測定報告"
        number = f"No.{issue.number}" if issue else "草稿"
        cover, body = (templates.get_template(f"{part}.html").render(values) for part in ("cover", "body"))
        watermark = "・".join([*marks, "非正式報告"]) if marks else None
        document = framed(f"{number} {title}", body, _footer(content.case), watermark, cover)
        return replace(document, running_head=f"{number}　{title}")

    def _seal_image(self) -> str | None:
        source = self.settings.seal_image or (self._seal_picture and BytesIO(self._seal_picture))
        if not source:
            return None
        png = BytesIO()
        try:
            with Image.open(source) as image:
                image.thumbnail((SEAL_PIXELS, SEAL_PIXELS))
                image.convert("RGBA").save(png, "PNG")
        except OSError:
            cause = message("AGRICERT_SEAL_IMAGE is not a picture. Tell the administrator.")
            raise Unavailable(cause) from None
        return "data:image/png;base64," + base64.b64encode(png.getvalue()).decode()


@contextmanager
def _explaining_pdf_errors() -> Iterator[None]:
    try:
        yield
    except UnprintableText as error:
        explanation = message(
            "The report's fonts cannot print: {characters}. "
            "Change the text, or ask the administrator for a fallback font.",
            characters=[f"{char} ({code_of(char)})" for char in error.characters],
        )
        raise Refusal(Reason.UNPRINTABLE_TEXT, explanation) from None
    except (PdfError, SealError) as error:
        log.error("The report could not be made: %s", error)
        cause = message("The report could not be made ({cause}). Tell the administrator.", cause=str(error))
        raise Unavailable(cause) from error


def code_of(char: str) -> str:
    return f"U+{ord(char):04X}"


def _is_big5(char: str) -> bool:
    is_ideograph = "\u4e00" <= char <= "\u9fff" and bool(char.encode("big5", "ignore"))
    return char.isascii() or is_ideograph or char in "，。、；：？！（）「」"


def _footer(case: Case) -> str:
    return f"案號 {case.number}　{case.standard}（{case.edition} 版）"
