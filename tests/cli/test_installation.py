import json
import re
import shutil
import socket
import stat
import subprocess
import sys
from urllib.error import HTTPError
from urllib.request import Request, urlopen

import pytest

from projections.cases import CaseFilter, search
from service.accounts import directory, passwords
from service.demo import stories
from service.demo.contents import demo_settings, fill
from service.editions import storage as drafts
from service.editions.draft_files import check_texts
from service.errors import SetupError
from service.operations.wiring import open_laboratory
from service.settings import Settings
from tests.support.catalogue import ROOT
from tests.support.pdfs import attached, is_sealed, pages_of
from tests.support.processes import AGRICERT, agricert, environment, eventually, invoked, serving
from tests.support.programs import program
from tests.support.samples import SPEEDS_668


def fetch(address, token=""):
    with urlopen(Request(address, headers={"Authorization": f"Bearer {token}"})) as answer:
        return answer.read()


def token_for(home, *options):
    done = invoked("token", "create", *options, AGRICERT_HOME=home)
    assert re.fullmatch(r"\S+\n", done.stdout), done.stderr
    return done.stdout.strip()


def items(address, path, token):
    return json.loads(fetch(f"{address}/api/v1/{path}", token))["items"]


def test_the_demo_holds_no_668_as_a_sealed_specimen_and_keeps_its_data(new_home):
    home = new_home()
    with serving("demo", AGRICERT_HOME=home, AGRICERT_ISSUER_NAME="農業部農業試驗所") as address:
        token = token_for(home, "--role", "admin")
        first = items(address, "reports", token)[-1]
        assert [run["status"] for run in items(address, "runs", token)] == ["running", "closed"]
        eventually(
            lambda: {each["status"] for each in items(address, "webhooks/deliveries", token)} == {"delivered"}
        )
        cases = items(address, "cases", token)
        (report := home / "report.pdf").write_bytes(
            fetch(f"{address}/api/v1/reports/{first['number']}/pdf", token)
        )
    assert is_sealed(report)
    assert all("樣本・非正式報告" in page and "農業試驗所" not in page for page in pages_of(report))
    assert [row["speed_kmh"] for row in attached(report, "result.json")["readings"]["travel"]] == SPEEDS_668
    with serving("demo", AGRICERT_HOME=home) as address:
        assert items(address, "cases", token) == cases
        assert fetch(f"{address}/api/v1/reports/{first['number']}/pdf", token) == report.read_bytes()
    for command in ("serve", "init"):
        assert "holds the demo" in agricert(command, AGRICERT_HOME=home).stderr


def test_a_browser_is_shown_how_far_the_demo_is(new_home):
    def steps_done():
        with pytest.raises(HTTPError, match="503") as waiting:
            urlopen(Request(address, headers={"Accept": "text/html"}))
        with waiting.value as page:
            return int(re.search(r'<progress .*value="([0-9]+)"', page.read().decode())[1])

    arguments, settings = [AGRICERT, "demo", "--port", "0"], environment(AGRICERT_HOME=new_home())
    with subprocess.Popen(arguments, env=settings, stderr=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://\S+", server.stderr.readline())[0]
            assert eventually(steps_done) > 0
        finally:
            server.terminate()


def test_a_demo_fill_that_was_cut_short_resumes(new_home, monkeypatch):
    lab = open_laboratory(demo_settings(Settings(new_home())))
    with monkeypatch.context() as patched:
        patched.setattr(stories, "newly_filed", lambda script: sys.exit())
        with pytest.raises(SystemExit):
            fill(lab)
    fill(lab)
    with lab.store.reading() as work:
        models = work.db.exec_driver_sql("SELECT model FROM cases").scalars().all()
    assert (models.count("EV-152"), models.count("WT-450")) == (1, 1)
    with lab.store.reading() as work:
        assert [row.model for row in search(work.db, CaseFilter(edition_ended=True)).items] == ["TL-15"]
        left = drafts.listed(work.db)
    assert len({each.origin for each in left}) == len(left)
    assert not any(check_texts(each.files).findings for each in left)


def test_a_real_installation_has_its_own_keys_and_no_demo_account(new_home):
    home = new_home()
    assert "Run `agricert init` first" in agricert("serve", AGRICERT_HOME=home).stderr
    password = re.search(r"password for admin is (\S+)", agricert("init", AGRICERT_HOME=home).stdout)[1]
    keys = {name: (home / name).read_bytes() for name in ("session.key", "log.key", "seal.p12")}
    assert "already set up" in invoked("init", AGRICERT_HOME=home).stdout
    for name, content in keys.items():
        assert ((home / name).read_bytes(), stat.S_IMODE((home / name).stat().st_mode)) == (content, 0o600)
    invoked(
        "user",
        "add",
        "tester",
        "--name",
        "承辦甲",
        "--role",
        "officer",
        "--role",
        "reviewer",
        AGRICERT_HOME=home,
    )
    assert "tester\t承辦甲\tofficer,reviewer" in invoked("user", "list", AGRICERT_HOME=home).stdout
    with open_laboratory(Settings(home)).store.reading() as work:
        assert passwords.matches(directory.account(work.db, "admin").password_hash, password)
    with serving("serve", AGRICERT_HOME=home) as address:
        assert items(address, "cases", token_for(home, "--role", "officer", "--user", "tester")) == []
        assert b"agricert-demo" not in fetch(f"{address}/login")
    assert "real installation" in agricert("demo", AGRICERT_HOME=home).stderr


def test_mistakes_at_the_command_line_are_explained(new_home):
    home = new_home()
    invoked("init", AGRICERT_HOME=home)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        for arguments, cause in [
            (["serve", "--port", taken.getsockname()[1]], "Choose another with --port"),
            (["token", "create", "--role", "applicant"], "needs --company"),
            (["token", "create", "--role", "director", "--user", "admin"], "does not have the role"),
            (["user", "disable", "nobody"], "no user nobody"),
        ]:
            done = agricert(*arguments, AGRICERT_HOME=home)
            assert (done.returncode, done.stdout, cause in done.stderr) == (1, "", True), done.stderr


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("PDF_ENGINE", "word"),
        ("LAST_PAPER_REPORT", "No.7"),
        ("SEAL_IMAGE", "absent.png"),
        ("SPECIMEN", "maybe"),
    ],
)
def test_a_bad_setting_is_named(name, value):
    with pytest.raises(SetupError, match=f"AGRICERT_{name}"):
        Settings.from_environment({f"AGRICERT_{name}": value})


def test_the_demo_runs_from_a_wheel_built_from_a_git_url(tmp_path, new_home):
    git, source, site = program("git"), tmp_path / "source", tmp_path / "site"
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".venv", ".git", ".*_cache", "agricert-data"))
    for arguments in (
        ["init"],
        ["add", "."],
        ["-c", "user.name=t", "-c", "user.email=t@example.invalid", "commit", "-m", "All"],
    ):
        subprocess.run([git, *arguments], cwd=source, check=True, capture_output=True)
    offline = ["--no-deps", "--no-index", "--no-build-isolation"]
    subprocess.run(
        [sys.executable, "-m", "pip", "install", *offline, "--target", site, f"git+{source.as_uri()}"],
        check=True,
    )
    installed = [
        sys.executable,
        "-c",
        f"import service.cli as c; assert c.__file__.startswith({str(site)!r}); c.main()",
    ]
    with serving("demo", installed, cwd=tmp_path, AGRICERT_HOME=new_home(), PYTHONPATH=site) as address:
        assert "示範帳號" in fetch(f"{address}/login").decode()
        assert b"--ink" in fetch(f"{address}/static/site.css")
    shipped = {path.name for path in (site / "service/files/examples").iterdir()}
    assert shipped == {path.name for path in (ROOT / "docs/example").iterdir()}
