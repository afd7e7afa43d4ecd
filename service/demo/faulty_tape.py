"""A demo tape that read long for a week. One of its two reports is retested, and the other is undecided."""

from contextlib import suppress
from datetime import timedelta

from domain.refusals import Refusal
from service.cases.queries import Queries
from service.commands.dispatcher import dispatch
from service.demo.cast import SECOND_MAKER
from service.demo.dossiers import example_dossier
from service.demo.script import Script, paper
from service.demo.stories import YARD, through_review
from service.instruments.commands import SentOnce, add_instrument

_TAPE, _SHEET = "L-01", "build"


def measured_with_a_faulty_tape(first: Script, second: Script) -> None:
    """Both begin on the same day, and the story takes about five weeks."""
    officer, began = first.cast["officer"], first.day()
    tape = {"code": _TAPE, "name": "捲尺", "measuring_range": "0–10 m", "uncertainty": "±1 mm (k = 2)"}
    calibration = {
        "calibrated_on": began,
        "valid_until": first.day(365),
        "certificate_file": paper("校正報告"),
    }
    # It is there already when an interrupted fill resumes.
    with suppress(Refusal):
        add_instrument(first.lab, officer, tape | calibration)
    tape_id = next(row.id for row in Queries(first.lab, officer).instruments() if row.code == _TAPE)
    period = {"began_on": first.day(10), "ended_on": first.day(16)}
    sizes = _reported(first)
    _reported(second)

    def on_the_tape(name: str, by: str, **payload: object) -> None:
        first.now += timedelta(minutes=10)
        dispatch(first.lab, first.cast[by], SentOnce(name), tape_id, payload, f"demo/{_TAPE}/{name}")

    first.days_later(1)
    on_the_tape(
        "record-fault", "officer", **period, reason="查核時發現尺端掛鉤鬆脫，讀值偏長約 5 mm，已修復。"
    )
    number = first.receipt.report_number
    first.do("reopen", by="director", reason="捲尺讀值偏長，重新量測。")
    first.do("retest", sheets=[_SHEET], reason="測定當日捲尺讀值偏長。")
    first.days_later(3)
    first.record(_SHEET, sizes, YARD, instruments=[_TAPE])
    through_review(first, answer="已以修復後的捲尺重新量測。")
    decision = {"fault": 1, "number": number, "decision": "retested"}
    on_the_tape("decide-fault", "director", **decision, reason="重新量測後，判定不變。")


def _reported(script: Script) -> object:
    """Takes a case to its report, and returns what the tape measured."""
    dossier = example_dossier("ts11/walking-tipper", run_on=script.now.date() + timedelta(12))
    script.file(SECOND_MAKER, dossier)
    script.through_the_draw()
    script.days_later(3)
    script.record("survey", dossier["survey"])
    for sheet, values in dossier["readings"].items():
        script.record(sheet, values, YARD, instruments=[_TAPE] if sheet == _SHEET else [])
    through_review(script)
    return dossier["readings"][_SHEET]
