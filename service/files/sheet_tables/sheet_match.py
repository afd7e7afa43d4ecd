"""Tells which sheet a table is: by a mapping, by its name or title, or by its headings."""

from collections.abc import Sequence

from domain.rules.problems import InvalidInput
from domain.rules.readers.headings import sheet_named
from domain.rules.sheets import Sheet
from domain.rules.standard import Standard
from domain.text import message
from service.files.documents import unreadable
from service.files.lines import Line
from service.files.sheet_tables.headers import likeness
from service.files.sheet_tables.mappings import SheetMapping
from service.files.sheet_tables.near_names import bare

# Two headings, with all of the sheet's keys among them.
_SURE = 5


def titled(standard: Standard, title: str, lines: list[Line]) -> Sheet | None:
    """Finds the sheet that a tab's name or its first line names. A title may end in a remark in brackets."""
    own_titles = [line.first[:200] for line in lines[:1] if len(line.cells) == 1]
    names = (title, *own_titles, *map(bare, own_titles))
    return next(filter(None, (sheet_named(name, standard.entered_sheets) for name in names)), None)


def mapped(mappings: Sequence[SheetMapping], lines: list[Line], sheet: Sheet | None) -> SheetMapping | None:
    """Finds the first mapping that fits. A remembered mapping for another sheet than `sheet` is skipped."""
    fitting = (each for each in mappings if each.fits(lines))
    return next((each for each in fitting if not each.is_remembered or sheet in (None, each.sheet)), None)


def by_headings(standard: Standard, lines: list[Line], must_be_sure: bool) -> Sheet | None:
    scores = {sheet: likeness(sheet, lines) for sheet in standard.entered_sheets}
    best = [sheet for sheet, score in scores.items() if score == max(scores.values())]
    score = scores[best[0]]
    return best[0] if len(best) == 1 and (score >= _SURE and score % 2 if must_be_sure else score) else None


def lone_sheet(standard: Standard, title: str, lines: list[Line], chosen: Sheet | None) -> Sheet:
    named = titled(standard, title, lines)
    if chosen and named and chosen.id != named.id:
        cause = message("the file is for {given}, not for {wanted}", given=named.label, wanted=chosen.label)
        raise unreadable(cause)
    if sheet := chosen or named or by_headings(standard, lines, must_be_sure=False):
        return sheet
    raise no_sheet_found()


def no_sheet_found() -> InvalidInput:
    return unreadable(
        message("the headings do not tell which sheet this is; include them, or choose the sheet")
    )
