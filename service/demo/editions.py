"""The demo's editions: one withdrawn under an open case, an abolished standard, and a draft."""

from dataclasses import replace

from service.commands import drafts
from service.commands.endings import abolish_standard, withdraw_edition
from service.demo.cast import SECOND_MAKER
from service.demo.dossiers import example_dossier
from service.demo.script import Script
from service.files.draft_files import DEFINITION
from service.queries import Queries
from service.store.drafts import Draft

_MISTAKEN = "2023-05.1"


def play_editions(script: Script) -> None:
    """Each step first looks whether it is done, so that a fill that was cut short resumes."""
    # The demo has one administrator.
    script.lab = lab = replace(script.lab, settings=replace(script.lab.settings, strict_separation=False))
    admin, ask = script.cast["admin"], Queries(lab, script.cast["admin"])

    def drafted(origin: str, changes: dict[str, str]) -> Draft:
        begun = (each for each in drafts.all_drafts(lab, admin) if each.origin == origin)
        draft = next(begun, None) or drafts.start_draft(lab, admin, {"origin": origin})
        text = draft.files[DEFINITION]
        for old, new in changes.items():
            text = text.replace(old, new)
        files = {**draft.files, DEFINITION: text}
        return drafts.save_draft(lab, admin, draft.id, {"version": draft.version, "files": files})

    def publish(code: str, edition: str, origin: str, changes: dict[str, str]) -> None:
        if (code, edition) not in [(each.code, each.edition) for each in ask.editions()]:
            draft = drafted(origin, changes)
            drafts.publish_draft(lab, admin, draft.id, {"version": draft.version, "effective": script.day()})

    publish("TS900", "1", "example/seeder", {})
    publish("TS23", _MISTAKEN, "TS23/2023-05", {"edition: 2023-05\n": f"edition: {_MISTAKEN}\n"})
    script.file(SECOND_MAKER, example_dossier("ts23/tiller"))
    script.days_later(1)
    if ("TS23", _MISTAKEN) not in ask.endings():
        withdraw_edition(lab, admin, "TS23", _MISTAKEN, {"reason": "修正案尚未公告，誤予發布。"})
    if not ask.abolition("TS900"):
        abolish_standard(lab, admin, "TS900", {"reason": "示範用的虛構基準，公告廢止。"})
    drafted(
        "TS900/1",
        {
            'edition: "1"': 'edition: "2"',
            "rain.sprayed_min >= 5": "rain.sprayed_min >= 4.5",
            "淋水 5 分鐘": "淋水 4.5 分鐘",
            "after 5 minutes": "after 4.5 minutes",
        },
    )
