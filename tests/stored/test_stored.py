import json
import shutil
from hashlib import sha256
from pathlib import Path
from urllib.request import Request, urlopen
from uuid import UUID

import pytest

from service.app import create_app
from service.files.definitions import bundled_standards
from tests.support.clients import Visitor
from tests.support.desk import Desk
from tests.support.processes import agricert, invoked, serving, settings_of


@pytest.fixture(params=sorted(Path(__file__).parent.glob("*[0-9].tar.xz")), ids=lambda path: path.name)
def stored(request, tmp_path):
    shutil.unpack_archive(request.param, tmp_path)
    return tmp_path


def require_pages(desk, expected):
    app = create_app(desk.lab)
    for who, path, text in expected.get("pages", ()):
        assert text in Visitor(app, who, "zh-TW").open(path).text, path


def test_a_stored_home_opens_verifies_and_serves(stored):
    expected, home = json.loads((stored / "expected.json").read_text()), stored / "home"
    assert agricert("audit", "verify", "--read-models", AGRICERT_HOME=home).returncode == 0
    assert "all in agreement: 1" in invoked("audit", "verify", "--bundle", stored / "bundle.zip").stdout
    with Desk(home) as desk:
        auditor = Visitor(create_app(desk.lab), "auditor", "zh-TW")
        for path in (
            "/audit/events",
            *(f"/cases/{expected['stamped']}{part}" for part in ("", "/attempts", "/history")),
        ):
            assert auditor.open(path).status == 200
        require_pages(desk, expected)
        for bundled in bundled_standards():
            assert desk.queries().standard(bundled.code, bundled.edition).digest == bundled.digest, (
                "add an edition"
            )
        headers = {"Authorization": f"Bearer {desk.token('admin')}"}
        with (
            serving("serve", **settings_of(desk)) as address,
            urlopen(Request(f"{address}/api/v1/reports/1/pdf", headers=headers)) as report,
        ):
            assert sha256(report.read()).hexdigest() == expected["sha256"]


@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
def test_a_stored_backup_restores_and_its_cases_go_on(stored, new_home, database_url):
    expected, home = json.loads((stored / "expected.json").read_text()), new_home()
    assert (
        invoked(
            "restore", stored / "backup.zip", AGRICERT_HOME=home, AGRICERT_DATABASE_URL=database_url or ""
        ).returncode
        == 0
    )
    (home / "seal.p12").unlink()  # It will have expired one day.
    with Desk(home, database_url=database_url) as desk:
        assert (
            desk.case(desk.advance(UUID(expected["submitted"]), "verdict_issued")).verdict.outcome == "pass"
        )
        assert desk.case(desk.advance(UUID(expected["submitted"]), "stamped")).report.number == expected.get(
            "next_report", 2
        )
        require_pages(desk, expected)
