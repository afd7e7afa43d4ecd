"""A draft's text beside its faults, its form and its tables. It is one form, so every button saves."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from difflib import unified_diff
from hashlib import sha256
from uuid import UUID

from flask import Blueprint, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from domain.refusals import Reason, Refusal
from domain.rules.dossier import dossier_document
from domain.rules.formula_values import SheetRows
from domain.rules.problems import InvalidInput
from domain.rules.standard import Standard
from domain.text import message
from service.editions import drafts
from service.editions.definition_check import Checked
from service.editions.draft_files import (
    Texts,
    check_texts,
    dossier_names,
    standard_in,
    tidied,
    title_of,
)
from service.editions.publication import require_new_name
from service.editions.storage import Draft
from service.errors import NotFound
from service.files.dossiers import read_contents
from service.http import laboratory, person
from service.http.failures import EXPECTED, Failure, failure_of
from service.web.edition.draft_preview import blank_record, placed, report_tables
from service.web.edition.trials import Trial, try_typed
from service.web.form.fields import Form
from service.wording.language import _, say

blueprint = Blueprint("workbench_pages", __name__)
_FILE = "file:"
_CELL = re.compile(r"(\w+)\.[0-9]{1,5}\.(\w+)")


@dataclass
class _Bench:
    """What the page's form holds. After a refusal it is what was typed, and not what is stored."""

    files: Texts
    version: int
    origin: str
    # The digest of the files as they were stored at `version`.
    opened: str
    stored: Draft | None = None
    failure: Failure | None = None
    # How the typed files differ from those that someone else has saved.
    clash: list[str] = field(default_factory=list)
    # Whether the definition agrees with the example that was just kept.
    agrees: bool | None = None

    @classmethod
    def of(cls, draft: Draft) -> "_Bench":
        return cls(draft.files, draft.version, draft.origin, _digest(draft.files), draft)


@blueprint.route("/standards/drafts/<uuid:draft_id>", methods=["GET", "POST"])
def write(draft_id: UUID) -> ResponseReturnValue:
    if request.method == "POST":
        bench = _saved(draft_id)
    else:
        bench = _Bench.of(drafts.one_draft(laboratory(), person(), draft_id))
    if bench.stored and bench.stored.id != draft_id:
        return redirect(url_for(".write", draft_id=bench.stored.id), 303)
    if "compare" in request.form and not bench.failure:
        return redirect(url_for("draft_pages.release", draft_id=draft_id), 303)
    standard = standard_in(bench.files)
    trial = _tried(standard, bench.files) if standard else None
    criteria = {name: say(each.label) for name, each in standard.criteria.items()} if standard else {}
    example = Form(drafts.ExampleInput, {"criterion": criteria}, without=["dossier"])
    example.fill(example.submitted())
    if "keep" in request.form and standard and trial and not bench.failure:
        bench = _kept(draft_id, bench, standard, trial, example)
    failure = bench.failure or example.failure
    return _page(
        draft_id, bench, check_texts(bench.files), trial, example
    ), failure.status if failure else 200


def name_taken(standard: Standard) -> str:
    try:
        require_new_name(laboratory(), standard)
    except Refusal as refusal:
        return say(refusal.explanation)
    return ""


def _saved(draft_id: UUID) -> _Bench:
    lab, form = laboratory(), request.form
    files = tidied({name.removeprefix(_FILE): text for name, text in form.items() if name.startswith(_FILE)})
    typed = _Bench(files, form.get("version", 0, type=int), form.get("origin", ""), form.get("opened", ""))
    try:
        if "copy" in form:
            return _Bench.of(drafts.start_draft(lab, person(), {"origin": typed.origin, "files": files}))
        typed.stored = drafts.one_draft(lab, person(), draft_id)
        # Whoever only tries readings has nothing to save, and takes up what others have saved.
        if _digest(files) == typed.opened and "over" not in form:
            return _Bench.of(typed.stored)
        payload = {"version": form.get("over", typed.version), "files": files}
        return _Bench.of(drafts.save_draft(lab, person(), draft_id, payload))
    except EXPECTED as error:
        typed.failure = failure_of(error)
        if isinstance(error, NotFound):
            typed.stored = None
        elif typed.stored and typed.failure.code == Reason.VERSION_CONFLICT:
            typed.clash = list(_clash(typed.stored.files, files))
        return typed


def _tried(standard: Standard, files: Texts) -> Trial:
    sheets = {sheet.id: sheet for sheet in standard.entered_sheets}
    given: SheetRows = {}
    if "load" in request.form and (name := request.form.get("load_from", "")) in dossier_names(files):
        try:
            rows = read_contents(name, files[name].encode(), lambda headings: standard).rows
            given = {sheet: rows.get(sheet, []) for sheet in sheets}
        except InvalidInput as error:
            flash(_("{name}: {value}", name=name, value=failure_of(error).detail), "warning")
    return try_typed(standard, sheets, given)


def _kept(draft_id: UUID, bench: _Bench, standard: Standard, trial: Trial, form: Form) -> _Bench:
    values = form.submitted()
    try:
        if not trial.is_all_read:
            raise Refusal(Reason.OUT_OF_ORDER, message("Mend the readings that could not be read first."))
        payload = {**values, "version": bench.version, "dossier": dossier_document(standard, trial.rows)}
        draft = drafts.keep_example(laboratory(), person(), draft_id, payload)
    except EXPECTED as error:
        form.refuse(failure_of(error))
        return bench
    form.fill({})
    stated = drafts.ExampleInput.read(payload)
    return replace(
        _Bench.of(draft), agrees=trial.evaluation.criteria[stated.criterion].outcome is stated.outcome
    )


def _page(draft_id: UUID, bench: _Bench, checked: Checked, trial: Trial | None, example: Form) -> str:
    standard, facts = checked.standard, trial.evaluation.facts if trial else None
    return render_template(
        "standards/workbench.html",
        draft_id=draft_id,
        bench=bench,
        title=title_of(bench.files),
        dossiers=dossier_names(bench.files),
        checked=checked,
        faults=placed(checked.findings, bench.files),
        warnings=placed(checked.warnings, bench.files),
        taken=standard and name_taken(standard),
        trial=trial,
        example=example,
        kept=bench.agrees,
        carried=_without_a_place(trial),
        blanks=blank_record(standard, facts) if standard and facts else [],
        tables=report_tables(standard, facts) if standard and facts else {},
    )


def _without_a_place(trial: Trial | None) -> dict[str, str]:
    """A slip in the definition takes cells off the form, and their readings must return when it is mended."""
    if trial and "load" in request.form:
        return {}
    drawn = {(grid.sheet.id, name) for grid in trial.grids for name in grid.sheet.columns} if trial else ()
    return {
        name: value
        for name, value in request.form.items()
        if value and (cell := _CELL.fullmatch(name)) and cell.groups() not in drawn
    }


def _digest(files: Texts) -> str:
    return sha256(json.dumps(files, sort_keys=True).encode()).hexdigest()


def _clash(theirs: Texts, mine: Texts) -> Iterator[str]:
    for name in {**theirs, **mine}:
        old, new = (side.get(name, "").split("\n") for side in (theirs, mine))
        for line in list(unified_diff(old, new, n=1, lineterm=""))[2:]:
            start = re.match(r"@@ \S+ \+([0-9]+)", line)
            yield f"{name} {_('line {line}', line=start[1])}" if start else line
