"""The home page: what waits for this person."""

from collections.abc import Callable
from dataclasses import replace
from datetime import timedelta
from itertools import islice

from flask import Blueprint, render_template

from domain.case import Case, Status
from domain.case.decision import may_review, tested_or_reviewed
from domain.case.stages import ON_THE_BENCH
from domain.roles import Role
from domain.waiting import WaitingStatus
from projections.cases import CaseFilter
from projections.paging import Page
from projections.register import RegisterFilter
from projections.rows import CaseRow
from projections.waiting import WaitingFilter, WaitingRow
from service.accounts import permissions
from service.accounts.people import SIGNERS
from service.administration.account_requests import waiting_requests
from service.administration.report_numbers import numbering
from service.applications.drafts import Applications
from service.audit.overview import overview
from service.editions.proposals import proposals
from service.http import laboratory, person, queries
from service.inputs.filters import LARGEST_PAGE
from service.letters.queries import Correspondence
from service.register.queries import Register
from service.waiting.queries import WaitingList
from service.web.case.next_step import applicants_step
from service.web.case.timeline import Moment
from service.web.office.readiness import readiness
from service.wording.cases import actor_name
from service.wording.events import tell
from service.wording.language import N_

blueprint = Blueprint("home_pages", __name__)
MOST_LISTED = 20
NOTICE = timedelta(days=30)
AWAITING_THE_MAKER = {Status.RETURNED, Status.ACCEPTED}
UNDER_WAY = {Status.FILED, Status.REGISTERED, *ON_THE_BENCH, Status.SUBMITTED, Status.VERDICT_ISSUED}
_BEFORE_THE_DRAW = {Status.FILED, Status.REGISTERED, *AWAITING_THE_MAKER}
_LETTERS = N_("Waiting for your letter")
_TO_REVIEW, _TO_STAMP = N_("Waiting for your review"), N_("Waiting for your stamp")
_PAYMENTS, _WITH_THE_MAKER = N_("Payments to check"), N_("Waiting for the maker")
_YOURS, _NOT_YOURS = N_("Waiting for you"), N_("Under way")
_HELD = N_("On hold")
_ISSUED, _LATELY = N_("Reports issued lately"), timedelta(days=30)
TRAYS = (
    (Role.REVIEWER, _TO_REVIEW, {Status.SUBMITTED}),
    (Role.DIRECTOR, _TO_STAMP, {Status.VERDICT_ISSUED}),
    (Role.OFFICER, N_("Documents to check"), {Status.FILED}),
    (Role.OFFICER, _PAYMENTS, {Status.ACCEPTED}),
    (Role.OFFICER, N_("To draw and test"), {Status.REGISTERED, *ON_THE_BENCH}),
    (Role.OFFICER, _WITH_THE_MAKER, AWAITING_THE_MAKER),
    (Role.APPLICANT, _YOURS, AWAITING_THE_MAKER),
    (Role.APPLICANT, _NOT_YOURS, UNDER_WAY),
)


@blueprint.get("/")
def index() -> str:
    me, ask, today = person(), queries(), laboratory().today
    is_officer, trays = Role.OFFICER in me.roles, _trays()
    overdue = CaseFilter(among=AWAITING_THE_MAKER, due_before=today)
    on_paper = RegisterFilter(awaits_letter=True)
    instruments = ask.instruments() if is_officer else ()
    return render_template(
        "home.html",
        elsewhere={
            title: trays.pop(title) for title in (_WITH_THE_MAKER, _NOT_YOURS, _HELD) if title in trays
        },
        trays=trays,
        letters_title=_LETTERS,
        on_paper=Register(laboratory(), me).reports(on_paper).items if Role.DIRECTOR in me.roles else [],
        requests=waiting_requests(laboratory(), me) if me.has_any(permissions.APPROVE_REQUESTS) else [],
        drafts=[] if me.is_staff else Applications(laboratory(), me).drafts(),
        lapsing=[
            row for row in instruments if not row.retired and (row.valid_until or today) < today + NOTICE
        ],
        overview=overview(laboratory(), me) if Role.AUDITOR in me.roles else None,
        readiness=readiness(laboratory()) if Role.ADMIN in me.roles else [],
        standards={} if me.is_staff else ask.standards_in_force(),
        overdue=ask.cases(overdue, size=MOST_LISTED).items if is_officer else [],
        runs=ask.runs(only_open=True)[0] if is_officer else [],
        account_changes=[
            Moment(row.at, actor_name(row.actor_id, row.actor), tell(row.type, row.details, None))
            for row in (ask.changes_to_own_account() if me.has_any(SIGNERS) else ())
        ],
        numbers=numbering(laboratory()) if me.has_any(permissions.SET_REPORT_NUMBER.all_roles) else None,
        proposals=proposals(laboratory(), me) if me.has_any(permissions.PUBLISH_EDITIONS) else [],
        may_file=me.has_any(permissions.FILE_APPLICATIONS),
        **_waiting_applications(),
    )


def _waiting_applications() -> dict[str, Page[WaitingRow] | None]:
    """Those who draft editions see what waits for them, as do officers and makers."""
    me, found = person(), WaitingList(laboratory(), person())
    yours = rest = None
    if me.has_any(permissions.DECIDE_ON_WAITING):
        yours = found.search(WaitingFilter(needs_the_office=True), size=MOST_LISTED)
    if me.has_any(permissions.APPLY_AND_WAIT | permissions.DRAFT_EDITIONS):
        rest = found.search(WaitingFilter(status=WaitingStatus.WAITING), size=MOST_LISTED)
        rest = replace(rest, items=[row for row in rest.items if not yours or row not in yours.items])
    return {"waiting_for_you": yours, "without_standard": rest}


def _trays() -> dict[str, Page[CaseRow]]:
    me, ask = person(), queries()
    wanted = {title: CaseFilter(among=among, held=False) for role, title, among in TRAYS if role in me.roles}
    if Role.DIRECTOR in me.roles:
        wanted[_LETTERS] = CaseFilter(awaits_letter=True)
    if Role.OFFICER in me.roles:
        wanted[N_("Open cases whose edition is withdrawn or abolished")] = CaseFilter(edition_ended=True)
    if me.has_any(permissions.OFFICERS | permissions.APPLICANTS):
        wanted[N_("Fees still to pay")] = CaseFilter(owing=True, held=False)
    if any(role in me.roles for role, _title, _among in TRAYS):
        wanted[_HELD] = CaseFilter(held=True)
    trays = {title: ask.cases(each, size=MOST_LISTED) for title, each in wanted.items()}
    # A status alone does not say whose turn it is.
    if Role.REVIEWER in me.roles:
        trays[_TO_REVIEW] = _open_to_me(wanted[_TO_REVIEW], lambda case: may_review(case, me.actor))
    if Role.DIRECTOR in me.roles and laboratory().chosen.strict_separation:
        trays[_TO_STAMP] = _open_to_me(wanted[_TO_STAMP], lambda case: not tested_or_reviewed(case, me.actor))
    if Role.OFFICER in me.roles:
        accepted = ask.cases(wanted[_PAYMENTS], size=LARGEST_PAGE)
        trays[_PAYMENTS] = _only(accepted, lambda row: row.payment_reported)
        trays[_WITH_THE_MAKER] = _only(trays[_WITH_THE_MAKER], lambda row: row not in trays[_PAYMENTS].items)
    if Role.APPLICANT in me.roles:
        rows = [*trays[_YOURS].items, *trays[_NOT_YOURS].items]
        yours = [row for row in rows if _is_the_makers_turn(row)]
        trays[_YOURS] = replace(trays[_YOURS], items=yours)
        trays[_NOT_YOURS] = replace(trays[_NOT_YOURS], items=[row for row in rows if row not in yours])
        stamped = ask.cases(CaseFilter(among={Status.STAMPED}), size=LARGEST_PAGE)
        since = laboratory().clock() - _LATELY
        trays[_ISSUED] = _only(stamped, lambda row: row.status_since >= since)
    return trays | Correspondence(laboratory(), me).trays(MOST_LISTED)


def _open_to_me(wanted: CaseFilter, is_open: Callable[[Case], bool]) -> Page[CaseRow]:
    """Leaves out the cases that need a second person. Only a case's history tells, so few are loaded."""
    page = queries().cases(wanted, size=LARGEST_PAGE)
    with queries().reading() as work:
        rows = list(islice((row for row in page.items if is_open(work.case(row.id))), MOST_LISTED))
    has_more = len(rows) == MOST_LISTED < len(page.items)
    return Page(rows, rows[-1].position if has_more else page.next)


def _only(page: Page[CaseRow], is_kept: Callable[[CaseRow], bool]) -> Page[CaseRow]:
    return replace(page, items=[row for row in page.items if is_kept(row)])


def _is_the_makers_turn(row: CaseRow) -> bool:
    """After the draw, all that a maker is asked is to confirm a test day, which has its own list."""
    return row.status in _BEFORE_THE_DRAW and applicants_step(queries().progress(row.id)) is not None
