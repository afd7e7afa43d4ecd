"""Each test makes a change that a later release might, and then opens what the first release stored."""

import json
import shutil
from dataclasses import dataclass, replace
from pathlib import Path
from uuid import UUID
from zipfile import ZipFile

import pytest
from sqlalchemy import Column, Table, Text, text

from domain.case import Case, decision, rulebooks
from domain.case.application import Application
from domain.case.rulebooks import Part
from domain.events import SYSTEM
from service.audit.bundle_export import export_bundle
from service.proof.bundle_check import check_bundle
from service.proof.damage import Damage
from service.store import migrations, tables, transcodings
from service.store.streams import decoded
from tests.support.desk import Desk
from tests.support.processes import invoked

NEXT_MIGRATION = """
import sqlalchemy as sa
from alembic import op

revision, down_revision = "next", "{last}"


def upgrade():
    op.alter_column("endpoints", "url", new_column_name="address")
    op.add_column("endpoints", sa.Column("scheme", sa.Text))
    op.execute("UPDATE endpoints SET scheme = substr(address, 1, 5)")
    op.create_table("parcels", sa.Column("id", sa.Text, primary_key=True))
"""


@pytest.fixture
def stored(tmp_path):
    shutil.unpack_archive(Path(__file__).with_name("0.1.0.tar.xz"), tmp_path)
    return tmp_path


def stamped_case(stored):
    with Desk(stored / "home") as desk:
        return desk.case(UUID(json.loads((stored / "expected.json").read_text())["stamped"]))


@pytest.fixture
def stricter_review(monkeypatch):
    """Adds a next rulebook, which differs from the newest by the given rules."""
    newest = rulebooks.RULEBOOKS[rulebooks.newest_rulebook()]

    def add(**rules):
        monkeypatch.setitem(rulebooks.RULEBOOKS, rulebooks.newest_rulebook() + 1, replace(newest, **rules))

    return add


def test_a_stricter_review_rule_leaves_honest_history_sound(stored, stricter_review, monkeypatch):
    stricter_review(barred=frozenset({*Part, "watched"}), is_decidable=lambda evaluation: False)
    parts_of = Case.parts_of
    monkeypatch.setattr(Case, "parts_of", lambda case, actor: parts_of(case, actor) | {"watched"})
    case = stamped_case(stored)
    assert not decision.may_review(case, case.verdict.issued.actor)
    assert check_bundle(stored / "bundle.zip", [], [])[0].verdicts == 1


@pytest.mark.parametrize(
    ("by", "newer_by", "cause"),
    [
        ("officer", 0, "could not have had"),
        ("reviewer", 1, "readings give"),
        ("reviewer", 2, "newer agricert"),
    ],
)
def test_a_verdict_is_held_to_the_rulebook_that_it_names(
    desk, tmp_path, stricter_review, by, newer_by, cause
):
    case_id, named = desk.case_at("submitted"), rulebooks.newest_rulebook() + newer_by
    stricter_review(is_decidable=lambda evaluation: False)
    with desk.lab.store.writing() as work:
        case = work.case(case_id)
        outcomes = decision.outcomes_of(case.evaluate(work.standard_of(case)))
        issued = {"verdict": "pass", "outcomes": outcomes, "close_calls": [], "advisories": [], "remarks": ""}
        case.happen(decision.VerdictIssued, desk.lab.act(desk.people[by].actor), rulebook=named, **issued)
        work.save(case)
    with (tmp_path / "case.zip").open("wb") as file:
        export_bundle(desk.lab, SYSTEM, case_id, file)
    with pytest.raises(Damage, match=cause):
        check_bundle(tmp_path / "case.zip", [], [])


@dataclass(frozen=True)
class WiderApplication(Application):
    factory: str


@pytest.fixture
def application_becomes(monkeypatch):
    def change(kind):
        transcoding, transcoder = (
            transcodings.ValueAsFields("application", kind),
            transcodings.MAPPER.transcoder,
        )
        monkeypatch.setitem(transcoder.names, "application", transcoding)
        monkeypatch.setitem(transcoder.types, kind, transcoding)

    return change


def test_an_event_is_upcast_before_its_values_are_built(stored, application_becomes, monkeypatch):
    def upcast(fields):
        fields["application"]["factory"] = f"the factory of case {fields['number']}"

    before = stamped_case(stored)
    application_becomes(WiderApplication)
    monkeypatch.setattr(Case.Created, "class_version", 2, raising=False)
    monkeypatch.setattr(Case.Created, "upcast_v1_v2", staticmethod(upcast), raising=False)
    after = stamped_case(stored)
    assert after.application == WiderApplication(
        **vars(before.application), factory="the factory of case 112-001"
    )
    assert (after.created_on, after.sheets) == (before.created_on, before.sheets)


def test_a_value_is_upcast_wherever_it_is_stored_and_only_once(stored, application_becomes):
    class Versioned(WiderApplication):
        class_version = 2

        @staticmethod
        def upcast_v1_v2(fields):
            fields["factory"] = fields["address"]

    application_becomes(Versioned)
    application = stamped_case(stored).application
    assert application.factory == application.address == "測試縣工業路 1 號"
    transcoder = transcodings.MAPPER.transcoder
    written = transcoder.encode(replace(application, factory="二廠"))
    assert transcoder.decode(written).factory == "二廠"
    with pytest.raises(ValueError, match="newer agricert"):
        transcoder.decode(written.replace(b'"class_version":2', b'"class_version":3'))


def test_an_upcast_event_from_a_newer_program_is_not_misread(monkeypatch):
    monkeypatch.setattr(decision.CaseSentBack, "class_version", 2, raising=False)
    with pytest.raises(ValueError, match="newer agricert"):
        decoded(UUID(int=1), 2, "case.case_sent_back", b'{"class_version":3}')


@pytest.fixture
def next_migration(tmp_path, monkeypatch):
    scripts = shutil.copytree(migrations._SCRIPTS, tmp_path / "migrations")
    (scripts / "versions" / "next.py").write_text(NEXT_MIGRATION.format(last=migrations.revisions()[0]))

    def add():
        monkeypatch.setattr(migrations, "_SCRIPTS", scripts)
        Table("parcels", tables.metadata, Column("id", Text, primary_key=True))

    yield add
    tables.metadata.remove(tables.metadata.tables["parcels"])


@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
@pytest.mark.parametrize("made", ["by the first release", "today"])
def test_a_backup_is_read_by_the_tables_of_its_day_and_then_migrated(
    stored, new_home, database_url, next_migration, made
):
    backup, home = stored / "backup.zip", new_home()
    if made == "today":
        invoked("backup", backup := stored / "today.zip", AGRICERT_HOME=stored / "home")
    next_migration()
    target = {"AGRICERT_HOME": home, "AGRICERT_DATABASE_URL": database_url or ""}
    assert "The log verifies" in invoked("restore", backup, **target).stdout
    assert invoked("audit", "verify", "--read-models", **target).returncode == 0
    with Desk(home, database_url=database_url) as desk, desk.lab.store.reading() as work:
        endpoints = work.db.execute(text("SELECT address, scheme FROM endpoints")).all()
        assert (endpoints, migrations.revision_of(work.db)) == (
            [("https://maker.example/hook", "https")],
            "next",
        )


def test_a_backup_from_a_newer_program_is_refused(stored, new_home):
    with ZipFile(stored / "backup.zip") as old, ZipFile(newer := stored / "newer.zip", "w") as new:
        manifest = json.loads(old.read("manifest.json")) | {"schema": "9999", "columns": {}}
        for name in old.namelist():
            new.writestr(name, json.dumps(manifest) if name == "manifest.json" else old.read(name))
    assert "not a backup that this version" in invoked("restore", newer, AGRICERT_HOME=new_home()).stderr


def test_the_read_models_are_rebuilt_after_a_migration(stored, next_migration):
    with Desk(stored / "home") as desk, desk.lab.store.writing() as work:
        work.db.execute(text("UPDATE cases SET brand = 'as an older release derived it'"))
    assert invoked("audit", "verify", "--read-models", AGRICERT_HOME=stored / "home").returncode == 1
    next_migration()
    assert invoked("audit", "verify", "--read-models", AGRICERT_HOME=stored / "home").returncode == 0
