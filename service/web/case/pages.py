"""The list of cases, and a case's own page."""

from dataclasses import dataclass
from uuid import UUID

from flask import Blueprint, Response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from domain.case import Status, Step, decision, intake
from domain.case.application import DOCUMENT_NAMES, FIRST_STAGE_DOCUMENTS
from domain.case.stages import ISSUED, NOTES_TO_ITSELF, STATUS_NAMES
from domain.rules.charts import plots
from domain.rules.formula import Gap
from domain.rules.judging import judge
from domain.rules.sheets import Sheet
from domain.waiting import WaitingStatus
from projections.waiting import WaitingFilter
from service.accounts import permissions
from service.bookings.queries import Days
from service.cases.thumbnails import Preview
from service.cases.views import CaseView
from service.commands.dispatch import Action
from service.errors import NotFound
from service.files.dossier_writer import dossier_json
from service.http import correspondence, download, laboratory, person, queries
from service.http.query_string import parameters
from service.inputs.filters import CaseQuery, case_filter
from service.store.files import File
from service.waiting.queries import WaitingList
from service.web.case import next_step
from service.web.case.history import trace_url
from service.web.case.step_letters import letter_due
from service.web.case.timeline import milestones, timeline
from service.wording.charts import drawing_of
from service.wording.sheets import sheet_table

blueprint = Blueprint("case_pages", __name__)
# The alternative that is shown beside a suggested action, such as returning beside accepting.
_INSTEAD = {
    "attach": "return",
    "accept": "return",
    "draw": "record-lot",
    "issue-verdict": "send-back",
    "stamp": "send-back",
}
# Actions that the cards of test days and of record sheets already link to.
_OFFERED_IN_PLACE = ("book", "import")
_BEFORE_A_SIGNER = (Status.SUBMITTED, Status.VERDICT_ISSUED)
# An action is offered on the card that shows what it changes. The rest are the "other actions".
_CARD_OF = {
    **dict.fromkeys(("attach", "read-specification", "withdraw-document"), "documents"),
    **dict.fromkeys(("amend", "change-standard", "reassign"), "application"),
    **dict.fromkeys(
        ("revise-fee", "record-payment", "correct-payment", "charge-fee", "reduce-fee", "refund"), "fees"
    ),
    **dict.fromkeys(("correct-serials", "correct-draw"), "draw"),
    **dict.fromkeys(("record-sheets", "check-survey", "retest", "withdraw-photo"), "sheets"),
}


@dataclass(frozen=True)
class SheetProgress:
    sheet: Sheet
    url: str
    begun: bool
    gaps: list[Gap]


def _waiting() -> WaitingList:
    return WaitingList(laboratory(), person())


@blueprint.get("/cases")
def index() -> str:
    query = parameters(CaseQuery)
    page = queries().cases(case_filter(vars(query)), query.cursor, query.limit)
    return render_template(
        "cases.html",
        page=page,
        query=query,
        statuses=STATUS_NAMES,
        waiting=_waiting().search(WaitingFilter(query.q, WaitingStatus.WAITING)) if query.q else None,
        may_file=person().has_any(permissions.FILE_APPLICATIONS),
    )


@blueprint.get("/cases/<uuid:case_id>")
def show(case_id: UUID) -> ResponseReturnValue:
    try:
        view = queries().progress(case_id)
    except NotFound:
        # Mail and the audit trail link here from the start, even while the application waits.
        return redirect(url_for("waiting_pages.show", case_id=_waiting().application(case_id).case_id))
    case = view.case
    post = correspondence()
    attached = {document.kind for document in case.documents}
    actions = {next_step.action_url(case, each.name): each for each in next_step.open_actions(view, person())}
    step = _next_step(view)
    instead = _INSTEAD.get(actions[step.url].name) if step and step.url in actions else None
    offered: dict[str, dict[str, Action]] = {card: {} for card in (*_CARD_OF.values(), "other")}
    suggested = (step.url, step.direct_url) if step else ()
    for url, each in actions.items():
        if each.name not in (instead, *_OFFERED_IN_PLACE) and url not in suggested:
            offered[_CARD_OF.get(each.name, "other")][url] = each
    common = {
        "case": case,
        "standard": view.standard,
        "ending": view.around.ending,
        "issued": ISSUED,
        "notes_to_itself": NOTES_TO_ITSELF,
        "stages": next_step.stages(case),
        "actions": actions,
        "next_step": step,
        "alternatives": {url: each for url, each in actions.items() if each.name == instead},
        "offered": offered,
        "letters": (letters := post.letters_on(case)),
        "letter_due": letter_due(letters),
        "messages": post.messages_on(case),
        "missing_documents": intake.missing_documents(case),
        "document_kinds": {
            kind: name
            for kind, name in DOCUMENT_NAMES.items()
            if kind in attached or kind in FIRST_STAGE_DOCUMENTS
        },
    }
    if not person().is_staff:
        return render_template(
            "case/progress.html",
            **common,
            sheets=[] if case.draw else [each for each in _sheets(view) if not each.sheet.is_measured],
            timeline=milestones(view),
        )
    return render_template(
        "case/show.html",
        **common,
        evaluation=view.evaluation,
        review=view.review,
        answers=view.answers,
        decides_on_the_draft=case.status in _BEFORE_A_SIGNER,
        run_step=next_step.run_step(view),
        barred_from_review=case.allows(Step.ISSUE_VERDICT) and not decision.may_review(case, person().actor),
        sheets=_sheets(view),
        drawings=[
            drawing_of(plot)
            for sheet in view.standard.sheets.values()
            for plot in plots(view.standard, view.evaluation.facts, sheet)
        ],
        timeline=timeline(view),
        trace=trace_url(case),
        may_audit=person().has_any(permissions.AUDIT),
    )


@blueprint.get("/cases/<uuid:case_id>/attempts")
def attempts(case_id: UUID) -> str:
    view = queries().case(case_id)
    earlier = [(attempt, judge(view.standard, attempt.recorded)) for attempt in view.case.attempts]
    return render_template(
        "case/attempts.html", case=view.case, standard=view.standard, earlier=earlier, sheet_table=sheet_table
    )


@blueprint.get("/cases/<uuid:case_id>/files/<sha256>")
def attachment(case_id: UUID, sha256: str) -> Response:
    return download(queries().attachment(case_id, sha256, request.args.get("name") or None))


@blueprint.get("/cases/<uuid:case_id>/files/<sha256>/thumbnail")
def thumbnail(case_id: UUID, sha256: str) -> Response:
    return download(queries().preview(case_id, sha256, Preview.THUMBNAIL), inline=True)


@blueprint.get("/cases/<uuid:case_id>/files/<sha256>/picture")
def picture(case_id: UUID, sha256: str) -> Response:
    return download(queries().preview(case_id, sha256, Preview.PICTURE), inline=True)


@blueprint.get("/cases/<uuid:case_id>/dossier")
def dossier(case_id: UUID) -> Response:
    view = queries().case(case_id)
    content = dossier_json(view.standard, view.case.recorded(view.standard))
    return download(File(f"{view.case.number}.json", "application/json", content))


def _next_step(view: CaseView) -> next_step.NextStep | None:
    if person().is_staff:
        return next_step.next_step(view)
    lab = laboratory()
    return next_step.applicants_step(view) or next_step.day_to_confirm(
        Days(lab, person()).of_case(view.case), lab.clock()
    )


def _sheets(view: CaseView) -> list[SheetProgress]:
    facts, missing = view.evaluation.facts, view.evaluation.missing
    return [
        SheetProgress(
            sheet,
            next_step.sheet_url(view.case, sheet),
            begun=bool(view.case.record_of(sheet.id).rows),
            gaps=[gap for gap in missing if gap.sheet == sheet.id],
        )
        for sheet in view.standard.entered_sheets
        if facts.is_relevant(sheet)
    ]
