"""The builder's pages: a draft's parts at a glance, and a form for each."""

from typing import Any
from uuid import UUID

from flask import Blueprint, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from domain.builder.sentences import applies_to, sentence
from domain.refusals import Refusal
from domain.rules.sheets import Section
from domain.rules.standard import Standard
from service.editions import drafts
from service.editions.builder import check_form, columns, commands
from service.editions.builder.aftermath import gaps_in
from service.editions.builder.check_inputs import NEW
from service.editions.builder.commands import Address, Saved
from service.editions.builder.edit import Edit
from service.editions.builder.outline import column_words, outline_of, rows_words
from service.editions.builder.part import Part
from service.editions.builder.small_parts import SheetsPart
from service.editions.draft_files import check_texts, title_of
from service.http import laboratory, person
from service.http.failures import EXPECTED, failure_for_the_form
from service.web.builder.forms import PartForm
from service.web.edition.workbench import name_taken
from service.web.form.fields import Form, Values
from service.web.form.page import form_page
from service.wording.language import N_, _, say

blueprint = Blueprint("builder_pages", __name__, url_prefix="/standards/drafts/<uuid:draft_id>/builder")
_NEW_TITLES = {
    "groups": N_("Add a group"),
    "sheets": N_("Add a sheet"),
    "columns": N_("Add a column"),
    "pictures": N_("Add a picture"),
    "criteria": N_("Add a criterion"),
    Section.MACHINE: N_("Add a way to tell machines apart"),
    Section.DECLARED: N_("Add a declared value"),
    Section.SURVEY: N_("Add a survey item"),
}


@blueprint.context_processor
def _shared() -> dict[str, object]:
    def address(endpoint: str, part: str, name: str, **more: Any) -> str:
        draft_id = (request.view_args or {})["draft_id"]
        if (endpoint, part) == ("edit", "criteria"):
            return url_for(".criterion", draft_id=draft_id, name=name, **more)
        return url_for(f".{endpoint}", draft_id=draft_id, part=part, name=name, **more)

    words = {each.__name__: each for each in (sentence, applies_to, column_words, rows_words)}
    fields_of = {"check_fields": check_form.FIELDS_OF, "column_fields": columns.FIELDS_OF}
    return {"address": address, "NEW": NEW, "new_titles": _NEW_TITLES, **words, **fields_of}


@blueprint.get("")
def overview(draft_id: UUID) -> str:
    draft = drafts.one_draft(laboratory(), person(), draft_id)
    checked = check_texts(draft.files)
    standard = checked.standard
    return render_template(
        "builder/overview.html",
        draft=draft,
        title=title_of(draft.files),
        standard=standard,
        findings=checked.findings,
        stale=[each for each in checked.examples if not each.agrees],
        taken=standard and name_taken(standard),
        gaps=gaps_in(standard) if standard else {},
        outline=outline_of(Edit(draft)) if standard else {},
    )


@blueprint.route("/criteria/<name>", methods=["GET", "POST"])
def criterion(draft_id: UUID, name: str) -> ResponseReturnValue:
    return edit(draft_id, "criteria", name)


@blueprint.route("/<part>/<name>", methods=["GET", "POST"])
def edit(draft_id: UUID, part: str, name: str) -> ResponseReturnValue:
    address = Address(draft_id, part, name)
    opened = commands.open_part(laboratory(), person(), address)
    shown, draft = PartForm(opened), opened.edit.draft
    if request.method == "POST":
        # A save to another part in the meantime is no clash.
        version = draft.version if request.form.get("opened") == shown.opened else request.form.get("version")
        try:
            saved = commands.save_part(
                laboratory(), person(), address, {**shown.submitted(), "version": version}
            )
            return _onward(address, opened, saved)
        except EXPECTED as error:
            shown.form.refuse(failure_for_the_form(error))
    sheet = opened.sheet if part == "columns" and isinstance(opened, SheetsPart) else ""
    page = render_template(
        f"builder/{part if part in ('criteria', 'sheets', 'columns') else 'part'}.html",
        title=_(_NEW_TITLES.get(sheet) or _NEW_TITLES[part]) if opened.is_new else say(opened.label),
        subtitle=title_of(draft.files),
        kind=part,
        part=opened,
        shown=shown,
        draft=draft,
        standard=opened.standard,
        back=_back(address, opened.standard),
    )
    return page, shown.form.failure.status if shown.form.failure else 200


@blueprint.post("/<part>/<name>/move")
def move(draft_id: UUID, part: str, name: str) -> ResponseReturnValue:
    address = Address(draft_id, part, name)
    payload = {key: request.form.get(key) for key in ("version", "position")}
    standard = commands.open_part(laboratory(), person(), address).standard
    try:
        commands.move_part(laboratory(), person(), address, payload)
    except Refusal as refusal:
        flash(say(refusal.explanation), "warning")
        return redirect(_back(address, standard, is_at_top=True), 303)
    return redirect(_back(address, standard), 303)


@blueprint.route("/<part>/<name>/remove", methods=["GET", "POST"])
def remove(draft_id: UUID, part: str, name: str) -> ResponseReturnValue:
    def send(values: Values) -> ResponseReturnValue:
        payload = {**values, "version": request.form.get("version")}
        saved = commands.remove_part(laboratory(), person(), address, payload)
        flash(_("“{name}” is removed.", name=label))
        _tell(saved)
        return redirect(_back(address, Edit(saved.draft).standard, is_at_top=True), 303)

    address = Address(draft_id, part, name)
    opened = commands.existing_part(laboratory(), person(), address)
    label = opened.label
    return form_page(
        _("Remove “{name}”", name=label),
        Form(commands.RemovalInput, without=[] if part == "criteria" else ["keep_readings"]),
        send,
        _back(address, opened.standard),
        button=_("Remove"),
        subtitle=title_of(opened.edit.draft.files),
        hidden={"version": opened.edit.draft.version},
        danger=True,
    )


def _onward(address: Address, opened: Part[Any], saved: Saved) -> ResponseReturnValue:
    flash(_("Saved.") if saved.draft.version > opened.edit.draft.version else _("Nothing has changed."))
    _tell(saved)
    now = Address(address.draft_id, address.part, saved.name)
    if "again" in request.form or (opened.is_new and address.part == "sheets"):
        name = address.name if "again" in request.form and address.part != "criteria" else saved.name
        here = {"part": now.part, "name": name, "back": request.args.get("back")}
        return redirect(url_for(".edit", draft_id=now.draft_id, **here), 303)  # type: ignore[arg-type]
    return redirect(_back(now, opened.standard, is_at_top=bool(saved.notes)), 303)


def _tell(saved: Saved) -> None:
    # The notices travel in the session's cookie, which is small.
    for note in saved.notes[:5]:
        flash(words if len(words := say(note)) < 200 else f"{words[:200]}…", "warning")


def _back(address: Address, standard: Standard, is_at_top: bool = False) -> str:
    """The page that lists the part."""
    draft_id, sheet = address.draft_id, address.name.partition(".")[0]
    if (address.part, request.args.get("back")) == ("criteria", "clauses"):
        return url_for("clause_pages.review", draft_id=draft_id, _anchor=address.name)
    anchor = None if is_at_top or address.name.endswith(NEW) else f"{address.part}-{address.name}"
    is_listed_here = address.part == "columns" and sheet in (Section.MACHINE, Section.DECLARED)
    if address.part in ("columns", "pictures") and sheet in standard.sheets and not is_listed_here:
        return url_for(".edit", draft_id=draft_id, part="sheets", name=sheet, _anchor=anchor)
    return url_for(".overview", draft_id=draft_id, _anchor=anchor)
