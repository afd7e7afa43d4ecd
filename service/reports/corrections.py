"""更正說明: each change since the last report as a sentence, which says what changed from what."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import Any

from domain.case import Case, intake, report_text, sampling, sheet_events
from domain.case.draw import Unit
from domain.case.outcome import Narrative
from domain.case.sheet_record import Change
from domain.rules.formula import Gap
from domain.rules.missing import gap_name
from domain.rules.sheets import Cell
from domain.rules.standard import Standard
from projections.rows import TrailRow
from service.reports.patterns import spaced
from service.wording.cases import serials
from service.wording.events import tell
from service.wording.headlines import LABELS
from service.wording.language import _, say
from service.wording.outcomes import criterion_name
from service.wording.readings import cell_text, with_unit

# The report prints a longer text in its own place, so it is not quoted here too.
_LONGEST_QUOTED = 120


def correction(row: TrailRow, case: Case, standard: Standard) -> str:
    before = [each for each in case.history if each.originator_version < row.version]
    event = next((each for each in case.history if each.originator_version == row.version), None)
    said = "；".join(_phrases(event, before, standard))
    if not said:
        told = tell(row.type, {**row.details, "reason": ""}, standard)
        said = told.headline + (f"（{'；'.join(told.lines)}）" if told.lines else "")
    reason = row.details.get("reason", "").rstrip("。")
    return f"{said}。{f'原因：{reason}。' if reason else ''}"


def _phrases(event: object, before: Sequence[object], standard: Standard) -> Iterator[str]:
    match event:
        case sheet_events.ParticularsCorrected():
            yield from (_reading(standard, event.sheet, each) for each in event.changes)
        case sheet_events.ObservationCorrected():
            sheet = say(standard.sheets[event.sheet].label)
            yield from _fields(f"「{sheet}」的", event.previous, event.observation)
        case intake.ApplicationAmended():
            yield from _fields("申請資料的", event.previous, event.application)
        case sampling.DrawCorrected():
            yield from _fields("抽樣紀錄的", event.previous, event.occasion)
        case sampling.SerialsCorrected():
            yield from _units(event.previous, event.units)
        case intake.LeadReassigned():
            leads = [lead.name for each in before if (lead := getattr(each, "lead", None))]
            yield _from_to("主測人員", leads[-1] if leads else "", event.lead.name)
        case report_text.ReportWritten():
            texts = [each.narrative for each in before if isinstance(each, report_text.ReportWritten)]
            changes = list(_text(texts[-1] if texts else Narrative(), event.narrative, standard))
            yield from changes or ["報告文字經重新確認，內容不變"]


def _from_to(what: str, old: str, new: str) -> str:
    if max(len(old), len(new)) > _LONGEST_QUOTED:
        return f"{what}已{'改寫' if old and new else '增列' if new else '刪除'}"
    if old and new:
        return f"{what}由「{old}」更正為「{new}」"
    return f"{what}增列「{new}」" if new else f"{what}原為「{old}」，現予刪除"


def _reading(standard: Standard, name: str, change: Change) -> str:
    sheet = standard.sheets[name]
    where, what = (
        f"「{say(sheet.label)}」",
        say(gap_name(standard, Gap(name, tuple(change.key), change.column))),
    )
    if not change.column:
        return f"刪除{where}的「{what}」一列" if change.key else f"刪除{where}的全部紀錄"
    column = sheet.columns[change.column]

    def worded(cell: Cell | None) -> str:
        return "" if cell is None else with_unit(cell_text(column, cell), column.unit)

    return _from_to(spaced(f"{where}的{what}"), worded(change.old), worded(change.new))


def _fields(whose: str, old: object, new: object) -> Iterator[str]:
    for name, value in vars(new).items():
        if (was := getattr(old, name)) != value and name in LABELS:
            label = "地點" if name == "place" else _(LABELS[name])
            yield _from_to(whose + label, _plain(was), _plain(value))


def _plain(value: Any) -> str:
    if isinstance(value, list | tuple):
        return say([each.title for each in value])
    return say(value) if isinstance(value, date) else str(value or "")


def _units(old: Sequence[Unit], new: Sequence[Unit]) -> Iterator[str]:
    for number, (was, now) in enumerate(zip(old, new, strict=True), 1):
        if was != now:
            yield _from_to(f"第 {number} 部商品機的編號", serials(was), serials(now))


def _text(old: Narrative, new: Narrative, standard: Standard) -> Iterator[str]:
    was, now = (_by_place(each, standard) for each in (old, new))
    for place in {**was, **now}:
        if was.get(place, "") != now.get(place, ""):
            yield _from_to(place, was.get(place, ""), now.get(place, ""))
    if old.captions.keys() != new.captions.keys() and was["照片說明"] == now["照片說明"]:
        yield "照片已更換"


def _by_place(text: Narrative, standard: Standard) -> Mapping[str, str]:
    return {
        "機具名稱": text.machine_name or say(standard.machine_name),
        "概要說明": text.summary or "依調查項目所撰的說明",
        "測定人員的意見": text.discussion,
        "照片說明": say(list(text.captions.values())),
        **{f"「{criterion_name(standard, name)}」的備註": words for name, words in text.row_remarks.items()},
        "規格表的補充項目": "；".join(f"{each['name']}：{each['value']}" for each in text.extra_rows),
    }
