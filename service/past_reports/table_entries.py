"""Reads one row of the office's table of past reports."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import TypeVar

from domain.case.application import is_tax_id
from domain.case.outcome import ReportStatus
from domain.past_report import Particulars
from domain.report_numbers import numbers_cited
from domain.rules.problems import Problem
from domain.rules.readers.typed_text import NOT_MEASURED, Unreadable, folded, quoted, read_text
from domain.rules.results import Outcome
from domain.text import message
from service.files.office_tables import (
    BRAND_NAMES,
    MODEL_NAMES,
    NUMBER_NAMES,
    Item,
    read_past_day,
    read_report_number,
    shown,
)
from service.past_reports.doubts import casts_doubt, replaced_numbers
from service.past_reports.row_doubts import Doubt, doubt_from, doubts_in_cells, remark_of

COLUMNS = {
    "number": NUMBER_NAMES,
    "standard": ("暫行基準", "基準", "測定基準", "暫行基準編號", "standard"),
    "company": ("申請廠商", "廠商", "廠商名稱", "company", "applicant"),
    "brand": BRAND_NAMES,
    "model": MODEL_NAMES,
    "machine": ("機種", "機種名稱", "農機種類", "machine"),
    "issued_on": ("核發日期", "發證日期", "報告日期", "issued"),
    "tax_id": ("統一編號", "統編", "廠商統編", "廠商統一編號"),
    "verdict": ("結論", "判定", "測定結果", "結果", "是否合格", "是否通過", "是否符合", "verdict"),
    "status": ("狀態", "報告狀態", "是否有效", "status"),
    "revoked_on": ("撤銷日期", "廢止日期", "revoked"),
    "superseded_by": ("取代它的報告", "被取代為", "取代者", "後續報告", "後續報告編號", "supersededby"),
}
NEEDED = list(COLUMNS)[:7]
_VERDICTS = {
    **dict.fromkeys(("", "符合", "合格", "通過", "符合基準", "是", "pass"), Outcome.PASS),
    **dict.fromkeys(
        ("不符合", "不符", "未符合", "不合格", "不通過", "未通過", "不符合基準", "未達基準", "否", "fail"),
        Outcome.FAIL,
    ),
}
_IN_FORCE = ("有效", "正常", "是", "valid")
_SUPERSEDED = re.compile("取代|superseded")
_LEADING_VALUE = re.compile(r"(?:no|第|#|民國)?[0-9 ./年月-]*[0-9][號日]?")
_Value = TypeVar("_Value")


@dataclass(frozen=True)
class Entry:
    item: Item
    number: int
    particulars: Particulars
    revoked_on: date | None
    superseded_by: int | None = None
    # Blank for the day of its successor's issue.
    superseded_on: date | None = None
    # A person must settle these before the row is recorded.
    doubts: Sequence[Doubt] = ()

    @property
    def status(self) -> ReportStatus:
        if self.revoked_on:
            return ReportStatus.REVOKED
        return ReportStatus.SUPERSEDED if self.superseded_by else ReportStatus.VALID

    @property
    def certifies(self) -> bool:
        return self.particulars.verdict == Outcome.PASS and self.status is ReportStatus.VALID

    def doubted(self, doubts: Sequence[Doubt]) -> "Entry":
        """Adds doubts, and keeps their words in the note."""
        given = self.particulars
        unkept = [each.words for each in doubts if not is_kept_in(given, each.words)]
        note = "\n".join(filter(None, [given.note, *(" ".join(each.split())[:200] for each in unkept)]))
        return replace(self, particulars=replace(given, note=note), doubts=[*self.doubts, *doubts])


def is_kept_in(given: Particulars, words: str) -> bool:
    return folded(" ".join(words.split())[:200]) in folded(" ".join(map(str, vars(given).values())))


def read_entry(item: Item, today: date, faults: list[Problem]) -> Entry | None:
    own: list[Problem] = []
    item, beside = _without_doubting_words(item)

    def read(column: str, reader: Callable[[str], _Value], instead: _Value) -> _Value:
        try:
            if column in NEEDED and not item.text(column):
                raise Unreadable(message("is required"))
            return reader(column)
        except Unreadable as error:
            own.append(item.problem(error.cause, column))
            return instead

    def day(column: str) -> date | None:
        if column not in NEEDED and folded(item.text(column)) in ("", *NOT_MEASURED):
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
    successor = read("superseded_by", lambda column: _successor(item.text(column)), None)
    status = read("status", item.text, "")
    faults += own
    if own:
        return None
    return _with_its_end(Entry(item, number, particulars, revoked_on, successor), status).doubted(beside)


def _without_doubting_words(item: Item) -> tuple[Item, list[Doubt]]:
    """Splits a cell such as `No.5（作廢）` into its value and a doubt, so that the row can be settled."""
    cells, doubts = dict(item.cells), []
    for column in ("number", "issued_on", "revoked_on", "tax_id", "verdict"):
        text = shown(cells.get(at := item.positions.get(column, -1), ""))
        if folded(text).rstrip("。.") not in _VERDICTS and casts_doubt(text, 0):
            value = column != "verdict" and _LEADING_VALUE.match(folded(text))
            cells[at] = value[0] if value else ""
            doubts.append(doubt_from(item, text, column))
    return replace(item, cells=cells), doubts


def _with_its_end(entry: Entry, status: str) -> Entry:
    """Reads 狀態 together with the two columns that tell of an end. Where they disagree, there is a doubt."""
    item, is_in_force = entry.item, folded(status) in _IN_FORCE
    is_blank = folded(status) in ("", *NOT_MEASURED)
    if _SUPERSEDED.search(folded(status)):
        cited = [] if replaced_numbers(status) else numbers_cited(status)
        if len(successors := {*cited, entry.superseded_by} - {None}) == 1:
            return replace(
                entry, revoked_on=None, superseded_by=successors.pop(), superseded_on=entry.revoked_on
            )
        return entry.doubted([doubt_from(item, status, "status")])
    if not (is_in_force or is_blank):
        ended = replace(entry, superseded_by=None)
        return ended if entry.revoked_on else entry.doubted([doubt_from(item, status, "status")])
    ends = [item.positions[each] for each in ("revoked_on", "superseded_by") if getattr(entry, each)]
    if len(ends) + is_in_force > 1:
        words = "；".join(
            remark_of(item, at) for at in (*[item.positions.get("status", 0)] * is_in_force, *ends)
        )
        cause = message("these contradict each other: {words}", words=words)
        return entry.doubted([Doubt(words, item.problem(cause))])
    doubts = list(doubts_in_cells(item, entry.number, is_in_force or bool(item.text("verdict"))))
    if entry.revoked_on:
        # Other words may be the reason for the revocation.
        return entry.doubted([each for each in doubts if _SUPERSEDED.search(folded(each.words))])
    return entry.doubted(doubts) if entry.certifies else entry


def _successor(text: str) -> int | None:
    return None if folded(text) in ("", "無", *NOT_MEASURED) else read_report_number(text)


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
    yield from (remark_of(item, at) for at in sorted(item.cells) if at not in item.positions.values())
    yield from item.line.comments.values()
