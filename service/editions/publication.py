"""Checking and publishing an edition of a standard."""

import json
from uuid import UUID

from domain.edition import Edition
from domain.events import Act, Actor
from domain.refusals import Reason, Refusal
from domain.rules.problems import InvalidInput, Problem
from domain.rules.standard import Standard
from domain.text import message
from projections import editions
from service.accounts import Person, permissions
from service.commands.strict_policy import refuse_if_strict
from service.editions.definition_check import Checked, check
from service.files.definitions import standard_from
from service.files.documents import unreadable
from service.inputs.fields import Day, Input, Several, about
from service.inputs.uploads import Upload
from service.laboratory import Laboratory
from service.store import UnitOfWork
from service.store.files import File, keep
from service.wording.language import N_


class EditionInput(Input):
    definition = Upload(**about(N_("Definition"), N_("The edition's YAML file.")))
    examples = Upload(**about(N_("Examples"), N_("Each must come out as it says."), optional=None))
    dossiers = Several(
        Upload(),
        **about(N_("Dossiers"), N_("The files that the examples name, and any pictures."), optional=list),
    )
    effective = Day(
        **about(N_("Effective from"), N_("Cases filed from this day take the new edition."), optional=None)
    )


def check_edition(person: Person, payload: object) -> Checked:
    person.require(permissions.AUDIT)
    return _checked(EditionInput.read(payload))


def sound_edition(person: Person, payload: object) -> Standard:
    person.require(permissions.AUDIT)
    return checked_edition(EditionInput.read(payload))[0]


def publish_edition(lab: Laboratory, person: Person, payload: object) -> Standard:
    """Publishes an edition. The same one again changes nothing; another under its name is refused."""
    person.require(permissions.PUBLISH_EDITIONS)
    return publish(lab, person, EditionInput.read(payload))


def publish(
    lab: Laboratory,
    person: Person,
    data: EditionInput,
    proposed_by: Actor | None = None,
    draft_id: UUID | None = None,
) -> Standard:
    standard, examples = checked_edition(data)
    with lab.store.writing() as work:
        if not is_published(work, standard):
            act = lab.act(person.actor)
            refuse_unchecked_if_strict(lab, standard, examples, act)
            if not proposed_by:
                refuse_if_strict(
                    lab, message("a second administrator must approve the edition. Propose it instead.")
                )
            sources = [keep(work.db, file) for file in _files(data)]
            work.save(Edition.publish(act, standard, sources, examples, proposed_by, draft_id))
    return standard


def is_published(work: UnitOfWork, standard: Standard) -> bool:
    """Refuses an edition whose name is taken by a different one, or by one that has ended."""
    if (standard.code, standard.edition) not in editions.published(work.db):
        return False
    if (standard.code, standard.edition) in editions.ended(work.db, standard.code):
        explanation = message(
            "Edition {edition} of {standard} was withdrawn or abolished. Give this one a new name.",
            standard=standard.code,
            edition=standard.edition,
        )
        raise Refusal(Reason.EDITION_EXISTS, explanation)
    if work.standard(standard.code, standard.edition).digest != standard.digest:
        raise _name_taken(standard)
    return True


def require_new_name(lab: Laboratory, standard: Standard) -> None:
    with lab.store.reading() as work:
        if is_published(work, standard):
            raise _name_taken(standard)


def _name_taken(standard: Standard) -> Refusal:
    explanation = message(
        "{standard} already has an edition {edition}, which cannot change. Give this one a new name.",
        standard=standard.code,
        edition=standard.edition,
    )
    return Refusal(Reason.EDITION_EXISTS, explanation)


def refuse_unchecked_if_strict(lab: Laboratory, standard: Standard, examples: int, act: Act) -> None:
    if not examples:
        refuse_if_strict(lab, message("an edition needs examples."))
    if standard.effective < act.today:
        refuse_if_strict(lab, message("an edition cannot take effect on a past date."))


def checked_edition(data: EditionInput) -> tuple[Standard, int]:
    """Returns the edition and the number of its examples, or raises every fault in its files."""
    checked = _checked(data)
    if checked.findings or not checked.standard:
        raise InvalidInput(
            [Problem(each.cause, each.file, each.line, each.path) for each in checked.findings]
        )
    effective = data.effective or checked.standard.effective
    definition = {**json.loads(checked.standard.definition), "effective": effective.isoformat()}
    return standard_from(definition), len(checked.examples)


def _files(data: EditionInput) -> list[File]:
    return [file for file in (data.definition, data.examples, *data.dossiers) if file]


def _checked(data: EditionInput) -> Checked:
    contents = {file.name: file.content for file in _files(data)}
    if len(contents) < len(_files(data)):
        raise unreadable(message("two of the files have the same name"))

    def read(name: str) -> bytes:
        if name not in contents:
            raise unreadable(message("is named by the examples, but was not uploaded"))
        return contents[name]

    return check(data.definition.name, data.examples.name if data.examples else None, read)
