import json
from concurrent.futures import ThreadPoolExecutor

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy import func, select, text

import projections.tables
from service.errors import SetupError
from service.operations.wiring import open_laboratory
from service.settings import Settings
from service.store import tables
from tests.support.desk import PASSWORD, Desk
from tests.support.processes import agricert
from tests.support.samples import TS11


def test_the_migrations_make_the_tables_that_the_code_expects(desk):
    with desk.lab.store.reading() as work:
        differences = compare_metadata(
            MigrationContext.configure(work.db), [tables.metadata, projections.tables.metadata]
        )
    assert differences == []


def test_processes_that_start_together_migrate_and_publish_once(new_home, database_url):
    home = new_home()
    settings = {"AGRICERT_HOME": home, "AGRICERT_DATABASE_URL": database_url or ""}
    with ThreadPoolExecutor() as pool:
        runs = list(pool.map(lambda _: agricert("token", "create", "--role", "admin", **settings), range(3)))
    assert [(run.returncode, run.stderr) for run in runs] == [(0, "")] * 3
    with Desk(home, database_url=database_url) as desk, desk.lab.store.reading() as work:
        editions = work.db.scalar(select(func.count()).select_from(projections.tables.editions))
        published = select(func.count()).where(tables.events.c.topic == "edition.edition_published")
        assert work.db.scalar(published) == editions == 5


def test_a_database_from_a_newer_program_is_left_alone(desk):
    with desk.lab.store.writing() as work:
        work.db.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(SetupError, match="newer agricert"):
        open_laboratory(desk.lab.settings)


def test_a_database_that_cannot_be_reached_is_named_as_the_cause(tmp_path, database_url):
    (tmp_path / "agricert.sqlite3").write_text("not a database, but long enough to be read as one")
    with pytest.raises(SetupError, match="cannot be opened"):
        open_laboratory(Settings(tmp_path, database_url and database_url.replace("/test_", "/absent_")))


def test_a_case_reads_back_the_same_after_a_restart(desk):
    case = desk.case_at("verdict_issued")
    with Desk(desk.lab.settings.home, database_url=desk.lab.settings.database_url) as restarted:
        assert restarted.case(case) == desk.case(case)
        assert restarted.queries().case(case).evaluation.verdict == "pass"


def test_events_are_stored_under_fixed_names_as_json_without_secrets(desk):
    token, case = desk.token("officer"), desk.case_at("sampled")
    desk.record(case, "turning", {"left_m": "2.50"})
    with desk.lab.store.reading() as work:
        stored = work.db.execute(
            select(tables.events.c.topic, tables.events.c.state).order_by(tables.events.c.id)
        ).all()
    assert (stored[0].topic, json.loads(stored[0].state)["definition"]) == (
        "edition.edition_published",
        TS11.definition,
    )
    assert stored[-1].topic == "case.measurement_recorded"
    assert json.loads(stored[-1].state) == {
        "timestamp": {"_type_": "datetime_iso", "_data_": "2023-06-05T02:00:00+00:00"},
        "actor": {"_type_": "actor", "_data_": {"id": desk.people["officer"].id, "name": "承辦甲"}},
        "sheet": "turning",
        "key_columns": [],
        "rows": [{"left_m": "2.50"}],
        "observation": {
            "_type_": "observation",
            "_data_": {
                "observed_on": {"_type_": "date_iso", "_data_": "2023-05-12"},
                "place": "試驗場",
                "conditions": "",
                "note": "",
                "instruments": [],
            },
        },
        "photos": [],
        "lifted": [],
        "logs": None,
        "entered_at": None,
        "reason": "",
    }
    assert not any(secret.encode() in row.state for row in stored for secret in (token, PASSWORD, "argon2"))
