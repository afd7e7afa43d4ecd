"""Finds the faults that a command would name one at a time, so that a form can show them together."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from marshmallow import ValidationError

from domain.case.application import check_tax_id, refuse_future, refuse_past
from domain.case.sheet_record import SheetRecord, difference
from domain.events import SYSTEM, Act
from domain.refusals import Refusal
from domain.rules.problems import Problem
from domain.rules.readers.typed_text import Unreadable, read_day
from domain.rules.sheets import Sheet
from domain.text import message
from service.accounts.passwords import SHORTEST_PASSWORD
from service.http import laboratory
from service.inputs.fields import REQUIRED, TaxId
from service.web.form.typed_rows import Typed, what_can_be_read

_PAST = ("applied_on", "calibrated_on", "drawn_on", "observed_on", "paid_on")
_CHECKS: dict[str, Callable[[str, Act], None]] = {
    "tax_id": lambda text, act: check_tax_id(TaxId().deserialize(text)),
    "due_on": lambda text, act: refuse_past(read_day(text), act, ""),
    **dict.fromkeys(_PAST, lambda text, act: refuse_future(read_day(text), act, "")),
}


def foreseen(typed: Mapping[str, object]) -> Iterator[Problem]:
    """`typed` holds only the fields that could be read."""
    act = laboratory().act(SYSTEM)
    for name, check in _CHECKS.items():
        try:
            if text := str(typed.get(name, "")).strip():
                check(text, act)
        except Refusal as refusal:
            yield Problem(refusal.explanation, column=name)
        except (Unreadable, ValidationError):
            continue
    if (password := str(typed.get("password", ""))) and len(password) < SHORTEST_PASSWORD:
        yield Problem(
            message("A password has at least {count} characters.", count=SHORTEST_PASSWORD), column="password"
        )
    if password and typed.get("again", password) != password:
        yield Problem(message("The two passwords differ."), column="again")


def foreseen_on_a_sheet(
    sheet: Sheet, record: SheetRecord, rows: Sequence[Typed], typed: Mapping[str, object]
) -> Iterator[Problem]:
    """Finds the cells that cannot be read, and the date, place or reason that the others call for."""
    sound, problems = what_can_be_read(sheet, rows)
    yield from problems
    found = difference(
        sheet,
        record,
        [{name: row[name] for name in row if not sheet.columns[name].from_draw} for row in sound],
    )
    # A row with a faulty cell was not read, which is no sign that it was cleared.
    changes = [each for each in found.changes if each.new is not None or not problems]
    is_added_to = found.additions or (problems and not record.rows)
    for name in ("observed_on", "place") * bool(is_added_to and sheet.is_measured) + ("reason",) * bool(
        changes
    ):
        if not str(typed.get(name, "")).strip():
            yield Problem(REQUIRED, column=name)
