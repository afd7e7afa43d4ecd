"""Loads a case's letters with their edits and sendings, and renders their files."""

from dataclasses import dataclass
from datetime import date
from uuid import UUID

from domain.case import Case
from domain.case.substitutes import SubstituteAnswered
from domain.letters import ENCLOSURES, LETTER_NAMES, Paper, papers_of, papers_while_waiting
from domain.office_events import LetterEdited, LetterSent
from domain.text import message
from domain.waiting import Matter, WaitingApplication, case_id_of
from service.errors import NotFound
from service.reports.letters.content import LetterContent, content_of, waiting_content
from service.reports.letters.exchange import DI, exchange_xml
from service.reports.letters.wording import wording_in_force
from service.reports.odt import ODT, odt_of
from service.reports.pdf import Document
from service.reports.printer import PDF, SPECIMEN, Printer
from service.reports.templating import framed, templates
from service.settings import Settings
from service.store.files import File
from service.store.unit_of_work import UnitOfWork
from service.wording.language import CHINESE, say, speaking


@dataclass(frozen=True)
class Letter(Paper):
    history: tuple[LetterEdited | LetterSent, ...] = ()

    @property
    def revision(self) -> int:
        return len(self.history)

    @property
    def edit(self) -> LetterEdited | None:
        return next((each for each in reversed(self.history) if isinstance(each, LetterEdited)), None)

    @property
    def sendings(self) -> list[LetterSent]:
        return [each for each in self.history if isinstance(each, LetterSent)]

    @property
    def is_sealed(self) -> bool:
        return isinstance(self.step, SubstituteAnswered)

    @property
    def is_sent(self) -> bool:
        """Whether its current text has been sent. A letter that is edited afterwards can be sent again."""
        return self.is_sealed or bool(self.history and isinstance(self.history[-1], LetterSent))

    @property
    def formats(self) -> tuple[str, ...]:
        return ("pdf", "odt") if self.is_enclosure else ("pdf", "odt", "di")


def letters_of(work: UnitOfWork, case: Matter) -> list[Letter]:
    kinds: tuple[type[LetterEdited | LetterSent], ...] = LetterEdited, LetterSent
    events = work.recorded(*kinds, case_id=case_id_of(case))
    return [
        Letter(**vars(paper), history=tuple(each for each in events if each.letter_id == paper.id))
        for paper in _papers(work, case)
    ]


def _papers(work: UnitOfWork, case: Matter) -> list[Paper]:
    if not isinstance(case, Case):
        return papers_while_waiting(case)
    earlier = papers_while_waiting(work.waiting(case.id)) if case.standards.waited_since else []
    return earlier + papers_of(case)


def one_of(letters: list[Letter], letter_id: UUID) -> Letter:
    for letter in letters:
        if letter.id == letter_id:
            return letter
    raise NotFound(message("This case has no such letter."))


def drafted(work: UnitOfWork, settings: Settings, case: Matter, letter: Letter, today: date) -> LetterContent:
    """Fills a letter in the laboratory's wording, before any change by an officer."""
    if not isinstance(case, Case) or isinstance(letter.step, WaitingApplication.Event):
        return waiting_content(
            work.waiting(case_id_of(case)), letter, settings, wording_in_force(work), today
        )
    return content_of(case, work.standard_of(case), letter, settings, wording_in_force(work), today)


def letter_file(printer: Printer, letter: LetterContent, form: str, mark: str = "") -> File:
    with speaking(CHINESE):
        title = say(LETTER_NAMES[letter.kind])
        if form == "di":
            return File(f"{letter.case_number}-{title}.di", DI, exchange_xml(letter))
        own = letter.kind in ENCLOSURES
        body = templates.get_template(f"letters/{letter.kind if own else 'official'}.html").render(
            letter=letter
        )
    return document_file(
        printer,
        framed(f"{letter.case_number}-{title}", body, letter.footer, marked(printer, mark)),
        form,
    )


def marked(printer: Printer, mark: str = "") -> str | None:
    return "・".join(filter(None, (mark, SPECIMEN * printer.settings.specimen))) or None


def document_file(printer: Printer, document: Document, form: str) -> File:
    if form == "odt":
        return File(f"{document.title}.odt", ODT, odt_of(document))
    return File(f"{document.title}.pdf", PDF, printer.unsealed(document))
