"""A grid's rows as a browser sends them."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date

from flask import request

from domain.rules.problems import InvalidInput, Problem
from domain.rules.readers.rows import read_rows
from domain.rules.readers.typed_text import Unreadable, read_day
from domain.rules.sheets import Cells, Key, Sheet

MOST_GROWTH = 40
Typed = dict[str, str]


def typed_rows(sheet: Sheet) -> list[Typed]:
    rows: dict[int, Typed] = {}
    name_of_a_cell = re.compile(rf"{sheet.id}\.([0-9]{{1,5}})\.(\w+)")
    for name, value in request.form.items():
        if found := name_of_a_cell.fullmatch(name):
            rows.setdefault(int(found[1]), {})[found[2]] = value.replace("\r\n", "\n")
    return [rows[index] for index in sorted(rows)]


def is_filled(sheet: Sheet, row: Typed) -> bool:
    return any(value.strip() for name, value in row.items() if name not in sheet.key_ids)


def filled(sheet: Sheet, typed: Sequence[Typed]) -> list[Typed]:
    """Empties the rows that hold only their key. They keep their place, so problems' row numbers match."""
    return [row if is_filled(sheet, row) else {} for row in typed]


def what_can_be_read(
    sheet: Sheet, typed: Sequence[Typed], notes: list[Problem] | None = None
) -> tuple[list[Cells], Sequence[Problem]]:
    """Reads the rows that have no problem, for a preview. Saving must not use this."""
    rows = filled(sheet, typed)
    try:
        return read_rows(sheet, rows, _typed_day(), notes), []
    except InvalidInput as error:
        faulty = {problem.row for problem in error.problems}
        sound = [row for number, row in enumerate(rows, 1) if number not in faulty and None not in faulty]
        return what_can_be_read(sheet, sound)[0], error.problems


def _typed_day() -> date | None:
    with suppress(Unreadable):
        return read_day(request.form.get("observed_on", ""))
    return None


def asked_room(sheet: Sheet) -> dict[str, int]:
    asked = request.args.getlist("more")[:MOST_GROWTH]
    return {part.column.id: asked.count(part.column.id) * (5 if part.gapless else 1) for part in sheet.key}


def typed_key(sheet: Sheet, row: Typed) -> Key:
    """A row's key as it would be stored, or as it is typed if it cannot be read."""
    key = {name: row.get(name, "").strip() for name in sheet.key_ids}
    if any(part.is_free for part in sheet.key):
        with suppress(InvalidInput, IndexError):
            return sheet.key_of(read_rows(sheet, [key], _typed_day())[0])
    return tuple(key.values())
