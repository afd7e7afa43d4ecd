"""Colleagues' comments on a draft's clauses. They are events, so they are kept after it is published."""

from dataclasses import dataclass
from uuid import UUID

from domain.draft_events import ClauseCommented, CommentSettled
from domain.refusals import Reason, Refusal
from domain.text import message
from service.accounts import Person, permissions
from service.editions import storage
from service.editions.clause_review import standard_of
from service.editions.draft_files import title_of
from service.editions.draft_list import drafts_published
from service.editions.drafts import draft_to_read
from service.errors import NotFound
from service.inputs.fields import Input, Line, Paragraph, about
from service.laboratory import Laboratory
from service.store import UnitOfWork
from service.wording.language import N_, in_both


@dataclass(frozen=True)
class Comment:
    made: ClauseCommented
    settled: CommentSettled | None = None


class CommentInput(Input):
    criterion = Line(**about(N_("Criterion"), N_("Leave it blank for the draft as a whole."), optional=""))
    text = Paragraph(**about(N_("Comment")))


class SettlementInput(Input):
    note = Paragraph(**about(N_("How it was settled"), optional=""))


def comments_on(lab: Laboratory, person: Person, draft_id: UUID | None) -> list[Comment]:
    """Lists them oldest first. The draft need not exist any more."""
    person.require(permissions.READ_DRAFTS)
    with lab.store.reading() as work:
        return _comments(work, draft_id) if draft_id else []


def comments_behind(lab: Laboratory, person: Person, code: str, edition: str) -> list[Comment]:
    """Lists the comments on the draft from which an edition was published."""
    person.require(permissions.READ_DRAFTS)
    with lab.store.reading() as work:
        name = work.standard(code, edition).code, edition
        draft_id = drafts_published(work).get(name)
        return _comments(work, draft_id) if draft_id else []


def add_comment(lab: Laboratory, person: Person, draft_id: UUID, payload: object) -> Comment:
    draft, given = draft_to_read(lab, person, draft_id), CommentInput.read(payload)
    clause = in_both(message("The draft as a whole")).zh
    if given.criterion:
        if not (standard := standard_of(draft)):
            raise Refusal(Reason.OUT_OF_ORDER, message("Mend the faults in the definition first."))
        if given.criterion not in standard.criteria:
            raise Refusal(Reason.UNKNOWN_ENTRY, message("The draft has no such criterion."), "criterion")
        clause = standard.criteria[given.criterion].label.zh
    with lab.store.writing() as work:
        earlier = _comments(work, storage.find(work.db, draft_id).id)
        # A form that is sent twice makes one comment.
        said = [(each.made.actor.id, each.made.criterion, each.made.text, each.settled) for each in earlier]
        if said[-1:] != [(person.id, given.criterion, given.text, None)]:
            work.record(
                ClauseCommented,
                lab.act(person.actor),
                draft_id=draft_id,
                title=title_of(draft.files),
                revision=draft.version,
                comment=len(earlier) + 1,
                criterion=given.criterion,
                clause=clause,
                text=given.text,
            )
        return _comments(work, draft_id)[-1]


def settle_comment(lab: Laboratory, person: Person, draft_id: UUID, number: int, payload: object) -> Comment:
    """Any reader of drafts may. Whoever approves still sees the comment, and who settled it."""
    draft, note = draft_to_read(lab, person, draft_id), SettlementInput.read(payload).note
    with lab.store.writing() as work:
        if not 1 <= number <= len(comments := _comments(work, draft_id)):
            raise NotFound(message("There is no such comment."))
        if settled := comments[number - 1].settled:
            raise Refusal(Reason.NOTHING_CHANGED, message("{name} has settled it.", name=settled.actor.name))
        act, title = lab.act(person.actor), title_of(draft.files)
        work.record(CommentSettled, act, draft_id=draft_id, title=title, comment=number, note=note)
        return _comments(work, draft_id)[number - 1]


def _comments(work: UnitOfWork, draft_id: UUID) -> list[Comment]:
    its_own = {"draft_id": str(draft_id)}
    settled = {each.comment: each for each in work.recorded(CommentSettled, having=its_own)}
    return [
        Comment(each, settled.get(each.comment)) for each in work.recorded(ClauseCommented, having=its_own)
    ]
