"""Stores a small installation as this version leaves it, for every later version to open."""

import json
import sys
import tarfile
from pathlib import Path
from tempfile import TemporaryDirectory
from uuid import UUID

from domain.events import SYSTEM
from service.audit.bundle_export import export_bundle
from service.commands.endpoints import Webhooks
from service.commands.instruments import add_instrument
from service.operations.backup import back_up
from service.proof.keys import private_file
from tests.support.desk import Desk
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
    return {"stamped": str(case), "submitted": str(unfinished), "sha256": desk.case(case).report.file.sha256}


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
