"""Reads the office's table of past reports, and matches their scans by number."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from domain.report_numbers import report_number
from domain.rules.problems import Problem
from domain.rules.readers.typed_text import NOT_MEASURED, folded, quoted
from domain.text import message
from service.files.office_tables import Item, read_office_table, shown
from service.past_reports.doubts import casts_doubt
from service.past_reports.row_doubts import Surroundings
from service.past_reports.scan_names import number_in, year_and_number
from service.past_reports.table_entries import COLUMNS, NEEDED, Entry, read_entry

_UNUSED = re.compile(r"\(?(?:空號|跳號|缺號|未使用|保留)\)?")


@dataclass
class PastReportTable:
    entries: list[Entry] = field(default_factory=list)
    faults: list[Problem] = field(default_factory=list)
    notes: list[Problem] = field(default_factory=list)
    # Rows with something struck out, which may mean that the report is void.
    struck: list[Item] = field(default_factory=list)
    # Rows that cannot be read and may be no report at all, each with its first fault.
    unfinished: list[tuple[Item, Problem]] = field(default_factory=list)
    # Rows that say only that their number was never used.
    unused: list[Item] = field(default_factory=list)


@dataclass(frozen=True)
class Scan:
    """A scanned report. It is read only when needed, since a folder of scans may not fit in memory."""

    name: str
    read: Callable[[], bytes]

    @property
    def number(self) -> int | None:
        return number_in(self.name)


def read_past_reports(name: str, content: bytes, today: date) -> PastReportTable:
    table = read_office_table(name, content, COLUMNS, [NEEDED])
    found, around = PastReportTable(notes=table.notes), Surroundings(table.titles)
    for item in table.items:
        needed = {
            each: shown(item.cells[at]) for each in NEEDED if (at := item.positions[each]) in item.cells
        }
        number, words = report_number(needed.get("number", "")), " ".join(map(shown, item.cells.values()))
        if item.line.struck:
            found.struck.append(item)
        elif number and _is_unused(item, needed):
            found.unused.append(item)
            found.notes.append(_passed_over(item, words))
        elif len(needed) < 3 and not number:
            around.pass_other(item, words, is_remark=not needed and min(item.cells) > min(item.headings))
            found.notes.append(_passed_over(item, words))
        elif entry := read_entry(item, today, faults := list[Problem]()):
            around.pass_report(item)
            found.entries.append(entry)
        elif len(needed) < 3 or casts_doubt(words, number or 0):
            found.unfinished.append((item, faults[0]))
        else:
            found.faults += faults
    found.entries = [
        each.doubted(around.doubts(each.item, each.number)) if each.certifies else each
        for each in found.entries
    ]
    found.notes += _column_notes(table.items)
    return found


def _is_unused(item: Item, needed: Mapping[str, str]) -> bool:
    others = [folded(text) for column, text in needed.items() if column != "number"]
    is_empty = all(each in NOT_MEASURED or _UNUSED.fullmatch(each) for each in others)
    return is_empty and any(_UNUSED.fullmatch(folded(shown(each))) for each in item.cells.values())


def _passed_over(item: Item, words: str) -> Problem:
    return item.problem(message("“{value}” is no report, and is passed over", value=quoted(words)))


def _column_notes(items: Sequence[Item]) -> Iterator[Problem]:
    if any("verdict" not in item.positions for item in items):
        yield Problem(message("a table with no column named 結論 is taken to list only passes"))
    unread = [
        name for item in items for at, name in item.headings.items() if at not in item.positions.values()
    ]
    if names := [quoted(name) for name in dict.fromkeys(unread) if name]:
        yield Problem(message("these columns are kept only as a note: {names}", names=names))


def scans_by_number(
    scans: Sequence[Scan], faults: list[Problem], notes: list[Problem], years: Mapping[int, int] | None = None
) -> dict[int, Scan]:
    """`years` has each report's year of issue, which tells whether `112_668.pdf` is No.668."""
    found: dict[int, Scan] = {}
    for scan in scans:
        year, second = year_and_number(scan.name) or (0, 0)
        number = scan.number or (second if (years or {}).get(second) == year else None)
        if number is None:
            cause = message("its name holds no one report number, so it is passed over")
            notes.append(Problem(cause, scan.name))
        elif number in found:
            cause = message("{name} is a scan of No.{number} too", name=found[number].name, number=number)
            faults.append(Problem(cause, scan.name))
        else:
            found[number] = scan
    return found


def is_pdf(content: bytes) -> bool:
    return b"%PDF-" in content[:1024]
