"""The demo's cases."""

from collections.abc import Callable, Mapping
from datetime import date, time, timedelta
from pathlib import Path
from typing import Any

from domain.taiwan import TAIPEI
from service.demo.cast import FIRST_MAKER, SECOND_MAKER
from service.demo.script import Script
from service.files.definitions import BUNDLED
from service.files.documents import read_document

Begin = Callable[[str, date], Script]
YARD, HILL, WORKS = "示範實驗室試驗場", "示範縣範例鄉山坡農路", "申請廠商廠區"


def play_all(begin: Begin, today: date) -> None:
    report_668(begin("EV-152", date(2023, 3, 31)))
    retested_and_awaiting_review(begin("WT-300", today - timedelta(60)))
    being_tested(begin("EV-160", today - timedelta(25)))
    newly_filed(begin("WT-450", today - timedelta(2)))


def report_668(script: Script) -> None:
    """The published report's readings, on its dates, under an invented maker and invented places."""
    dossier = _dossier("ts11", "report-668")
    readings = dossier["readings"]
    script.file(
        FIRST_MAKER,
        dossier,
        letter_number="範字第112001號",
        description="乘坐式四輪電動搬運車。4 顆 12 V 鉛酸電池串成 48 V，"
        "供電給 3,000 W 電動機，經兩段變速箱帶動後輪。"
        "駕駛以把手轉向、以踏板控制車速；手煞車作用於後輪，腳煞車作用於前輪，鬆開踏板時另有電動機制動。",
    )
    script.through_the_draw()
    script.on(date(2023, 4, 14), time(16, 0, tzinfo=TAIPEI))
    script.record("survey", dossier["survey"])
    for sheet in ("build", "safety"):
        script.record(sheet, readings[sheet], YARD)
    script.record("travel", readings["travel"][:4], YARD, conditions="柏油路面")
    for sheet in ("turning", "braking", "rollover"):
        script.record(sheet, readings[sheet], YARD, conditions="柏油路面")
    script.on(date(2023, 5, 12), time(17, 30, tzinfo=TAIPEI))
    for sheet in ("travel", "slope"):
        script.record(sheet, readings[sheet], HILL, conditions="混凝土路面")
    script.record("run", readings["run"], WORKS, note="途中更換電池組 3 次，共 10 分鐘。")
    script.record("battery", readings["battery"], WORKS, note="第 1 次充電自 9 時 00 分行駛至 11 時 23 分。")
    script.days_later(4)
    script.do("submit")
    script.days_later(10)
    script.do("issue-verdict", by="reviewer")
    script.days_later(10)
    script.do("stamp", by="director")


def retested_and_awaiting_review(script: Script) -> None:
    dossier = _dossier("ts11", "walking-tipper")
    script.file(SECOND_MAKER, dossier)
    script.through_the_draw()
    script.days_later(7)
    readings = _run_on(dossier["readings"], script.now.date() - timedelta(1))
    long_drag = [{**row, "left_m": "1.05"} if row["load"] == "full" else row for row in readings["braking"]]
    script.record("survey", dossier["survey"])
    for sheet, values in {
        **readings,
        "braking": long_drag,
        "turning": {"left_m": "14.2", "right_m": "1.45"},
    }.items():
        script.record(sheet, values, YARD)
    script.record("turning", readings["turning"], reason="左轉半徑小數點誤植，依原始紀錄紙更正。")
    script.days_later(14)
    script.do("retest", sheets=["braking"], reason="廠商更換左輪煞車來令片後申請重測。")
    script.record("braking", readings["braking"], YARD)
    script.do("submit")


def being_tested(script: Script) -> None:
    dossier = _dossier("ts11", "report-668")
    script.file(FIRST_MAKER, dossier)
    script.through_the_draw()
    script.days_later(7)
    script.record("survey", dossier["survey"])
    for sheet in ("build", "safety", "turning"):
        script.record(sheet, dossier["readings"][sheet], YARD)
    script.record("travel", dossier["readings"]["travel"][:4], YARD, conditions="柏油路面")


def newly_filed(script: Script) -> None:
    script.file(SECOND_MAKER, _dossier("ts11", "walking-tipper"))
    script.attach_papers()


def _dossier(folder: str, name: str) -> dict[str, Any]:
    survey = read_document(Path(__file__).with_name("surveys.yaml"))[name]
    return {**read_document(BUNDLED / folder / f"{name}.json"), "survey": survey}


def _run_on(readings: Mapping[str, Any], day: date) -> dict[str, Any]:
    times = {end: f"{day}T{readings['run'][end].partition('T')[2]}" for end in ("started", "ended")}
    return {**readings, "run": {**readings["run"], **times}}
