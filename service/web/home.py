"""The home page: what waits for this person, what is overdue and which runs are going."""

from flask import Blueprint, render_template

from domain.case import Status
from domain.case.stages import ON_THE_BENCH
from domain.taiwan import taipei_day
from projections.cases import CaseFilter
from service.accounts import Role
from service.commands.filing import FILERS
from service.http import laboratory, person, queries
from service.wording.language import N_

blueprint = Blueprint("home_pages", __name__)
MOST_LISTED = 20
AWAITING_THE_MAKER = {Status.RETURNED, Status.ACCEPTED}
UNDER_WAY = {Status.FILED, Status.REGISTERED, *ON_THE_BENCH, Status.SUBMITTED, Status.VERDICT_ISSUED}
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
    me, ask = person(), queries()
    overdue = CaseFilter(among=AWAITING_THE_MAKER, due_before=taipei_day(laboratory().clock()))
    return render_template(
        "home.html",
        trays={
            title: ask.cases(CaseFilter(among=among), size=MOST_LISTED)
            for role, title, among in TRAYS
            if role in me.roles
        },
        overdue=ask.cases(overdue).items,
        runs=ask.runs(only_open=True)[0] if me.is_staff else [],
        may_file=me.has_any(FILERS),
    )
