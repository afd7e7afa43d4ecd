"""Starting, publishing and discarding a draft."""

from uuid import UUID

from flask import Blueprint, flash, redirect, request, url_for
from flask.typing import ResponseReturnValue

from domain.rules.standard import Standard
from domain.text import Text, qualified
from service.accounts import permissions
from service.editions import drafts
from service.editions.clause_review import what_is_unchecked
from service.editions.comments import comments_on
from service.editions.draft_files import check_texts, title_of
from service.editions.starting_points import BLANK, origins
from service.editions.storage import Draft
from service.http import laboratory, person
from service.web.edition.comparison import compared
from service.web.edition.workbench import name_taken
from service.web.form.fields import Form, Values
from service.web.form.page import done, form_page
from service.wording.language import _, say

blueprint = Blueprint("draft_pages", __name__, url_prefix="/standards/drafts")


@blueprint.route("/new", methods=["GET", "POST"])
def start_draft() -> ResponseReturnValue:
    def start(values: Values) -> ResponseReturnValue:
        draft = drafts.start_draft(laboratory(), person(), values)
        if draft.origin == BLANK:
            return redirect(url_for("builder_pages.edit", draft_id=draft.id, part="heading", name="all"), 303)
        return redirect(url_for("builder_pages.overview", draft_id=draft.id), 303)

    choices = {BLANK: _("A blank standard")} | {
        name: f"{each.code} {say(each.title)} · {_('Edition {edition}', edition=each.edition)}"
        for name, each in origins(laboratory(), person()).items()
    }
    return form_page(
        _("Start a draft"),
        Form(drafts.OriginInput, {"origin": choices}, without=["files"]),
        start,
        url_for("standard_pages.index"),
        start=request.args,
        template="standards/start.html",
        help=_(
            "To amend a standard, choose its edition. For a new one, start blank or from one that is like it."
        ),
    )


@blueprint.route("/<uuid:draft_id>/publish", methods=["GET", "POST"])
def release(draft_id: UUID) -> ResponseReturnValue:
    def send(values: Values) -> ResponseReturnValue:
        if "publish" not in request.form:
            proposed = drafts.propose_draft(laboratory(), person(), draft_id, _as_seen(values))
            return done(_("Propose for approval"), url_for("standard_pages.proposal", digest=proposed.digest))
        new = drafts.publish_draft(laboratory(), person(), draft_id, _as_seen(values))
        flash(_("{standard} {edition} is published.", standard=new.code, edition=new.edition))
        return redirect(url_for("standard_pages.show", code=new.code, edition=new.edition), 303)

    draft = drafts.one_draft(laboratory(), person(), draft_id)
    checked, today = check_texts(draft.files), laboratory().today
    standard = checked.standard
    return form_page(
        _("Compare and publish")
        if person().has_any(permissions.PUBLISH_EDITIONS)
        else _("Send for approval"),
        Form(drafts.ReleaseInput),
        send,
        _own_page(draft),
        # A draft inherits its origin's date, which would back-date it unnoticed.
        start={"effective": max(standard.effective, today) if standard else today},
        template="standards/release.html",
        subtitle=title_of(draft.files),
        draft=draft,
        checked=checked,
        comments=comments_on(laboratory(), person(), draft_id),
        warnings=[(_part_named(standard, each.path), each.cause) for each in checked.warnings if standard],
        unchecked=what_is_unchecked(draft, standard),
        taken=standard and name_taken(standard),
        comparison=standard and compared(standard, draft_id),
    )


@blueprint.route("/<uuid:draft_id>/discard", methods=["GET", "POST"])
def discard(draft_id: UUID) -> ResponseReturnValue:
    def send(values: Values) -> ResponseReturnValue:
        drafts.discard_draft(laboratory(), person(), draft_id, _as_seen(values))
        return done(_("Discard the draft"), url_for("standard_pages.index"))

    draft = drafts.one_draft(laboratory(), person(), draft_id)
    others = drafts.other_authors(laboratory(), person(), draft_id)
    must_say_so = others and not person().has_any(permissions.PUBLISH_EDITIONS)
    warning = [_("This draft holds the work of {names}.", names=others)] if others else []
    return form_page(
        _("Discard the draft"),
        Form(drafts.DiscardInput, without=[] if must_say_so else ["with_others_work"]),
        send,
        _own_page(draft),
        subtitle=title_of(draft.files),
        help=" ".join([*warning, _("Its text and its examples will be deleted. This cannot be undone.")]),
        hidden={"version": draft.version},
        danger=True,
    )


def _own_page(draft: Draft) -> str:
    return url_for("clause_pages.review" if draft.review else "builder_pages.overview", draft_id=draft.id)


def _part_named(standard: Standard, path: str) -> Text | str:
    """The label of the criterion, sheet or column at a place in the definition."""
    match path.split("."):
        case ["criteria", name, *_rest] if name in standard.criteria:
            return standard.criteria[name].label
        case ["sheets", name, *rest] if name in standard.sheets:
            sheet = standard.sheets[name]
            column = sheet.columns.get(rest[1]) if rest[1:] else None
            return qualified(column.label, sheet.label) if column else sheet.label
    return path


def _as_seen(values: Values) -> Values:
    return {**values, "version": request.form.get("version", "")}
