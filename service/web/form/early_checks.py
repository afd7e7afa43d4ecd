"""Finds the faults that a command would name one at a time, so that a form can show them together."""

from collections.abc import Iterator, Mapping, Sequence

from marshmallow import ValidationError

from domain.case.application import check_tax_id
from domain.case.recording import required_fields
from domain.case.sheet_record import SheetRecord, difference
from domain.dates import DATE_RULES, check_date
from domain.events import SYSTEM
from domain.refusals import Refusal
from domain.rules.problems import Problem
from domain.rules.readers.typed_text import Unreadable, read_day
from domain.rules.sheets import Sheet
from domain.text import message
from service.accounts.passwords import SHORTEST_PASSWORD
from service.http import laboratory
from service.inputs.fields import REQUIRED, TaxId
from service.web.form.typed_rows import Typed, what_can_be_read


def foreseen(typed: Mapping[str, object]) -> Iterator[Problem]:
    """Checks the dates, the unified business number and the password. Unreadable fields are skipped."""
    act = laboratory().act(SYSTEM)
    for name in ("tax_id", *DATE_RULES):
        if not (text := str(typed.get(name, "")).strip()):
            continue
        try:
            if name == "tax_id":
                check_tax_id(TaxId().deserialize(text))
            else:
                check_date(read_day(text), act, name)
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
    """Finds the unreadable cells, and any date, place or reason that the readable ones require."""
    sound, problems = what_can_be_read(sheet, rows)
    yield from problems
    own = [{name: row[name] for name in row if not sheet.columns[name].from_draw} for row in sound]
    found = difference(sheet, record, own)
    # A row with a faulty cell was not read, so its absence does not mean that it was cleared.
    changes = any(each.new is not None or not problems for each in found.changes)
    adds = bool(found.additions or (problems and not record.rows))
    for name in required_fields(sheet, adds, changes):
        if not str(typed.get(name, "")).strip():
            yield Problem(REQUIRED, column=name)
