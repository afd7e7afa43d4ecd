"""Opens, saves, moves and removes one part of a draft. The definition is only ever saved sound."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from domain.refusals import Refusal, saved_meanwhile
from domain.rules.definition import DefinitionError, Fault
from domain.rules.problems import InvalidInput, Problem
from domain.text import Message, Text, message
from service.accounts import Person
from service.editions import drafts
from service.editions.builder.aftermath import follow_columns, gaps_in, restate_rules
from service.editions.builder.columns import Column
from service.editions.builder.criteria import Criterion
from service.editions.builder.edit import Edit, fault
from service.editions.builder.entries import in_use
from service.editions.builder.part import NO_SUCH_PART, Part
from service.editions.builder.sheets import Sheet
from service.editions.builder.small_parts import Advisory, Chart, Group, Heading, Picture
from service.editions.draft_files import DEFINITION, check_texts
from service.editions.storage import Draft
from service.errors import NotFound
from service.inputs.fields import Flag, Whole, about
from service.laboratory import Laboratory
from service.wording.language import N_, in_both

PARTS: dict[str, type[Part[Any]]] = {
    **{"heading": Heading, "groups": Group, "sheets": Sheet, "columns": Column},
    **{"pictures": Picture, "criteria": Criterion, "charts": Chart, "advisories": Advisory},
}
_KINDS = {"charts": message("Chart"), "advisories": message("Advisory")}


class MoveInput(drafts.SeenInput):
    position = Whole(**about(N_("Place in the order")))


class RemovalInput(drafts.SeenInput):
    keep_readings = Flag(**about(N_("Still record the readings that are no longer judged"), optional=False))


@dataclass(frozen=True)
class Address:
    draft_id: UUID
    part: str
    name: str


@dataclass(frozen=True)
class Saved:
    draft: Draft
    # The part's name, which a new one has only now.
    name: str
    notes: list[Message]


def open_part(lab: Laboratory, person: Person, address: Address) -> Part[Any]:
    draft = drafts.one_draft(lab, person, address.draft_id)
    if address.part not in PARTS:
        raise NotFound(NO_SUCH_PART)
    return PARTS[address.part](Edit(draft), address.name)


def save_part(lab: Laboratory, person: Person, address: Address, payload: object) -> Saved:
    """Takes `version` and the fields that are to change."""
    part = open_part(lab, person, address)
    if not isinstance(payload, Mapping):
        raise fault("", message("must hold named values"))
    version = drafts.SeenInput.read({"version": payload.get("version")}).version

    def save() -> None:
        part.save({name: value for name, value in payload.items() if name != "version"})
        if isinstance(part, Column) and part.edit.is_changed:
            follow_columns(part.edit)

    return _changed(lab, person, part, version, save)


def move_part(lab: Laboratory, person: Person, address: Address, payload: object) -> Saved:
    part, given = existing_part(lab, person, address), MoveInput.read(payload)
    return _changed(lab, person, part, given.version, lambda: part.move(given.position))


def remove_part(lab: Laboratory, person: Person, address: Address, payload: object) -> Saved:
    part, given = existing_part(lab, person, address), RemovalInput.read(payload)
    return _changed(lab, person, part, given.version, lambda: part.remove(given.keep_readings))


def existing_part(lab: Laboratory, person: Person, address: Address) -> Part[Any]:
    if (part := open_part(lab, person, address)).is_new:
        raise NotFound(NO_SUCH_PART)
    return part


def _changed(
    lab: Laboratory, person: Person, part: Part[Any], version: int, change: Callable[[], None]
) -> Saved:
    edit, draft = part.edit, part.edit.draft
    if version != draft.version:
        raise saved_meanwhile(draft.saved_by, draft.saved_at)
    try:
        change()
        if not edit.is_changed:
            return Saved(draft, part.address, [])
        restate_rules(edit, edit.built())
        gaps, before = gaps_in(edit.built()), gaps_in(edit.standard)
    except DefinitionError as error:
        raise _in_plain_words(part, error.faults) from None
    files = {**draft.files, DEFINITION: edit.text()}
    saved = drafts.save_draft(lab, person, draft.id, {"version": version, "files": files})
    notes = [*(gap for name, gap in gaps.items() if gap != before.get(name)), *edit.notes]
    if len(check_texts(files).findings) > len(check_texts(draft.files).findings):
        notes.insert(0, message("Some examples no longer fit the draft. Replace or remove them."))
    return Saved(saved, part.address, notes)


def _in_plain_words(part: Part[Any], faults: tuple[Fault, ...]) -> InvalidInput | Refusal:
    """A fault in the part goes to its field. One elsewhere names the part that it is in, by its label."""
    own = () if isinstance(part, Heading) else (*part.home, part.name)
    fields, problems, users = part.schema().fields, [], []
    for each in faults:
        field = str(each.place[len(own)]) if each.place[: len(own)] == own and each.place[len(own) :] else ""
        if getattr(each.cause, "template", "").startswith("circular"):
            cause = message("This would depend on itself, through another column.")
            problems.append(Problem(cause, column="formula" if "formula" in fields else ""))
        elif field in fields and field not in ("checks", "rows"):
            problems.append(Problem(each.cause, column=field))
        elif user := _part_at(part.edit, each):
            users.append(user)
        else:
            problems.append(Problem(each.cause))
    return InvalidInput(problems) if problems else in_use(list(dict.fromkeys(users)))


def _part_at(edit: Edit, found: Fault) -> Text | None:
    standard = edit.standard
    match found.place:
        case ("sheets", str(sheet), "columns", str(name), *_) if sheet in standard.sheets:
            column = standard.sheets[sheet].columns.get(name)
            return column.label if column else None
        case ("sheets", str(sheet), *_) if sheet in standard.sheets:
            return standard.sheets[sheet].label
        case ("criteria", str(name), *_) if name in standard.criteria:
            return standard.criteria[name].label
        case ("charts" | "advisories" as kind, str(name), *_):
            return in_both(message("{kind} “{name}”", kind=_KINDS[kind], name=PARTS[kind](edit, name).label))
    return None
