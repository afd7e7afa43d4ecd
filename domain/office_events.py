"""The laboratory's settings and wording, its letters and messages, and makers' requests for an account."""

from datetime import date
from uuid import UUID

from domain.events import Actor, Attachment
from domain.installation_events import AccessEvent, BesideACase
from domain.text import message


class SettingsChanged(AccessEvent):
    TOPIC = "paperwork.settings_changed"
    HEADLINE = message("Changed the settings")
    # Only what changed, by the names that `Settings` has. None returns a setting to its default.
    settings: dict[str, object]
    replaced: dict[str, object]


class WordingSet(AccessEvent):
    """The laboratory's own wording for one kind of letter. Blank text returns it to ours."""

    TOPIC = "paperwork.wording_set"
    HEADLINE = message("Changed the wording of {letter_kind}")
    LABEL = message("Wording changed")
    letter_kind: str
    subject: str
    body: str


class OfficialTextGiven(AccessEvent):
    """Stands beside the edition, whose definition and digest stay as they are. Blank text takes it away."""

    TOPIC = "paperwork.official_text_given"
    HEADLINE = message("Changed the official text of {standard}, edition {edition}")
    LABEL = message("Official text changed")
    standard: str
    edition: str
    official_text: str


class LetterEdited(BesideACase):
    TOPIC = "paperwork.letter_edited"
    HEADLINE = message("Changed {letter_kind}")
    LABEL = message("Letter changed")
    letter_id: UUID
    letter_kind: str
    # Each is blank where the officer left what the case and the wording give.
    subject: str
    body: str
    enclosures: str
    # The 發文字號 and the 發文日期, which the agency's records system gives.
    reference: str
    dated: date | None
    speed: str
    copies: list[str]


class LetterSent(BesideACase):
    TOPIC = "paperwork.letter_sent"
    HEADLINE = message("Sent {letter_kind}")
    LABEL = message("Letter sent")
    NOTICE = message("The laboratory has sent you a letter")
    NOTICE_FIELDS = ("letter_id", "letter_kind", "reference")
    letter_id: UUID
    letter_kind: str
    reference: str
    # By format: `pdf`, `odt` and, for a 函, `di`.
    files: dict[str, Attachment]


class Said(BesideACase):
    text: str
    attachments: list[Attachment]


class MessageSent(Said):
    """From the laboratory to the maker."""

    TOPIC = "paperwork.message_sent"
    HEADLINE = message("Wrote to the maker")
    NOTICE = message("The laboratory has sent you a message")
    NOTICE_FIELDS = ("text",)


class MessageReceived(Said):
    TOPIC = "paperwork.message_received"
    HEADLINE = message("Wrote to the laboratory")
    NOTICE = message("Your message has been received")
    NOTICE_FIELDS = ("text",)


class NoteMade(Said):
    """The laboratory's own, which the maker never sees."""

    TOPIC = "paperwork.note_made"
    HEADLINE = message("Made an internal note")


class AccountRequested(AccessEvent):
    """Recorded only once the address is confirmed, so that a stranger's typing stays out of the log."""

    TOPIC = "paperwork.account_requested"
    HEADLINE = message("Asked for an account for {company}")
    LABEL = message("Account requested")
    request_id: UUID
    company: str
    tax_id: str
    email: str


class AccountRequestApproved(AccessEvent):
    TOPIC = "paperwork.account_request_approved"
    HEADLINE = message("Approved the account of {account} for {company}")
    LABEL = message("Account approved")
    request_id: UUID
    account: Actor
    company: str
    tax_id: str
    # How the officer made sure that this person speaks for the company.
    checked: str


class AccountRequestDeclined(AccessEvent):
    TOPIC = "paperwork.account_request_declined"
    HEADLINE = message("Declined an account for {company}")
    LABEL = message("Account declined")
    request_id: UUID
    company: str
    tax_id: str
    reason: str
