import shutil
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from threading import Event
from types import SimpleNamespace

import pytest
from aiosmtpd.controller import Controller
from aiosmtpd.handlers import Sink
from aiosmtpd.smtp import AuthResult

from domain.text import message
from service.app import create_app
from service.operations import health
from service.operations.checks import checks
from service.operations.health import Check, lately
from service.operations.node_keys import require_current_keys
from service.proof.checkpoints import sign_and_keep
from service.proof.keys import new_log_key
from service.reports.printer import Printer
from tests.support.processes import free_port, invoked, settings_of


def state_of(lab, name, **changes):
    if changes:
        lab = replace(lab, settings=(settings := replace(lab.settings, **changes)), printer=Printer(settings))
    return next((each.state, str(each.cause)) for each in checks(lab) if each.name == name)


def leave_free(monkeypatch, megabytes):
    monkeypatch.setattr(shutil, "disk_usage", lambda folder: SimpleNamespace(free=megabytes << 20))


def test_each_fault_fails_readiness_and_the_doctor_and_is_shown_but_leaves_healthz(
    desk, app, visit, monkeypatch
):
    home, client, admin = desk.lab.settings.home, app.test_client(), visit("admin")
    require_current_keys(desk.lab)
    assert (client.get("/readyz").status_code, client.get("/readyz").json["status"]) == (200, "ready")
    assert "Out of order" not in admin.open("/").text

    (home / "seal.p12").unlink()
    (home / "log.key").write_text(new_log_key(desk.lab.settings).written())
    (home / "session.key").write_text("another")
    leave_free(monkeypatch, 3)
    answer, page, done = (
        client.get("/readyz", headers={"Accept-Language": "en"}),
        admin.open("/").text,
        invoked("doctor", **settings_of(desk)),
    )
    assert (client.get("/healthz").status_code, answer.status_code, done.returncode) == (200, 503, 1)
    faults = {each["name"]: each["advice"] for each in answer.json["checks"] if each["status"] == "fault"}
    remedies = {
        "seal": "seal.p12",
        "log_key": "audit new-key",
        "session_key": "new-session-key",
        "disk": "Free some",
    }
    assert faults.keys() == remedies.keys()
    for name, remedy in remedies.items():
        assert all(remedy in told for told in (faults[name], page, done.stdout))
    assert (page.count("Out of order"), done.stdout.count("FAULT")) == (4, 4)

    assert str(home) not in answer.text
    asked = {
        who: client.get("/readyz", headers={"Authorization": f"Bearer {desk.token(who)}"})
        for who in ("auditor", "applicant")
    }
    assert (str(home / "log.key") in asked["auditor"].text, asked["applicant"].status_code) == (True, 403)


def test_the_doctor_seals_a_trial_page_and_a_warning_is_no_fault(desk, pki):
    own = settings_of(desk) | pki.variables()
    done = invoked("doctor", **own)
    assert done.returncode == 0
    for line in ("ok       A trial page", "ok       The time-stamp authority", "WARNING  A backup"):
        assert line in done.stdout
    done = invoked("doctor", "--lang", "zh-TW", **own, AGRICERT_SEAL_CERTIFICATE=pki.pkcs12("revoked"))
    assert (done.returncode, "revoked" in done.stdout, "備份" in done.stdout) == (1, True, True)


def test_a_lost_database_is_a_fault_too(desk, app, tmp_path):
    own = settings_of(desk)
    (desk.lab.settings.home / "agricert.sqlite3").rename(tmp_path / "moved")
    answer = app.test_client().get("/readyz")
    assert (answer.status_code, answer.json["checks"][0]["name"]) == (503, "database")
    done = invoked("doctor", **own)
    assert (done.returncode, done.stdout.startswith("FAULT    The database")) == (1, True)


def test_a_certificate_is_warned_of_a_month_before_it_expires(desk, pki):
    for name, state, cause in [
        ("seal", "ok", ""),
        ("expiring", "warning", "expires on"),
        ("expired", "fault", "expired on"),
        ("encryption", "fault", "key usage"),
    ]:
        found = state_of(
            replace(desk.lab, settings=replace(desk.lab.settings, seal_certificate=pki.pkcs12(name))), "seal"
        )
        assert (found[0], cause in found[1]) == (state, True)


def test_little_room_an_old_backup_and_a_log_that_is_cut_short_are_told(desk, monkeypatch, tmp_path):
    lab = desk.lab
    assert state_of(lab, "backup") == ("warning", "None has been made yet.")
    invoked("backup", tmp_path / "backup.zip", **settings_of(desk))
    for days, state in ((6, "ok"), (8, "warning")):
        desk.now = datetime.now(UTC) + timedelta(days=days)
        assert state_of(lab, "backup")[0] == state
    leave_free(monkeypatch, 500)
    assert state_of(lab, "disk") == ("warning", f"`{lab.settings.home}` has 500 MB free.")
    note = sign_and_keep(lab.store, lab.settings, desk.now).note
    assert state_of(lab, "log")[0] == "ok"
    (lab.settings.home / "checkpoint.txt").write_text(note.replace("\n", "\n9", 1), "utf-8")
    assert state_of(lab, "log")[0] == "fault"


@pytest.mark.parametrize(
    ("database_url", "state"), [("sqlite", "warning"), ("postgresql", "fault")], indirect=["database_url"]
)
def test_a_clock_that_is_behind_is_told(desk, state):
    desk.now = datetime.now(UTC)
    desk.file()
    assert state_of(desk.lab, "clock")[0] == "ok"
    desk.now -= timedelta(hours=1)
    assert state_of(desk.lab, "clock")[0] == state


def test_what_would_spoil_the_printing_is_named(desk, tmp_path, monkeypatch):
    (font := tmp_path / "broken.ttf").write_text("not a font")
    state, cause = state_of(desk.lab, "fonts", fallback_fonts=(font,))
    assert (state, "broken.ttf" in cause) == ("fault", True)
    assert state_of(desk.lab, "fonts", issuer_name="𠮷田實驗室") == (
        "warning",
        "No font has these characters: 𠮷",
    )
    monkeypatch.setenv("PATH", str(tmp_path))
    assert state_of(desk.lab, "fonts", pdf_engine="pdfkit") == (
        "fault",
        "The program wkhtmltopdf is not installed.",
    )


def test_the_mail_server_is_asked_and_its_password_is_never_shown(desk, monkeypatch):
    monkeypatch.setattr(health, "_PATIENCE_S", 60)

    def mail(url):
        lab = replace(desk.lab, settings=replace(desk.lab.settings, smtp_url=url))
        answer = (
            create_app(lab)
            .test_client()
            .get("/readyz", headers={"Authorization": f"Bearer {desk.token('admin')}"})
        )
        assert (answer.status_code, "a-secret" in answer.text) == (200, False)
        return next(
            (each["status"], "cause" in each) for each in answer.json["checks"] if each["name"] == "mail"
        )

    assert mail(f"smtp://lab:a-secret@127.0.0.1:{free_port()}") == ("warning", True)
    server = Controller(Sink(), "127.0.0.1", port := free_port(), server_hostname="mail.test")
    server.start()
    try:
        assert mail(f"smtp://127.0.0.1:{port}") == ("ok", False)
    finally:
        server.stop()


@pytest.mark.filterwarnings("ignore:Session.login_data")
def test_a_wrong_mail_password_is_told_but_not_tried_over_and_over(desk, monkeypatch):
    def refuse(*_):
        tries.append(True)
        return AuthResult(success=False, handled=False)

    monkeypatch.setattr(health, "_PATIENCE_S", 60)
    monkeypatch.setattr("service.operations.checks._MAIL_TRIED_EVERY_S", 0)
    tries, port = [], free_port()
    options = {"authenticator": refuse, "auth_require_tls": False, "auth_exclude_mechanism": ["LOGIN"]}
    (server := Controller(Sink(), "127.0.0.1", port, server_hostname="mail.test", **options)).start()
    try:
        lab = replace(desk.lab, settings=replace(desk.lab.settings, smtp_url=f"smtp://a:b@127.0.0.1:{port}"))
        assert ([state_of(lab, "mail")[0] for _ in range(3)], tries) == (["warning"] * 3, [True])
    finally:
        server.stop()


def test_a_silent_server_holds_up_no_page_and_is_asked_once(monkeypatch):
    check, answers, asked = Check("slow", message("Home"), message("Home")), Event(), []

    def ask():
        asked.append(True)
        answers.wait()
        return check

    monkeypatch.setattr(health, "_PATIENCE_S", 0)
    assert [lately(answers, 600, ask, check).state for _ in range(2)] == ["warning"] * 2
    monkeypatch.setattr(health, "_PATIENCE_S", 60)
    answers.set()
    assert (lately(answers, 600, ask, check), asked) == (check, [True])
    assert lately(answers, 0, check.fault, check).state == "fault"
