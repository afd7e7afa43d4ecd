"""What is done to the installation rather than to a case. Each event is a stream of its own."""

from dataclasses import field
from datetime import datetime
from uuid import UUID

from domain.events import Actor, Event
from domain.text import Text, message


class AccessEvent(Event):
    def mutate(self, aggregate: object) -> None:
        """Does nothing, since these events belong to no aggregate."""


class BesideACase(AccessEvent):
    """Is about one case, but stands outside its stream, so that the case's version does not move."""

    # Positional, so that `record_on` can give it and mypy still checks the rest.
    case_id: UUID = field(kw_only=False)


class SignedIn(AccessEvent):
    TOPIC = "access.signed_in"
    HEADLINE = message("Signed in from {address} by {method}")
    LABEL = message("Signed in")
    # `password` or `oidc`.
    method: str
    with_code: bool
    address: str


class SignInRefused(AccessEvent):
    """Recorded only for an account that exists, since an unknown name is often a mistyped password."""

    TOPIC = "access.sign_in_refused"
    HEADLINE = message("Refused a password or code for {account} from {address}")
    LABEL = message("Sign-in refused")
    account: Actor
    address: str


class AccountAdded(AccessEvent):
    TOPIC = "access.account_added"
    HEADLINE = message("Added the account of {account} as {roles}")
    LABEL = message("Account added")
    account: Actor
    username: str
    roles: list[str]
    tax_id: str | None


# `opens_a_signer` marks a change by which someone else could sign in as a reviewer or a director.
class AccountEdited(AccessEvent):
    TOPIC = "access.account_edited"
    HEADLINE = message("Edited the account of {account}")
    LABEL = message("Account edited")
    account: Actor
    previous: dict[str, str]
    profile: dict[str, str]
    opens_a_signer: bool = False


class RolesChanged(AccessEvent):
    TOPIC = "access.roles_changed"
    HEADLINE = message("Changed the roles of {account} from {previous_roles} to {roles}")
    LABEL = message("Roles changed")
    account: Actor
    previous_roles: list[str]
    roles: list[str]


class AccountDisabled(AccessEvent):
    TOPIC = "access.account_disabled"
    HEADLINE = message("Disabled the account of {account}")
    LABEL = message("Account disabled")
    account: Actor


class AccountEnabled(AccessEvent):
    TOPIC = "access.account_enabled"
    HEADLINE = message("Enabled the account of {account}")
    LABEL = message("Account enabled")
    account: Actor


class PasswordChanged(AccessEvent):
    TOPIC = "access.password_changed"
    HEADLINE = message("Changed the password of {account}")
    LABEL = message("Password changed")
    account: Actor
    opens_a_signer: bool = False


class PasswordLinkMade(AccessEvent):
    TOPIC = "access.password_link_made"
    HEADLINE = message("Made a password link for {account}")
    LABEL = message("Password link made")
    account: Actor
    opens_a_signer: bool = False


class SecondFactorAdded(AccessEvent):
    TOPIC = "access.second_factor_added"
    HEADLINE = message("Turned on two-step sign-in for {account}")
    LABEL = message("Two-step sign-in turned on")
    account: Actor


class SecondFactorRemoved(AccessEvent):
    TOPIC = "access.second_factor_removed"
    HEADLINE = message("Turned off two-step sign-in for {account}")
    LABEL = message("Two-step sign-in turned off")
    account: Actor
    opens_a_signer: bool = False


class SubjectLinked(AccessEvent):
    """From now on, whoever the identity provider calls `subject` signs in to the account."""

    TOPIC = "access.subject_linked"
    HEADLINE = message("Linked the account of {account} to {subject} for single sign-on")
    LABEL = message("Single sign-on linked")
    account: Actor
    subject: str
    opens_a_signer: bool = False


class SubjectUnlinked(AccessEvent):
    TOPIC = "access.subject_unlinked"
    HEADLINE = message("Unlinked single sign-on from the account of {account}")
    LABEL = message("Single sign-on unlinked")
    account: Actor


class TokenIssued(AccessEvent):
    TOPIC = "access.token_issued"
    HEADLINE = message("Issued token {token_id} to {account} as {roles}, until {expires_at}")
    LABEL = message("Token issued")
    account: Actor
    token_id: str
    roles: list[str]
    expires_at: datetime


class TokenRevoked(AccessEvent):
    TOPIC = "access.token_revoked"
    HEADLINE = message("Revoked token {token_id} of {account}")
    LABEL = message("Token revoked")
    account: Actor
    token_id: str


class ListExported(AccessEvent):
    TOPIC = "access.list_exported"
    HEADLINE = message("Exported “{listing}” as {format}")
    LABEL = message("List exported")
    listing: str
    format: str
    filters: dict[str, str]


class EvidenceExported(AccessEvent):
    """A case's bundle holds this event, which vouches for where each of its streams ended."""

    TOPIC = "access.evidence_exported"
    HEADLINE = message("Exported an evidence bundle")
    case_id: UUID | None
    heads: dict[str, int]


class BackupMade(AccessEvent):
    TOPIC = "access.backup_made"
    HEADLINE = message("Made a backup")


class BackupRestored(AccessEvent):
    TOPIC = "access.backup_restored"
    HEADLINE = message("Restored the backup of {made_at}")
    LABEL = message("Backup restored")
    made_at: datetime


class LogKeyChanged(AccessEvent):
    TOPIC = "access.log_key_changed"
    HEADLINE = message("Changed the log's signing key")
    public_key: str
    reason: str


class SessionKeyChanged(AccessEvent):
    TOPIC = "access.session_key_changed"
    HEADLINE = message("Replaced the session key")
    reason: str


class DisclosureNoted(AccessEvent):
    """Puts a case's disclosure in the log when it is first found, without moving the case's version."""

    TOPIC = "access.disclosure_noted"
    HEADLINE = message("Noted a disclosure")
    case_id: UUID
    key: str
    words: Text


class ReportNumberSet(AccessEvent):
    """Reports continue after `last`. It also confirms the count after a restore."""

    TOPIC = "access.report_number_set"
    HEADLINE = message("Set the last report number to No.{last}")
    LABEL = message("Report number set")
    previous_last: int
    last: int
    reason: str
