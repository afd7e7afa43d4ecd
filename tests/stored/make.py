"""Stores a small installation as this version leaves it, for every later version to open."""

import json
import sys
import tarfile
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from uuid import UUID

from domain.events import SYSTEM
from service.administration.settings import change_settings
from service.applications.drafts import Applications
from service.audit.bundle_export import export_bundle
from service.editions.drafts import start_draft
from service.editions.endings import withdraw_edition
from service.instruments.commands import add_instrument
from service.letters.commands import send_letter
from service.letters.messages import make_note, send_message
from service.letters.queries import Correspondence
from service.notifications.endpoints import Webhooks
from service.operations.backup import back_up
from service.proof.keys import private_file
from tests.support.days import contested_day
from tests.support.desk import Desk, paper
from tests.support.enrolling import confirmed_request
from tests.support.past_reports import SCAN, as_csv, importing, past
from tests.support.payloads import PAYLOADS
from tests.support.processes import settings_of
from tests.support.samples import recorded


def fill(desk):
    Webhooks(desk.lab, desk.people["applicant"]).disable(
        Webhooks(desk.lab, desk.people["applicant"]).add({"url": "https://maker.example/hook"})["id"]
    )
    calibration = {"calibrated_on": "112/01/01", "valid_until": "113/01/01"}
    add_instrument(desk.lab, desk.people["officer"], {"code": "A-1", "name": "傾斜儀", **calibration})
    case = desk.case_at("sampled")
    run = desk.start_run(case)
    desk.tap(run, "pause", 60, cause="flat_battery", meter="15")
    desk.tap(run, "correct", entry=2, at="112/06/05 10:59", cause="rest", reason="按錯")
    desk.tap(run, "abandon", 45, reason="下雨")
    desk.record(case, "rollover", recorded()["rollover"], instruments=["A-1"])
    desk.record_the_rest(case, recorded({"braking.full.left_m": "2.17"}))
    desk.do(case, "retest", sheets=["braking"], reason="更換來令片")
    desk.record(case, "braking", recorded({"braking.full.left_m": "9.9"})["braking"])
    desk.record(case, "braking", recorded()["braking"], reason="抄錯")
    desk.answer_all(desk.advance(case, "submitted"))
    desk.advance(case, "stamped")
    desk.do(case, "request-substitute", by="applicant", **PAYLOADS["request-substitute"])
    unfinished = desk.case_at("submitted")
    expected = {
        "stamped": str(case),
        "submitted": str(unfinished),
        "sha256": desk.case(case).report.file.sha256,
    }
    return expected | {"next_report": 669, "pages": with_paperwork(desk, case)}


def with_paperwork(desk, case):
    """Gives some pages, each with who opens it and a text that it must go on showing."""
    lab, (officer, admin, maker) = desk.lab, map(desk.people.get, ("officer", "admin", "applicant"))
    change_settings(lab, admin, {"payment_details": "測試銀行 000-123"})
    send_message(lab, maker, case, {"text": "請問進度", "attachments": [paper()]})
    make_note(lab, officer, case, {"text": "已電話回覆"})
    letter = Correspondence(lab, officer).letters(case)[-1]
    send_letter(lab, officer, case, letter.id, {})
    contested, _ = contested_day(desk)
    application = Applications(lab, maker).start({"earlier": str(case)})
    Applications(lab, maker).save(application.id, {"other": [paper("型錄.pdf")]})
    draft = start_draft(lab, admin, {"origin": "example/seeder"})
    withdraw_edition(
        lab, admin, "TS31", desk.queries().standards_in_force()["TS31"].edition, {"reason": "誤植條文"}
    )
    confirmed_request(replace(lab, settings=replace(lab.settings, smtp_url="smtp://127.0.0.1:9")))
    importing(desk, as_csv([past(667, 撤銷日期="100/1/1"), past(668)]), [SCAN]).run()
    return [
        ("admin", "/settings", "測試銀行 000-123"),
        ("officer", f"/cases/{case}", "已電話回覆"),
        ("applicant", f"/cases/{case}", "請問進度"),
        ("officer", f"/cases/{contested}", "試驗場"),
        ("applicant", f"/applications/{application.id}/documents", "型錄.pdf"),
        ("admin", f"/standards/drafts/{draft.id}", "edition:"),
        ("auditor", "/audit/events?finding=edition_ended", "誤植條文"),
        ("auditor", "/audit/events?type=letter_sent", "112-001"),
        (None, "/register?q=舊牌", "OLD-667"),
    ]


def make(name):
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        with Desk(folder / "home", specimen=True) as desk:
            expected = fill(desk)
            settings_of(desk)
            with private_file(folder / "bundle.zip") as file:
                export_bundle(desk.lab, SYSTEM, UUID(expected["stamped"]), file)
            with private_file(folder / "backup.zip") as file:
                back_up(desk.lab.store, desk.lab.settings, desk.lab.act(SYSTEM), file, None)
        (folder / "expected.json").write_text(json.dumps(expected))
        with tarfile.open(Path(__file__).with_name(f"{name}.tar.xz"), "x:xz") as archive:
            for path in sorted(folder.iterdir()):
                archive.add(path, path.name, filter=lambda member: None if "cache" in member.name else member)


if __name__ == "__main__":
    make(sys.argv[1])
