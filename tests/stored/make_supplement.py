"""Stores what `make` leaves out: every kind of event, a time stamp, a logger's file and requests with keys.

Reports and letters are printed as blank pages, to keep the archive small. That of `make` has real ones.
"""

import json
import sys
import tarfile
from dataclasses import replace
from datetime import timedelta
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch
from uuid import UUID

from pypdf import PdfWriter
from sqlalchemy import select

from domain.case.application import FIRST_STAGE_DOCUMENTS
from domain.events import SYSTEM, TOPICS
from domain.roles import Role
from service.accounts import changes, directory, sso_subjects
from service.accounts.passes import Purpose
from service.accounts.tokens import issue_token
from service.app import create_app
from service.audit.bundle_export import export_bundle
from service.operations.backup import back_up
from service.proof.checkpoints import sign_and_keep
from service.proof.encryption import encrypted
from service.proof.keys import private_file
from service.proof.timestamping import stamp_latest
from service.reports.pdf.engine import Engine
from service.scheduler.due_dates import announce_due
from service.store.files import File
from service.store.tables import events
from tests.stored.make import fill
from tests.support.authority import running_pki
from tests.support.clients import Api, Visitor
from tests.support.days import days_of, enter
from tests.support.desk import ACCOUNTS, OBSERVED, PARTICULARS, Desk, paper, password_hash
from tests.support.editions import lenient_edition
from tests.support.enrolling import confirmed_request
from tests.support.invented import LOGGER_HEADINGS, case_under, logger_file
from tests.support.past_reports import SCAN, as_csv, importing, past
from tests.support.payloads import PAYLOADS, as_json
from tests.support.processes import agricert, settings_of
from tests.support.samples import APPLICATION, UNITS, dossier, picture, recorded

WHY = {"reason": "測試"}
CALIBRATION = {"calibrated_on": "112/01/01", "valid_until": "113/01/01"}


class Program:
    """Sends each request under a key of its own, and keeps it with its answer."""

    def __init__(self, desk):
        self.desk, self.app, self.requests = desk, create_app(desk.lab), []
        self.tokens = {who: desk.token(who) for who in ACCOUNTS}

    def send(self, who, path, method="POST", **body):
        key, body = f"key-{len(self.requests)}", as_json(body)
        reply = Api(self.app, self.tokens[who]).send(method, path, {"Idempotency-Key": key}, json=body)
        assert reply.status_code < 300, f"{path}: {reply.text}"
        answer = reply.get_json(silent=True)
        if method == "POST" or "/sheets/" in path:
            sent = {"who": who, "method": method, "path": path, "key": key, "body": body}
            self.requests.append(sent | {"status": reply.status_code, "answer": answer})
        return answer

    def get(self, who, path):
        reply = Api(self.app, self.tokens[who]).get(path)
        assert reply.status_code == 200, f"{path}: {reply.text}"
        return reply.json

    def do(self, case, name, by="officer", method="POST", **changes):
        body = {"version": self.desk.case(case).version, **PAYLOADS.get(name, {}), **changes}
        return self.send(by, f"/cases/{case}/{name}", method, **body)

    def file(self, **changes):
        particulars = {part: dossier()[part] for part in PARTICULARS}
        return UUID(self.send("officer", "/cases", **APPLICATION | particulars | changes)["id"])


def intake(desk, program):
    do, case = program.do, program.file(model="甲")
    do(case, "return", due_on="112/06/06")
    desk.now += timedelta(days=3)
    announce_due(desk.lab)
    do(case, "amend", "applicant", model="乙")
    do(case, "attach", **{kind: [paper(f"{kind}.pdf")] for kind in FIRST_STAGE_DOCUMENTS})
    do(case, "resubmit", "applicant", note="已補正")
    do(case, "accept")
    do(case, "revise-fee", fee=2)
    do(case, "register", paid_on="112/04/06", contract=paper())
    do(case, "reassign")
    do(case, "draw")
    do(case, "correct-serials", units=[{**unit, "motor": f"{unit['motor']}X"} for unit in UNITS])
    do(case, "withdraw")
    do(program.file(model="丙"), "reject")


def measuring(desk, program):
    do, case = program.do, desk.advance(program.file(model="丁"), "registered")
    do(case, "record-lot", drawn_on="112/04/10")
    do(case, "import", **OBSERVED, sheet="turning")
    turning, photos = recorded()["turning"], [File("照片.png", "image/png", picture())]
    do(case, "sheets/turning", method="PUT", values=turning, **OBSERVED, **WHY)
    do(case, "sheets/turning", method="PUT", values=turning, photos=photos, note="晴", **OBSERVED)
    do(case, "sheets/turning/entries/1", method="PUT", **OBSERVED | {"place": "第二試驗場"}, **WHY)
    for values in (recorded({"declared.payload_kg": "500"})["declared"], recorded()["declared"]):
        do(case, "sheets/declared", method="PUT", values=values, **OBSERVED, **WHY)
    desk.record_the_rest(case, recorded({"braking.full.left_m": "9.9"}))
    do(case, "retest")
    desk.record_the_rest(case, recorded())
    do(case, "submit")
    do(case, "send-back", "reviewer")
    return case


def deciding(desk, program, case):
    do = program.do
    do(case, "submit")
    advisories = desk.queries().case(case).evaluation.advisories
    do(case, "issue-verdict", "reviewer", answers={each.key: "已核對" for each in advisories})
    do(case, "stamp", "director")
    do(case, "request-substitute", "applicant")
    do(case, "answer-substitute", "director")
    for name in ("reopen", "keep-report", "revoke"):
        do(case, name, "director")


def running(desk, program):
    case = desk.case_at("sampled", model="戊")
    run = program.send("officer", f"/cases/{case}/runs")["id"]
    started = desk.now

    def tap(name, after_min=0, **body):
        desk.now += timedelta(minutes=after_min)
        program.send("officer", f"/runs/{run}/{name}", **body)

    tap("note", 10, note="正常")
    tap("pause", 50, cause="flat_battery", meter="15")
    tap("resume", 30)
    desk.now += timedelta(hours=8)
    announce_due(desk.lab)
    # A later resumption takes back the milestone that the run had reached.
    tap("correct", entry=4, at=(started + timedelta(hours=3)).isoformat(), **WHY)
    tap("stop", 120, meter="100")
    tap("close", place="試驗場", findings={"abnormal_fault": False, "abnormal_wear": False, "load_kg": 600})


def editions(desk, program):
    case = desk.case_at("sampled", model="己")
    program.send("admin", "/editions", **lenient_edition())
    program.do(case, "move-edition")


def instruments(desk, program):
    added = program.send("officer", "/instruments", code="B-1", name="碼錶", **CALIBRATION)
    path = f"/instruments/{added['id']}"
    program.send("officer", f"{path}/calibrate", calibrated_on="112/02/01", valid_until="113/02/01")
    program.send("officer", f"{path}/withdraw-calibration", **WHY)
    program.send("officer", f"{path}/retire", **WHY)


def accounts(desk, program):
    with desk.lab.store.writing() as work:
        act = desk.lab.act(desk.people["admin"].actor)
        leaver = changes.add_account(work, act, "leaver", "離職甲", [Role.OFFICER], None, password_hash())
        issue_token(work, act, leaver, Role.OFFICER)
        for change, *arguments in (
            (changes.edit_profile, "離職乙", "leaver@example.com"),
            (changes.set_roles, [Role.REVIEWER]),
            (changes.password_link, Purpose.RESET),
            (changes.set_password, password_hash()),
            (changes.add_second_factor, encrypted(desk.lab.settings, "A" * 32), 1),
            (changes.remove_second_factor,),
            (changes.disable,),
            (changes.enable,),
        ):
            change(work, act, directory.account(work.db, "leaver"), *arguments)
    Visitor(program.app, None, "en").open("/login").submit({"username": "leaver", "password": "wrong"})
    assert Visitor(program.app, "auditor", "en").open("/audit/events/export?format=csv").status == 200
    program.send("applicant", "/webhooks/endpoints", url="https://maker.example/second")


def later_intake(desk, program):
    do, case = program.do, desk.case_at("accepted", model="庚")
    do(case, "attach", other=[paper("誤傳.pdf")])
    do(case, "withdraw-document", document=len(FIRST_STAGE_DOCUMENTS) + 1)
    do(case, "report-payment", "applicant", payment_proof=paper("收據.pdf"))
    do(case, "offer-units", "applicant")
    program.send("applicant", f"/cases/{case}/messages", text="請問進度", attachments=[paper()])
    program.send("officer", f"/cases/{case}/messages", text="審查中")
    program.send("officer", f"/cases/{case}/notes", text="已電話回覆")
    letter = program.get("officer", f"/cases/{case}/letters")["items"][-1]
    program.send("officer", f"/cases/{case}/letters/{letter['id']}", "PUT", reference="測字第1號")
    program.send("admin", "/settings/wording/acceptance", "PUT", subject="受理{機具}", body="本案已受理。")


def later_measuring(desk, program, case):
    program.do(case, "correct-draw")
    program.do(case, "withdraw-photo", photo="turning.2.1")
    program.do(case, "check-survey")
    program.do(case, "write-report")
    logged = case_under(desk, "dryer", without="heat")
    for hottest in ("44.4", "39.5"):
        file = logger_file(30, hottest)
        program.do(logged, "import", text="", file=file, mapping=LOGGER_HEADINGS, **OBSERVED, **WHY)


def field_days(desk, program):
    do, case = program.do, desk.case_at("registered", model="辛")
    day = f"{desk.now.date() + timedelta(days=1)}"
    do(case, "book", starts_at=f"{day} 09:00", ends_at=f"{day} 12:00")
    path = f"/bookings/{days_of(desk, case)[0].id}"
    program.send("applicant", f"{path}/ask", note="當天不便")
    program.send("officer", f"{path}/move", starts_at=f"{day} 08:00", ends_at=f"{day} 11:00", **WHY)
    program.send("applicant", f"{path}/confirm")
    announce_due(desk.lab)
    do(case, "book", starts_at=f"{day} 10:00", ends_at=f"{day} 12:00", despite="同一場地")
    program.send("officer", f"{path}/cancel", **WHY)
    do(case, "kit/lot", **PAYLOADS["record-lot"] | {"drawn_on": "112/04/10"})
    do(case, "kit/readings", sheet="turning", cells=[{"column": "left_m", "value": "2.5"}], **OBSERVED)
    do(case, "kit/remark", sheet="turning", note="有風", **OBSERVED)
    enter(desk, case, "turning", "colleague", left_m="2.15")
    do(case, "kit/choose", contest=1, taken=[1], **WHY)
    program.send("officer", "/feed")
    program.send("officer", "/feed", "DELETE")


def past_reports(desk, program):
    importing(desk, as_csv([past(600), past(601, 核發日期="100/05/12"), past(602)])).run()

    def do(number, name, by="director", **body):
        version = program.get("director", path := f"/paper-reports/{number}")["version"]
        program.send(by, f"{path}/{name}", version=version, **body)

    do(600, "assign", "officer", tax_id=APPLICATION["tax_id"], **WHY)
    do(600, "attach-scan", "officer", file=SCAN)
    do(600, "supersede", successor=601, though_unlike=True, **WHY)
    do(600, "reinstate", **WHY)
    do(600, "request-substitute", "applicant", **PAYLOADS["request-substitute"])
    do(600, "answer-substitute", **PAYLOADS["answer-substitute"])
    do(602, "strike", **WHY)


def administering(desk, program):
    def send(path, method="POST", **body):
        return program.send("admin", path, method, **body)

    draft = send("/editions/drafts", origin="example/seeder")
    path = f"/editions/drafts/{draft['id']}"
    saved = send(path, "PUT", version=draft["version"], files=draft["files"] | {"note.txt": "草稿"})
    send(f"{path}/discard", version=saved["version"])
    proposal = send("/editions/proposals", **lenient_edition(effective="2024-01-01", name="proposed"))
    send(f"/editions/proposals/{proposal['digest']}", "DELETE")
    send("/standards/TS11/2023-06/official-text", "PUT", official_text="一、適用範圍：農地搬運車。")
    send("/standards/TS23/abolish", **WHY)
    mailing = replace(desk.lab, settings=replace(desk.lab.settings, smtp_url="smtp://127.0.0.1:9"))
    approved, declined = (confirmed_request(mailing, email=f"{each}@example.com") for each in "ab")
    send(f"/account-requests/{approved}/approve", checked="已電話查證")
    send(f"/account-requests/{declined}/decline", **WHY)
    with desk.lab.store.writing() as work:
        act, settings = desk.lab.act(SYSTEM), desk.lab.settings
        sso_subjects.link(
            work, settings, act, directory.account(work.db, "leaver"), "a", "https://id.example"
        )
        sso_subjects.unlink(work, act, directory.account(work.db, "leaver"))
    # It saves nothing, so its reply is kept for a day only, under another form of key.
    send("/editions/check", **lenient_edition(effective="2024-01-01", name="checked"))


def use(desk, program):
    program.send("director", "/reports/numbering", last=700, **WHY)
    intake(desk, program)
    case = measuring(desk, program)
    later_measuring(desk, program, case)
    deciding(desk, program, case)
    for part in (running, editions, instruments, accounts, later_intake, field_days, past_reports):
        part(desk, program)
    administering(desk, program)


def restored_with_new_keys(desk, home):
    variables = settings_of(desk) | {"AGRICERT_HOME": home}
    with private_file(backup := desk.lab.settings.home / "backup.zip") as file:
        back_up(desk.lab.store, desk.lab.settings, desk.lab.act(SYSTEM), file, None)
    for command in (
        ("restore", backup),
        ("audit", "new-key", "--reason", "遺失"),
        ("new-session-key", "--yes", "--reason", "遺失"),
    ):
        assert (done := agricert(*command, **variables)).returncode == 0, done.stderr


def time_stamp(desk, scratch, folder):
    with running_pki(scratch) as pki:
        stamp_latest(
            desk.lab.store, replace(desk.lab.settings, timestamp_url=pki.url(), trust_roots=(pki.pem(),))
        )
        (folder / "root.pem").write_bytes(pki.pem().read_bytes())


def blank_page(*_):
    (writer := PdfWriter()).add_blank_page(595, 842)
    writer.write(pdf := BytesIO())
    return pdf.getvalue()


def make(name):
    with TemporaryDirectory() as temporary, patch.object(Engine, "render", blank_page):
        (folder := (scratch := Path(temporary)) / "kept").mkdir()
        with Desk(scratch / "first", specimen=True) as first:
            fill(first)
            restored_with_new_keys(first, folder / "home")
        with Desk(folder / "home", first.now, specimen=True) as desk:
            use(desk, program := Program(desk))
            sign_and_keep(desk.lab.store, desk.lab.settings, desk.now)
            time_stamp(desk, scratch, folder)
            with private_file(folder / "bundle.zip") as file:
                export_bundle(desk.lab, SYSTEM, None, file)
            with private_file(folder / "backup.zip") as file:
                back_up(desk.lab.store, desk.lab.settings, desk.lab.act(SYSTEM), file, None)
            with desk.lab.store.reading() as work:
                lacking = TOPICS - set(work.db.scalars(select(events.c.topic)))
            assert not lacking, f"make these happen above: {sorted(lacking)}"
        expected = {"now": desk.now.isoformat(), "tokens": program.tokens, "requests": program.requests}
        (folder / "expected.json").write_text(json.dumps(expected | {"topics": sorted(TOPICS)}))
        with tarfile.open(Path(__file__).with_name(f"{name}.supplement.tar.xz"), "x:xz") as archive:
            for path in sorted(folder.iterdir()):
                archive.add(path, path.name, filter=lambda member: None if "cache" in member.name else member)


if __name__ == "__main__":
    make(sys.argv[1])
