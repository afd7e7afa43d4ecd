"""Which dates may not be in the future, and which not in the past. Commands and forms both ask here."""

from datetime import date

from domain.events import Act
from domain.refusals import Reason, Refusal
from domain.text import message


def refuse_future(day: date, act: Act, field: str) -> None:
    if day > act.today:
        raise Refusal(Reason.IMPOSSIBLE_DATE, message("{day} is still to come.", day=day), field)


def refuse_past(day: date, act: Act, field: str) -> None:
    if day < act.today:
        raise Refusal(Reason.IMPOSSIBLE_DATE, message("{day} has already passed.", day=day), field)


# By the name of the field, which is the same in the input, the event and the form.
DATE_RULES = {
    "due_on": refuse_past,
    "refunded_on": refuse_future,
    **dict.fromkeys(
        ("applied_on", "calibrated_on", "drawn_on", "ended_on", "issued_on", "observed_on", "paid_on"),
        refuse_future,
    ),
}


def check_date(day: date, act: Act, field: str) -> None:
    DATE_RULES[field](day, act, field)
