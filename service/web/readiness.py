"""The administrator's checklist: what the installation needs, and whether it has it."""

from dataclasses import dataclass

from flask import url_for

from service.laboratory import Laboratory
from service.operations.checks import STAFFED, checks
from service.operations.health import State
from service.wording.language import say


@dataclass(frozen=True)
class Need:
    is_met: bool
    sentence: str
    # How to meet it, or the page that does. The page sets what is in backticks as code.
    remedy: str = ""
    url: str = ""
    cause: str = ""
    is_fault: bool = False


def readiness(lab: Laboratory) -> list[Need]:
    """Faults come first, and then warnings."""
    return [
        Need(
            check.state is State.OK,
            say(check.title),
            say(check.advice),
            url_for("account_pages.new", role=STAFFED[check.name].value) if check.name in STAFFED else "",
            _as_code(check.cause) if isinstance(check.cause, str) else say(check.cause),
            check.state is State.FAULT,
        )
        for check in sorted(checks(lab), key=lambda check: -list(State).index(check.state))
    ]


def _as_code(untranslated: str) -> str:
    return untranslated and f"`{untranslated.replace('`', '')}`"
