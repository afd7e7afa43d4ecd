"""The administrator's checklist: what the installation needs, and whether it has it."""

from dataclasses import dataclass

from flask import url_for

from domain.text import Message
from service.laboratory import Laboratory
from service.operations.checks import STAFFED, checks
from service.operations.health import Check, State
from service.wording.language import N_, _, say

_BAD_KEY = N_("The key's file is missing, cannot be read or is not this installation's.")
_IN_PLAIN_WORDS = {
    "session_key": _BAD_KEY,
    "log_key": _BAD_KEY,
    "seal": N_("The certificate cannot be read, is out of date or is not meant for sealing."),
    "fonts": N_("A font or a program cannot be used."),
    "disk": N_("A folder cannot be written."),
    "log": N_("The log did not pass its check."),
    "timestamps": N_("The last request got no usable time stamp."),
}


@dataclass(frozen=True)
class Need:
    is_met: bool
    sentence: str
    # How to meet it, or the page that does. The page sets what is in backticks as code.
    remedy: str = ""
    url: str = ""
    cause: str = ""
    is_fault: bool = False
    # A cause in the words of a library or of the operating system, which are not translated.
    detail: str = ""


def readiness(lab: Laboratory) -> list[Need]:
    """Faults come first, and then warnings."""
    return [_need(check) for check in sorted(checks(lab), key=lambda check: -list(State).index(check.state))]


def _need(check: Check) -> Need:
    cause, detail = say(check.cause), ""
    if _is_untranslated(check.cause):
        cause, detail = _(_IN_PLAIN_WORDS.get(check.name, N_("The check failed."))), str(check.cause)
    url = url_for("account_pages.new", role=STAFFED[check.name].value) if check.name in STAFFED else ""
    is_met, is_fault = check.state is State.OK, check.state is State.FAULT
    return Need(is_met, say(check.title), say(check.advice), url, cause, is_fault, detail.replace("`", ""))


def _is_untranslated(cause: Message | str) -> bool:
    return bool(cause) if isinstance(cause, str) else isinstance(cause.values.get("cause"), str)
