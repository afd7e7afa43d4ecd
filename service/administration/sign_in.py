"""Signing in by password or single sign-on, the second step, and password links."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from hmac import compare_digest

from pyotp import TOTP

from domain.events import SYSTEM
from domain.installation_events import SignedIn, SignInRefused
from domain.refusals import Reason, Refusal
from domain.rules.readers.typed_text import folded
from domain.text import Message, message
from service.accounts import changes, directory, passes, passwords, sso_subjects, throttle
from service.accounts.changes import Account
from service.accounts.passes import Purpose
from service.errors import NotFound
from service.laboratory import Laboratory
from service.notifications import outbox
from service.proof.encryption import decrypted
from service.store import UnitOfWork
from service.store.tables import accounts

PASSWORD, OIDC = "password", "oidc"
LINKS = Purpose.RESET, Purpose.INVITATION


@dataclass(frozen=True)
class Admission:
    secret: str
    purpose: Purpose


class Door:
    def __init__(self, lab: Laboratory, address: str) -> None:
        self.lab, self.address = lab, address

    def with_password(self, username: str, password: str) -> Admission:
        account = self.check_password(username, password, message("The user name or password is wrong."))
        with self.lab.store.writing() as work:
            return self._admit(work, account, PASSWORD)

    def check_password(self, username: str, password: str, explanation: Message, field: str = "") -> Account:
        with self.lab.store.writing() as work:
            throttle.count(work.db, throttle.sign_in_limits(username, self.address), self.lab.clock())
            account = directory.named(work.db, username)
        if (
            passwords.matches(account.password_hash if account else None, password)
            and account
            and account.active
        ):
            return account
        raise self._refused(account, explanation, field)

    def is_linked(self, claims: Mapping[str, object]) -> bool:
        with self.lab.store.reading() as work:
            return bool(
                sso_subjects.linked_to(work.db, self.lab.settings, str(claims["sub"]), str(claims["iss"]))
            )

    def with_claims(self, claims: Mapping[str, object]) -> Admission:
        """Signs in by a provider's claims: by subject, or by a verified address if nothing is linked."""
        subject, issuer, email = str(claims["sub"]), str(claims["iss"]), sso_subjects.verified_address(claims)
        with self.lab.store.writing() as work:
            found = sso_subjects.linked_to(work.db, self.lab.settings, subject, issuer) or [
                row
                for row in directory.everyone(work.db)
                if email and row.email.lower() == email
                if row.active and not (row.is_program or row.oidc_subject)
            ]
            if len(found) != 1 or not found[0].active:
                explanation = message(
                    "No account here is linked to that sign-in. Sign in with your password and link it under "
                    "My account, or give the administrator this identifier: {subject}",
                    subject=subject,
                )
                raise Refusal(Reason.WRONG_CREDENTIALS, explanation)
            act = self.lab.act(directory.person_in(found[0]).actor)
            sso_subjects.link(work, self.lab.settings, act, found[0], subject, issuer)
            return self._admit(work, found[0], OIDC)

    def with_code(self, waiting: str, method: str, code: str) -> Admission:
        with self.lab.store.writing() as work:
            account = passes.holder(work.db, waiting, now := self.lab.clock(), Purpose.CODE)
            if account is None or not account.totp_secret:
                raise Refusal(Reason.WRONG_CREDENTIALS, message("That took too long. Sign in again."))
            if (secret := decrypted(self.lab.settings, account.totp_secret)) is None:
                explanation = message(
                    "Your code cannot be checked, because this site's session.key has been replaced. "
                    "Ask the administrator to turn off your two-step sign-in, and then turn it on again."
                )
                raise Refusal(Reason.WRONG_CREDENTIALS, explanation)
            throttle.count(work.db, throttle.sign_in_limits(account.username, self.address), now)
            if (step := step_of(secret, code, now)) and step > (account.totp_step or 0):
                work.db.execute(accounts.update().where(accounts.c.id == account.id), {"totp_step": step})
                passes.end(work.db, waiting)
                return self._begin(work, account, method)
        raise self._refused(account, message("The code is wrong, or has already been used."), "code")

    def ask_for_link(self, username: str) -> None:
        """Queues a password link by e-mail. It does not reveal whether the account exists."""
        limits = {f"link for {folded(username)}": 3, f"link from {self.address}": 20}
        with self.lab.store.writing() as work:
            throttle.count(work.db, limits, now := self.lab.clock())
            account = directory.named(work.db, username)
            if account and account.active and account.email and not account.is_program:
                notice = {"type": outbox.PASSWORD_LINK, "username": account.username}
                outbox.queue(work.db, outbox.MAIL, account.email, notice, now)

    def holder_of_link(self, secret: str) -> Account:
        with self.lab.store.reading() as work:
            return self._link_holder(work, secret)

    def set_password(self, secret: str, password: str) -> None:
        """Sets a password through a link. It signs nobody in, so a second factor is still needed."""
        password_hash = passwords.hash_password(password)
        with self.lab.store.writing() as work:
            account = self._link_holder(work, secret)
            changes.set_password(
                work, self.lab.act(directory.person_in(account).actor), account, password_hash
            )

    def _link_holder(self, work: UnitOfWork, secret: str) -> Account:
        if (account := passes.holder(work.db, secret, self.lab.clock(), *LINKS)) is None:
            raise NotFound(message("This link has been used, or has expired. Ask for a new one."))
        return account

    def _admit(self, work: UnitOfWork, checked: Account, method: str) -> Admission:
        account = directory.account(work.db, checked.username)
        if not account.active or account.password_hash != checked.password_hash:
            raise Refusal(Reason.WRONG_CREDENTIALS, message("That took too long. Sign in again."))
        if account.totp_secret:
            return Admission(passes.grant(work.db, Purpose.CODE, account.id, self.lab.clock()), Purpose.CODE)
        return self._begin(work, account, method)

    def _begin(self, work: UnitOfWork, account: Account, method: str) -> Admission:
        act = self.lab.act(directory.person_in(account).actor)
        throttle.forgive(work.db, throttle.sign_in_limits(account.username, self.address))
        work.record(SignedIn, act, method=method, with_code=bool(account.totp_secret), address=self.address)
        return Admission(passes.grant(work.db, Purpose.SESSION, account.id, act.at), Purpose.SESSION)

    def _refused(self, account: Account | None, explanation: Message, field: str) -> Refusal:
        if account:
            with self.lab.store.writing() as work:
                who = directory.person_in(account).actor
                work.record(SignInRefused, self.lab.act(SYSTEM), account=who, address=self.address)
        return Refusal(Reason.WRONG_CREDENTIALS, explanation, field)


def step_of(secret: str, code: str, now: datetime) -> int | None:
    """Returns the time step that a code belongs to, allowing a phone's clock to be one step out."""
    totp, typed = TOTP(secret), folded(code).replace(" ", "").encode()
    step = totp.timecode(now)
    return next(
        (at for at in (step + 1, step, step - 1) if compare_digest(totp.generate_otp(at).encode(), typed)),
        None,
    )
