"""The auditors' list of the reports that passed after something had failed."""

from collections.abc import Iterator, Sequence

from domain.case import Case
from domain.case.outcome import Report, ReportStatus
from domain.disclosures import Kind, disclosures_of
from domain.disclosures.machine_past import names_of
from domain.installation_events import DisclosureNoted
from domain.machine_identity import name_keys
from domain.text import Clauses, Message, message
from projections import cases, passes_after_failure, trail
from projections.rows import ReportRow
from service.audit.records import CASE, StandardQuery
from service.inputs.fields import Choice, about
from service.listings import Column, Found, Item, Listing, Query
from service.store import UnitOfWork
from service.store.review_context import own_review_context
from service.wording.cases import REPORT_STATUS_NAMES, report_status_name
from service.wording.language import N_, _, say


class _Query(StandardQuery):
    status = Choice(
        {each.value: message(REPORT_STATUS_NAMES[each]) for each in ReportStatus},
        **about(N_("Status"), optional=None),
    )


def _passes(work: UnitOfWork, query: Query) -> Found:
    """Some candidates disclose only a change of name or the like, so it reads on until it has an item."""
    given = _Query.holding(query)
    cursor = given.cursor
    while True:
        page = passes_after_failure.candidates(work.db, given.standard, given.status, cursor, given.limit)
        items = [item for row in page.items if (item := _item(work, row))["failures"]]
        if items or (cursor := page.next) is None:
            return items, page.next


def _item(work: UnitOfWork, row: ReportRow) -> Item:
    case = work.case(row.case_id)
    report = next(each for each in case.reports if each.number == row.number)
    if report.version < case.version:
        case = work.case(case.id, report.version)
    own = disclosures_of(case, work.standard_of(case), own_review_context(work, case))
    found = {each.key: Clauses(each.failed) for each in own if each.failed}
    found |= {key: Clauses([what]) for key, what in _elsewhere(work, case, report, row)}
    failures = [
        {"key": key, "what": say(what), "answer": report.verdict.answer_to(key) or None}
        for key, what in found.items()
    ]
    return {**row._asdict(), "case_number": case.number, "failures": failures}


def _elsewhere(work: UnitOfWork, case: Case, report: Report, row: ReportRow) -> Iterator[tuple[str, Message]]:
    """Yields what the reviewer was asked about, and then any that came to light after the stamp."""
    keys = [each.key for each in report.verdict.advisories]
    if report.verdict.rulebook == 1:
        # Release 0.1.0 asked about no other case. They were noted at the upgrade.
        keys += [each.details["key"] for each in trail.of_types(work.db, DisclosureNoted, case_id=case.id)]
    keys += [
        f"{Kind.EARLIER_REPORT}:{each.number}"
        for each in passes_after_failure.adverse_on_paper(work.db, row)
        if names_of(case) & name_keys(each.brand, each.model, each.company, each.tax_id or "", each.machine)
    ]
    for each in passes_after_failure.revoked_before(work.db, row):
        if (other := cases.find(work.db, each.case_id)) and f"{Kind.OTHER_CASE}:{other.number}" not in keys:
            keys.append(f"{Kind.EARLIER_REPORT}:{each.number}")
    for key in keys:
        kind, _colon, number = key.partition(":")
        if kind == Kind.OTHER_CASE:
            yield key, message("A check was not met; the figures are in case {number}", number=number)
        elif kind == Kind.EARLIER_REPORT:
            yield key, message("Its earlier report No.{number} failed or was revoked", number=number)


def _lines(failures: Sequence[Item]) -> str:
    return "\n".join(
        _("{what}. Answer: {answer}", what=each["what"], answer=each["answer"] or _("Not answered"))
        for each in failures
    )


PASSES_AFTER_FAILURE = Listing(
    "passes-after-failure",
    N_("Passes before which a check failed, or a report for the same model failed or was revoked."),
    _Query,
    _passes,
    [
        Column("number", N_("Report")),
        Column("status", N_("Status"), report_status_name),
        Column("issued_on", N_("Issued")),
        CASE,
        Column("standard", N_("Standard")),
        Column("brand", N_("Brand")),
        Column("model", N_("Model")),
        Column("company", N_("Applicant")),
        Column("failures", N_("What had failed"), _lines),
    ],
    ["case_id"],
)
