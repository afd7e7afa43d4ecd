"""Notices and their deliveries, as a maker reads them."""

from collections.abc import Mapping
from datetime import date, datetime
from typing import Any

from domain.case.fault_decisions import DECISION_NAMES
from domain.event_classes import EVENT_CLASSES
from domain.events import Actor
from service.settings import Settings
from service.wording.cases import actor_name, letter_name, money, recognition
from service.wording.language import CHINESE, N_, _, speaking
from service.wording.outcomes import outcome_name

SUBJECTS = {
    **{kind: event.NOTICE.template for kind, event in EVENT_CLASSES.items() if event.NOTICE},
    "ping": N_("A test notice"),
}
ERRORS = {
    "unknown_host": N_("The host name was not found"),
    "address_refused": N_("The address is not public, or not HTTPS"),
    "certificate": N_("The certificate is not trusted"),
    "timeout": N_("No answer in time"),
    "connection": N_("The connection failed"),
    "gone": N_("The receiver has gone, so the endpoint is disabled"),
    "redirect": N_("Redirects are not followed"),
    "status": N_("The receiver answered with an error"),
    "mailbox": N_("The mailbox was refused"),
    "tls": N_("TLS could not be agreed with the mail server"),
    "mail_password": N_("The mail server refused our user name or password"),
    "mail_takes_no_password": N_("The mail server offers no way to sign in that we can use"),
    "mail_needs_more": N_("The mail server requires TLS or a password"),
    "mail_sender": N_("The mail server refused the sender's address"),
    "secret_unreadable": N_("The signing secret can no longer be read; rotate it"),
    "mail_not_set_up": N_("E-mail is not set up"),
}
STATUS_NAMES = {
    "pending": N_("Waiting"),
    "delivered": N_("Delivered"),
    "failed": N_("Not delivered"),
    "active": N_("Active"),
    "disabled": N_("Disabled"),
}


def subject_of(notice_type: str) -> str:
    return _(SUBJECTS[notice_type.rpartition(".")[2]])


def notice_lines(data: Mapping[str, Any]) -> list[str]:
    moved = " → ".join(filter(None, (data.get("previous_standard"), data.get("standard"))))
    told = {
        _("Standard"): moved if "previous_standard" in data else data.get("awaited_standard"),
        _("Test fee"): money(data["fee"]) if "fee" in data else "",
        _("Amount"): "" if data.get("amount") is None else money(data["amount"]),
        _("Date of payment"): date.fromisoformat(data["paid_on"]) if "paid_on" in data else "",
        _("Date of the refund"): date.fromisoformat(data["refunded_on"]) if "refunded_on" in data else "",
        _("Receipt number"): data.get("receipt_number"),
        _("Still to pay"): money(data["owed"]) if data.get("owed") else "",
        _("Due"): date.fromisoformat(data["due_on"]) if data.get("due_on") else "",
        _("On hold until"): date.fromisoformat(data["held_until"]) if "held_until" in data else "",
        _("Starts"): datetime.fromisoformat(data["starts_at"]) if "starts_at" in data else "",
        _("Ends"): datetime.fromisoformat(data["ends_at"]) if "ends_at" in data else "",
        _("Place of the test"): data.get("place"),
        _("Report"): f"No.{data['number']}" if "number" in data else "",
        _("Translation or copy"): data.get("serial"),
        _("Recipient"): data.get("recipient"),
        _("Decision on the report"): DECISION_NAMES.get(data.get("decision", "")),
        _("Supersedes"): f"No.{data['supersedes']}" if data.get("supersedes") else "",
        _("Superseded by"): f"No.{data['successor']}" if data.get("successor") else "",
        _("Letter"): letter_name(data["letter_kind"]) if "letter_kind" in data else data.get("letter"),
        _("Letter's reference"): data.get("reference"),
        _("Message"): data.get("text"),
        _("Answer"): recognition(data["recognised"]) if "recognised" in data else "",
        _("Verdict"): outcome_name(data["verdict"]) if "verdict" in data else "",
        _("Reason"): data.get("reason"),
        _("Substitute not recognised, since the report is revoked"): data.get("closed_substitute"),
    }
    return [_("{name}: {value}", name=name, value=value) for name, value in told.items() if value]


def letter_for(notice: Mapping[str, Any], settings: Settings) -> tuple[str, str]:
    """An e-mail's subject and text."""
    data = notice["data"]
    with speaking(CHINESE):
        case = f"{_('Case')} {data['case_number']} {data['brand']} {data['model']}"
        link = [f"{settings.public_url}/cases/{data['case_id']}"] if settings.public_url else []
        subject = subject_of(notice["type"])
        lines = [case, subject, *notice_lines(data), "", *link, settings.issuer_name]
        return f"{subject}（{case}）", "\n".join(lines)


def password_letter(username: str, secret: str, settings: Settings) -> tuple[str, str]:
    with speaking(CHINESE):
        about = _(
            "This link sets a new password for {name}, within an hour. If you did not ask, ignore it.",
            name=username,
        )
        link = f"{settings.public_url}/password/{secret}"
        return _("Set a new password"), f"{about}\n\n{link}\n\n{settings.issuer_name}"


def opened_account_letter(username: str, by: Actor, at: datetime, settings: Settings) -> tuple[str, str]:
    with speaking(CHINESE):
        about = _(
            "At {time}, {person} changed how your account {name} signs in, and could now act as you. "
            "If you did not ask for this, tell the director.",
            time=at,
            person=actor_name(by.id, by.name),
            name=username,
        )
        return _("Someone else changed your account"), f"{about}\n\n{settings.issuer_name}"


def confirmation_letter(secret: str, settings: Settings) -> tuple[str, str]:
    """The mail that confirms an address. It quotes no input, so a stranger cannot use it to send spam."""
    with speaking(CHINESE):
        about = _(
            "Someone asked for an account under this address. If it was you, open this link within a day "
            "and choose a password. If not, ignore it."
        )
        link = f"{settings.public_url}/password/new-account/{secret}"
        return _("Confirm your e-mail address"), f"{about}\n\n{link}\n\n{settings.issuer_name}"
