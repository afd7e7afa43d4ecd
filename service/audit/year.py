"""What happened in one year, by standard, as a list and as a page to print."""

from collections import Counter, defaultdict

from domain.case import Case, decision, intake, retests
from domain.case.outcome import ReportStatus
from domain.edition import natural_order
from domain.event_classes import EVENT_CLASSES
from domain.events import Event
from domain.rules.results import Outcome
from domain.taiwan import MINGUO_OFFSET, taipei_day
from domain.text import message
from projections import fees, register, trail
from service.accounts.people import Person
from service.audit.statistics import year_as_spoken
from service.inputs.fields import Year, about, refused
from service.inputs.filters import PageQuery
from service.laboratory import Laboratory
from service.letters.storage import document_file, marked
from service.listings import Column, Found, Listing, Query, note_export, now_of
from service.reports.templating import framed, templates
from service.store.files import File
from service.store.unit_of_work import UnitOfWork
from service.wording.language import CHINESE, N_, _, speaking

_FROM_EVENTS: dict[type[Event], str] = {
    Case.Created: "filed",
    intake.CaseRegistered: "registered",
    decision.CaseWithdrawn: "closed",
    decision.ApplicationRejected: "closed",
    retests.RetestOpened: "retests",
}
_COUNTS = {
    "filed": N_("Cases filed"),
    "registered": N_("Cases registered"),
    "closed": N_("Withdrawn or rejected"),
    "retests": N_("Retests"),
    "passed": N_("Passes issued"),
    "failed": N_("Failures issued"),
    "from_paper": N_("Of those, on paper"),
    "superseded": N_("Superseded"),
    "revoked": N_("Revoked"),
}
_MONEY = {"due": N_("Fees due (NT$)"), "received": N_("Received (NT$)"), "refunded": N_("Refunded (NT$)")}


def _a_year(year: int) -> None:
    if not 1950 <= year <= 2200:
        raise refused(message("must be a year such as 112 or 2023"))


class _YearQuery(PageQuery):
    year = Year(validate=_a_year, **about(N_("Year"), N_("This year unless given."), optional=None))


def _summary(work: UnitOfWork, query: Query) -> Found:
    """Counts a year by standard. The last item is the total, with a blank standard."""
    year, counts = (
        _YearQuery.holding(query).year or taipei_day(now_of(query)).year,
        defaultdict[str, Counter[str]](Counter),
    )
    for standard, kind, count in trail.count_by_standard(work.db, year, *_FROM_EVENTS):
        counts[standard][_FROM_EVENTS[EVENT_CLASSES[kind]]] += count
    for row in register.in_a_year(work.db, year):
        if row.issued_on.year == year:
            counts[row.standard].update(
                ["passed" if row.verdict == Outcome.PASS else "failed", *["from_paper"] * bool(row.paper_id)]
            )
        if row.ended_on and row.ended_on.year == year:
            counts[row.standard][ReportStatus(row.status).value] += 1
    for standard, *sums in fees.in_a_year(work.db, year):
        counts[standard].update(dict(zip(fees.SUMS, sums, strict=True)))
    lines = [
        *((code, counts[code]) for code in sorted(counts, key=natural_order)),
        ("", Counter({name: sum(own[name] for own in counts.values()) for name in _COUNTS | _MONEY})),
    ]
    return [
        {"year": year, "standard": code, **{name: own[name] for name in _COUNTS | _MONEY}}
        for code, own in lines
    ], None


YEAR = Listing(
    "year",
    N_("Each thing counts in the year in which it happened. A corrected report counts as a further one."),
    _YearQuery,
    _summary,
    [
        Column("standard", N_("Standard"), lambda code: code or _("Total")),
        *(Column(name, label) for name, label in _COUNTS.items()),
        # After the counts, so that those keep their places in an export.
        Column("year", N_("Year"), year_as_spoken),
        *(Column(name, label) for name, label in _MONEY.items()),
    ],
)


def printed_year(lab: Laboratory, person: Person, query: Query) -> File:
    items, printer = YEAR.page(lab, person, query)[0], lab.printing
    note_export(lab, person, YEAR.name, "pdf", query)
    title = f"民國{items[0]['year'] - MINGUO_OFFSET}年農機性能測定統計"
    with speaking(CHINESE):
        body = templates.get_template("year.html").render(
            title=title,
            issuer=printer.settings,
            columns=[each for each in YEAR.columns if each.key not in ("year", *_MONEY)],
            money=[each for each in YEAR.columns if each.key in _MONEY],
            items=items,
            about=_(YEAR.about),
            today=lab.today,
        )
    return document_file(printer, framed(title, body, printer.settings.issuer_name, marked(printer)), "pdf")
