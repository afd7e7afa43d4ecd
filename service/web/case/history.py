"""A case as it stood at any moment, with each figure a link to what lies behind it."""

from collections.abc import Callable
from urllib.parse import quote
from uuid import UUID

from flask import Blueprint, render_template, url_for
from markupsafe import Markup

from domain.case import Case
from domain.rules.formula import Gap
from domain.rules.formula_values import Row
from domain.rules.sheets import Column
from service.audit.figure_trace import Tracer
from service.http import queries
from service.http.query_string import case_as_asked
from service.web.case.timeline import timeline
from service.web.form.fields import as_typed
from service.wording.logs import with_log_summaries
from service.wording.readings import ABSENT, value_text
from service.wording.sheets import sheet_table

blueprint = Blueprint("history_pages", __name__)


def trace_url(case: Case) -> Callable[[str], str]:
    page = url_for("history_pages.as_it_stood", case_id=case.id)
    # Built by hand, since a page may have a thousand.
    return lambda figure: f"{page}/{quote(figure, safe=':')}?version={case.version}"


@blueprint.get("/cases/<uuid:case_id>/history")
def as_it_stood(case_id: UUID) -> str:
    view = case_as_asked(case_id)
    case, facts, trace = view.case, view.evaluation.facts, trace_url(view.case)

    def linked(row: Row, column: Column) -> str:
        text, url = value_text(row, column), trace(Gap(row.sheet.id, row.key, column.id).path)
        return text if text == ABSENT else Markup('<a href="{}">{}</a>').format(url, text)

    shown = [
        sheet
        for sheet in view.standard.sheets.values()
        if facts.has(sheet) or (sheet.is_computed and facts.asks_for(sheet))
    ]
    return render_template(
        "case/history.html",
        case=case,
        standard=view.standard,
        evaluation=view.evaluation,
        tables=[
            each for sheet in shown for each in with_log_summaries(sheet_table(sheet, facts, linked), facts)
        ],
        trace=trace,
        typed_moment=as_typed(case.modified_on),
        last_version=queries().case(case_id).case.version,
        last_event=timeline(view, after=case.version - 1, size=1),
    )


@blueprint.get("/cases/<uuid:case_id>/history/<path:figure>")
def trace(case_id: UUID, figure: str) -> str:
    view = case_as_asked(case_id)
    found = Tracer(view.case, view.standard).trace(figure)
    return render_template(
        "case/trace.html", case=view.case, standard=view.standard, found=found, trace=trace_url(view.case)
    )
