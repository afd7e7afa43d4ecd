"""An edition may be proposed. An administrator other than its proposer then approves and publishes it."""

from dataclasses import dataclass
from datetime import date
from uuid import UUID

from domain.edition_events import EditionProposalDropped, EditionProposed
from domain.events import Act, Attachment
from domain.refusals import Reason, Refusal
from domain.rules.standard import Standard
from domain.text import message
from projections import editions
from service.accounts import Person, permissions
from service.editions.publication import (
    EditionInput,
    checked_edition,
    is_published,
    publish,
    refuse_unchecked_if_strict,
)
from service.errors import NotFound
from service.laboratory import Laboratory
from service.store import UnitOfWork
from service.store.files import File, fetch, keep


@dataclass(frozen=True)
class Proposal:
    digest: str
    standard: str
    edition: str
    effective: date
    proposed: Act
    definition: Attachment
    examples: Attachment | None
    dossiers: list[Attachment]
    draft_id: UUID | None = None

    @property
    def files(self) -> list[Attachment]:
        return [file for file in (self.definition, self.examples, *self.dossiers) if file]


def propose(lab: Laboratory, person: Person, payload: object) -> Proposal:
    """A later proposal under the same name replaces an earlier one."""
    person.require(permissions.PUBLISH_EDITIONS)
    return record_proposal(lab, person, EditionInput.read(payload))


def record_proposal(
    lab: Laboratory, person: Person, data: EditionInput, draft_id: UUID | None = None
) -> Proposal:
    person.require(permissions.DRAFT_EDITIONS)
    standard, examples = checked_edition(data)
    with lab.store.writing() as work:
        if is_published(work, standard):
            raise Refusal(Reason.NOTHING_CHANGED, message("This edition is already published."))
        refuse_unchecked_if_strict(lab, standard, examples, act := lab.act(person.actor))
        work.record(
            EditionProposed,
            act,
            standard=standard.code,
            edition=standard.edition,
            effective=standard.effective,
            digest=standard.digest,
            definition_file=keep(work.db, data.definition),
            examples_file=keep(work.db, data.examples) if data.examples else None,
            dossier_files=[keep(work.db, file) for file in data.dossiers],
            draft_id=draft_id,
        )
    return proposal(lab, person, standard.digest)


def proposals(lab: Laboratory, person: Person) -> list[Proposal]:
    """Lists those that wait for approval, oldest first."""
    person.require(permissions.READ_DRAFTS)
    with lab.store.reading() as work:
        return waiting_proposals(work)


def waiting_proposals(work: UnitOfWork) -> list[Proposal]:
    events: list[EditionProposed | EditionProposalDropped] = work.recorded(
        EditionProposed, EditionProposalDropped
    )
    last, published = {(each.standard, each.edition): each for each in events}, editions.published(work.db)
    return [
        _proposal(each)
        for name, each in last.items()
        if isinstance(each, EditionProposed) and name not in published
    ]


def proposal(lab: Laboratory, person: Person, digest: str) -> Proposal:
    for each in proposals(lab, person):
        if each.digest == digest:
            return each
    raise NotFound(message("No such edition is waiting for approval."))


def files_of(lab: Laboratory, waiting: Proposal) -> EditionInput:
    """Returns the proposal as it was uploaded."""
    with lab.store.reading() as work:
        files: dict[Attachment | None, File] = {each: fetch(work.db, each) for each in waiting.files}
    return EditionInput.holding(
        {
            "definition": files[waiting.definition],
            "examples": files.get(waiting.examples),
            "dossiers": [files[each] for each in waiting.dossiers],
            "effective": waiting.effective,
        }
    )


def approve(lab: Laboratory, person: Person, digest: str) -> Standard:
    person.require(permissions.PUBLISH_EDITIONS)
    waiting = proposal(lab, person, digest)
    if person.id == waiting.proposed.actor.id or person.is_program:
        explanation = message("Another administrator, acting under their own name, must approve this.")
        raise Refusal(Reason.SECOND_PERSON_REQUIRED, explanation)
    return publish(lab, person, files_of(lab, waiting), waiting.proposed.actor, waiting.draft_id)


def may_drop(person: Person, waiting: Proposal) -> bool:
    return person.id == waiting.proposed.actor.id or person.has_any(permissions.PUBLISH_EDITIONS)


def drop(lab: Laboratory, person: Person, digest: str) -> None:
    person.require(permissions.DRAFT_EDITIONS)
    waiting = proposal(lab, person, digest)
    if not may_drop(person, waiting):
        raise Refusal(Reason.OUT_OF_ORDER, message("Only its proposer or an administrator can drop this."))
    with lab.store.writing() as work:
        work.record(
            EditionProposalDropped,
            lab.act(person.actor),
            standard=waiting.standard,
            edition=waiting.edition,
            digest=digest,
        )


def _proposal(event: EditionProposed) -> Proposal:
    files = event.definition_file, event.examples_file, event.dossier_files
    return Proposal(
        event.digest, event.standard, event.edition, event.effective, event.act, *files, event.draft_id
    )
