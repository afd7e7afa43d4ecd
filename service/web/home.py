"""The home page: what waits for this person, what is overdue and which runs are going."""

from datetime import timedelta

from flask import Blueprint, render_template

from domain.case import Status
from domain.case.stages import ON_THE_BENCH
from domain.roles import Role
from domain.taiwan import taipei_day
from projections.cases import CaseFilter
from projections.register import RegisterFilter
from service.accounts.people import SIGNERS
from service.audit.overview import overview
from service.commands.applying import Applications
from service.commands.enrolling import APPROVERS, waiting_requests
from service.commands.filing import FILERS
from service.commands.numbers import NUMBER_KEEPERS, numbering
from service.commands.proposals import proposals
from service.http import laboratory, person, queries
from service.queries.correspondence import Correspondence
from service.queries.register import Register
from service.web.readiness import readiness
from service.web.timeline import Moment
from service.wording.cases import actor_name
from service.wording.events import tell
from service.wording.language import N_

blueprint = Blueprint("home_pages", __name__)
MOST_LISTED = 20
NOTICE = timedelta(days=30)
AWAITING_THE_MAKER = {Status.RETURNED, Status.ACCEPTED}
UNDER_WAY = {Status.FILED, Status.REGISTERED, *ON_THE_BENCH, Status.SUBMITTED, Status.VERDICT_ISSUED}
_LETTERS = N_("Waiting for your letter")
TRAYS = (
    (Role.OFFICER, N_("Papers to check"), {Status.FILED}),
    (Role.OFFICER, N_("To draw and test"), {Status.REGISTERED, *ON_THE_BENCH}),
    (Role.OFFICER, N_("Waiting for the maker"), AWAITING_THE_MAKER),
    (Role.REVIEWER, N_("Waiting for your review"), {Status.SUBMITTED}),
    (Role.DIRECTOR, N_("Waiting for your stamp"), {Status.VERDICT_ISSUED}),
    (Role.APPLICANT, N_("Waiting for you"), AWAITING_THE_MAKER),
    (Role.APPLICANT, N_("Under way"), UNDER_WAY),
)


@blueprint.get("/")
def index() -> str:
    me, ask, today = person(), queries(), taipei_day(laboratory().clock())
    overdue = CaseFilter(among=AWAITING_THE_MAKER, due_before=today)
    trays = {title: CaseFilter(among=among) for role, title, among in TRAYS if role in me.roles}
    paper_requests = {}
    if Role.DIRECTOR in me.roles:
        trays[_LETTERS] = CaseFilter(awaits_letter=True)
        paper_requests[_LETTERS] = (
            Register(laboratory(), me).reports(RegisterFilter(awaits_letter=True)).items
        )
    if Role.OFFICER in me.roles and ask.cases(ended := CaseFilter(edition_ended=True), size=1).items:
        trays = {N_("Open cases whose edition is withdrawn or abolished"): ended, **trays}
    instruments = ask.instruments() if Role.OFFICER in me.roles else ()
    return render_template(
        "home.html",
        trays=Correspondence(laboratory(), me).trays(MOST_LISTED)
        | {title: ask.cases(wanted, size=MOST_LISTED) for title, wanted in trays.items()},
        paper_requests=paper_requests,
        requests=waiting_requests(laboratory(), me) if me.has_any(APPROVERS) else [],
        drafts=[] if me.is_staff else Applications(laboratory(), me).drafts(),
        lapsing=[
            row for row in instruments if not row.retired and (row.valid_until or today) < today + NOTICE
        ],
        overview=overview(laboratory(), me) if Role.AUDITOR in me.roles else None,
        readiness=readiness(laboratory()) if Role.ADMIN in me.roles else [],
        standards={} if me.is_staff else ask.standards_in_force(),
        overdue=ask.cases(overdue, size=MOST_LISTED).items,
        runs=ask.runs(only_open=True)[0] if me.is_staff else [],
        account_changes=[
            Moment(row.at, actor_name(row.actor_id, row.actor), tell(row.type, row.details, None))
            for row in (ask.changes_to_own_account() if me.has_any(SIGNERS) else ())
        ],
        numbers=numbering(laboratory()) if me.has_any(NUMBER_KEEPERS) else None,
        proposals=proposals(laboratory(), me) if Role.ADMIN in me.roles else [],
        may_file=me.has_any(FILERS),
    )
