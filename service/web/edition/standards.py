"""The editions, each one's reference page, and the administrator's upload."""

from sys import maxsize

from flask import Blueprint, Response, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from service.accounts import permissions
from service.audit.standards_progress import STAGE_NAMES, STANDARDS
from service.editions import proposals
from service.editions.comments import comments_behind, comments_on
from service.editions.draft_list import listed_drafts
from service.editions.official_text import read_official_text
from service.editions.publication import EditionInput, check_edition, checked_edition, publish_edition
from service.http import download, laboratory, person, queries
from service.http.failures import EXPECTED, failure_of
from service.inputs.fields import Input
from service.web.edition.comparison import compared
from service.web.form.fields import Form, Values
from service.web.form.page import done, form_page
from service.wording import reference
from service.wording.language import _

blueprint = Blueprint("standard_pages", __name__)


@blueprint.get("/standards")
def index() -> str:
    may_read = person().has_any(permissions.READ_DRAFTS)
    with laboratory().store.reading() as work:
        drafts, waiting = (listed_drafts(work), proposals.waiting_proposals(work)) if may_read else ([], [])
    return render_template(
        "standards/index.html",
        editions=queries().editions(),
        in_force=queries().standards_in_force(),
        endings=queries().endings(),
        proposals=waiting,
        drafts=drafts,
        may_publish=person().has_any(permissions.PUBLISH_EDITIONS),
    )


@blueprint.get("/standards/progress")
def progress() -> str:
    items, _cursor = STANDARDS.page(laboratory(), person(), {"stage": None, "cursor": None, "limit": maxsize})
    return render_template("standards/progress.html", listing=STANDARDS, items=items, stages=STAGE_NAMES)


@blueprint.get("/standards/<code>/<edition>")
def show(code: str, edition: str) -> str:
    may_read = person().has_any(permissions.READ_DRAFTS)
    return render_template(
        "standards/show.html",
        standard=queries().standard(code, edition),
        reference=reference,
        comments=comments_behind(laboratory(), person(), code, edition) if may_read else [],
        official_text=read_official_text(laboratory(), code, edition),
        ending=queries().endings().get((code, edition)),
        may_publish=person().has_any(permissions.PUBLISH_EDITIONS),
    )


@blueprint.route("/standards/new", methods=["GET", "POST"])
def new() -> ResponseReturnValue:
    form, checked = Form(EditionInput), None
    if request.method == "POST":
        values = form.submitted()
        try:
            checked = check_edition(person(), {**values, "effective": ""})
            if "propose" in request.form:
                proposed = proposals.propose(laboratory(), person(), values)
                return done(_("Propose for approval"), url_for(".proposal", digest=proposed.digest))
            if "publish" in request.form:
                standard = publish_edition(laboratory(), person(), values)
                flash(
                    _("{standard} {edition} is published.", standard=standard.code, edition=standard.edition)
                )
                return redirect(url_for(".show", code=standard.code, edition=standard.edition), 303)
            values["effective"] = checked.standard and checked.standard.effective
        except EXPECTED as error:
            form.fill(values)
            form.refuse(failure_of(error))
        form.fill(values)
    sound = checked.standard if checked and not checked.findings else None
    page = render_template(
        "standards/new.html",
        form=form,
        checked=checked,
        warnings=checked.warnings if checked else [],
        comparison=sound and compared(sound),
    )
    return page, form.failure.status if form.failure else 422 if checked and checked.findings else 200


@blueprint.route("/standards/proposals/<digest>", methods=["GET", "POST"])
def proposal(digest: str) -> ResponseReturnValue:
    def approve(values: Values) -> None:
        proposals.approve(laboratory(), person(), digest)

    waiting = proposals.proposal(laboratory(), person(), digest)
    standard, examples = checked_edition(proposals.files_of(laboratory(), waiting))
    return form_page(
        _("Approve and publish"),
        Form(Input),
        approve,
        url_for(".index"),
        template="standards/proposal.html",
        proposal=waiting,
        comments=comments_on(laboratory(), person(), waiting.draft_id),
        may_drop=proposals.may_drop(person(), waiting),
        standard=standard,
        examples=examples,
        comparison=compared(standard, waiting.draft_id),
    )


@blueprint.get("/standards/proposals/<digest>/files/<int:number>")
def proposed_file(digest: str, number: int) -> Response:
    given = proposals.files_of(laboratory(), proposals.proposal(laboratory(), person(), digest))
    files = [file for file in (given.definition, given.examples, *given.dossiers) if file]
    return download(files[number - 1] if 1 <= number <= len(files) else abort(404))


@blueprint.post("/standards/proposals/<digest>/drop")
def drop(digest: str) -> ResponseReturnValue:
    proposals.drop(laboratory(), person(), digest)
    return done(_("Drop the proposal"), url_for(".index"))
