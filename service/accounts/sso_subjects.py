"""The link between an account and its subject, its holder's lasting name at the identity provider."""

from collections.abc import Mapping

from sqlalchemy import Connection, select

from domain.events import Act, Actor
from domain.installation_events import SubjectLinked, SubjectUnlinked
from domain.refusals import Reason, Refusal
from domain.text import message
from service.accounts import passes
from service.accounts.changes import Account, is_anothers_signer
from service.settings import Settings
from service.store import UnitOfWork
from service.store.tables import accounts

# As OIDC Core, section 2, limits it.
LONGEST_SUBJECT = 255


def linked_to(db: Connection, settings: Settings, subject: str, issuer: str = "") -> list[Account]:
    """Finds the accounts linked to a subject. The provider may spell `issuer` unlike our setting."""
    spellings = {settings.oidc_issuer, f"{settings.oidc_issuer}/", issuer}
    stored = [f"{each} {subject}" for each in spellings]
    return list(db.execute(select(accounts).where(accounts.c.oidc_subject.in_(stored))))


def subject_of(account: Account) -> str:
    return (account.oidc_subject or "").partition(" ")[2]


def verified_address(claims: Mapping[str, object]) -> str:
    """The e-mail address in a provider's claims, if verified. Some providers send "true" as a string."""
    vouched = claims.get("email_verified")
    return str(claims.get("email") or "").lower() if vouched is True or vouched == "true" else ""


def link(
    work: UnitOfWork, settings: Settings, act: Act, account: Account, subject: str, issuer: str = ""
) -> None:
    if not (issuer or settings.oidc_issuer):
        raise Refusal(Reason.ACCOUNT_REFUSED, message("Single sign-on is not set up."))
    if account.is_program:
        raise Refusal(Reason.ACCOUNT_REFUSED, message("A program's account has tokens, and no password."))
    if not (0 < len(subject) <= LONGEST_SUBJECT and subject.isprintable() and (issuer or subject.isascii())):
        explanation = message("An identifier is up to 255 plain letters, digits and signs.")
        raise Refusal(Reason.ACCOUNT_REFUSED, explanation, "subject")
    holders = {each.id for each in linked_to(work.db, settings, subject, issuer)}
    if holders - {account.id}:
        raise Refusal(Reason.NAME_TAKEN, message("That sign-in is already linked to another account."))
    if holders:
        return
    if account.oidc_subject and act.actor.id != account.id:
        passes.end_all(work.db, account.id)
    _store(work, account, f"{issuer or settings.oidc_issuer} {subject}")
    work.record(
        SubjectLinked,
        act,
        account=Actor(account.id, account.name),
        subject=subject,
        opens_a_signer=is_anothers_signer(act, account),
    )


def unlink(work: UnitOfWork, act: Act, account: Account, own_session: str = "") -> None:
    """Removes the link and ends the account's sessions, since the link may have let the wrong person in."""
    if account.oidc_subject:
        _store(work, account, None)
        passes.end_all(work.db, account.id, but=own_session)
        work.record(SubjectUnlinked, act, account=Actor(account.id, account.name))


def _store(work: UnitOfWork, account: Account, stored: str | None) -> None:
    work.db.execute(accounts.update().where(accounts.c.id == account.id), {"oidc_subject": stored})
