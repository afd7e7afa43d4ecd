"""The demo's standards from official texts: one still being checked, and one with a sealed report."""

from domain.rules.sheets import Sheet
from service.cases.queries import Queries
from service.demo.cast import SECOND_MAKER
from service.demo.script import Script
from service.editions import drafts, proposals
from service.editions.clause_confirmation import confirm_clauses
from service.editions.storage import Draft
from service.editions.text_drafts import draft_from_text
from service.files.definitions import example_folder
from service.store.files import File

# The case's values, under the labels that the text gives. A list has one value for each trial.
_VALUES: dict[str, object] = {
    **{"引擎式": False, "電動式": True, "標稱作業能力": "1200"},
    **{"全長": "245", "全寬": "92", "全高": "118", "重量": "210"},
    **{"毛刷材質": "尼龍", "滾筒支數": "9 支", "噴嘴型式": "扇形"},
    "作業能力": ["1236", "1184", "1251"],
    "洗淨率": ["97.2", "96.4", "98.1"],
    "表皮損傷率": ["1.8", "2.2", "1.5"],
    "噪音（電動式）": "78.5",
    **{"五(三) 檢視情形": "滾筒與鏈條均有護罩，投料口右側設有緊急停止開關。", "五(三) 檢視結果": True},
    **{"五(四) 檢視情形": "運轉順暢，未發生故障。", "五(四) 檢視結果": True},
    **{"暫停時間": "10", "故障排除時間": "0", "發生異常故障": False},
}


def washer_from_its_text(script: Script) -> None:
    """Skips each step that is already done, so that an interrupted fill can resume."""
    lab, officer, admin = script.lab, script.cast["officer"], script.cast["admin"]
    _drafted(script, "splitter.txt", ["clause1", "clause2"])
    if "TS902" not in [each.code for each in Queries(lab, admin).editions()]:
        draft = _drafted(script, "washer.txt")
        proposed = drafts.propose_draft(
            lab, officer, draft.id, {"version": draft.version, "effective": script.day()}
        )
        proposals.approve(lab, admin, proposed.digest)
    standard = next(each for each in Queries(lab, admin).editions() if each.code == "TS902")
    stated = {name: _rows(standard.sheets[name], _VALUES)[0] for name in ("machine", "declared")}
    script.file(SECOND_MAKER, {"standard": standard.code, **stated})
    script.through_the_draw()
    script.days_later(4)
    run = {"起始時間": f"{script.day(-1)} 09:00", "結束時間": f"{script.day(-1)} 13:20"}
    sheets = {
        each.id: _rows(each, _VALUES | run) for each in standard.entered_sheets if each.id not in stated
    }
    script.do(
        "record-sheets", sheets=sheets, observed_on=script.day(-1), place="申請廠商廠區", survey_checked=True
    )
    script.do("submit")
    script.do("issue-verdict", by="reviewer")
    script.do("stamp", by="director")


def _rows(sheet: Sheet, values: dict[str, object]) -> list[dict[str, object]]:
    known = {each.id: values[each.label.zh] for each in sheet.entered_columns if each.label.zh in values}
    trials = {name: own for name, own in known.items() if isinstance(own, list)}
    rows = [dict(zip(trials, row, strict=True)) for row in zip(*trials.values(), strict=True)]
    return [{"trial": number, **row} for number, row in enumerate(rows, 1)] or [known]


def _drafted(script: Script, name: str, only: list[str] | None = None) -> Draft:
    lab, officer = script.lab, script.cast["officer"]
    draft, _ = draft_from_text(lab, officer, {"file": File(name, "", (example_folder() / name).read_bytes())})
    assert draft.review
    clauses = only or list(draft.review["clauses"])
    return confirm_clauses(lab, officer, draft.id, {"version": draft.version, "clauses": clauses})
