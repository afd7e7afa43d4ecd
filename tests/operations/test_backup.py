import stat
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import select

from service.editions.drafts import start_draft
from service.notifications.endpoints import Webhooks
from service.store import tables
from tests.support.desk import Desk
from tests.support.processes import agricert, invoked, settings_of

SECRET = {"AGRICERT_BACKUP_PASSPHRASE": "一段很長的通行密語"}


def records(desk):
    with desk.lab.store.reading() as work:
        kept = ("files", "accounts", "tokens", "endpoints", "checkpoints", "drafts")
        return {
            name: sorted(
                work.db.execute(select(tables.metadata.tables[name])).all(), key=lambda row: str(row[0])
            )
            for name in kept
        }


@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
def test_a_backup_made_amid_writes_moves_everything_to_the_other_database(desk, new_home, postgres, tmp_path):
    Webhooks(desk.lab, desk.people["applicant"]).add({"url": "https://maker.example/hook"})
    case, file = desk.case_at("stamped"), tmp_path / "backup.zip"
    desk.token("officer")
    start_draft(desk.lab, desk.people["admin"], {"origin": "example/seeder"})
    with ThreadPoolExecutor() as pool:
        backup = pool.submit(agricert, "backup", file, **settings_of(desk), **SECRET)
        while not backup.done():
            desk.file()
    assert (backup.result().returncode, stat.S_IMODE(file.stat().st_mode)) == (0, 0o600)
    home, other = new_home(), None if desk.lab.settings.database_url else postgres.new_database()
    target = {"AGRICERT_HOME": home, "AGRICERT_DATABASE_URL": other or ""}
    assert "unset or wrong" in invoked("restore", file, **target).stderr
    assert "The log verifies" in agricert("restore", file, **target, **SECRET).stdout
    with Desk(home, database_url=other) as restored:
        assert (restored.case(case), records(restored)) == (desk.case(case), records(desk))
        assert restored.case(restored.case_at("stamped")).report.number == 2
    assert invoked("audit", "verify", "--read-models", **target).returncode == 0


def test_a_restore_never_goes_over_data_and_a_damaged_backup_leaves_nothing(desk, new_home, tmp_path):
    case, file, own = desk.case_at("accepted"), tmp_path / "backup.zip", settings_of(desk)
    invoked("backup", file, **own)
    desk.advance(case, "registered")
    assert "never replaces" in invoked("backup", file, **own).stderr
    assert "already holds data" in invoked("restore", file, **own).stderr
    assert desk.case(case).status == "registered"
    content, home = file.read_bytes(), new_home()
    (damaged := tmp_path / "damaged.zip").write_bytes(content[:9000] + b"\0" * 9 + content[9009:])
    assert "Nothing was restored" in invoked("restore", damaged, AGRICERT_HOME=home).stderr
    assert list(home.glob("*.key")) == []
    (home / "checkpoint.txt").write_text("of a log that was lost")
    assert "Keep it elsewhere" in invoked("restore", file, AGRICERT_HOME=home).stderr
    (home / "checkpoint.txt").unlink()
    assert invoked("restore", file, AGRICERT_HOME=home).returncode == 0
    assert "is not set up" in invoked("backup", tmp_path / "b.zip", AGRICERT_HOME=tmp_path / "typo").stderr
