"""An officer's invented amendment to TS11, with its examples, comments and explanation."""

from service.demo.script import Script
from service.editions import drafts
from service.editions.builder.commands import Address, save_part
from service.editions.clause_examples import answer_examples, examples_by_clause
from service.editions.clause_review import sound_definition
from service.editions.comments import add_comment, comments_on, settle_comment
from service.editions.committee_papers import explain

_ORIGIN = "TS11/2023-06"
_CHANGES: dict[tuple[str, str], dict[str, object]] = {
    ("heading", "all"): {"edition": "example"},
    ("criteria", "body_size"): {"checks": [{"id": "checks.1", "limit": "160"}]},
}


def draft_an_amendment(script: Script) -> None:
    """Each step is harmless when repeated, so that an interrupted fill can resume."""
    lab, officer, reviewer = script.lab, script.cast["officer"], script.cast["reviewer"]
    begun = (each for each in drafts.all_drafts(lab, officer) if each.origin == _ORIGIN)
    draft = next(begun, None) or drafts.start_draft(lab, officer, {"origin": _ORIGIN})
    for (part, name), values in _CHANGES.items():
        draft = save_part(
            lab, officer, Address(draft.id, part, name), {"version": draft.version, **values}
        ).draft

    clause = examples_by_clause(draft.files, sound_definition(draft))["body_size"]
    answers = {"confirm": list(clause.proposed), "remove": [each.key for each in clause.stale]}
    answer_examples(lab, officer, draft.id, {"version": draft.version, **answers})
    reason = {"point": "criteria.body_size", "text": "示範用的虛構修正：放寬全寬上限。"}
    explain(lab, officer, draft.id, {"explanations": [reason]})

    if not comments_on(lab, officer, draft.id):
        add_comment(lab, reviewer, draft.id, {"criterion": "bed_size", "text": "載物台寬度是否一併放寬？"})
        settle_comment(lab, officer, draft.id, 1, {"note": "本次只修正全寬，載物台維持 152 公分。"})
        add_comment(
            lab, reviewer, draft.id, {"criterion": "body_size", "text": "全寬放寬後，是否仍能通行農路？"}
        )
