"""A maker's draft application: started, saved a part at a time, and then filed or discarded."""

from collections.abc import Mapping
from dataclasses import replace
from uuid import UUID, uuid4

from domain.case import Case
from domain.case.application import DocumentKind, refuse_future
from domain.case.attachments import standing_documents
from domain.events import Attachment
from domain.refusals import Reason, Refusal, saved_meanwhile
from domain.rules.dossier import dossier_document, read_sheets
from domain.rules.problems import Problem
from domain.rules.sheets import Cells
from domain.rules.standard import Standard
from domain.text import message
from projections import cases
from projections.cases import CaseFilter
from service.accounts import account_requests, directory, permissions
from service.accounts.account_requests import RequestStatus
from service.accounts.own_cases import before_the_draw, own_case
from service.accounts.people import Person
from service.applications import storage
from service.applications.storage import ApplicationDraft
from service.applications.tasks import PAGES, Progress
from service.cases.filing import ApplicationInput, DocumentsInput, open_case, standard_in_force
from service.commands.receipts import Receipt
from service.errors import NotFound
from service.files.dossiers import standard_code
from service.inputs.fields import Anything, Input, Line, Several, Whole, about, load
from service.laboratory import Laboratory
from service.letters.application_forms import application_paper
from service.store.files import File, fetch
from service.store.unit_of_work import UnitOfWork
from service.wording.language import N_

_MOST_DRAFTS, _MOST_MB = 20, 200
_ANSWERS = [name for _, own in PAGES.values() for name in own]


class StartInput(Input):
    standard = Line(**about(N_("Standard"), optional=""))
    earlier = Line(
        **about(N_("Start from"), N_("The id of one of your cases, in place of a standard."), optional="")
    )


class DraftVersionInput(Input):
    version = Whole(**about(N_("Version"), N_("The version of the draft that you last saw."), optional=None))


class SavingInput(DraftVersionInput, DocumentsInput, ApplicationInput):
    """Every field is optional here. One that is left out stays as it is, and documents are added."""

    def __init__(self, **_: object) -> None:
        super().__init__(partial=True, exclude=["tax_id"])

    sheets = Anything(**about(N_("Sheets"), N_("Each sheet's whole values, under its id."), optional=None))
    remove = Several(Line(), **about(N_("Remove"), N_("Documents, each as `kind/sha256`."), optional=list))


class Applications:
    """Everyone with an account of the company shares its drafts, and nobody else sees them."""

    def __init__(self, lab: Laboratory, person: Person) -> None:
        person.require(permissions.DRAFT_APPLICATIONS)
        self.lab, self.person, self.tax_id = lab, person, person.tax_id or ""

    def drafts(self) -> list[ApplicationDraft]:
        with self.lab.store.reading() as work:
            return storage.unfiled(work.db, self.tax_id)

    def draft(self, draft_id: UUID) -> ApplicationDraft:
        with self.lab.store.joining() as work:
            return storage.find(work.db, draft_id, self.tax_id)

    def progress(self, draft_id: UUID) -> Progress:
        with self.lab.store.joining() as work:
            draft = self.draft(draft_id)
            return Progress(draft, self._in_force(work, draft.standard))

    def start(self, payload: object) -> ApplicationDraft:
        """From an earlier case it takes all that the maker stated, and the company's registration."""
        given = StartInput.read(payload)
        with self.lab.store.writing() as work:
            if len(storage.unfiled(work.db, self.tax_id)) >= _MOST_DRAFTS:
                explanation = message(
                    "A company has at most {limit} drafts. File or discard one first.", limit=_MOST_DRAFTS
                )
                raise Refusal(Reason.OUT_OF_ORDER, explanation)
            earlier = self._earlier(work, given.earlier) if given.earlier else None
            if earlier and given.standard and standard_code(given.standard) != earlier.standard:
                explanation = message(
                    "That case is under {standard}. Give a case or a standard, not both.",
                    standard=earlier.standard,
                )
                raise Refusal(Reason.OUT_OF_ORDER, explanation, "standard")
            standard, act = (
                self._in_force(work, earlier.standard if earlier else given.standard),
                self.lab.act(self.person.actor),
            )
            stated = vars(earlier.application) if earlier else {}
            answers = self._company(work) | {name: str(stated[name]) for name in _ANSWERS if stated.get(name)}
            answers |= {"applied_on": act.today.isoformat(), "letter_number": ""}
            kept = standing_documents(earlier).values() if earlier else ()
            files = [fetch(work.db, each.file) for each in kept if each.kind is DocumentKind.REGISTRATION][
                -1:
            ]
            documents = {DocumentKind.REGISTRATION.value: [each.attachment for each in files]}
            sheets = earlier.entered() if earlier else {}
            draft = ApplicationDraft(
                uuid4(), 1, self.tax_id, standard.code, answers, sheets, documents, act.actor.name, act.at
            )
            storage.put(work.db, draft, files)
        return draft

    def save(self, draft_id: UUID, payload: object) -> ApplicationDraft:
        self.draft(draft_id)
        data = load(SavingInput(), payload)
        assert isinstance(payload, Mapping)
        given = SavingInput.holding({"version": None, "sheets": None, "remove": [], **data})
        added: dict[str, list[File]] = {
            kind.value: getattr(given, kind) for kind in DocumentKind if kind in data
        }
        with self.lab.store.writing() as work:
            draft, act = self._unfiled(draft_id, given.version), self.lab.act(self.person.actor)
            if "applied_on" in data:
                refuse_future(given.applied_on, act, "applied_on")
            draft = replace(
                draft,
                version=draft.version + 1,
                answers=draft.answers
                | {name: str(data.get(name, "")) for name in _ANSWERS if name in payload},
                sheets=draft.sheets | _sheets(self._in_force(work, draft.standard), given.sheets),
                documents=_documents(draft.documents, added, given.remove),
                saved_by=act.actor.name,
                saved_at=act.at,
            )
            storage.put(work.db, draft, [file for files in added.values() for file in files])
        return draft

    def file(self, draft_id: UUID, payload: object) -> Receipt:
        """Filing it a second time gives the case that it already is."""
        version = DraftVersionInput.read(payload).version
        with self.lab.store.writing() as work:
            if case_id := self.draft(draft_id).case_id:
                return Receipt.of(own_case(work, self.person, case_id))
            draft, progress = self._unfiled(draft_id, version), self._ready(draft_id)
            documents = {
                kind: [storage.file_of(work.db, draft_id, each) for each in draft.documents.get(kind, ())]
                for kind in DocumentKind
            }
            data, dossier = (
                vars(progress.application) | documents,
                dossier_document(progress.standard, progress.rows),
            )
            case = open_case(
                work, self.lab.act(self.person.actor), self.person, progress.standard, data, dossier
            )
            storage.put(work.db, replace(draft, answers={}, sheets={}, documents={}, case_id=case.id))
            return Receipt.of(case)

    def discard(self, draft_id: UUID, payload: object) -> None:
        with self.lab.store.writing() as work:
            storage.remove(work.db, self._unfiled(draft_id, DraftVersionInput.read(payload).version).id)

    def paper(self, draft_id: UUID, kind: DocumentKind, form: str) -> File:
        progress = self._ready(draft_id)
        return application_paper(
            self.lab.printing, kind, form, progress.application, progress.standard, progress.rows
        )

    def document(self, draft_id: UUID, sha256: str) -> File:
        with self.lab.store.reading() as work:
            for each in (each for files in self.draft(draft_id).documents.values() for each in files):
                if each.sha256 == sha256:
                    return storage.file_of(work.db, draft_id, each)
        raise NotFound(message("This application has no such file."))

    def _ready(self, draft_id: UUID) -> Progress:
        if blocking := (progress := self.progress(draft_id)).blocking:
            explanation = message(
                "The application still lacks: {what}.", what=[each.label for each in blocking]
            )
            raise Refusal(Reason.APPLICATION_INCOMPLETE, explanation)
        return progress

    def _unfiled(self, draft_id: UUID, version: int | None) -> ApplicationDraft:
        if (draft := self.draft(draft_id)).case_id:
            raise Refusal(Reason.OUT_OF_ORDER, message("This application has already been filed."))
        if version not in (None, draft.version):
            raise saved_meanwhile(draft.saved_by, draft.saved_at)
        return draft

    def _in_force(self, work: UnitOfWork, code: str) -> Standard:
        return standard_in_force(work, code, self.lab.act(self.person.actor).today)

    def _earlier(self, work: UnitOfWork, named: str) -> Case:
        try:
            return before_the_draw(work, own_case(work, self.person, UUID(named)))
        except (ValueError, NotFound):
            raise Refusal(Reason.UNKNOWN_ENTRY, message("There is no such case."), "earlier") from None

    def company(self) -> dict[str, str]:
        """What is known of the company and its contact, for a form to start from."""
        with self.lab.store.reading() as work:
            return self._company(work)

    def _company(self, work: UnitOfWork) -> dict[str, str]:
        """Takes this person's own request for an account, over the company's last case."""
        last = [
            work.case(row.id).application
            for row in cases.search(work.db, CaseFilter(tax_id=self.tax_id), size=1).items
        ]
        asked = account_requests.in_status(work.db, RequestStatus.APPROVED, self.tax_id)
        known = {"contact": self.person.name, "email": directory.account(work.db, self.person.username).email}
        for source in (*last, *(each for each in asked if each.email == self.person.username)):
            known |= {name: getattr(source, name) for name in PAGES["company"][1] if getattr(source, name)}
        return known | ({"brand": last[0].brand} if last else {})


def _sheets(standard: Standard, given: object) -> dict[str, list[Cells]]:
    stated = {each.id: each for each in standard.entered_sheets if not each.is_measured}
    named = given if isinstance(given, Mapping) else {}
    cause = message("is not a sheet of {standard}", standard=standard.code)
    problems = [Problem(cause, column="sheets")] * (
        given is not None and (given is not named or not named.keys() <= stated.keys())
    )
    read = read_sheets([(stated[name], rows) for name, rows in named.items() if name in stated], problems)
    return {name: read.get(name, []) for name in named}


def _documents(
    held: Mapping[str, list[Attachment]], added: Mapping[str, list[File]], removed: list[str]
) -> dict[str, list[Attachment]]:
    documents = {
        kind: [each for each in files if f"{kind}/{each.sha256}" not in removed]
        for kind, files in held.items()
    }
    for kind, files in added.items():
        documents[kind] = list(
            dict.fromkeys([*documents.get(kind, ()), *(each.attachment for each in files)])
        )
    if sum(each.size for files in documents.values() for each in files) > _MOST_MB * 2**20:
        raise Refusal(
            Reason.OUT_OF_ORDER,
            message("An application's documents come to at most {limit} MB.", limit=_MOST_MB),
        )
    return documents
