"""The lists of records: the trail, shared serial numbers, and the subsidy office's register."""

from collections.abc import Sequence

from domain.case.outcome import ReportStatus
from domain.case.standard_change import StandardChanged
from domain.text import message
from projections import findings, trail
from projections.findings import Finding
from projections.register import RegisterFilter
from projections.rows import TrailRow, TrailRowWithCase
from projections.trail import TrailFilter
from service.accounts import directory, permissions
from service.inputs.fields import Choice, Day, Line, StandardCode, Year, about
from service.inputs.filters import ORIGIN_NAMES, PageQuery, ReportQuery
from service.listings import Column, Found, Item, Listing, Query
from service.register.queries import found_in_register, machine_of
from service.store import UnitOfWork
from service.wording.cases import actor_name
from service.wording.events import tell
from service.wording.language import N_, say

FINDING_NAMES = {
    Finding.DISCLOSURE: message("Disclosures"),
    Finding.FAILURE_LIFTED: message("Corrections that lifted a failure"),
    Finding.RETEST: message("Retests"),
    Finding.SERIAL_CORRECTED: message("Serial numbers changed after the draw"),
    Finding.BACK_DATED: message("Back-dated entries"),
    Finding.CLOSE_CALL: message("Passes within 1% of a limit"),
    Finding.UNANSWERED_ADVISORY: message("Advisories left unanswered"),
    Finding.STAMPED_ALONE: message("Reports stamped by someone who tested or reviewed"),
    Finding.SIGNED_BY_PROGRAM: message("Verdicts and stamps from a token that names nobody"),
    Finding.ROLE_SELF_GRANTED: message("Roles that administrators gave themselves"),
    Finding.SIGNER_ACCOUNT_OPENED: message("Access by others to a reviewer's or director's account"),
    Finding.EDITION_WITHOUT_EXAMPLES: message("Editions published without examples"),
    Finding.EDITION_BACK_DATED: message("Editions published with a past date"),
    Finding.EDITION_UNAPPROVED: message("Editions published without a second administrator"),
    Finding.EDITION_ENDED: message("Editions withdrawn and standards abolished"),
    Finding.PAPER_RECORD: message("Past reports imported, corrected or struck"),
    Finding.POLICY_RELAXED: message("Times that the second-person policy was turned off"),
    Finding.PAYMENT_DETAILS_CHANGED: message("Changes to the account that fees are paid into"),
}
ORDERS = {"oldest": message("Oldest first"), "newest": message("Newest first")}
CASE = Column("case_number", N_("Case"))


class StandardQuery(PageQuery):
    standard = StandardCode(**about(N_("Standard"), optional=None))


class TrailQuery(StandardQuery):
    case = Line(**about(N_("Case number"), optional=None))
    applicant = Line(
        **about(N_("Maker"), N_("Part of its name, or its unified business number."), optional=None)
    )
    person = Line(**about(N_("Person"), optional=None))
    type = Line(**about(N_("Kind of event"), optional=None))
    finding = Choice(FINDING_NAMES, **about(N_("Deserves a look"), optional=None))
    since = Day(**about(N_("From"), optional=None))
    until = Day(**about(N_("To"), optional=None))
    order = Choice(ORDERS, **about(N_("Order"), optional="oldest"))


def _events(work: UnitOfWork, query: Query) -> Found:
    given = TrailQuery.holding(query)
    wanted = TrailFilter(
        given.case,
        named.id if (named := directory.named(work.db, given.person or "")) else given.person,
        given.applicant,
        given.standard,
        given.type,
        given.finding,
        given.since,
        given.until,
    )
    page = trail.search(work.db, wanted, given.cursor, given.limit, given.order == "newest")
    moves = trail.of_types(work.db, StandardChanged)
    return [_event(work, row, moves) for row in page.items], page.next


def _event(work: UnitOfWork, row: TrailRowWithCase, moves: Sequence[TrailRow]) -> Item:
    """An event from before its case was moved is told in the words of the standard that it then had."""
    later = (each.details for each in moves if each.case_id == row.case_id and each.position >= row.position)
    left = ((each["previous_standard"], each["previous_edition"]) for each in later)
    code, edition = next(left, (row.standard, row.edition))
    told = tell(row.type, row.details, work.standard(code, edition) if code and edition else None)
    return {
        **row._asdict(),
        "actor": actor_name(row.actor_id, row.actor),
        "summary": told.headline,
        "lines": told.lines,
    }


EVENTS = Listing(
    "events",
    N_("Every event in the log. None can be changed or removed."),
    TrailQuery,
    _events,
    [
        Column("position", N_("Position")),
        Column("at", N_("Time")),
        Column("actor", N_("Person")),
        CASE,
        Column("summary", N_("Event")),
        Column("lines", N_("Details"), "\n".join),
    ],
    ["type", "actor_id", "case_id", "stream_id", "version", "standard", "company", "details"],
)


def _shared_serials(work: UnitOfWork, query: Query) -> Found:
    given = PageQuery.holding(query)
    page = findings.cases_sharing_serials(work.db, given.cursor, given.limit)
    shared = findings.shared_serials(work.db, [row.id for row in page.items])
    return [
        {
            **row._asdict(),
            "case_id": row.id,
            "case_number": row.number,
            "serials": list(dict.fromkeys(each.serial for each in shared[row.id])),
            "also_in": list(dict.fromkeys(each.number for each in shared[row.id])),
        }
        for row in page.items
    ], page.next


SERIALS = Listing(
    "serials",
    N_("A chassis, engine or motor number that was offered for the draw in more than one case."),
    PageQuery,
    _shared_serials,
    [
        CASE,
        Column("company", N_("Applicant")),
        Column("model", N_("Model")),
        Column("serials", N_("Serial numbers"), say),
        Column("also_in", N_("Also in"), say),
    ],
    ["case_id"],
)


class _RegisterQuery(ReportQuery, StandardQuery):
    machine = Line(**about(N_("Machine kind"), optional=""))
    model = Line(**about(N_("Model"), optional=""))
    year = Year(**about(N_("Year of issue"), optional=None))


def _register(work: UnitOfWork, query: Query) -> Found:
    given = _RegisterQuery.holding(vars(_RegisterQuery.read({})) | dict(query))
    wanted = RegisterFilter(
        given.origin,
        only_passes=True,
        status=ReportStatus.VALID,
        standard=given.standard,
        year=given.year,
        words=given.q,
        machine=given.machine,
        model=given.model,
        by_company_too=True,
    )
    page = found_in_register(work, wanted, given.cursor, given.limit)
    return [{**row._asdict(), "machine": machine_of(work, row)} for row in page.items], page.next


REGISTER = Listing(
    "register",
    N_("The reports that found a pass, and are neither superseded nor revoked."),
    _RegisterQuery,
    _register,
    [
        Column("number", N_("Report")),
        Column("issued_on", N_("Issued")),
        Column("standard", N_("Standard")),
        Column("machine", N_("Machine kind")),
        Column("brand", N_("Brand")),
        Column("model", N_("Model")),
        Column("company", N_("Applicant")),
        Column("tax_id", N_("Unified business number")),
        Column("supersedes", N_("Supersedes")),
        Column("substitutes", N_("Recognised substitutes"), say),
        Column("origin", N_("Origin"), lambda origin: say(ORIGIN_NAMES[origin])),
    ],
    ["case_id", "edition", "serial", "sha256", "stamped_at"],
    roles=permissions.READ_OFFICE_RECORDS,
)
