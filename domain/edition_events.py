"""What is done to drafts and editions, other than publishing. Each event is a stream of its own."""

from datetime import date
from uuid import UUID

from domain.events import Attachment
from domain.installation_events import AccessEvent
from domain.text import message


class EditionProposed(AccessEvent):
    """An edition that waits for approval by an administrator other than its proposer."""

    TOPIC = "access.edition_proposed"
    HEADLINE = message("Proposed {standard}, edition {edition}, for approval")
    LABEL = message("Edition proposed")
    standard: str
    edition: str
    effective: date
    digest: str
    definition_file: Attachment
    examples_file: Attachment | None
    dossier_files: list[Attachment]
    draft_id: UUID | None = None


class EditionProposalDropped(AccessEvent):
    TOPIC = "access.edition_proposal_dropped"
    HEADLINE = message("Dropped the proposal of {standard}, edition {edition}")
    LABEL = message("Proposal dropped")
    standard: str
    edition: str
    digest: str


class EditionWithdrawn(AccessEvent):
    """An edition that was published in error. It stays in the log, since reports may rest on it."""

    TOPIC = "access.edition_withdrawn"
    HEADLINE = message("Withdrew {standard}, edition {edition}")
    LABEL = message("Edition withdrawn")
    standard: str
    edition: str
    reason: str


class StandardAbolished(AccessEvent):
    TOPIC = "access.standard_abolished"
    HEADLINE = message("Abolished {standard}")
    LABEL = message("Standard abolished")
    standard: str
    # Those that stood until now. One that is published later brings the standard back.
    editions: list[str]
    reason: str


class DraftStarted(AccessEvent):
    """A draft's text stays out of the log until it is proposed or published."""

    TOPIC = "access.draft_started"
    HEADLINE = message("Started a draft from {origin}")
    LABEL = message("Draft started")
    draft_id: UUID
    # The standard and edition that its text names.
    title: str
    origin: str


class DraftSaved(AccessEvent):
    TOPIC = "access.draft_saved"
    HEADLINE = message("Saved revision {revision} of the draft {title}")
    LABEL = message("Draft saved")
    draft_id: UUID
    title: str
    revision: int


class DraftDiscarded(AccessEvent):
    TOPIC = "access.draft_discarded"
    HEADLINE = message("Discarded the draft {title}")
    LABEL = message("Draft discarded")
    draft_id: UUID
    title: str


class ClausesConfirmed(AccessEvent):
    """A person has checked what was made of these clauses against the official text."""

    TOPIC = "access.clauses_confirmed"
    HEADLINE = message("Confirmed clauses of the draft {title}: {clauses}")
    LABEL = message("Clauses confirmed")
    draft_id: UUID
    title: str
    clauses: list[str]
