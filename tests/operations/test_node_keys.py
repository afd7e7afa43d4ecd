import shutil
from contextlib import nullcontext
from types import SimpleNamespace

import pytest

from domain.events import SYSTEM
from service.accounts import changes, directory
from service.app import create_app
from service.cli import installation, server
from service.notifications.endpoints import Webhooks
from service.operations.checks import checks
from service.operations.wiring import create_keys
from service.proof.checkpoints import sign_and_keep
from service.proof.keys import new_log_key
from service.settings import Settings
from tests.support.clients import Visitor
from tests.support.processes import invoked, settings_of


@pytest.fixture(autouse=True)
def a_worker_stops_once_started(monkeypatch):
    monkeypatch.setattr(server, "Event", lambda: SimpleNamespace(wait=lambda: None))
    for name in ("scheduling", "until_stopped"):
        monkeypatch.setattr(server, name, lambda *_: nullcontext())
    monkeypatch.setattr(installation, "start_logging", lambda *_: None)


@pytest.mark.parametrize("database_url", ["postgresql"], indirect=True)
def test_a_second_node_starts_only_with_the_same_keys_but_may_have_another_seal(desk, new_home, caplog):
    first = settings_of(desk)
    second = first | {"AGRICERT_HOME": (home := new_home())}
    assert invoked("worker", **first).returncode == 0
    create_keys(Settings(home))
    for command in ("worker", "init"):
        done = invoked(command, **second)
        assert done.returncode == 1
        assert all(part in done.stderr for part in (f"{home}/session.key is not", f"{home}/log.key is not"))
    assert all(part in done.stderr for part in ("new-session-key", "two-step sign-in", "audit new-key"))
    shutil.copy(desk.lab.settings.home / "session.key", home)
    assert "session.key" not in (told := invoked("worker", **second).stderr)
    assert "log.key is not" in told
    shutil.copy(desk.lab.settings.home / "log.key", home)
    assert "another sealing certificate" not in caplog.text
    assert invoked("worker", **second).returncode == 0
    assert "another sealing certificate" in caplog.text

    def seal_at_the_first():
        return next(each.state for each in checks(desk.lab) if each.name == "seal")

    assert seal_at_the_first() == "warning"
    shutil.copy(home / "seal.p12", desk.lab.settings.home)
    assert seal_at_the_first() == "ok"

    invoked("audit", "new-key", "--reason", "外洩", **second)
    assert [invoked("worker", **node).returncode for node in (first, second)] == [1, 0]


def test_an_installation_that_noted_no_keys_knows_its_log_key_by_the_last_checkpoint(desk):
    own, file = settings_of(desk), desk.lab.settings.home / "log.key"
    sign_and_keep(desk.lab.store, desk.lab.settings, desk.now)
    right = file.read_text()
    file.write_text(new_log_key(desk.lab.settings).written())
    assert "log.key is not" in invoked("worker", **own).stderr
    file.write_text(right)
    assert invoked("worker", **own).returncode == 0


def test_a_lost_session_key_is_replaced_at_the_cost_of_second_steps_and_webhooks(desk):
    own, file = settings_of(desk), desk.lab.settings.home / "session.key"
    hooks = Webhooks(desk.lab, desk.people["applicant"])
    hook = hooks.add({"url": "https://maker.example/hook"})
    with desk.lab.store.writing() as work:
        account = directory.account(work.db, "admin")
        changes.add_second_factor(work, desk.lab.act(SYSTEM), account, "JBSWY3DPEHPK3PXP", 0)
    invoked("worker", **own)
    lost = file.read_text()
    file.unlink()
    assert "agricert new-session-key" in invoked("worker", **own).stderr
    assert (invoked("new-session-key", "--reason", "遺失", **own).returncode, file.exists()) == (1, False)

    told = invoked("new-session-key", "--reason", "遺失", "--yes", **own).stdout
    assert all(name in told for name in ("\n  admin\n", "https://maker.example/hook"))
    assert invoked("worker", **own).returncode == 0
    assert (
        "Replaced the session key" in Visitor(create_app(desk.lab), "admin", "en").open("/audit/events").text
    )
    assert hooks.rotate(hook["id"])["secret"] != hook["secret"]
    assert invoked("audit", "verify", "--read-models", **own).returncode == 0
    stored = b"".join(each.read_bytes() for each in file.parent.glob("agricert.sqlite3*"))
    assert file.read_bytes() not in stored
    file.write_text(lost)
    assert "session.key is not" in invoked("worker", **own).stderr
