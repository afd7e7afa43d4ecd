"""A published edition of a standard. Its event carries the whole definition, so the log stands alone."""

import re
from collections.abc import Sequence
from datetime import date
from uuid import NAMESPACE_URL, UUID, uuid5

from eventsourcing.domain import Aggregate

from domain import events
from domain.events import Act, Actor, Attachment
from domain.rules.standard import Standard
from domain.text import message


def edition_id(code: str, edition: str) -> UUID:
    return uuid5(NAMESPACE_URL, f"agricert:edition/{code}/{edition}")


def natural_order(name: str) -> tuple[list[str | int], str]:
    """A key by which "10" follows "9". It serves only where the order of publication is not known."""
    parts = re.split("([0-9]+)", name)
    return [int(part) if index % 2 else part for index, part in enumerate(parts)], name


class Edition(Aggregate):
    TOPIC = "edition"

    class Event(events.Event):
        pass

    class Created(Event, Aggregate.Created):
        TOPIC = "edition.edition_published"
        HEADLINE = message("Published {standard}, edition {edition}")
        LABEL = message("Edition published")
        standard: str
        edition: str
        effective: date
        definition: str
        # The files that an administrator uploaded; none for an edition that ships with the program.
        sources: list[Attachment]
        # How many examples were run. The first release wrote none, so there only the sources tell.
        examples: int | None = None
        # The proposer, if this event's actor approved a proposal.
        proposed_by: Actor | None = None
        # The draft that it came from, whose comments stay in the log.
        draft_id: UUID | None = None

    def __init__(self, definition: str, sources: list[Attachment], examples: int | None = None) -> None:
        self.definition = definition
        self.sources = sources
        self.has_examples = len(sources) > 1 if examples is None else examples > 0

    @classmethod
    def publish(
        cls,
        act: Act,
        standard: Standard,
        sources: Sequence[Attachment] = (),
        examples: int | None = None,
        proposed_by: Actor | None = None,
        draft_id: UUID | None = None,
    ) -> "Edition":
        return events.create(
            cls,
            cls.Created,
            act,
            edition_id(standard.code, standard.edition),
            standard=standard.code,
            edition=standard.edition,
            effective=standard.effective,
            definition=standard.definition,
            sources=list(sources),
            examples=examples,
            proposed_by=proposed_by,
            draft_id=draft_id,
        )
