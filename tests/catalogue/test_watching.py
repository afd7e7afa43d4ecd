"""The whole way: 800 past reports in, found, checked, revoked, backed up, restored, verified and watched."""

import threading
from contextlib import contextmanager

from click.testing import CliRunner
from werkzeug.serving import make_server

from service.app import create_app
from service.cli import main
from service.past_reports.commands import perform_on_paper
from service.proof.checkpoints import sign_and_keep
from service.proof.signed_notes import Checkpoint
from tests.cli.test_windows import like_windows
from tests.support.clients import Api
from tests.support.desk import Desk
from tests.support.past_reports import SCAN, as_csv, past
from tests.support.payloads import as_json
from tests.support.processes import free_port


def run(*arguments, home=None):
    return CliRunner().invoke(main, list(map(str, arguments)), env={"AGRICERT_HOME": home and str(home)})


@contextmanager
def served(desk):
    sign_and_keep(desk.lab.store, desk.lab.settings, desk.now)
    server = make_server("127.0.0.1", 0, create_app(desk.lab))
    threading.Thread(target=server.serve_forever, args=[0.02]).start()
    try:
        yield f"http://127.0.0.1:{server.port}"
    finally:
        server.shutdown()


def watched(desk, state):
    with served(desk) as url:
        return run("audit", "watch", url, "--state", state)


def test_800_reports_go_the_whole_way_and_a_restored_backup_is_caught(desk, new_home, tmp_path):
    home, state, director = desk.lab.settings.home, tmp_path / "state", desk.people["director"]
    (table := tmp_path / "清冊.csv").write_bytes(as_csv([past(number) for number in range(1, 801)]).content)
    (scans := tmp_path / "scans").mkdir()
    (scans / SCAN.name).write_bytes(SCAN.content)
    imported = [
        run("catalogue", "import", table, "--scans", scans, *flag, home=home).stdout
        for flag in (["--dry-run"], [], [])
    ]
    assert [each.split(". ")[0] for each in imported] == [
        "Would add 800 reports and 1 scans",
        "Added 800 reports and 1 scans",
        "Added 0 reports and 0 scans",
    ]
    app = create_app(desk.lab)
    assert "No.777 舊牌 OLD-777" in app.test_client().get("/register?q=old-777").text
    for number in range(1, 11):
        perform_on_paper(desk.lab, director, "revoke", number, {"reason": "示範", "ended_on": "105/01/01"})
    claims = as_csv([{"報告編號": number, "購買日期": "110/01/01"} for number in range(1, 301)])
    answers = Api(app, desk.token("auditor")).post("/audit/claims", {"file": as_json(claims)}).json["items"]
    assert [each["is_valid"] for each in answers] == [False] * 10 + [True] * 290

    assert watched(desk, state).exit_code == 0
    backup, restored = tmp_path / "backup.zip", new_home()
    assert run("backup", backup, home=home).exit_code == 0
    for number in range(11, 16):
        perform_on_paper(desk.lab, director, "revoke", number, {"reason": "備份之後"})
    assert "extends" in watched(desk, state).stdout
    kept = (state / "checkpoint.txt").read_bytes()

    assert run("restore", backup, home=restored).exit_code == 0
    assert run("audit", "verify", "--read-models", home=restored).exit_code == 0
    with Desk(restored) as older:
        statuses = (
            create_app(older.lab)
            .test_client()
            .get("/api/v1/register/check?number=10&number=11")
            .json["items"]
        )
        assert [each["status"] for each in statuses] == ["revoked", "valid"]
        shorter = watched(older, state)
        assert (shorter.exit_code, "were signed before" in shorter.stdout) == (1, True)
        for number in range(20, 40):
            perform_on_paper(older.lab, older.people["director"], "revoke", number, {"reason": "還原之後"})
        longer = watched(older, state)
        assert (longer.exit_code, "are not those that were signed" in longer.stdout) == (1, True)
    assert (state / "checkpoint.txt").read_bytes() == kept
    assert [each.read_bytes() for each in state.glob("fork-*-kept.txt")] == [kept, kept]
    sizes = sorted(Checkpoint.parse(each.read_text()).size for each in state.glob("fork-*-offered.txt"))
    assert sizes[0] < Checkpoint.parse(kept.decode()).size < sizes[1]


def test_another_key_is_a_fork_and_no_answer_is_not(desk, new_home, tmp_path):
    state = tmp_path / "state"
    for _ in range(2):
        with served(desk) as url:
            assert like_windows("audit", "watch", url, "--state", state)[0] == 0
    kept = (state / "checkpoint.txt").read_bytes()
    assert run("audit", "watch", f"http://127.0.0.1:{free_port()}", "--state", state).exit_code == 2
    with served(desk) as url:
        assert run("audit", "watch", f"{url}/apply?", "--state", state).exit_code == 2
    with Desk(new_home()) as other:
        assert watched(other, state).exit_code == 1
        (state / "key.txt").unlink()
        assert watched(other, state).exit_code == 2
    assert (state / "checkpoint.txt").read_bytes() == kept


def test_a_fault_exits_1_and_is_named_by_its_row(desk, tmp_path):
    (table := tmp_path / "清冊.csv").write_bytes(as_csv([past(1), past(2, 核發日期="?")]).content)
    refused = run("catalogue", "import", table, home=desk.lab.settings.home)
    assert (refused.exit_code, "row 5" in refused.stderr, "Nothing was imported" in refused.stderr) == (
        1,
        True,
        True,
    )
