"""What each person does to their own account."""

from collections.abc import Sequence

from domain.refusals import Reason, Refusal
from domain.roles import ROLE_NAMES
from domain.text import message
from service.accounts import Person, changes, directory, passwords, sso_subjects, throttle, tokens
from service.accounts.changes import Account
from service.administration.accounts import NewPasswordInput, new_password_in, with_tokens
from service.administration.sign_in import Door, step_of
from service.inputs.fields import Choice, Input, Line, Secret, Whole, about, from_1_to
from service.laboratory import Laboratory
from service.proof.encryption import encrypted
from service.store.rows import TokenRow
from service.wording.language import N_

LONGEST_TOKEN_DAYS = 366


class CurrentPasswordInput(Input):
    current = Secret(**about(N_("Current password")))


class ChangePasswordInput(NewPasswordInput, CurrentPasswordInput):
    pass


class CodeInput(Input):
    code = Line(**about(N_("Six-digit code"), N_("From your authenticator app.")))


class TokenInput(Input):
    label = Line(**about(N_("What it is for")))
    role = Choice(ROLE_NAMES, **about(N_("Role")))
    days = Whole(validate=from_1_to(LONGEST_TOKEN_DAYS), **about(N_("Days until it expires")))


class OwnAccount:
    def __init__(self, lab: Laboratory, person: Person, address: str) -> None:
        self.lab, self.person, self.address = lab, person, address

    def account(self) -> tuple[Account, Sequence[TokenRow]]:
        return with_tokens(self.lab, self.person.username)

    def change_password(self, payload: object, own_session: str) -> None:
        data = ChangePasswordInput.read(payload)
        password_hash, account = (
            passwords.hash_password(new_password_in(vars(data))),
            self._confirmed(data.current),
        )
        with self.lab.store.writing() as work:
            changes.set_password(work, self.lab.act(self.person.actor), account, password_hash, own_session)

    def add_second_factor(self, secret: str, payload: object) -> None:
        step = step_of(secret, CodeInput.read(payload).code, self.lab.clock())
        if step is None:
            raise Refusal(
                Reason.ACCOUNT_REFUSED, message("The code is wrong, or has already been used."), "code"
            )
        with self.lab.store.writing() as work:
            if (account := directory.account(work.db, self.person.username)).totp_secret:
                raise Refusal(Reason.OUT_OF_ORDER, message("Two-step sign-in is already on."))
            stored = encrypted(self.lab.settings, secret)
            changes.add_second_factor(work, self.lab.act(self.person.actor), account, stored, step)

    def remove_second_factor(self, payload: object) -> None:
        account = self._confirmed(CurrentPasswordInput.read(payload).current)
        with self.lab.store.writing() as work:
            changes.remove_second_factor(work, self.lab.act(self.person.actor), account)

    def link_subject(self, issuer: str, subject: str, payload: object) -> None:
        """Links single sign-on. It asks for the password, so that a borrowed session cannot do this."""
        if self.account()[0].password_hash:
            self._confirmed(CurrentPasswordInput.read(payload).current)
        with self.lab.store.writing() as work:
            account, act = directory.account(work.db, self.person.username), self.lab.act(self.person.actor)
            sso_subjects.link(work, self.lab.settings, act, account, subject, issuer)

    def unlink_subject(self, payload: object, own_session: str) -> None:
        """Unlinks single sign-on. It asks for the password, which proves that they can still sign in."""
        account = self._confirmed(CurrentPasswordInput.read(payload).current)
        with self.lab.store.writing() as work:
            sso_subjects.unlink(work, self.lab.act(self.person.actor), account, own_session)

    def issue_token(self, payload: object) -> str:
        data = TokenInput.read(payload)
        with self.lab.store.writing() as work:
            return tokens.issue_token(
                work, self.lab.act(self.person.actor), self.person, data.role, data.days, data.label
            )

    def revoke_token(self, token_id: str) -> None:
        with self.lab.store.writing() as work:
            tokens.revoke_token(work, self.lab.act(self.person.actor), token_id, self.person.id)

    def _confirmed(self, password: str) -> Account:
        door, username = Door(self.lab, self.address), self.person.username
        account = door.check_password(username, password, message("The password is wrong."), "current")
        with self.lab.store.writing() as work:
            throttle.forgive(work.db, throttle.sign_in_limits(username, self.address))
        return account
