"""The form for a new application."""

from collections.abc import Sequence
from uuid import UUID

from flask import Blueprint, flash, redirect, render_template, request
from flask.typing import ResponseReturnValue

from domain.case import Case
from domain.case.application import DOCUMENT_NAMES, FIRST_STAGE_DOCUMENTS, DocumentKind
from domain.events import Attachment
from domain.rules.formula_values import Facts
from domain.rules.sheets import Section
from projections.cases import CaseFilter
from service.cases.earlier_cases import earlier_case, papers_in, stated_in
from service.cases.filing import FilingInput, file_application
from service.http import laboratory, person, queries
from service.http.failures import EXPECTED, failure_of
from service.web.case.onward import page_after
from service.web.case.papers import papers_field, sorting_page
from service.web.form.fields import Form
from service.web.form.grids import Grid
from service.web.form.page import refuse_with_grid
from service.web.form.submission import request_key
from service.web.form.typed_rows import typed_rows
from service.wording.language import _, say

blueprint = Blueprint("filing_pages", __name__)
_OF_THE_COMPANY = ("company", "tax_id", "address", "contact", "phone", "email", "brand")
_MOST_FOUND = 10


@blueprint.route("/cases/new", methods=["GET", "POST"])
def new() -> ResponseReturnValue:
    standards = queries().standards_in_force()
    standard = standards.get(request.args.get("standard", ""))
    if standard is None:
        if abolition := queries().abolition(request.args.get("standard", "")):
            flash(say(abolition.sentence), "warning")
        return render_template("case/choose_standard.html", standards=standards)
    later = [kind for kind in DocumentKind if kind not in FIRST_STAGE_DOCUMENTS]
    earlier, known = _case_named("earlier"), _case_named("company")
    papers_at_hand = papers_in(earlier) if earlier else {}
    form = Form(
        FilingInput,
        {"earlier_papers": {kind: _paper_name(kind, files) for kind, files in papers_at_hand.items()}},
        without=["standard", "machine", "declared", "earlier", *later],
    )
    form.fields["papers"] = papers_field()
    form.fill(
        {
            "applied_on": laboratory().today,
            **_own_company(),
            **_details(known, _OF_THE_COMPANY),
            **_details(earlier, (*_OF_THE_COMPANY, "model", "description")),
            "earlier_papers": list(papers_at_hand),
        }
    )
    with queries().reading() as work:
        stated = stated_in(work, earlier, standard, {}) if earlier else {}
    grid = Grid(standard.sheets[Section.MACHINE], Facts(standard.sheets, {}))
    for name, cell in Grid(grid.sheet, Facts(standard.sheets, stated)).lines[0].cells.items():
        grid.lines[0].cells[name].value = cell.value
    if request.method == "POST":
        values, typed = form.submitted(), typed_rows(grid.sheet)
        payload = {**values, "standard": standard.code, "machine": next(iter(typed), {})}
        papers = payload.pop("papers")
        payload["earlier"] = str(earlier.id) if earlier else ""
        try:
            receipt = file_application(laboratory(), person(), payload, request_key())
        except EXPECTED as error:
            form.fill(values)
            grid.keep(typed, grid)
            refuse_with_grid(form, failure_of(error), grid)
        else:
            flash(_("The application is filed as case {number}.", number=receipt.number))
            if papers:
                return sorting_page(queries().progress(UUID(receipt.id)), {"papers": papers})
            return redirect(page_after(UUID(receipt.id)), 303)
    words = request.args.get("q", "").strip()
    found = queries().cases(CaseFilter(words), size=_MOST_FOUND).items if words else None
    page = render_template(
        "case/new.html", standard=standard, form=form, grid=grid, earlier=earlier, found=found
    )
    return page, form.failure.status if form.failure else 200


def _case_named(argument: str) -> Case | None:
    if not (named := request.args.get(argument)):
        return None
    with queries().reading() as work:
        return earlier_case(work, person(), named)


def _details(case: Case | None, names: Sequence[str]) -> dict[str, object]:
    return {name: getattr(case.application, name) for name in names} if case else {}


def _paper_name(kind: DocumentKind, files: Sequence[Attachment]) -> str:
    return _("{name}: {value}", name=DOCUMENT_NAMES[kind], value=[each.name for each in files])


def _own_company() -> dict[str, object]:
    """Returns the company's details from the applicant's last case, to prefill the form."""
    if person().is_staff:
        return {}
    last = queries().cases(CaseFilter(), size=1).items
    case = queries().progress(last[0].id).case if last else None
    return {**_details(case, _OF_THE_COMPANY), "tax_id": person().tax_id}
