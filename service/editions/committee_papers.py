"""What the committee gets: the draft as a text, and for an amendment its table of three columns."""

from dataclasses import dataclass
from uuid import UUID

from domain.draft_events import AmendmentExplained
from domain.refusals import Reason, Refusal
from domain.rules.standard import Standard
from domain.text import message
from service.accounts import Person
from service.cases.queries import Queries
from service.editions.amendment_table import AmendedPoint, amendment_table
from service.editions.clause_review import sound_definition
from service.editions.draft_files import title_of
from service.editions.drafts import draft_to_read, one_draft
from service.editions.points import points_of
from service.editions.storage import Draft
from service.inputs.fields import Input, Line, Nested, Paragraph, Several, about
from service.laboratory import Laboratory
from service.reports.odt import ODT, odt_of
from service.reports.templating import framed, templates
from service.store import UnitOfWork
from service.store.files import File
from service.wording.language import CHINESE, N_, speaking


@dataclass(frozen=True)
class Papers:
    draft: Draft
    standard: Standard
    # The edition that it amends. A standard's first edition has none, and so no table.
    last: Standard | None
    table: list[AmendedPoint]


class _ExplanationInput(Input):
    point = Line(**about(N_("Point"), N_("Its key in the table, as in criteria.braking.")))
    text = Paragraph(**about(N_("Explanation"), optional=""))


class ExplanationsInput(Input):
    explanations = Several(Nested[dict[str, str]](_ExplanationInput), **about(N_("Explanation")))


def papers_of(lab: Laboratory, person: Person, draft_id: UUID) -> Papers:
    standard = sound_definition(draft := draft_to_read(lab, person, draft_id))
    last = Queries(lab, person).last_edition(standard.code)
    with lab.store.reading() as work:
        explanations = explanations_of(work, draft_id)
    return Papers(draft, standard, last, amendment_table(last, standard, explanations) if last else [])


def explain(lab: Laboratory, person: Person, draft_id: UUID, payload: object) -> None:
    """Points that are not named keep their explanations."""
    draft = one_draft(lab, person, draft_id)
    given = [_ExplanationInput.holding(each) for each in ExplanationsInput.read(payload).explanations]
    with speaking(CHINESE):
        names = {each.key: each.name for each in papers_of(lab, person, draft_id).table}
    if unknown := [each.point for each in given if each.point not in names]:
        cause = message("The table has no such point: {names}", names=unknown)
        raise Refusal(Reason.UNKNOWN_ENTRY, cause, "explanations")
    with lab.store.writing() as work:
        earlier = explanations_of(work, draft_id)
        for point, text in {each.point: each.text for each in given}.items():
            if text != earlier.get(point, ""):
                work.record(
                    AmendmentExplained,
                    lab.act(person.actor),
                    draft_id=draft_id,
                    title=title_of(draft.files),
                    point=point,
                    clause=names[point],
                    text=text,
                )


def committee_odt(lab: Laboratory, person: Person, draft_id: UUID) -> File:
    """It is always in Chinese, as official texts are."""
    with speaking(CHINESE):
        papers = papers_of(lab, person, draft_id)
        standard, draft = papers.standard, papers.draft
        body = templates.get_template("committee.html").render(papers=papers, points=points_of(standard))
    footer = f"{standard.code} {standard.edition} 草案第 {draft.version} 稿"
    document = framed(f"{standard.title.zh}草案", body, footer, watermark="草案　尚未發布")
    return File(f"{standard.code}-{standard.edition}-草案.odt", ODT, odt_of(document))


def explanations_of(work: UnitOfWork, draft_id: UUID) -> dict[str, str]:
    given = work.recorded(AmendmentExplained, having={"draft_id": str(draft_id)})
    return {each.point: each.text for each in given}
