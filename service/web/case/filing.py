"""The form for a new application."""

from uuid import UUID

from flask import Blueprint, flash, redirect, render_template, request
from flask.typing import ResponseReturnValue

from domain.case.application import FIRST_STAGE_DOCUMENTS, DocumentKind
from domain.rules.formula_values import Facts
from domain.rules.sheets import Section
from domain.taiwan import taipei_day
from projections.cases import CaseFilter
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


@blueprint.route("/cases/new", methods=["GET", "POST"])
def new() -> ResponseReturnValue:
    standards = queries().standards_in_force()
    standard = standards.get(request.args.get("standard", ""))
    if standard is None:
        if abolition := queries().abolition(request.args.get("standard", "")):
            flash(say(abolition.sentence), "warning")
        return render_template("case/choose_standard.html", standards=standards)
    later = [kind for kind in DocumentKind if kind not in FIRST_STAGE_DOCUMENTS]
    form = Form(FilingInput, without=["standard", "machine", "declared", *later])
    form.fields["papers"] = papers_field()
    form.fill({"applied_on": taipei_day(laboratory().clock()), **_own_company()})
    grid = Grid(standard.sheets[Section.MACHINE], Facts(standard.sheets, {}))
    if request.method == "POST":
        values, typed = form.submitted(), typed_rows(grid.sheet)
        payload = {**values, "standard": standard.code, "machine": next(iter(typed), {})}
        papers = payload.pop("papers")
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
    page = render_template("case/new.html", standard=standard, form=form, grid=grid)
    return page, form.failure.status if form.failure else 200


def _own_company() -> dict[str, object]:
    """Returns the company's details from the applicant's last case, to prefill the form."""
    if person().is_staff:
        return {}
    earlier = [
        queries().progress(row.id).case.application for row in queries().cases(CaseFilter(), size=1).items
    ]
    names = ("company", "address", "contact", "phone", "email", "brand")
    return {"tax_id": person().tax_id, **{name: getattr(each, name) for each in earlier for name in names}}
