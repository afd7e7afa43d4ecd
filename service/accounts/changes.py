"""Every change to an account, each with its event in the log."""

from collections.abc import Callable, Collection
from typing import Any
from uuid import uuid4

from domain import installation_events
from domain.case.application import is_tax_id
from domain.events import SYSTEM, Act, Actor
from domain.refusals import Reason, Refusal
from domain.roles import Role
from domain.rules.readers.typed_text import folded
from domain.text import Message, message
from service.accounts import directory, passes, tokens
from service.accounts.people import SIGNERS, Person
from service.store import UnitOfWork
from service.store.rows import AccountRow
from service.store.tables import accounts

Account = AccountRow


def add_account(
    work: UnitOfWork,
    act: Act,
    username: str,
    name: str,
    roles: Collection[Role],
    tax_id: str | None = None,
    password_hash: str | None = None,
    email: str = "",
    is_program: bool = False,
) -> Person:
    username = folded(username)
    if not directory.USERNAME.fullmatch(username):
        raise _refused(
            message("A user name is up to 64 letters, digits, dots, hyphens, underscores, + or @."),
            "username",
        )
    if not name.strip() or not name.isprintable():
        raise _refused(message("An account needs a name, on one line."), "name")
    _check_roles(roles, tax_id)
    if directory.named(work.db, username):
        raise Refusal(Reason.NAME_TAKEN, message("The user name {name} is taken.", name=username), "username")
    person, listed = (
        Person(str(uuid4()), username, name.strip(), frozenset(roles), tax_id, is_program),
        _listed(roles),
    )
    row = {
        "roles": listed,
        "password_hash": password_hash,
        "email": email,
        "active": True,
    }
    work.db.execute(accounts.insert(), {**vars(person), **row})
    work.record(
        installation_events.AccountAdded,
        act,
        account=person.actor,
        username=username,
        roles=listed,
        tax_id=tax_id,
    )
    return person


def edit_profile(work: UnitOfWork, act: Act, account: Account, name: str, email: str) -> None:
    previous, profile = {"name": account.name, "email": account.email}, {"name": name, "email": email}
    if profile == previous:
        return
    # A new address unlinks single sign-on, since the link may have been made through the old one.
    unlinked = {"oidc_subject": None} if email != account.email else {}
    _set(work, account, **profile, **unlinked)
    work.record(
        installation_events.AccountEdited,
        act,
        account=_actor(account),
        previous=previous,
        profile=profile,
        opens_a_signer=bool(unlinked) and is_anothers_signer(act, account),
    )
    if unlinked and account.oidc_subject:
        work.record(installation_events.SubjectUnlinked, act, account=_actor(account))


def set_roles(work: UnitOfWork, act: Act, account: Account, roles: Collection[Role]) -> None:
    _check_roles(roles, account.tax_id)
    if (listed := _listed(roles)) != account.roles:
        _set(work, account, roles=listed)
        work.record(
            installation_events.RolesChanged,
            act,
            account=_actor(account),
            previous_roles=account.roles,
            roles=listed,
        )


def disable(work: UnitOfWork, act: Act, account: Account) -> None:
    """Disables an account and ends its sessions and tokens, which enabling it does not bring back."""
    if account.active:
        for token in tokens.live_tokens(work.db, act.at, account.id):
            tokens.revoke_token(work, act, token.id)
        passes.end_all(work.db, account.id)
        _set(work, account, active=False)
        work.record(installation_events.AccountDisabled, act, account=_actor(account))


def enable(work: UnitOfWork, act: Act, account: Account) -> None:
    if not account.active:
        _set(work, account, active=True)
        work.record(installation_events.AccountEnabled, act, account=_actor(account))


def set_password(
    work: UnitOfWork, act: Act, account: Account, password_hash: str, own_session: str = ""
) -> None:
    _require_person(account)
    _set(work, account, password_hash=password_hash)
    passes.end_all(work.db, account.id, but=own_session)
    _record_opening(work, act, account, installation_events.PasswordChanged)


def password_link(work: UnitOfWork, act: Act, account: Account, purpose: passes.Purpose) -> str:
    """Makes a link that sets the account's password, and returns its secret."""
    _require_person(account)
    _record_opening(work, act, account, installation_events.PasswordLinkMade)
    return passes.grant(work.db, purpose, account.id, act.at)


def add_second_factor(work: UnitOfWork, act: Act, account: Account, secret: str, step: int) -> None:
    """`secret` is stored as it is given, so the caller encrypts it."""
    _set(work, account, totp_secret=secret, totp_step=step)
    work.record(installation_events.SecondFactorAdded, act, account=_actor(account))


def remove_second_factor(work: UnitOfWork, act: Act, account: Account) -> None:
    if account.totp_secret:
        _set(work, account, totp_secret=None, totp_step=None)
        _record_opening(work, act, account, installation_events.SecondFactorRemoved)


def is_anothers_signer(act: Act, account: Account) -> bool:
    """Whether someone is acting on the account of a reviewer or a director other than themselves."""
    return act.actor.id not in (account.id, SYSTEM.id) and not SIGNERS.isdisjoint(account.roles)


def _record_opening(work: UnitOfWork, act: Act, account: Account, event: Callable[..., Any]) -> None:
    """Records a change that could let whoever made it sign in as the account's holder."""
    work.record(event, act, account=_actor(account), opens_a_signer=is_anothers_signer(act, account))


def _check_roles(roles: Collection[Role], tax_id: str | None) -> None:
    if not roles:
        raise _refused(message("Choose at least one role."), "roles")
    if Role.APPLICANT in roles and set(roles) != {Role.APPLICANT}:
        raise _refused(message("A maker has no other role."), "roles")
    if Role.APPLICANT in roles and not is_tax_id(tax_id or ""):
        raise _refused(message("A maker needs its company's valid unified business number."), "tax_id")
    if Role.APPLICANT not in roles and tax_id:
        raise _refused(message("Only a maker belongs to a company."), "tax_id")


def _require_person(account: Account) -> None:
    if account.is_program:
        raise _refused(message("A program's account has tokens, and no password."), "")


def _listed(roles: Collection[Role]) -> list[str]:
    return sorted({role.value for role in roles})


def _refused(explanation: Message, field: str) -> Refusal:
    return Refusal(Reason.ACCOUNT_REFUSED, explanation, field)


def _actor(account: Account) -> Actor:
    return Actor(account.id, account.name)


def _set(work: UnitOfWork, account: Account, **values: object) -> None:
    work.db.execute(accounts.update().where(accounts.c.id == account.id), values)
