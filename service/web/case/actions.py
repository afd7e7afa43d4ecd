"""One page for each command on a case."""

from collections.abc import Callable
from datetime import date
from uuid import UUID

from flask import Blueprint, request, url_for
from flask.typing import ResponseReturnValue

from domain.case import Step, report_text
from domain.case.decision import VerdictIssued
from domain.case.report_copies import english_of
from service.administration.report_numbers import numbering
from service.cases.actions import ACTIONS
from service.cases.due_dates import due_date
from service.cases.specification import READ_SPECIFICATION
from service.cases.views import CaseView
from service.commands.dispatch import Action
from service.http import chosen, laboratory, person, queries
from service.http.access import serves
from service.letters.commands import LetterInput
from service.reports.copies.phrases import phrase_key
from service.reports.prose import description
from service.web.case.onward import LEAD_ON, page_after
from service.web.case.papers import papers_field, sorting_page
from service.web.case.specification import attached_offer, survey_tables
from service.web.case.step_letters import reference_field, send_with_the_step
from service.web.form.fields import Form, Values, as_typed
from service.web.form.options import options_for
from service.web.form.page import done, form_page
from service.web.form.submission import carry_out, since_opened
from service.wording.language import _

blueprint = Blueprint("action_pages", __name__)


def _own_earlier_answers(view: CaseView) -> dict[str, str]:
    """The reviewer's own earlier answers, which prefill the form after a send-back or a correction."""
    verdicts = [
        each for each in view.case.history if isinstance(each, VerdictIssued) and each.actor.id == person().id
    ]
    return {each.key: each.answer for verdict in verdicts for each in verdict.advisories}


def _due_in(days: int) -> date:
    return due_date(laboratory().today, days, chosen())


# The values that prefill an action's form, by the action's name.
STARTS_FROM: dict[str, Callable[[CaseView], Values]] = {
    "amend": lambda view: vars(view.case.application),
    "return": lambda view: {"due_on": _due_in(chosen().days_to_amend)},
    "accept": lambda view: {
        "fee": chosen().fees.get(view.case.standard),
        "due_on": _due_in(chosen().days_to_pay),
    },
    "register": lambda view: {
        "paid_on": view.case.payment_reported_on,
        "amount": view.case.payment.expected,
        "lead": person().username,
    },
    **dict.fromkeys(
        ("offer-units", "draw", "record-lot"),
        lambda view: {"units": [vars(each) for each in view.case.offered_units]},
    ),
    "report-payment": lambda view: {"paid_on": view.case.payment_reported_on, "amount": view.case.fee},
    "record-payment": lambda view: {"amount": view.case.balance.owed or None},
    "correct-payment": lambda view: {"payment": max(len(view.case.payment.remittances), 1)},
    "charge-fee": lambda view: {"due_on": _due_in(chosen().days_to_pay)},
    "hold": lambda view: {"until": view.case.hold.until},
    "refund": lambda view: {"amount": view.case.balance.refundable},
    "revise-fee": lambda view: {"fee": view.case.fee, "due_on": view.case.due_on},
    "write-report": lambda view: {
        **vars(view.case.narrative),
        "summary": view.case.narrative.summary or description(view.case, view.standard),
    },
    "write-translation": lambda view: {
        "english": {phrase_key(chinese): english for chinese, english in english_of(view.case).items()}
    },
    "certify-copy": lambda view: {"report": view.case.report and view.case.report.number},
    "correct-draw": lambda view: vars(view.case.draw) if view.case.draw else {},
    "withdraw-photo": lambda view: {"photo": request.args.get("photo")},
    "issue-verdict": lambda view: {"answers": _own_earlier_answers(view)},
    "correct-serials": lambda view: {
        "units": [vars(unit) for unit in view.case.draw.units] if view.case.draw else []
    },
}


@blueprint.route("/cases/<uuid:case_id>/<name>", methods=["GET", "POST"])
@serves(ACTIONS)
def act(case_id: UUID, name: str) -> ResponseReturnValue:
    back = url_for("case_pages.show", case_id=case_id)
    return command_page(
        ACTIONS[name], queries().progress(case_id), back, STARTS_FROM.get(name, lambda view: {})
    )


def command_page(
    action: Action, view: CaseView, back: str, starts_from: Callable[[CaseView], Values], **address: str | int
) -> ResponseReturnValue:
    """A form page for an action. After a refusal it shows the case as it is now, and what others did."""
    action.require(person(), view.case)
    if request.method != "POST" and not address:
        view.case.require(action.step)
    form = Form(action.schema, options_for(action, view))
    if letter := reference_field(action.name):
        form.fields[letter.name] = letter
    if action.step is Step.ATTACH:
        form.fields = {"papers": papers_field(), **form.fields}

    def save(typed: Values) -> ResponseReturnValue:
        if action.step is Step.ATTACH and typed["papers"]:
            return sorting_page(view, typed)
        own = {name: value for name, value in typed.items() if name in action.schema().fields}
        # Read first, so that a bad reference is refused before the step is taken.
        reference = LetterInput.read({"reference": typed[letter.name]}).reference if letter else ""
        carry_out(action, view, own, **address)
        saved = done(_(action.label), page_after(view.case.id) if "onward" in request.form else back)
        if reference:
            send_with_the_step(view.case.id, action.name, reference)
        return saved

    def catch_up(typed: Values) -> dict[str, object]:
        now, opened_on, meanwhile = since_opened(view)
        before = starts_from(opened_on)
        # Untouched fields take the case's current values, so that sending again undoes nobody's edit.
        changed = {name: value for name, value in typed.items() if value != as_typed(before.get(name))}
        form.fill({**starts_from(now), **changed})
        return {"view": now, "case": now.case, "meanwhile": meanwhile}

    return form_page(
        _(action.label),
        form,
        save,
        back,
        starts_from(view),
        catch_up,
        "case/act.html",
        view=view,
        case=view.case,
        action=action,
        meanwhile=[],
        offer=attached_offer(view) if action is READ_SPECIFICATION else None,
        survey=survey_tables(view) if action.step is Step.CHECK_SURVEY else [],
        leads_on=action.name in LEAD_ON,
        text_is_outdated=report_text.is_outdated(view.case),
        numbers=numbering(laboratory()) if action.step is Step.STAMP else None,
    )
