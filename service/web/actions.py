"""One page for each command on a case."""

from collections.abc import Callable
from typing import Any
from uuid import UUID

from flask import Blueprint, abort, render_template, request, url_for
from flask.typing import ResponseReturnValue

from service.commands import ACTIONS, Action
from service.http import person, queries
from service.queries import CaseView
from service.web.form_pages import done
from service.web.forms import Form, Values, as_typed
from service.web.options import options_for
from service.web.submitting import send
from service.wording.language import _

blueprint = Blueprint("action_pages", __name__)

# Forms that edit something start from it.
STARTS_FROM: dict[str, Callable[[CaseView], Values]] = {
    "amend": lambda view: vars(view.case.application),
    "revise-fee": lambda view: {"fee": view.case.fee, "due_on": view.case.due_on},
    "correct-serials": lambda view: {
        "units": [vars(unit) for unit in view.case.draw.units] if view.case.draw else []
    },
}


@blueprint.route("/cases/<uuid:case_id>/<name>", methods=["GET", "POST"])
def act(case_id: UUID, name: str) -> ResponseReturnValue:
    action = ACTIONS.get(name) or abort(404)
    person().require(action.all_roles)
    back = url_for("case_pages.show", case_id=case_id)
    return command_page(action, queries().progress(case_id), back, STARTS_FROM.get(name, lambda view: {}))


def command_page(
    action: Action, view: CaseView, back: str, starts_from: Callable[[CaseView], Values], **address: Any
) -> ResponseReturnValue:
    action.require(person(), view.case)
    form, meanwhile = Form(action.schema, options_for(action, view)), []
    if request.method != "POST":
        if not address:
            view.case.require(action.step)
        form.fill(starts_from(view))
    elif refused := send(action, view, typed := form.submitted(), **address):
        view, meanwhile, opened_on = refused.now, refused.meanwhile, starts_from(refused.opened_on)
        # What the user left alone follows the case, so that sending again undoes nobody's edit.
        changed = {name: value for name, value in typed.items() if value != as_typed(opened_on.get(name))}
        form.fill({**starts_from(view), **changed})
        form.refuse(refused.failure)
    else:
        return done(_(action.label), back)
    page = render_template(
        "case/act.html", view=view, case=view.case, action=action, form=form, meanwhile=meanwhile, back=back
    )
    return page, form.failure.status if form.failure else 200
