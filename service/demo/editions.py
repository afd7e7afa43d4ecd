"""The demo's editions: one withdrawn under an open case, an abolished standard, a draft, and a dryer."""

from dataclasses import replace
from math import exp, sin

from service.cases.queries import Queries
from service.demo.amendment import draft_an_amendment
from service.demo.cast import SECOND_MAKER
from service.demo.dossiers import example_dossier
from service.demo.script import Script
from service.editions import drafts
from service.editions.draft_files import DEFINITION
from service.editions.endings import abolish_standard, withdraw_edition
from service.editions.storage import Draft
from service.store.files import File

_MISTAKEN = "2023-05.1"


def play_editions(script: Script) -> None:
    """Skips each step that is already done, so that an interrupted fill can resume."""
    lab, admin = script.lab, script.cast["admin"]
    ask = Queries(lab, admin)

    _publish(script, "TS900", "1", "example/seeder", {})
    _publish(script, "TS23", _MISTAKEN, "TS23/2023-05", {"edition: 2023-05\n": f"edition: {_MISTAKEN}\n"})
    script.file(SECOND_MAKER, example_dossier("ts23/tiller"))
    script.days_later(1)
    if ("TS23", _MISTAKEN) not in ask.endings():
        withdraw_edition(lab, admin, "TS23", _MISTAKEN, {"reason": "修正案尚未公告，誤予發布。"})
    if not ask.abolition("TS900"):
        abolish_standard(lab, admin, "TS900", {"reason": "示範用的虛構基準，公告廢止。"})
    _drafted(
        script,
        "TS900/1",
        {
            'edition: "1"': 'edition: "2"',
            "rain.sprayed_min >= 5": "rain.sprayed_min >= 4.5",
            "淋水 5 分鐘": "淋水 4.5 分鐘",
            "after 5 minutes": "after 4.5 minutes",
        },
    )
    draft_an_amendment(script)


def dryer_being_tested(script: Script) -> None:
    """A case under an invented standard, with a logger's file of invented temperatures."""
    _publish(script, "TS901", "1", "example/dryer", {})
    script.file(SECOND_MAKER, {"standard": "TS901", "machine": {"crop": "rice"}, "declared": {"set_c": 50}})
    script.through_the_draw()
    day = script.day(-1)
    readings = ((minute, 50 + 2 * sin(minute / 7), 39 - 12 * exp(-minute / 70)) for minute in range(240))
    lines = (f"{day},{9 + at // 60}:{at % 60:02},{air:.1f},{grain:.1f}" for at, air, grain in readings)
    file = File("溫度紀錄.csv", "", "\n".join(["Date,Clock,CH1,CH2", *lines]).encode())
    columns = {"Date": "at", "Clock": "at", "CH1": "air_c", "CH2": "grain_c"}
    mapping = {heading: f"heat.logged.{name}" for heading, name in columns.items()}
    script.do("import", file=file, mapping=mapping, observed_on=day, place="申請廠商廠區")


def _drafted(script: Script, origin: str, changes: dict[str, str]) -> Draft:
    lab, admin = script.lab, script.cast["admin"]
    begun = (each for each in drafts.all_drafts(lab, admin) if each.origin == origin)
    draft = next(begun, None) or drafts.start_draft(lab, admin, {"origin": origin})
    text = draft.files[DEFINITION]
    for old, new in changes.items():
        text = text.replace(old, new)
    files = {**draft.files, DEFINITION: text}
    return drafts.save_draft(lab, admin, draft.id, {"version": draft.version, "files": files})


def _publish(script: Script, code: str, edition: str, origin: str, changes: dict[str, str]) -> None:
    # Strict separation needs a second administrator, and the demo has only one.
    lab = replace(script.lab, settings=replace(script.lab.settings, strict_separation=False))
    admin = script.cast["admin"]
    if (code, edition) not in [(each.code, each.edition) for each in Queries(lab, admin).editions()]:
        draft = _drafted(script, origin, changes)
        drafts.publish_draft(lab, admin, draft.id, {"version": draft.version, "effective": script.day()})
