"""Why a command was not carried out. The codes are part of the API."""

from datetime import datetime
from enum import StrEnum, auto

from domain.text import Message, message


class Reason(StrEnum):
    OUT_OF_ORDER = auto()
    VERSION_CONFLICT = auto()
    NOTHING_CHANGED = auto()
    REASON_REQUIRED = auto()
    INVALID_TAX_ID = auto()
    IMPOSSIBLE_DATE = auto()
    APPLICATION_INCOMPLETE = auto()
    CONTRACT_MISSING = auto()
    TOO_FEW_UNITS = auto()
    REPEATED_SERIAL = auto()
    SERIAL_MISSING = auto()
    NOT_IN_THE_DRAW = auto()
    SHEET_NOT_APPLICABLE = auto()
    OBSERVATION_REQUIRED = auto()
    UNKNOWN_ENTRY = auto()
    NOTHING_TO_RETEST = auto()
    TESTING_INCOMPLETE = auto()
    SECOND_PERSON_REQUIRED = auto()
    ANSWER_REQUIRED = auto()
    UNPRINTABLE_TEXT = auto()
    NOT_AN_OFFICER = auto()
    NO_EDITION_IN_FORCE = auto()
    NOTHING_TO_RUN = auto()
    IMPOSSIBLE_ORDER = auto()
    METER_MISSING = auto()
    ENDPOINT_REFUSED = auto()
    NAME_TAKEN = auto()
    ACCOUNT_REFUSED = auto()
    WRONG_CREDENTIALS = auto()
    TOO_MANY_ATTEMPTS = auto()
    UNKNOWN_INSTRUMENT = auto()
    EDITION_EXISTS = auto()
    EDITION_DIFFERS = auto()
    REQUEST_KEY_REUSED = auto()
    REQUEST_UNANSWERED = auto()
    NUMBER_ALREADY_USED = auto()
    NUMBER_UNCONFIRMED = auto()
    BOOKING_OBJECTED = auto()
    IMPOSSIBLE_AMOUNT = auto()


class Refusal(Exception):
    """`field` names the input at fault, where there is one."""

    def __init__(self, reason: Reason, explanation: Message, field: str = "") -> None:
        super().__init__(reason.value)
        self.reason = reason
        self.explanation = explanation
        self.field = field


class Warned(Refusal):
    """Asks for a reason to go ahead. The next request sends `keys` back, to say which warnings were seen."""

    def __init__(self, explanation: Message, keys: list[str]) -> None:
        super().__init__(Reason.BOOKING_OBJECTED, explanation, "despite")
        self.keys = keys


def saved_meanwhile(name: str, at: datetime) -> Refusal:
    explanation = message("{name} saved this draft at {time}, after you opened it.", name=name, time=at)
    return Refusal(Reason.VERSION_CONFLICT, explanation)
