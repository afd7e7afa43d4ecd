"""Opens a case, pinned to the edition in force."""

from collections.abc import Mapping
from datetime import date
from uuid import uuid4

from sqlalchemy import Connection

from domain.case import Case, intake, recording
from domain.case.application import DOCUMENT_NAMES, Application, DocumentKind
from domain.events import Act
from domain.refusals import Reason, Refusal
from domain.rules.dossier import dossier_document, read_dossier
from domain.rules.problems import InvalidInput, Problem
from domain.rules.sheets import Section
from domain.rules.standard import Standard
from domain.text import message
from projections import editions
from service.accounts import Person, permissions
from service.cases.earlier_cases import LASTING_KINDS, earlier_case, papers_in, stated_in
from service.commands.disclosure_log import save_and_note
from service.commands.dispatch import require_own_company
from service.commands.dispatcher import Call, Command, dispatch
from service.commands.receipts import Receipt
from service.files.dossiers import standard_code
from service.inputs.fields import (
    REQUIRED,
    Anything,
    Choice,
    Day,
    Email,
    Input,
    Line,
    Paragraph,
    Several,
    TaxId,
    about,
)
from service.inputs.uploads import Upload
from service.laboratory import Laboratory
from service.store.files import File, fetch, keep
from service.store.numbering import take_case_number
from service.store.unit_of_work import UnitOfWork
from service.wording.language import N_


class ApplicationInput(Input):
    company = Line(**about(N_("Maker")))
    tax_id = TaxId(**about(N_("Unified business number")))
    address = Line(**about(N_("Address")))
    contact = Line(**about(N_("Contact person"), optional=""))
    phone = Line(**about(N_("Telephone"), optional=""))
    email = Email(**about(N_("E-mail"), optional=""))
    brand = Line(**about(N_("Brand")))
    model = Line(**about(N_("Model")))
    applied_on = Day(**about(N_("Date of the application")))
    letter_number = Line(**about(N_("Maker's reference"), optional=""))
    description = Paragraph(
        **about(
            N_("Outline of the machine"),
            N_("How it is built and worked. The report prints this."),
            optional="",
        )
    )


def _documents(kind: DocumentKind) -> Several[File]:
    return Several(Upload(), **about(DOCUMENT_NAMES[kind].template, optional=list))


class DocumentsInput(Input):
    application_form = _documents(DocumentKind.APPLICATION_FORM)
    specification_table = _documents(DocumentKind.SPECIFICATION_TABLE)
    self_test_record = _documents(DocumentKind.SELF_TEST_RECORD)
    assembly_drawing = _documents(DocumentKind.ASSEMBLY_DRAWING)
    registration = _documents(DocumentKind.REGISTRATION)
    catalogue = _documents(DocumentKind.CATALOGUE)
    contract = _documents(DocumentKind.CONTRACT)
    power_document = _documents(DocumentKind.POWER_DOCUMENT)
    other = _documents(DocumentKind.OTHER)
    payment_proof = _documents(DocumentKind.PAYMENT_PROOF)


class FilingInput(DocumentsInput, ApplicationInput):
    standard = Line(**about(N_("Standard")))
    machine = Anything(**about(N_("Kind of machine"), optional=None))
    declared = Anything(**about(N_("Declared values"), optional=None))
    earlier = Line(
        **about(
            N_("Start from"),
            N_("The id of the company's earlier case, whose survey and declared values are copied."),
            optional="",
        )
    )
    earlier_papers = Several(
        Choice({kind: DOCUMENT_NAMES[kind] for kind in LASTING_KINDS}),
        **about(N_("Papers to take from the earlier case"), optional=list),
    )


def application_in(data: Mapping[str, object]) -> Application:
    return ApplicationInput.holding(data).as_dataclass(Application)


def attach_documents(db: Connection, case: Case, act: Act, data: Mapping[str, object]) -> int:
    """Attaches each uploaded file to the case, and returns how many there were."""
    given = DocumentsInput.holding(data)
    uploads = [(kind, file) for kind in DocumentKind for file in getattr(given, kind)]
    for kind, file in uploads:
        intake.attach(case, act, kind, keep(db, file))
    return len(uploads)


class _Filing(Command[None, Receipt]):
    schema, roles, receipt = FilingInput, permissions.FILE_APPLICATIONS, Receipt

    def find(self, work: UnitOfWork, person: Person, subject_id: None) -> None:
        return None

    def carry_out(self, call: Call[None]) -> Receipt:
        given = FilingInput.holding(call.data)
        standard = standard_in_force(call.work, given.standard, call.act.today)
        particulars = {Section.MACHINE.value: given.machine, Section.DECLARED.value: given.declared}
        data, dossier = _with_the_earlier(call, standard, particulars)
        return Receipt.of(open_case(call.work, call.act, call.person, standard, data, dossier))

    def fingerprinted(
        self, subject_id: object, data: Mapping[str, object]
    ) -> tuple[str, Mapping[str, object]]:
        # Keys that were stored before these two fields existed must still match.
        return "file", {
            name: value for name, value in data.items() if value or not name.startswith("earlier")
        }


def _with_the_earlier(
    call: Call[None], standard: Standard, dossier: Mapping[str, object]
) -> tuple[Mapping[str, object], Mapping[str, object]]:
    """Adds what the earlier case gives, if one is named, to the documents and to the dossier."""
    given = FilingInput.holding(call.data)
    if not given.earlier:
        if given.earlier_papers:
            raise InvalidInput([Problem(REQUIRED, column="earlier")])
        return call.data, dossier
    earlier = earlier_case(call.work, call.person, given.earlier)
    if earlier.application.tax_id != given.tax_id:
        explanation = message("Case {number} is another company's.", number=earlier.number)
        raise Refusal(Reason.INVALID_TAX_ID, explanation, "tax_id")
    papers = {
        kind.value: [*(fetch(call.work.db, each) for each in files), *getattr(given, kind)]
        for kind, files in papers_in(earlier, given.earlier_papers).items()
    }
    rows = stated_in(call.work, earlier, standard, read_dossier(standard, dossier))
    return {**call.data, **papers}, dossier_document(standard, rows)


def file_application(lab: Laboratory, person: Person, payload: object, key: str | None = None) -> Receipt:
    return dispatch(lab, person, _Filing(), None, payload, key)


def standard_in_force(work: UnitOfWork, typed: str, today: date) -> Standard:
    code = standard_code(typed)
    if (edition := editions.in_force(work.db, today).get(code)) is None:
        explanation = message("No edition of {standard} is in force.", standard=typed)
        if abolition := editions.abolition(work.db, code):
            explanation = abolition.sentence
        raise Refusal(Reason.NO_EDITION_IN_FORCE, explanation, "standard")
    return work.standard(code, edition)


def open_case(
    work: UnitOfWork,
    act: Act,
    person: Person,
    standard: Standard,
    data: Mapping[str, object],
    dossier: Mapping[str, object],
) -> Case:
    """`data` holds the application and its documents, and `dossier` what the maker states of the machine."""
    case = Case.file(act, uuid4(), take_case_number(work.db, act.today), standard, application_in(data))
    require_own_company(person, case)
    attach_documents(work.db, case, act, data)
    particulars = read_dossier(standard, dossier)
    for sheet in standard.sheets.values():
        if sheet.id in particulars:
            recording.record_sheet(case, act, standard, sheet, particulars[sheet.id])
    save_and_note(work, act.at, case)
    return case
