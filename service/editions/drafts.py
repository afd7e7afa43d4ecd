"""Writing an edition in drafts: officers and administrators save and propose one; only the latter publish."""

import re
from collections.abc import Mapping
from dataclasses import replace
from uuid import UUID, uuid4

from marshmallow import fields

from domain.edition_events import DraftDiscarded, DraftSaved, DraftStarted
from domain.refusals import Reason, Refusal, saved_meanwhile
from domain.rules.dossier import read_dossier
from domain.rules.standard import Standard
from domain.text import message
from service.accounts import Person, permissions
from service.editions import storage
from service.editions.clause_review import require_checked, sound_definition
from service.editions.draft_files import (
    DEFINITION,
    ITS_EXAMPLES,
    dossier_names,
    tidied,
    title_of,
)
from service.editions.example_writer import with_example
from service.editions.proposals import Proposal, record_proposal
from service.editions.publication import EditionInput, publish, require_new_name, sound_edition
from service.editions.starting_points import files_of_origin
from service.editions.storage import Draft
from service.files.dossier_writer import dossier_yaml
from service.inputs.fields import (
    Anything,
    Blank,
    Choice,
    Day,
    Flag,
    Holds,
    Input,
    Line,
    Whole,
    about,
    refused,
)
from service.laboratory import Laboratory
from service.store.files import File
from service.wording.language import N_
from service.wording.outcomes import OUTCOME_NAMES

_MOST_CHARACTERS = 2_000_000
_FILE_NAME = re.compile(r"[^/\\]{1,120}")


class _Files(Holds[dict[str, str], Blank], fields.Dict):
    """Text under file names. It is not trimmed or checked, since a draft is saved with its faults."""

    def _deserialize(self, value: object, *_: object, **__: object) -> dict[str, str]:
        if not isinstance(value, Mapping) or not all(
            _FILE_NAME.fullmatch(name) and name.isprintable() and _is_text(text)
            for name, text in value.items()
        ):
            raise refused(message("must give each file's text under its name"))
        if sum(map(len, value.values())) > _MOST_CHARACTERS:
            raise refused(message("hold more than {limit} characters in all", limit=_MOST_CHARACTERS))
        return tidied(value)


def _is_text(value: object) -> bool:
    return isinstance(value, str) and not re.search("[\ud800-\udfff]", value)


class OriginInput(Input):
    origin = Line(**about(N_("Start from"), N_("Its examples come with it.")))
    files = _Files(**about(N_("Files of the draft"), N_("These replace the origin's own."), optional=None))


class SeenInput(Input):
    version = Whole(**about(N_("Version"), N_("The version of the draft that you last saw.")))


class DiscardInput(SeenInput):
    with_others_work = Flag(**about(N_("Discard my colleagues' work too"), optional=False))


class DraftInput(SeenInput):
    files = _Files(**about(N_("Files of the draft")))


class ExampleInput(SeenInput):
    criterion = Line(**about(N_("Criterion")))
    name = Line(**about(N_("What this example shows")))
    outcome = Choice(
        {outcome: message(name) for outcome, name in OUTCOME_NAMES.items()},
        **about(
            N_("The outcome that the clause demands"), N_("Take it from the clause, not from our result.")
        ),
    )
    dossier = Anything(**about(N_("Readings of the example")))


class ReleaseInput(SeenInput):
    effective = Day(
        **about(N_("Effective from"), N_("Cases filed from this day take the new edition."), optional=None)
    )


def all_drafts(lab: Laboratory, person: Person) -> list[Draft]:
    person.require(permissions.READ_DRAFTS)
    with lab.store.reading() as work:
        return storage.listed(work.db)


def one_draft(lab: Laboratory, person: Person, draft_id: UUID) -> Draft:
    """Returns a draft to someone who may change it."""
    person.require(permissions.DRAFT_EDITIONS)
    return draft_to_read(lab, person, draft_id)


def draft_to_read(lab: Laboratory, person: Person, draft_id: UUID) -> Draft:
    person.require(permissions.READ_DRAFTS)
    with lab.store.reading() as work:
        return storage.find(work.db, draft_id)


def other_authors(lab: Laboratory, person: Person, draft_id: UUID) -> list[str]:
    """Names everyone else who started or saved the draft."""
    with lab.store.reading() as work:
        events = work.recorded(DraftStarted, DraftSaved, having={"draft_id": str(draft_id)})
    return list({each.actor.id: each.actor.name for each in events if each.actor.id != person.id}.values())


def start_draft(lab: Laboratory, person: Person, payload: object) -> Draft:
    person.require(permissions.DRAFT_EDITIONS)
    given = OriginInput.read(payload)
    with lab.store.reading() as work:
        # A copy of a draft from an official text keeps its clauses, so they must still be confirmed.
        is_copy = given.origin.startswith(storage.FROM_TEXT) and given.files
        copied = storage.with_origin(work.db, given.origin) if is_copy else None
        original = given.files if is_copy and given.files else files_of_origin(work, given.origin)
    with lab.store.writing() as work:
        act = lab.act(person.actor)
        draft = Draft(uuid4(), 1, given.origin, given.files or original, act.actor.name, act.at)
        storage.put(work.db, draft := replace(draft, review=copied.review if copied else None))
        work.record(
            DraftStarted, act, draft_id=draft.id, title=title_of(draft.files), origin=title_of(original)
        )
    return draft


def save_draft(lab: Laboratory, person: Person, draft_id: UUID, payload: object) -> Draft:
    """Saves it whatever its faults, unless someone else has saved it since `version`."""
    person.require(permissions.DRAFT_EDITIONS)
    given = DraftInput.read(payload)
    with lab.store.writing() as work:
        draft, act = storage.find(work.db, draft_id), lab.act(person.actor)
        if given.files == draft.files:
            return draft
        require_version(draft, given.version)
        draft = replace(
            draft, version=draft.version + 1, files=given.files, saved_by=act.actor.name, saved_at=act.at
        )
        storage.put(work.db, draft)
        work.record(DraftSaved, act, draft_id=draft_id, title=title_of(draft.files), revision=draft.version)
    return draft


def keep_example(lab: Laboratory, person: Person, draft_id: UUID, payload: object) -> Draft:
    """Keeps the example even if the definition disagrees with it. The check then reports that as a fault."""
    draft, given = one_draft(lab, person, draft_id), ExampleInput.read(payload)
    require_version(draft, given.version)
    standard = sound_definition(draft)
    if given.criterion not in standard.criteria:
        raise Refusal(Reason.UNKNOWN_ENTRY, message("The draft has no such criterion."), "criterion")
    if not isinstance(given.dossier, Mapping):
        raise Refusal(Reason.UNKNOWN_ENTRY, message("must hold named values"), "dossier")
    dossier = dossier_yaml(standard, read_dossier(standard, given.dossier)).decode()
    files = with_example(draft.files, given.criterion, given.name, given.outcome, dossier)
    return save_draft(lab, person, draft_id, {"version": given.version, "files": files})


def discard_draft(lab: Laboratory, person: Person, draft_id: UUID, payload: object) -> None:
    person.require(permissions.DRAFT_EDITIONS)
    given, others = DiscardInput.read(payload), other_authors(lab, person, draft_id)
    with lab.store.writing() as work:
        require_version(draft := storage.find(work.db, draft_id), given.version)
        if others and not (given.with_others_work or person.has_any(permissions.PUBLISH_EDITIONS)):
            explanation = message("This draft holds the work of {names}.", names=others)
            raise Refusal(Reason.ANSWER_REQUIRED, explanation, "with_others_work")
        storage.remove(work.db, draft)
        work.record(DraftDiscarded, lab.act(person.actor), draft_id=draft_id, title=title_of(draft.files))


def publish_draft(lab: Laboratory, person: Person, draft_id: UUID, payload: object) -> Standard:
    """Publishes a draft and deletes it. Its files are kept as the edition's sources."""
    person.require(permissions.PUBLISH_EDITIONS)
    draft = one_draft(lab, person, draft_id)
    upload = _as_upload(draft, payload)
    require_new_name(lab, sound_edition(person, upload))
    standard = publish(lab, person, EditionInput.read(upload), draft_id=draft_id)
    with lab.store.writing() as work:
        storage.remove(work.db, draft)
    return standard


def propose_draft(lab: Laboratory, person: Person, draft_id: UUID, payload: object) -> Proposal:
    """The draft stays, in case the proposal is dropped. Saving it again does not change the proposal."""
    upload = _as_upload(one_draft(lab, person, draft_id), payload)
    return record_proposal(lab, person, EditionInput.read(upload), draft_id)


def _as_upload(draft: Draft, payload: object) -> dict[str, object]:
    given = ReleaseInput.read(payload)
    require_version(draft, given.version)
    require_checked(draft)
    files = {name: File(name, "", text.encode()) for name, text in draft.files.items() if text.strip()}
    return {
        "definition": files.get(DEFINITION),
        "examples": files.get(ITS_EXAMPLES),
        "dossiers": [files[name] for name in dossier_names(draft.files)],
        "effective": given.effective and given.effective.isoformat(),
    }


def require_version(draft: Draft, version: int) -> None:
    if version != draft.version:
        raise saved_meanwhile(draft.saved_by, draft.saved_at)
