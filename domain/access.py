"""What is done to the installation rather than to a case. Each event is a stream of its own."""

from datetime import datetime
from uuid import UUID

from domain.events import Actor, Event


class AccessEvent(Event):
    def mutate(self, aggregate: object) -> None:
        """Does nothing, since these events belong to no aggregate."""


class SignedIn(AccessEvent):
    TOPIC = "access.signed_in"
    # `password` or `oidc`.
    method: str
    with_code: bool
    address: str


class SignInRefused(AccessEvent):
    """Recorded only for an account that exists, since an unknown name is often a mistyped password."""

    TOPIC = "access.sign_in_refused"
    account: Actor
    address: str


class AccountAdded(AccessEvent):
    TOPIC = "access.account_added"
    account: Actor
    username: str
    roles: list[str]
    tax_id: str | None


class AccountEdited(AccessEvent):
    TOPIC = "access.account_edited"
    account: Actor
    previous: dict[str, str]
    profile: dict[str, str]


class RolesChanged(AccessEvent):
    TOPIC = "access.roles_changed"
    account: Actor
    previous_roles: list[str]
    roles: list[str]


class AccountDisabled(AccessEvent):
    TOPIC = "access.account_disabled"
    account: Actor


class AccountEnabled(AccessEvent):
    TOPIC = "access.account_enabled"
    account: Actor


class PasswordChanged(AccessEvent):
    TOPIC = "access.password_changed"
    account: Actor


class PasswordLinkMade(AccessEvent):
    TOPIC = "access.password_link_made"
    account: Actor


class SecondFactorAdded(AccessEvent):
    TOPIC = "access.second_factor_added"
    account: Actor


class SecondFactorRemoved(AccessEvent):
    TOPIC = "access.second_factor_removed"
    account: Actor


class TokenIssued(AccessEvent):
    TOPIC = "access.token_issued"
    account: Actor
    token_id: str
    roles: list[str]
    expires_at: datetime


class TokenRevoked(AccessEvent):
    TOPIC = "access.token_revoked"
    account: Actor
    token_id: str


class ListExported(AccessEvent):
    TOPIC = "access.list_exported"
    listing: str
    format: str
    filters: dict[str, str]


class EvidenceExported(AccessEvent):
    """A case's bundle holds this event, which vouches for where each of its streams ended."""

    TOPIC = "access.evidence_exported"
    case_id: UUID | None
    heads: dict[str, int]


class BackupMade(AccessEvent):
    TOPIC = "access.backup_made"


class BackupRestored(AccessEvent):
    TOPIC = "access.backup_restored"
    made_at: datetime


class LogKeyChanged(AccessEvent):
    TOPIC = "access.log_key_changed"
    public_key: str
    reason: str
