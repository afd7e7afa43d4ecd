"""Finds the sheet or column that a heading names: by key or by either label, in any case or width."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache

from domain.rules.numbers.units import factor
from domain.rules.readers.typed_text import Unreadable, folded, is_unit, quoted
from domain.rules.sheets import Column, Sheet
from domain.text import Text, message

# A unit may have brackets of its own, as dB(A) has.
WITH_UNIT = re.compile(r"(.*?\S) ?[(\[]((?:[^()\[\]]|\([^()]*\))*+)[)\]]")


@lru_cache(maxsize=4096)
def squeezed(text: str) -> str:
    return re.sub(r"[ _-]", "", folded(text))


def spellings(name: str, label: Text) -> set[str]:
    return {squeezed(name), squeezed(label.zh), squeezed(label.en)}


def named(heading: str, labels: Mapping[str, Text]) -> str | None:
    if heading in labels:
        return heading
    return next((name for name, label in labels.items() if squeezed(heading) in spellings(name, label)), None)


def sheet_named(heading: str, sheets: Iterable[Sheet]) -> Sheet | None:
    known = {sheet.id: sheet for sheet in sheets}
    return known.get(named(heading, {name: sheet.label for name, sheet in known.items()}) or "")


def column_and_unit(sheet: Sheet, heading: str) -> tuple[Column | None, str]:
    """Returns the column that a heading names, if any, and the unit in brackets after the name."""
    labels = {name: column.label for name, column in sheet.columns.items()}
    if name := named(heading, labels):
        return sheet.columns[name], ""
    parts = WITH_UNIT.fullmatch(folded(heading[:200]))
    return (sheet.columns.get(named(parts[1], labels) or ""), parts[2].strip()) if parts else (None, "")


def column_headed(sheet: Sheet, heading: str) -> tuple[Column, str]:
    """Returns the column, and the heading's unit if its values must be converted from that."""
    column, unit = (None, "") if heading in sheet.columns else column_and_unit(sheet, heading)
    if column and unit and factor(unit, column.unit) is not None:
        return column, "" if factor(unit, column.unit) == 1 else unit
    return column_named(sheet, heading), ""


def column_named(sheet: Sheet, heading: str) -> Column:
    if heading in sheet.columns:
        return sheet.columns[heading]
    column, unit = column_and_unit(sheet, heading)
    if column is None:
        raise Unreadable(message("is not a column of this sheet"))
    if unit and not is_unit(unit, column.unit) and squeezed(unit) != squeezed(column.id):
        raise Unreadable(
            message("is headed “{unit}”, but must be in {wanted}", unit=quoted(unit), wanted=column.unit)
            if column.unit
            else message("is not a column of this sheet")
        )
    return column
