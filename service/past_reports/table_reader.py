"""Reads the office's table of past reports, and matches their scans by number."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import PurePath
from typing import TypeVar

from domain.case.application import is_tax_id
from domain.past_report import Particulars
from domain.report_numbers import report_number
from domain.rules.problems import Problem
from domain.rules.readers.typed_text import NOT_MEASURED, Unreadable, folded, quoted, read_text
from domain.rules.results import Outcome
from domain.text import message
from service.files.office_tables import (
    BRAND_NAMES,
    MODEL_NAMES,
    NUMBER_NAMES,
    Item,
    read_office_table,
    read_past_day,
    read_report_number,
    shown,
)

_COLUMNS = {
    "number": NUMBER_NAMES,
    "standard": ("暫行基準", "基準", "測定基準", "暫行基準編號", "standard"),
    "company": ("申請廠商", "廠商", "廠商名稱", "company", "applicant"),
    "brand": BRAND_NAMES,
    "model": MODEL_NAMES,
    "machine": ("機種", "機種名稱", "農機種類", "machine"),
    "issued_on": ("核發日期", "發證日期", "報告日期", "issued"),
    "tax_id": ("統一編號", "統編"),
    "verdict": ("結論", "判定", "測定結果", "結果", "是否合格", "是否通過", "是否符合", "verdict"),
    "status": ("狀態", "報告狀態", "是否有效", "status"),
    "revoked_on": ("撤銷日期", "廢止日期", "revoked"),
}
_NEEDED = list(_COLUMNS)[:7]
_VERDICTS = {
    **dict.fromkeys(("", "符合", "合格", "通過", "符合基準", "是", "pass"), Outcome.PASS),
    **dict.fromkeys(
        ("不符合", "不符", "未符合", "不合格", "不通過", "未通過", "不符合基準", "未達基準", "否", "fail"),
        Outcome.FAIL,
    ),
}
_IN_FORCE = ("有效", "正常", "是", "valid")
# Words in a note that suggest the report is no valid pass, by the column that must then be filled in.
_WARNING_WORDS = {
    "verdict": re.compile("不合格|未合格|不符|未符|不通過|未通過|未達|fail"),
    "status": re.compile("撤銷|撤消|廢止|註銷|作廢|失效|無效|revoked|void"),
}
_Value = TypeVar("_Value")


@dataclass(frozen=True)
class Entry:
    item: Item
    number: int
    particulars: Particulars
    revoked_on: date | None


@dataclass
class PastReportTable:
    entries: list[Entry] = field(default_factory=list)
    faults: list[Problem] = field(default_factory=list)
    notes: list[Problem] = field(default_factory=list)
    # Rows with something struck out, which may mean that the report is void.
    struck: list[Item] = field(default_factory=list)


@dataclass(frozen=True)
class Scan:
    """A scanned report. It is read only when needed, since a folder of scans may not fit in memory."""

    name: str
    read: Callable[[], bytes]

    @property
    def number(self) -> int | None:
        """The number after "No.", or else the one that the name starts with, or else its only one."""
        stem = folded(PurePath(self.name).stem)
        marked = re.search(r"(?<![a-z])no[ ._-]*([0-9]+)", stem) or re.match(
            r"([0-9]+)(?![0-9]|[-.][0-9])", stem
        )
        numbers = [marked[1]] if marked else re.findall(r"(?<![0-9a-z-])[0-9]+(?![0-9a-z-])", stem)
        return report_number(numbers[0]) if len(numbers) == 1 else None


def read_past_reports(name: str, content: bytes, today: date) -> PastReportTable:
    table = read_office_table(name, content, _COLUMNS, [_NEEDED])
    found = PastReportTable(notes=table.notes)
    for item in table.items:
        filled = [column for column in _NEEDED if item.positions[column] in item.cells]
        if item.line.struck:
            found.struck.append(item)
        elif len(filled) < 3 and report_number(shown(item.cells.get(item.positions["number"], ""))) is None:
            words = quoted(" ".join(map(shown, item.cells.values())))
            found.notes.append(
                item.problem(message("“{value}” is no report, and is passed over", value=words))
            )
        elif entry := _entry(item, today, found.faults):
            found.entries.append(entry)
    found.notes += _column_notes(table.items)
    return found


def _column_notes(items: Sequence[Item]) -> Iterator[Problem]:
    if any("verdict" not in item.positions for item in items):
        yield Problem(message("a table with no column named 結論 is taken to list only passes"))
    unread = [
        name for item in items for at, name in item.headings.items() if at not in item.positions.values()
    ]
    if names := [quoted(name) for name in dict.fromkeys(unread) if name]:
        yield Problem(message("these columns are kept only as a note: {names}", names=names))


def _entry(item: Item, today: date, faults: list[Problem]) -> Entry | None:
    own: list[Problem] = []

    def read(column: str, reader: Callable[[str], _Value], instead: _Value) -> _Value:
        try:
            if column in _NEEDED and not item.text(column):
                raise Unreadable(message("is required"))
            return reader(column)
        except Unreadable as error:
            own.append(item.problem(error.cause, column))
            return instead

    def day(column: str) -> date | None:
        if column not in _NEEDED and folded(item.text(column)) in ("", *NOT_MEASURED):
            return None
        return read_past_day(item.cell(column), today)

    number = read("number", lambda column: read_report_number(item.text(column)), 0)
    particulars = Particulars(
        standard=read("standard", lambda column: _standard(item.text(column)), ""),
        **{column: read(column, item.text, "") for column in ("company", "brand", "model", "machine")},
        tax_id=read("tax_id", lambda column: _tax_id(item.text(column)), ""),
        issued_on=read("issued_on", day, None) or date.min,
        verdict=read("verdict", lambda column: _verdict(item.text(column)), ""),
        note=read("", lambda _: read_text("\n".join(_notes_in(item)), 2000), ""),
    )
    revoked_on = read("revoked_on", day, None)
    if revoked_on and revoked_on < particulars.issued_on:
        own.append(
            item.problem(message("{day} is before the report was issued.", day=revoked_on), "revoked_on")
        )
    if not revoked_on and folded(status := read("status", item.text, "")) not in ("", *_IN_FORCE):
        cause = message(
            "“{value}” is not 有效, so give the day on which it ended under 撤銷日期", value=quoted(status)
        )
        own.append(item.problem(cause, "status"))
    if not own and not revoked_on and particulars.verdict == Outcome.PASS:
        own += _warning_notes(item)
    faults += own
    return None if own else Entry(item, number, particulars, revoked_on)


def _warning_notes(item: Item) -> Iterator[Problem]:
    for column, words in _WARNING_WORDS.items():
        for remark in () if item.text(column) else _notes_in(item):
            # As in 是否撤銷：否.
            is_denied = folded(remark).rpartition(":")[2] in ("否", "無", "n", "no", *NOT_MEASURED)
            if words.search(folded(remark)) and not is_denied:
                cause = message(
                    "“{value}” suggests that this is no valid pass; settle it under {column}",
                    value=quoted(remark),
                    column=_COLUMNS[column][0],
                )
                yield item.problem(cause)


def _standard(text: str) -> str:
    """Accepts any standard, even one not published here. A name with no TS number stays as written."""
    found = re.findall(r"(?<![a-z])ts[-_ ]?0*([0-9]+)(?![0-9a-z]|[-.][0-9])", folded(text))
    return f"TS{found[0]}" if len(set(found)) == 1 else text


def _tax_id(text: str) -> str:
    # Excel drops the leading zeros.
    digits = folded(text).replace(" ", "").replace("-", "")
    if digits and folded(text) not in NOT_MEASURED and not is_tax_id(digits := digits.zfill(8)):
        raise Unreadable(message("{value} is not a valid unified business number.", value=quoted(text)))
    return digits if digits.isdigit() else ""


def _verdict(text: str) -> str:
    if (word := folded(text).rstrip("。.")) not in _VERDICTS:
        raise Unreadable(
            message("“{value}” is not one of {choices}", value=quoted(text), choices=["符合", "不符合"])
        )
    return _VERDICTS[word].value


def _notes_in(item: Item) -> Iterator[str]:
    for at, cell in sorted(item.cells.items()):
        if at not in item.positions.values():
            heading = item.headings.get(at, "")
            yield shown(cell) if heading in ("", "備註") else f"{heading}：{shown(cell)}"
    yield from item.line.comments.values()


def scans_by_number(scans: Sequence[Scan], faults: list[Problem], notes: list[Problem]) -> dict[int, Scan]:
    found: dict[int, Scan] = {}
    for scan in scans:
        if scan.number is None:
            cause = message("its name holds no one report number, so it is passed over")
            notes.append(Problem(cause, scan.name))
        elif scan.number in found:
            cause = message(
                "{name} is a scan of No.{number} too", name=found[scan.number].name, number=scan.number
            )
            faults.append(Problem(cause, scan.name))
        else:
            found[scan.number] = scan
    return found


def is_pdf(content: bytes) -> bool:
    return b"%PDF-" in content[:1024]
