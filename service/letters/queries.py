"""Reads a case's letters and messages for one person."""

from datetime import timedelta
from uuid import UUID

from domain.case.application import DocumentKind
from domain.case.substitutes import SubstituteAnswered
from domain.office_events import MessageReceived, MessageSent, NoteMade, Said
from domain.roles import Role
from domain.text import message
from domain.waiting import Matter, case_id_of
from projections import unanswered
from projections.paging import Page
from projections.rows import CaseRow
from service.accounts import permissions
from service.accounts.own_cases import before_the_draw, own_case, own_matter
from service.accounts.people import Person
from service.errors import NotFound
from service.laboratory import Laboratory
from service.letters.application_forms import application_paper
from service.letters.storage import Letter, drafted, letter_file, letters_of, one_of
from service.reports.letters.content import LetterContent
from service.store.files import File, fetch
from service.store.unit_of_work import UnitOfWork
from service.wording.language import N_

# The home page lists an unsent letter for this long, since a laboratory may send letters another way.
REMINDED_FOR = timedelta(days=30)


class Correspondence:
    def __init__(self, lab: Laboratory, person: Person) -> None:
        self.lab, self.person = lab, person

    def matter(self, case_id: UUID) -> Matter:
        with self.lab.store.reading() as work:
            return own_matter(work, self.person, case_id)

    def letters(self, case_id: UUID) -> list[Letter]:
        with self.lab.store.reading() as work:
            return self.letters_on(own_matter(work, self.person, case_id))

    def letters_on(self, case: Matter) -> list[Letter]:
        """Lists a case's letters. The caller must have checked that this person may see the case."""
        with self.lab.store.joining() as work:
            return letters_of(work, case)

    def content(self, case_id: UUID, letter_id: UUID) -> tuple[Letter, LetterContent]:
        self.person.require(permissions.READ_OFFICE_RECORDS)
        with self.lab.store.reading() as work:
            letter = one_of(letters_of(work, case := work.matter(case_id)), letter_id)
            return letter, self._drafted(work, case, letter).as_edited(letter.edit)

    def letter_file(self, case_id: UUID, letter_id: UUID, form: str, sending: int | None = None) -> File:
        """Returns the sent file, or else renders one. A maker never sees an officer's unsent changes."""
        with self.lab.store.reading() as work:
            letter = one_of(letters_of(work, case := own_matter(work, self.person, case_id)), letter_id)
            if form not in letter.formats or not 0 < (sending or 1) <= max(len(letter.sendings), not sending):
                raise NotFound(message("This letter has no such file."))
            if isinstance(letter.step, SubstituteAnswered) and form == "pdf":
                return fetch(work.db, letter.step.file)
            if letter.sendings and (sending or letter.is_sent or not self.person.is_staff):
                return fetch(work.db, letter.sendings[(sending or 0) - 1].files[form])
            content, printer = self._drafted(work, case, letter), self.lab.printing
        shown = content.as_edited(letter.edit) if self.person.is_staff else content
        return letter_file(printer, shown, form, self._mark(letter))

    def _mark(self, letter: Letter) -> str:
        if letter.is_sealed:
            return "可編輯副本，未經用印"
        if letter.is_outdated:
            return "已不適用"
        # An unedited enclosure has no watermark, so that a maker can sign the contract and pay at once.
        return "尚未發文" if not self.person.is_staff and (letter.edit or not letter.is_enclosure) else ""

    def _drafted(self, work: UnitOfWork, case: Matter, letter: Letter) -> LetterContent:
        return drafted(work, self.lab.chosen, case, letter, self.lab.today)

    def application_paper(self, case_id: UUID, kind: DocumentKind, form: str) -> File:
        with self.lab.store.reading() as work:
            case = before_the_draw(work, own_case(work, self.person, case_id))
            standard, printer = work.standard_of(case), self.lab.printing
        return application_paper(printer, kind, form, case.application, standard, case.recorded(standard))

    def messages(self, case_id: UUID) -> list[Said]:
        with self.lab.store.reading() as work:
            return self.messages_on(own_matter(work, self.person, case_id))

    def messages_on(self, case: Matter) -> list[Said]:
        """Lists a case's messages, oldest first. For staff the internal notes are included."""
        kinds: list[type[Said]] = [MessageSent, MessageReceived, *[NoteMade] * self.person.is_staff]
        with self.lab.store.joining() as work:
            return work.recorded(*kinds, case_id=case_id_of(case))

    def message_file(self, case_id: UUID, message_id: UUID, number: int) -> File:
        for said in self.messages(case_id):
            if said.originator_id == message_id and 0 < number <= len(said.attachments):
                with self.lab.store.reading() as work:
                    return fetch(work.db, said.attachments[number - 1])
        raise NotFound(message("This case has no such file."))

    def trays(self, size: int) -> dict[str, Page[CaseRow]]:
        """The cases with a letter or a message that waits for this person, under each list's title."""
        since, found = self.lab.clock() - REMINDED_FOR, {}
        with self.lab.store.reading() as work:
            if Role.OFFICER in self.person.roles:
                found[N_("Messages to answer")] = unanswered.unanswered(work.db, size)
                found[N_("Letters to send")] = unanswered.unsent(work.db, since, size)
            if self.person.tax_id:
                found[N_("Messages from the laboratory")] = unanswered.written_to(
                    work.db, self.person.tax_id, since, size
                )
        return {title: page for title, page in found.items() if page.items}
