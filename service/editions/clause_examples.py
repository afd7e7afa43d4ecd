"""Each clause's examples: those that are proposed, those that are kept, and the author's answers to them."""

import json
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from hashlib import sha256
from uuid import UUID

from domain.refusals import Reason, Refusal
from domain.rules.definition import build_standard
from domain.rules.example_proposals import Proposed, ProposedExample, propose_for
from domain.rules.standard import Criterion, Standard
from domain.text import Message, message
from service.accounts import Person
from service.editions import drafts
from service.editions.clause_review import sound_definition
from service.editions.draft_files import Texts
from service.editions.example_writer import with_proposals
from service.editions.kept_examples import KeptExample, kept_examples, without_lost_cells
from service.editions.storage import Draft
from service.inputs.fields import Flag, Line, Several, about
from service.laboratory import Laboratory
from service.wording.language import N_


@dataclass(frozen=True)
class ClauseExamples:
    # None for the examples of a criterion that the draft no longer has.
    criterion: Criterion | None
    # Those that are not kept yet, by key.
    proposed: dict[str, ProposedExample]
    left_out: list[Message]
    kept: list[KeptExample]

    @property
    def stale(self) -> list[KeptExample]:
        return [each for each in self.kept if not each.agrees]


class ExampleAnswersInput(drafts.SeenInput):
    confirm = Several(Line(), **about(N_("Proposed examples that the clause bears out"), optional=list))
    dispute = Several(Line(), **about(N_("Those for which it demands the other outcome"), optional=list))
    remove = Several(Line(), **about(N_("Kept examples to remove"), optional=list))
    drop_lost_cells = Flag(**about(N_("Take out the readings that no longer have a place"), optional=False))


def examples_by_clause(files: Texts, standard: Standard) -> dict[str, ClauseExamples]:
    """The search can take seconds for a large standard, so call this outside a writing transaction."""
    kept: dict[str, list[KeptExample]] = {name: [] for name in standard.criteria}
    for each in kept_examples(files, standard):
        kept.setdefault(each.place[0], []).append(each)
    return {name: _clause(standard, name, own) for name, own in kept.items()}


def with_confirmed_examples(files: Texts, standard: Standard, criteria: Collection[str]) -> dict[str, str]:
    """Keeps all that is proposed for these criteria, in place of earlier proposals that no longer hold.

    An example that someone disputed stays, and so still stops publishing.
    """
    proposed = _proposed(standard.definition).values()
    disputed = {each.opposite.name.zh for found in proposed for each in found.examples}
    stale = [
        each.place
        for each in kept_examples(files, standard)
        if each.place[0] in criteria and each.was_proposed and not each.agrees and each.name not in disputed
    ]
    files = with_proposals(files, [], stale) if stale else files
    clauses = examples_by_clause(files, standard)
    added = [each for name in criteria if name in clauses for each in clauses[name].proposed.values()]
    return with_proposals(files, added) if added else dict(files)


def answer_examples(lab: Laboratory, person: Person, draft_id: UUID, payload: object) -> Draft:
    """A disputed example is kept with the other outcome, so it stops publishing until the check is mended."""
    draft, given = drafts.one_draft(lab, person, draft_id), ExampleAnswersInput.read(payload)
    drafts.require_version(draft, given.version)
    clauses = examples_by_clause(draft.files, standard := sound_definition(draft)).values()
    proposed = {key: each for clause in clauses for key, each in clause.proposed.items()}
    kept = {each.key: each for clause in clauses for each in clause.kept}
    for field, known in (("confirm", proposed), ("dispute", proposed), ("remove", kept)):
        _require_known(field, vars(given)[field], known)
    added = [
        each.opposite if key in given.dispute else each
        for key, each in proposed.items()
        if key in given.confirm or key in given.dispute
    ]
    files, removed = draft.files, {kept[key].place for key in given.remove}
    files = with_proposals(files, added, removed) if added or removed else files
    files = without_lost_cells(files, standard) if given.drop_lost_cells else files
    return drafts.save_draft(lab, person, draft_id, {"version": given.version, "files": files})


def _require_known(field: str, keys: Iterable[str], known: Mapping[str, object]) -> None:
    if unknown := [key for key in keys if key not in known]:
        cause = message("The draft has no such example: {names}", names=unknown)
        raise Refusal(Reason.UNKNOWN_ENTRY, cause, field)


def _clause(standard: Standard, name: str, kept: list[KeptExample]) -> ClauseExamples:
    if name not in standard.criteria:
        return ClauseExamples(None, {}, [], kept)
    found, answered = _proposed(standard.definition)[name], {each.name for each in kept if each.found}
    waiting = (each for each in found.examples if answered.isdisjoint((each.name.zh, each.opposite.name.zh)))
    keyed = {f"{name}:{sha256(each.name.zh.encode()).hexdigest()[:12]}": each for each in waiting}
    return ClauseExamples(standard.criteria[name], keyed, found.left_out, kept)


@lru_cache(maxsize=16)
def _proposed(definition: str) -> dict[str, Proposed]:
    standard = build_standard(json.loads(definition))
    return {name: propose_for(standard, name) for name in standard.criteria}
