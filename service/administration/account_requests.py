"""A maker asks for an account, confirms the address, and an officer decides.

A 統一編號 is public, so neither it nor a confirmed address shows that someone speaks for the company.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any
from uuid import UUID, uuid4

from domain.case.application import check_tax_id
from domain.events import Actor
from domain.office_events import AccountRequestApproved, AccountRequestDeclined, AccountRequested
from domain.refusals import Reason, Refusal
from domain.roles import Role
from domain.text import message
from projections import cases
from projections.cases import CaseFilter
from service.accounts import account_requests, changes, directory, passwords, permissions, throttle
from service.accounts.account_requests import AccountRequest, RequestStatus
from service.accounts.people import Person
from service.administration.accounts import NewPasswordInput, new_password_in
from service.errors import Forbidden, NotFound
from service.inputs.fields import Email, Input, Line, Paragraph, TaxId, about
from service.laboratory import Laboratory
from service.notifications import outbox
from service.notifications.office_mail import CONFIRMATION_LINK, queue_mail
from service.store.installation import DEMO, noted
from service.store.unit_of_work import UnitOfWork
from service.wording.language import N_


class RequestInput(Input):
    company = Line(**about(N_("Company's name"), N_("As it is registered.")))
    tax_id = TaxId(**about(N_("Unified business number")))
    address = Line(**about(N_("Address")))
    contact = Line(**about(N_("Your name")))
    phone = Line(**about(N_("Telephone")))
    email = Email(**about(N_("E-mail"), N_("You will sign in with it.")))


class ApprovalInput(Input):
    checked = Paragraph(
        **about(
            N_("How you made sure"),
            N_("Such as a call to the number in the company register. The audit trail keeps this."),
        )
    )


class DeclineInput(Input):
    reason = Paragraph(**about(N_("Reason"), N_("The person who asked can read this.")))


@dataclass(frozen=True)
class Waiting:
    """A request, with what the laboratory already holds under its 統一編號."""

    request: AccountRequest
    accounts: Sequence[dict[str, str]]
    cases: Sequence[dict[str, str]]


def takes_requests(lab: Laboratory) -> bool:
    with lab.store.joining() as work:
        return lab.chosen.account_requests and bool(lab.settings.smtp_url or noted(work.db, DEMO))


def require_open(lab: Laboratory) -> None:
    if not takes_requests(lab):
        raise Forbidden(message("Accounts cannot be asked for here. Please contact the laboratory."))


def ask_for_account(lab: Laboratory, payload: object, address: str) -> str | None:
    """Mails a link. The demo sends no mail, so there it returns the link's secret."""
    require_open(lab)
    given = RequestInput.read(payload)
    check_tax_id(given.tax_id)
    if not directory.USERNAME.fullmatch(email := given.email.lower()):
        explanation = message("A user name is up to 64 letters, digits, dots, hyphens, underscores, + or @.")
        raise Refusal(Reason.ACCOUNT_REFUSED, explanation, "email")
    with lab.store.writing() as work:
        limits = {f"account for {email}": 3, f"account from {address}": 10, "accounts": 200}
        throttle.count(work.db, limits, now := lab.clock())
        request = AccountRequest(
            uuid4(), RequestStatus.UNCONFIRMED, **{**vars(given), "email": email}, asked_at=now
        )
        account_requests.add(work.db, request)
        if noted(work.db, DEMO):
            return account_requests.new_secret(work.db, request.id, now)
        outbox.queue(
            work.db, outbox.MAIL, email, {"type": CONFIRMATION_LINK, "request_id": str(request.id)}, now
        )
    return None


def request_behind(lab: Laboratory, secret: str) -> AccountRequest:
    with lab.store.joining() as work:
        if (request := account_requests.by_secret(work.db, secret, lab.clock())) is None:
            raise NotFound(message("This link has been used, or has expired. Ask for a new one."))
        return request


def confirm_request(lab: Laboratory, secret: str, payload: object) -> None:
    """Confirms the address. A taken address is refused only now, so that a stranger cannot probe for it."""
    request_behind(lab, secret)
    password_hash = passwords.hash_password(new_password_in(vars(NewPasswordInput.read(payload))))
    with lab.store.writing() as work:
        request, settings = request_behind(lab, secret), lab.chosen
        waiting = [each.email for each in account_requests.in_status(work.db, RequestStatus.WAITING)]
        if directory.named(work.db, request.email) or request.email in waiting:
            raise Refusal(
                Reason.NAME_TAKEN,
                message("This address already has an account, or a request that is waiting."),
            )
        account_requests.move(work.db, request.id, RequestStatus.WAITING, password_hash)
        act = lab.act(Actor(str(request.id), request.contact))
        work.record(AccountRequested, act, email=request.email, **_named(request))
        subject = message("{company} asks for an account", company=request.company)
        queue_mail(
            work.db,
            settings,
            [settings.issuer_email],
            act.at,
            subject,
            f"{settings.public_url}/account-requests/{request.id}",
        )


def _named(request: AccountRequest) -> dict[str, Any]:
    """The fields that every event about a request has."""
    return {"request_id": request.id, "company": request.company, "tax_id": request.tax_id}


def waiting_requests(lab: Laboratory, person: Person) -> list[Waiting]:
    person.require(permissions.APPROVE_REQUESTS)
    with lab.store.reading() as work:
        return [
            _with_what_is_known(work, each)
            for each in account_requests.in_status(work.db, RequestStatus.WAITING)
        ]


def waiting_request(lab: Laboratory, person: Person, request_id: UUID) -> Waiting:
    person.require(permissions.APPROVE_REQUESTS)
    with lab.store.joining() as work:
        for request in account_requests.in_status(work.db, RequestStatus.WAITING):
            if request.id == request_id:
                return _with_what_is_known(work, request)
    raise NotFound(message("No such request is waiting. Someone may have answered it."))


def _with_what_is_known(work: UnitOfWork, request: AccountRequest) -> Waiting:
    held = [row for row in directory.everyone(work.db) if row.tax_id == request.tax_id and row.active]
    filed = [
        work.case(row.id) for row in cases.search(work.db, CaseFilter(tax_id=request.tax_id), size=3).items
    ]
    named = ("company", "contact", "phone", "email")
    return Waiting(
        request,
        [{"name": row.name, "email": row.email} for row in held],
        [
            {"number": each.number, **{name: getattr(each.application, name) for name in named}}
            for each in filed
        ],
    )


def approve_request(lab: Laboratory, person: Person, request_id: UUID, payload: object) -> Person:
    """Creates the account, and mails the company's other addresses so that an impostor is noticed."""
    person.require(permissions.APPROVE_REQUESTS)
    checked = ApprovalInput.read(payload).checked
    with lab.store.writing() as work:
        found, act, settings = waiting_request(lab, person, request_id), lab.act(person.actor), lab.chosen
        asked = found.request
        added = changes.add_account(
            work,
            act,
            asked.email,
            asked.contact,
            [Role.APPLICANT],
            asked.tax_id,
            asked.password_hash,
            asked.email,
        )
        account_requests.move(work.db, asked.id, RequestStatus.APPROVED)
        work.record(AccountRequestApproved, act, account=added.actor, checked=checked, **_named(asked))
        welcome = message("Sign in with this address and the password that you chose.")
        queue_mail(
            work.db,
            settings,
            [asked.email],
            act.at,
            message("Your account is ready"),
            welcome,
            f"{settings.public_url}/login",
        )
        others = {each["email"].lower() for each in (*found.accounts, *found.cases)} - {asked.email}
        warning = message(
            "{name} ({email}) can now see your company's cases. If that is wrong, tell us at once.",
            name=asked.contact,
            email=asked.email,
        )
        queue_mail(
            work.db, settings, sorted(others), act.at, message("Your company has a new account"), warning
        )
    return added


def decline_request(lab: Laboratory, person: Person, request_id: UUID, payload: object) -> None:
    person.require(permissions.APPROVE_REQUESTS)
    reason = DeclineInput.read(payload).reason
    with lab.store.writing() as work:
        asked, act = waiting_request(lab, person, request_id).request, lab.act(person.actor)
        account_requests.remove(work.db, asked.id)
        work.record(AccountRequestDeclined, act, reason=reason, **_named(asked))
        queue_mail(
            work.db,
            lab.chosen,
            [asked.email],
            act.at,
            message("Your request for an account was declined"),
            reason,
        )
