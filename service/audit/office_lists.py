"""The office's lists: changes to the register, uses of instruments, outdated reports and waiting cases."""

from collections import defaultdict
from datetime import timedelta
from uuid import UUID

from domain import past_report
from domain.case.decision import ReportStamped
from domain.case.outcome import ReportStatus
from domain.case.report_changes import ReportRevoked
from domain.case.stages import ON_THE_BENCH, STATUS_NAMES, Status
from domain.case.substitutes import SubstituteAnswered
from domain.event_classes import EVENT_CLASSES
from domain.events import Event
from domain.past_revocation import PastRevocationUndone
from domain.roles import ROLE_NAMES, Role
from domain.rules.readers.typed_text import folded
from domain.rules.results import Outcome
from domain.taiwan import taipei_day
from domain.text import message
from projections import cases, editions, instruments, register, trail
from projections.cases import CaseFilter
from projections.register import Origin, RegisterFilter
from projections.rows import CaseRow, RegisterRow, TrailRow, UseRow
from projections.trail import TrailFilter
from service.accounts import permissions
from service.audit.records import CASE, StandardQuery
from service.errors import NotFound
from service.inputs.fields import Choice, Day, Line, Whole, about
from service.inputs.filters import PageQuery
from service.listings import Column, Found, Item, Listing, Query, now_of
from service.store.unit_of_work import UnitOfWork
from service.wording.cases import report_status_name, status_name
from service.wording.language import N_, _, say
from service.wording.outcomes import outcome_name

_MACHINE = Column("brand", N_("Brand")), Column("model", N_("Model"))
_CHANGES: dict[type[Event], str] = {
    ReportStamped: "issued",
    past_report.PastReport.Created: "recorded",
    past_report.PastReportCorrected: "corrected",
    past_report.PastReportSuperseded: "superseded",
    **dict.fromkeys((past_report.PastReportReinstated, PastRevocationUndone), "reinstated"),
    past_report.PastReportStruck: "struck",
    **dict.fromkeys((ReportRevoked, past_report.PastReportRevoked), "revoked"),
    **dict.fromkeys((SubstituteAnswered, past_report.PastSubstituteAnswered), "substitute"),
}
_CHANGE_LABELS = {
    "issued": N_("Issued"),
    "recorded": N_("Recorded from paper"),
    "corrected": N_("Record corrected"),
    "superseded": N_("Superseded"),
    "reinstated": N_("Valid again"),
    "struck": N_("Record struck"),
    "revoked": N_("Revoked"),
    "substitute": N_("Substitute recognised"),
}


class _SinceQuery(PageQuery):
    since = Day(**about(N_("From"), optional=None))
    until = Day(**about(N_("To"), optional=None))


def _changes(work: UnitOfWork, query: Query) -> Found:
    """Lists changes to the register. Failed reports are skipped, so it reads on until it has an item."""
    given, items = _SinceQuery.holding(query), list[Item]()
    wanted, cursor = TrailFilter(since=given.since, until=given.until, among=_CHANGES), given.cursor
    while True:
        page = trail.search(work.db, wanted, cursor, given.limit, query.get("order") == "newest")
        told = [(row, *each) for row in page.items for each in _changed_by(row)]
        held = register.numbered(work.db, [number for _row, number, _change in told])
        items += [
            {"at": row.at, "number": number, "change": change, **_named(held.get(number), row)}
            for row, number, change in told
            if change in ("struck", "corrected") or number not in held or held[number].verdict == Outcome.PASS
        ]
        if items or (cursor := page.next) is None:
            return items, page.next


def _changed_by(row: TrailRow) -> list[tuple[int, str]]:
    details, change = row.details, _CHANGES[EVENT_CLASSES[row.type]]
    if change == "substitute":
        return [(int(details["letter"].partition("-")[0]), change)] * details["recognised"]
    return [
        (details["number"], change),
        *[(details.get("supersedes") or 0, "superseded")] * bool(details.get("supersedes")),
    ]


def _named(row: RegisterRow | None, event: TrailRow) -> Item:
    # A struck record's number may have gone to another report since.
    if row and event.stream_id not in (row.case_id, row.paper_id):
        row = None
    names = ("case_id", "standard", "brand", "model", "company", "status", "verdict")
    return {
        **{name: getattr(row, name, None) for name in names},
        "on_record": row is not None,
        "standing": row and report_status_name(row.status, row.verdict),
    }


CHANGES = Listing(
    "changes",
    N_("What entered or left the register, by the time at which it was recorded here."),
    _SinceQuery,
    _changes,
    [
        Column("at", N_("Time")),
        Column("number", N_("Report")),
        Column("change", N_("Event"), lambda change: _(_CHANGE_LABELS[change])),
        *_MACHINE,
        Column("company", N_("Applicant")),
        Column("standing", N_("Status now")),
    ],
    ["case_id", "standard", "status", "verdict"],
    roles=permissions.READ_OFFICE_RECORDS,
)


class _InstrumentQuery(_SinceQuery):
    instrument = Line(**about(N_("Instrument"), optional=None))


def _uses(work: UnitOfWork, query: Query) -> Found:
    given = _InstrumentQuery.holding(query)
    codes = {folded(row.code): row.code for row in instruments.listed(work.db)}
    # An empty list would read as "no report used it".
    if given.instrument and folded(given.instrument) not in codes:
        raise NotFound(message("No such instrument is listed: {codes}.", codes=given.instrument))
    grouped, reports = (
        defaultdict[tuple[UUID, str], list[UseRow]](list),
        defaultdict[UUID | None, list[Item]](list),
    )
    for use in instruments.uses(work.db, codes.get(folded(given.instrument or "")), given.since, given.until):
        grouped[use.case_id, use.code].append(use)
    for row in register.of_cases(work.db, {case_id for case_id, _code in grouped}):
        reports[row.case_id].append({"number": row.number, "status": row.status, "verdict": row.verdict})
    return [
        {
            **own[0]._asdict(),
            "case_number": own[0].number,
            "reports": reports[case_id],
            "days": sorted({each.used_on for each in own}),
            "sheets": list(dict.fromkeys(_sheet_name(work, each) for each in own)),
        }
        for (case_id, _code), own in grouped.items()
    ], None


def _report_name(number: int, status: str, verdict: str) -> str:
    failed = [outcome_name(verdict)] * (verdict != Outcome.PASS)
    return " ".join([f"No.{number}", *failed, report_status_name(status, verdict)])


def _sheet_name(work: UnitOfWork, use: UseRow) -> str:
    sheet = work.standard(use.standard, use.edition).sheets.get(use.sheet)
    return say(sheet.label) if sheet else use.sheet


INSTRUMENT_USE = Listing(
    "instrument-use",
    N_("Each case with an entry that names it. A sheet that names no instrument cannot be found."),
    _InstrumentQuery,
    _uses,
    [
        Column("code", N_("Instrument")),
        CASE,
        Column("reports", N_("Reports"), lambda found: say([_report_name(**each) for each in found])),
        *_MACHINE,
        Column("days", N_("Date of the test"), say),
        Column("sheets", N_("Record sheets"), say),
        Column("status", N_("Status"), status_name),
    ],
    ["case_id", "standard"],
    roles=permissions.READ_OFFICE_RECORDS,
)


def _replaced(work: UnitOfWork, query: Query) -> Found:
    given, in_force = StandardQuery.holding(query), editions.in_force(work.db, taipei_day(now_of(query)))
    wanted = RegisterFilter(
        Origin.SEALED, True, ReportStatus.VALID, standard=given.standard, not_under=in_force.items()
    )
    page = register.search(work.db, wanted, given.cursor, given.limit)
    return [{**row._asdict(), "in_force": in_force.get(row.standard)} for row in page.items], page.next


REPLACED = Listing(
    "replaced",
    N_("Passes that stand, under an edition that is no longer in force. A past report names no edition."),
    StandardQuery,
    _replaced,
    [
        Column("number", N_("Report")),
        Column("issued_on", N_("Issued")),
        Column("standard", N_("Standard")),
        Column("edition", N_("Judged under")),
        Column("in_force", N_("Now in force")),
        *_MACHINE,
        Column("company", N_("Applicant")),
    ],
    ["case_id"],
    roles=permissions.READ_OFFICE_RECORDS,
)

_WAITS_FOR = {
    **dict.fromkeys((Status.RETURNED, Status.ACCEPTED), Role.APPLICANT),
    **dict.fromkeys((Status.FILED, Status.REGISTERED, *ON_THE_BENCH), Role.OFFICER),
    Status.SUBMITTED: Role.REVIEWER,
    # A stamped case waits only for the answer on a substitute.
    **dict.fromkeys((Status.VERDICT_ISSUED, Status.STAMPED), Role.DIRECTOR),
}
_LONGEST_WAIT = 36_500


class _StuckQuery(StandardQuery):
    days = Whole(**about(N_("At least this many days"), N_("14 unless given."), optional=14))
    status = Choice(STATUS_NAMES, **about(N_("Status"), optional=None))


def _stuck(work: UnitOfWork, query: Query) -> Found:
    given, now = _StuckQuery.holding(query), now_of(query)
    wanted = CaseFilter(
        "", given.status, given.standard, waiting_since=now - timedelta(min(given.days, _LONGEST_WAIT))
    )
    page = cases.search(work.db, wanted, given.cursor, given.limit)
    return [
        {
            **row._asdict(),
            "case_id": row.id,
            "case_number": row.number,
            "days": (now - row.status_since).days,
            **_awaited(row),
        }
        for row in page.items
    ], page.next


def _awaited(row: CaseRow) -> Item:
    role = _WAITS_FOR[Status(row.status)]
    # A maker who has said that the fee is paid has done its part.
    if row.status == Status.ACCEPTED and row.payment_reported:
        role = Role.OFFICER
    return {"waits_for": role, "who": {Role.APPLICANT: row.company, Role.OFFICER: row.lead}.get(role)}


STUCK = Listing(
    "stuck",
    N_("Open cases that have stayed in one state, and who must act next."),
    _StuckQuery,
    _stuck,
    [
        CASE,
        *_MACHINE,
        Column("status", N_("Status"), status_name),
        Column("days", N_("Days")),
        Column("waits_for", N_("Waits for"), lambda role: say(ROLE_NAMES[role])),
        Column("who", N_("Name")),
        Column("due_on", N_("Due")),
    ],
    ["case_id", "standard", "status_since"],
    roles=permissions.READ_OFFICE_RECORDS,
)
