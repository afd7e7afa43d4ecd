"""Where a case stands, and the one thing to do next."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime

from flask import url_for

from domain.case import Case, Status, attachments, booking, decision, intake, retests, standard_change
from domain.case.application import DOCUMENT_NAMES
from domain.case.stages import IN_INTAKE, STAGE_NAMES, STAGE_OF, Stage, Step
from domain.roles import Role
from domain.rules.results import Outcome
from domain.rules.sheets import Section, Sheet
from domain.run import taps
from domain.run.requirement import RUN
from service.accounts import Person, permissions
from service.bookings.storage import BookedDay
from service.cases.actions import ACTIONS
from service.cases.specification import readable_table
from service.cases.views import CaseView
from service.commands.dispatch import Action
from service.http import queries
from service.wording.cases import money
from service.wording.days import span
from service.wording.language import _, say
from service.wording.outcomes import outcome_name


@dataclass(frozen=True)
class NextStep:
    sentence: str
    label: str
    url: str
    roles: frozenset[Role]
    # A page that does this step together with those that follow it.
    together: "NextStep | None" = None

    @property
    def direct_url(self) -> str:
        return (self.together or self).url


def stages(case: Case) -> list[tuple[str, str]]:
    """Each stage's name, and whether it is done, current or ahead; none for a case that was closed early."""
    if case.status not in (*STAGE_OF, Status.STAMPED):
        return []
    names = [*map(say, STAGE_NAMES.values()), _("Issued")]
    behind = list(Stage).index(STAGE_OF[case.status]) if case.status in STAGE_OF else len(Stage)
    return list(zip(names, ["done"] * behind + ["current"] + ["ahead"] * len(Stage), strict=False))


def next_step(view: CaseView) -> NextStep | None:
    case = view.case
    if case.hold.until:
        return _act(case, "resume", _("The case comes back by itself after {day}.", day=case.hold.until))
    if case.standards.awaited and case.status in (Status.FILED, Status.REGISTERED):
        return None
    if case.status is Status.REGISTERED and (gaps := standard_change.still_to_state(case, view.standard)):
        return _fill(
            view, gaps[0].sheet, _("The new standard's values set the limits, so they come before the draw.")
        )
    match case.status:
        case Status.FILED:
            return _lacking(view) or _act(
                case, "accept", _("The documents are all here. Accept them, or return them for amendment.")
            )
        case Status.RETURNED:
            return _act(case, "resubmit", _("The maker's amendment is due by {day}.", day=case.due_on))
        case Status.ACCEPTED if case.payment.is_reported_in_full:
            sentence = _(
                "The maker says that the fee was paid on {day}. Check it.", day=case.payment_reported_on
            )
            return _act(case, "register", sentence)
        case Status.ACCEPTED if case.payment.reported:
            return _act(case, "register", _difference(case))
        case Status.ACCEPTED:
            return _act(
                case,
                "register",
                _(
                    "{fee} and the signed contract are due by {day}.",
                    fee=money(case.fee or 0),
                    day=case.due_on,
                ),
            )
        case Status.REGISTERED if case.offered_units:
            return _act(case, "draw", _("The maker has sent the units' serial numbers."))
        case Status.REGISTERED:
            return _act(
                case, "draw", _("Ask the maker for the serial numbers of three or more production units.")
            )
        case Status.SAMPLED | Status.TESTING | Status.SENT_BACK:
            return _tests(view)
        case Status.REOPENED if case.attempts and view.evaluation.missing:
            return _tests(view)
        case Status.REOPENED:
            return _act(
                case, "submit", _("Correct the application or the sheets, then submit the case again.")
            )
        case Status.STAMPED if case.open_substitution:
            return _act(case, "answer-substitute", _("The maker asks for a substitute engine or motor."))
        case Status.SUBMITTED:
            return _act(case, "issue-verdict", _("Someone who took no part in the test checks the readings."))
        case Status.VERDICT_ISSUED if case.verdict:
            return _act(
                case,
                "stamp",
                _(
                    "The verdict is “{verdict}”. Read the draft before stamping.",
                    verdict=outcome_name(case.verdict.outcome),
                ),
            )
    return None


def applicants_step(view: CaseView) -> NextStep | None:
    case = view.case
    if case.hold.until or (case.standards.awaited and case.status in (Status.FILED, Status.REGISTERED)):
        return None
    if case.status is Status.ACCEPTED and case.payment.reported and case.payment.unreported:
        return _act(case, "report-payment", _difference(case))
    if case.status is Status.ACCEPTED and not case.payment.is_reported_in_full:
        sentence = _(
            "Please pay {fee} and send the signed contract by {day}.",
            fee=money(case.fee or 0),
            day=case.due_on,
        )
        return _act(case, "report-payment", sentence)
    if case.status is Status.ACCEPTED and not intake.has_contract(case):
        return _act(case, "attach", _("The signed contract is still to come."))
    if case.allows(Step.OFFER_UNITS) and not case.offered_units:
        return _act(
            case, "offer-units", _("The laboratory will draw one of your production units for the test.")
        )
    if case.status in IN_INTAKE and (lacking := _lacking(view)):
        return lacking
    if case.status is Status.RETURNED:
        return _act(
            case,
            "resubmit",
            _("Make the changes asked for, then hand in the amendment by {day}.", day=case.due_on),
        )
    return None


def _difference(case: Case) -> str:
    paid, rest = money(case.payment.reported), money(case.payment.unreported)
    return _(
        "{paid} is reported as paid. The other {rest} is due by {day}.", paid=paid, rest=rest, day=case.due_on
    )


def day_to_confirm(days: Iterable[BookedDay], now: datetime) -> NextStep | None:
    for day in days:
        if day.status == "booked" and not booking.is_over(day.booking, now):
            sentence = _("A test day is booked: {when}.", when=span(day.plan.starts_at, day.plan.ends_at))
            url = url_for("day_pages.show", booking_id=day.id)
            return NextStep(sentence, _("Confirm it, or ask for another day"), url, permissions.APPLICANTS)
    return None


def run_step(view: CaseView) -> NextStep | None:
    case = view.case
    if case.open_run:
        url = url_for("run_pages.show", run_id=case.open_run)
        return NextStep(
            _("The continuous run is in progress."), _("Go to the run"), url, permissions.READ_OFFICE_RECORDS
        )
    if case.allows(Step.START_RUN) and taps.still_to_run(case, view.evaluation):
        sentence = _("Track the run live on a phone, or type its sheet from paper.")
        return NextStep(
            sentence,
            _("Start the continuous run"),
            url_for("run_pages.start", case_id=case.id),
            permissions.RUN_TESTS,
        )
    return None


def open_actions(view: CaseView, person: Person) -> list[Action]:
    """Lists the actions to offer, leaving out those that are certain to be refused."""
    possible = {
        "accept": lambda: _lacking(view) is None,
        "retest": lambda: bool(retests.retestable(view.evaluation, view.case)),
        "move-edition": lambda: queries().has_newer_edition(view),
        "withdraw-document": lambda: bool(queries().withdrawable_documents(view)),
        "read-specification": lambda: readable_table(view.case) is not None,
        "withdraw-photo": lambda: any(attachments.standing_photos(view.case)),
        # An officer types these straight into the registration and the draw.
        **dict.fromkeys(("report-payment", "offer-units"), lambda: not person.is_staff),
        "submit": lambda: decision.is_decidable(view.evaluation),
        "issue-verdict": lambda: decision.may_review(view.case, person.actor),
    }
    allowed = [action for action in ACTIONS.values() if action.is_open_to(person, view.case)]
    return [action for action in allowed if action.name not in possible or possible[action.name]()]


def action_url(case: Case, name: str) -> str:
    return url_for("action_pages.act", case_id=case.id, name=name)


def sheet_url(case: Case, sheet: Sheet) -> str:
    return url_for("sheet_pages.edit", case_id=case.id, name=sheet.id)


def _lacking(view: CaseView) -> NextStep | None:
    case = view.case
    if kinds := intake.missing_documents(case):
        return _act(
            case,
            "attach",
            _("The application still lacks: {what}.", what=[DOCUMENT_NAMES[kind] for kind in kinds]),
        )
    if gaps := intake.missing_particulars(case, view.standard):
        return _fill(
            view, gaps[0].sheet, _("The declared values set the limits, so they come before acceptance.")
        )
    return None


def _tests(view: CaseView) -> NextStep:
    evaluation = view.evaluation
    unfinished = list(dict.fromkeys(gap.sheet for gap in evaluation.missing))
    if (view.case.open_run or unfinished[:1] == [RUN]) and (step := run_step(view)):
        return step
    if unfinished:
        step = _fill(view, unfinished[0], _("Sheets still to finish: {count}.", count=len(unfinished)))
        return replace(step, together=_act(view.case, "record-sheets", "") if unfinished[1:] else None)
    if not view.case.survey_checked and view.case.record_of(Section.SURVEY).rows:
        sentence = _("Compare what the maker states with the drawn unit, so that the report can say so.")
        return _act(view.case, "check-survey", sentence)
    if view.case.status is Status.SENT_BACK and decision.is_decidable(evaluation):
        return _act(view.case, "submit", _("Deal with the reason above, then submit the case again."))
    if evaluation.verdict is Outcome.PASS:
        return _act(view.case, "submit", _("Every sheet is complete and every criterion is met."))
    if view.case.report:
        return _act(
            view.case, "submit", _("Correct the application or the sheets, then submit the case again.")
        )
    if evaluation.verdict is Outcome.FAIL:
        return _act(view.case, "submit", _("A criterion has failed. Submit the failure, or open a retest."))
    return _act(
        view.case, "retest", _("A test was not carried out as prescribed. Correct the entry, or test again.")
    )


def _act(case: Case, name: str, sentence: str) -> NextStep:
    return NextStep(sentence, _(ACTIONS[name].label), action_url(case, name), ACTIONS[name].roles)


def _fill(view: CaseView, name: str, sentence: str) -> NextStep:
    sheet = view.standard.sheets[name]
    return NextStep(
        sentence,
        _("Fill in {sheet}", sheet=say(sheet.label)),
        sheet_url(view.case, sheet),
        permissions.HANDLE_CASES,
    )
