"""Advisories about a case's dates, calibrations and live runs, which no standard declares."""

from collections.abc import Iterator, Mapping
from datetime import date, datetime

from domain.case.draw import Draw
from domain.case.sheet_record import SheetRecord
from domain.rules.results import RaisedAdvisory
from domain.rules.sheets import ColumnType, Sheet
from domain.rules.standard import Standard
from domain.taiwan import taipei_day
from domain.text import message

TESTED_BEFORE_THE_DRAW = "tested_before_the_draw"


def dated_before_the_draw(
    standard: Standard, draw: Draw, records: Mapping[str, SheetRecord]
) -> Iterator[RaisedAdvisory]:
    for sheet, day in sheets_before_the_draw(standard, draw, records):
        wording = message(
            "{sheet} is dated {day}, before the unit was drawn on {drawn}.",
            sheet=sheet.label,
            day=day,
            drawn=draw.drawn_on,
        )
        yield RaisedAdvisory(TESTED_BEFORE_THE_DRAW, sheet.id, wording)


def sheets_before_the_draw(
    standard: Standard, draw: Draw, records: Mapping[str, SheetRecord]
) -> Iterator[tuple[Sheet, date]]:
    """Yields each measured sheet whose earliest date is before the draw's, with that date."""
    for sheet in standard.sheets.values():
        if not sheet.is_measured or sheet.id not in records:
            continue
        record = records[sheet.id]
        times = [column.id for column in sheet.entered_columns if column.type is ColumnType.TIME]
        moments = (str(row[name]) for row in record.rows.values() for name in times if name in row)
        days = [
            *(entry.observation.observed_on for entry in record.entries if entry.observation.observed_on),
            *(taipei_day(datetime.fromisoformat(moment)) for moment in moments),
        ]
        if days and min(days) < draw.drawn_on:
            yield sheet, min(days)


def out_of_calibration(standard: Standard, records: Mapping[str, SheetRecord]) -> Iterator[RaisedAdvisory]:
    for name, record in records.items():
        lapsed = {
            code: (used, entry.observation.observed_on)
            for entry in record.entries
            for code, used in entry.observation.lapsed.items()
        }
        for used, day in lapsed.values():
            wording = message(
                "{sheet} was measured on {day} with {instrument}, which had no valid calibration that day.",
                sheet=standard.sheets[name].label,
                day=day,
                instrument=used.title,
            )
            yield RaisedAdvisory("out_of_calibration", f"{name}.{used.code}", wording, needs_answer=True)


def typed_over(standard: Standard, records: Mapping[str, SheetRecord]) -> Iterator[RaisedAdvisory]:
    for name, record in records.items():
        if any(not row.items() <= record.rows.get(key, {}).items() for key, row in record.timed_as.items()):
            wording = message(
                "{sheet} no longer reads as its live run recorded it.", sheet=standard.sheets[name].label
            )
            yield RaisedAdvisory("differs_from_live_run", name, wording, needs_answer=True)
