"""What an administrator does to accounts."""

from collections.abc import Callable, Mapping, Sequence

from domain.events import Act
from domain.refusals import Reason, Refusal
from domain.roles import ROLE_NAMES, Role
from domain.text import message
from service.accounts import Person, changes, directory, permissions, sso_subjects, tokens
from service.accounts.changes import Account
from service.accounts.passes import Purpose
from service.commands.strict_policy import refuse_if_strict
from service.inputs.fields import Choice, Email, Input, Line, Secret, Several, TaxId, about
from service.laboratory import Laboratory
from service.notifications import outbox
from service.proof.encryption import decrypted
from service.settings import Settings
from service.store import UnitOfWork
from service.store.rows import TokenRow
from service.wording.language import N_


class ProfileInput(Input):
    name = Line(**about(N_("Name"), N_("As reports and timelines print it.")))
    email = Email(**about(N_("E-mail"), N_("For a forgotten password, and for single sign-on."), optional=""))
    roles = Several(Choice(ROLE_NAMES), **about(N_("Roles")))


class UsernameInput(Input):
    username = Line(**about(N_("User name")))


class AccountInput(ProfileInput, UsernameInput):
    tax_id = TaxId(**about(N_("Unified business number"), N_("For a maker only."), optional=None))


class NewPasswordInput(Input):
    password = Secret(**about(N_("New password"), N_("At least 10 characters.")))
    again = Secret(**about(N_("New password again")))


class _Subject(Line):
    longest = sso_subjects.LONGEST_SUBJECT


class SubjectInput(Input):
    subject = _Subject(
        **about(
            N_("Identifier at the provider"),
            N_("The person is shown it when single sign-on finds no account. Capitals matter."),
        )
    )


def new_password_in(data: Mapping[str, object]) -> str:
    given = NewPasswordInput.holding(data)
    if given.password != given.again:
        raise Refusal(Reason.ACCOUNT_REFUSED, message("The two passwords differ."), "again")
    return given.password


class Administration:
    """What an administrator does to accounts. A person sets their own password, through a link."""

    def __init__(self, lab: Laboratory, person: Person) -> None:
        person.require(permissions.MANAGE_ACCOUNTS)
        self.lab, self.person = lab, person

    def accounts(self) -> Sequence[Account]:
        with self.lab.store.reading() as work:
            return directory.everyone(work.db)

    def account(self, username: str) -> tuple[Account, Sequence[TokenRow]]:
        return with_tokens(self.lab, username)

    def add(self, payload: object) -> str:
        """Adds an account and returns its password link's secret, or "" if policy hides it from the adder."""
        data = AccountInput.read(payload)
        with self.lab.store.writing() as work:
            act = self.lab.act(self.person.actor)
            added = changes.add_account(
                work, act, data.username, data.name, data.roles, data.tax_id, email=data.email
            )
            account, settings = directory.account(work.db, added.username), self.lab.chosen
            if not (settings.strict_separation and changes.is_anothers_signer(act, account)):
                return changes.password_link(work, act, account, Purpose.INVITATION)
            if not (account.email and (settings.smtp_url or settings.oidc_issuer)):
                what = message(
                    "the link must reach a reviewer or director by e-mail, or they need single sign-on."
                )
                refuse_if_strict(self.lab, what)
            if settings.smtp_url:
                notice = {"type": outbox.PASSWORD_LINK, "username": account.username}
                outbox.queue(work.db, outbox.MAIL, account.email, notice, act.at)
            return ""

    def edit(self, username: str, payload: object) -> None:
        data = ProfileInput.read(payload)
        with self.lab.store.writing() as work:
            account, act = directory.account(work.db, username), self.lab.act(self.person.actor)
            if Role.ADMIN not in data.roles:
                self._refuse_oneself(account)
            if account.id == self.person.id and set(data.roles) - set(account.roles):
                refuse_if_strict(self.lab, message("another administrator must give you a role."))
            if data.email != account.email:
                self._opening(work, account)
            changes.edit_profile(work, act, account, data.name, data.email)
            changes.set_roles(work, act, account, data.roles)

    def change(self, username: str, change: Callable[[UnitOfWork, Act, Account], None]) -> None:
        with self.lab.store.writing() as work:
            self._refuse_oneself(account := directory.account(work.db, username))
            if change is changes.remove_second_factor and account.totp_secret:
                self._opening(work, account)
            change(work, self.lab.act(self.person.actor), account)

    def password_link(self, username: str) -> str:
        with self.lab.store.writing() as work:
            self._opening(work, account := directory.account(work.db, username))
            return changes.password_link(work, self.lab.act(self.person.actor), account, Purpose.INVITATION)

    def link_subject(self, username: str, payload: object) -> None:
        subject = SubjectInput.read(payload).subject
        with self.lab.store.writing() as work:
            self._opening(work, account := directory.account(work.db, username))
            sso_subjects.link(work, self.lab.settings, self.lab.act(self.person.actor), account, subject)

    def unlink_subject(self, username: str) -> None:
        self.change(username, sso_subjects.unlink)

    def is_code_unreadable(self, account: Account) -> bool:
        """Whether its second factor was encrypted under a `session.key` that has since been replaced."""
        return bool(account.totp_secret and not decrypted(self.lab.settings, account.totp_secret))

    def revoke_token(self, token_id: str) -> None:
        with self.lab.store.writing() as work:
            tokens.revoke_token(work, self.lab.act(self.person.actor), token_id)

    def _opening(self, work: UnitOfWork, account: Account) -> None:
        """Guards a change that would let this administrator sign in as the account's holder."""
        if changes.is_anothers_signer(act := self.lab.act(self.person.actor), account):
            refuse_if_strict(self.lab, message("it would let you act as a reviewer or a director."))
            tell_the_holder(work, self.lab.settings, act, account)

    def _refuse_oneself(self, account: Account) -> None:
        if account.id == self.person.id:
            raise Refusal(
                Reason.ACCOUNT_REFUSED, message("Another administrator must do this to your account.")
            )


def tell_the_holder(work: UnitOfWork, settings: Settings, act: Act, account: Account) -> None:
    """Mails a reviewer or a director, at the address that they had, that someone else can now act as them."""
    if settings.smtp_url and account.email and changes.is_anothers_signer(act, account):
        notice = {"type": outbox.ACCOUNT_OPENED, "username": account.username, "by": vars(act.actor)}
        outbox.queue(work.db, outbox.MAIL, account.email, notice, act.at)


def with_tokens(lab: Laboratory, username: str) -> tuple[Account, Sequence[TokenRow]]:
    with lab.store.reading() as work:
        account = directory.account(work.db, username)
        return account, tokens.live_tokens(work.db, lab.clock(), account.id)
