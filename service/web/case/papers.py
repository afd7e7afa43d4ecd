"""The page on which papers that were chosen together are each given their kind."""

from collections.abc import Sequence
from dataclasses import dataclass
from uuid import UUID

from flask import Blueprint, abort, flash, redirect, render_template, request
from flask.typing import ResponseReturnValue

from domain.case import intake
from domain.case.application import DOCUMENT_NAMES, DocumentKind
from service.cases.actions import ACTIONS
from service.cases.paper_kinds import guessed_kind
from service.cases.specification import READ_SPECIFICATION
from service.cases.views import CaseView
from service.files.documents import suffix_of
from service.files.specification_tables import READABLE
from service.http import person, queries
from service.http.access import serves
from service.http.failures import Failure
from service.inputs.fields import Input, Several, about
from service.inputs.uploads import Upload
from service.store.files import File
from service.web.case.onward import page_after
from service.web.case.specification import fill_from_the_table, offer_of
from service.web.case.timeline import Moment
from service.web.form.fields import Form, FormField, Values
from service.web.form.kept_files import carried, files_sent, that_fit
from service.web.form.submission import send
from service.wording.language import N_, _, say

blueprint = Blueprint("sorting_pages", __name__)
_ATTACH, _LEFT_OUT = ACTIONS["attach"], "-"


class _DroppedInput(Input):
    papers = Several(
        Upload(),
        **about(
            N_("All the papers at once"),
            N_("Drop or choose them together, and say on the next page which is which."),
            optional=list,
        ),
    )


def papers_field() -> FormField:
    return Form(_DroppedInput).fields["papers"]


@dataclass(frozen=True)
class _Paper:
    file: File
    kind: str

    @property
    def carried(self) -> str:
        return carried(self.file)


def sorting_page(view: CaseView, typed: Values) -> str:
    """Shows a form's files with their kinds, guessed or as the form gave them. Nothing is attached yet."""
    guessed = [_Paper(file, guessed_kind(file.name) or "") for file in typed["papers"]]
    return _page(
        view, guessed + [_Paper(file, kind) for kind in DocumentKind for file in typed.get(kind, ())]
    )


@blueprint.post("/cases/<uuid:case_id>/sort-papers")
@serves(_ATTACH)
def sort_papers(case_id: UUID) -> ResponseReturnValue:
    view = queries().progress(case_id)
    _ATTACH.require(person(), view.case)
    files, kinds = files_sent("papers"), request.form.getlist("kind")
    if len(files) != len(kinds):
        abort(400)
    papers = [_Paper(file, kind) for file, kind in zip(files, kinds, strict=True)]
    if unsorted := [each.file.name for each in papers if each.kind not in (*DocumentKind, _LEFT_OUT)]:
        detail = _("Say what kind of paper each of these is: {names}", names=unsorted)
        return _page(view, papers, Failure(422, "invalid_input", detail)), 422
    by_kind = {kind.value: [each.file for each in papers if each.kind == kind] for kind in DocumentKind}
    if refused := send(_ATTACH, view, by_kind):
        return _page(refused.now, papers, refused.failure, refused.meanwhile), refused.failure.status
    flash(_("Done: {action}.", action=_(_ATTACH.label)))
    if _table_among(view, papers):
        fill_from_the_table(queries().progress(case_id))
    return redirect(page_after(case_id), 303)


def _table_among(view: CaseView, papers: Sequence[_Paper]) -> File | None:
    """The specification table that this person's save would also read."""
    tables = [
        each.file
        for each in papers
        if each.kind == DocumentKind.SPECIFICATION_TABLE and suffix_of(each.file.name) in READABLE
    ]
    return tables[-1] if tables and READ_SPECIFICATION.is_open_to(person(), view.case) else None


def _page(
    view: CaseView, papers: Sequence[_Paper], failure: Failure | None = None, meanwhile: Sequence[Moment] = ()
) -> str:
    form, fitting = Form(READ_SPECIFICATION.schema), that_fit(each.file for each in papers)
    form.fill(request.form)
    if failure:
        form.refuse(failure)
    form.lost_files = [each.file.name for each in papers if each.file not in fitting]
    kept = [each for each in papers if each.file in fitting]
    return render_template(
        "case/sort_papers.html",
        case=view.case,
        standard=view.standard,
        form=form,
        meanwhile=meanwhile,
        papers=kept,
        offer=offer_of(view, table) if (table := _table_among(view, kept)) else None,
        kinds={
            **{kind.value: say(name) for kind, name in DOCUMENT_NAMES.items()},
            _LEFT_OUT: _("Do not attach"),
        },
        lacking=[
            DOCUMENT_NAMES[kind]
            for kind in intake.missing_documents(view.case)
            if all(each.kind != kind for each in kept)
        ],
    )
