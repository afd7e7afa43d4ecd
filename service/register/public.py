"""The public register: the reports that found a pass. Failures and open cases are never in it."""

from collections.abc import Iterator, Sequence
from functools import partial

from domain.case.outcome import ReportStatus
from domain.report_numbers import report_number
from domain.rules.results import Outcome
from domain.text import message
from projections import register
from projections.register import RegisterFilter
from projections.rows import RegisterRow
from service.cases.queries import find_report
from service.inputs.fields import Choice, Line, StandardCode, about
from service.inputs.filters import ORIGIN_NAMES, PageQuery
from service.laboratory import Laboratory
from service.listings import Column, Found, Item, every_item
from service.register.queries import found_in_register, machine_of
from service.settings import Settings
from service.store.files import File, fetch
from service.store.unit_of_work import no_such_report
from service.wording.cases import REPORT_STATUS_NAMES, report_status_name
from service.wording.language import N_, say


class PublicQuery(PageQuery):
    q = Line(**about(N_("Search"), N_("Machine, brand, model, standard or report number"), optional=""))
    status = Choice(
        {each: message(name) for each, name in REPORT_STATUS_NAMES.items()},
        **about(N_("Status"), optional=None),
    )
    standard = StandardCode(**about(N_("Standard"), optional=None))


def public_columns(settings: Settings) -> list[Column]:
    return [
        Column("number", N_("Report")),
        Column("status", N_("Status"), report_status_name),
        Column("machine", N_("Machine kind")),
        Column("brand", N_("Brand")),
        Column("model", N_("Model")),
        *[Column("company", N_("Applicant"))] * settings.public_companies,
        Column("standard", N_("Standard")),
        Column("issued_on", N_("Issued")),
        Column("ended_on", N_("Date on which it ended")),
        Column("superseded_by", N_("Superseded by")),
        Column("origin", N_("Origin"), lambda origin: say(ORIGIN_NAMES[origin])),
    ]


def public_page(lab: Laboratory, query: PublicQuery, cursor: int | None, size: int) -> Found:
    with lab.store.reading() as work:
        settings = lab.chosen
        wanted = RegisterFilter(
            only_passes=True,
            status=query.status,
            standard=query.standard,
            words=query.q,
            by_company_too=settings.public_companies,
        )
        page = found_in_register(work, wanted, cursor, size)
        successors = register.numbered(
            work.db, [row.superseded_by for row in page.items if row.superseded_by]
        )
        passed = {number for number, row in successors.items() if row.verdict == Outcome.PASS}
        return [
            {
                **{each.key: getattr(row, each.key) for each in public_columns(settings)},
                "machine": machine_of(work, row),
                "superseded_by": row.superseded_by if row.superseded_by in passed else None,
                "has_pdf": _has_public_pdf(row, settings),
            }
            for row in page.items
        ], page.next


def whole_register(lab: Laboratory, query: PublicQuery) -> Iterator[Item]:
    return every_item(partial(public_page, lab, query))


def statuses(lab: Laboratory, typed: Sequence[str]) -> list[Item]:
    """Returns each number's status, in the order asked. A failed report is "unknown", like a missing one."""
    numbers = [report_number(each) for each in typed]
    with lab.store.reading() as work:
        found = register.numbered(work.db, list(filter(None, numbers)))
    known = {number: row.status for number, row in found.items() if row.verdict == Outcome.PASS}
    return [
        {"number": number or text, "status": known.get(number or 0, "unknown")}
        for number, text in zip(numbers, typed, strict=True)
    ]


def public_pdf(lab: Laboratory, number: int) -> File:
    with lab.store.reading() as work:
        row = register.numbered(work.db, [number]).get(number)
        if row is None or not _has_public_pdf(row, lab.chosen):
            raise no_such_report()
        file = work.paper_report(number).scans[-1] if row.paper_id else find_report(work, number)[1].file
        return fetch(work.db, file)


def _has_public_pdf(row: RegisterRow, settings: Settings) -> bool:
    return (
        settings.public_pdfs
        and (row.verdict, row.status) == (Outcome.PASS, ReportStatus.VALID)
        and bool(row.sha256)
    )
