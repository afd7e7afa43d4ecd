"""The drafts as a list shows them. None is compiled, so a hundred are listed at once."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from uuid import UUID

from domain.edition import Edition
from domain.rules.problems import InvalidInput
from domain.text import Text
from projections import trail
from service.editions import storage
from service.editions.draft_files import DEFINITION, title_of
from service.files.documents import parse_yaml
from service.store import UnitOfWork

# The key, and the indented lines that follow it.
_MACHINE_NAME = re.compile(r"^machine_name:.*(?:\n[ \t]+.*){0,4}", re.MULTILINE)


@dataclass(frozen=True)
class ListedDraft:
    id: UUID
    title: str
    machine: Text | None
    version: int
    saved_by: str
    saved_at: datetime
    is_from_text: bool
    # A proposed draft stays after its approval, but there is nothing more to do to it.
    is_published: bool

    @property
    def code(self) -> str:
        return self.title.partition(" ")[0].strip("—")


def listed_drafts(work: UnitOfWork) -> list[ListedDraft]:
    """Lists them with the last saved first."""
    published = {(draft_id, " ".join(name)) for name, draft_id in drafts_published(work).items()}
    return [
        ListedDraft(
            draft.id,
            title := title_of(draft.files),
            _machine_name(draft.files[DEFINITION]),
            draft.version,
            draft.saved_by,
            draft.saved_at,
            draft.origin.startswith(storage.FROM_TEXT),
            (draft.id, title) in published,
        )
        for draft in storage.listed(work.db)
    ]


def drafts_published(work: UnitOfWork) -> dict[tuple[str, str], UUID]:
    """The draft behind each edition that came from one, by its standard and name."""
    details = (row.details for row in trail.of_types(work.db, Edition.Created))
    return {
        (each["standard"], each["edition"]): UUID(each["draft_id"])
        for each in details
        if each.get("draft_id")
    }


def _machine_name(definition: str) -> Text | None:
    with suppress(InvalidInput):
        found = _MACHINE_NAME.search(definition)
        document = parse_yaml(found[0]) if found else None
        name = document.get("machine_name") if isinstance(document, Mapping) else None
        chinese, english = (name.get("zh"), name.get("en")) if isinstance(name, Mapping) else (name, None)
        if isinstance(chinese, str):
            return Text(chinese, english if isinstance(english, str) else chinese)
    return None
