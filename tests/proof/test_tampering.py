"""Each kind of change that a database administrator could make, and its discovery."""

import pytest
from eventsourcing.persistence import IntegrityError
from sqlalchemy import select, text

from domain.events import SYSTEM
from domain.installation_events import BackupMade
from projections.tables import reports, trail
from service.errors import Unavailable
from service.proof import checkpoints
from service.proof.damage import Damage
from service.proof.keys import log_key
from service.proof.store_check import verify_store
from service.proof.tree import TILE
from service.store.leaves import leaf_hash, log_size
from service.store.streams import IS_LEAF_OF
from service.store.tables import checkpoints as signed
from service.store.tables import events, files, leaves
from tests.support.desk import paper
from tests.support.processes import agricert, settings_of
from tests.support.tampering import as_database_administrator

pytestmark = pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)


def verify(desk, *kept, read_models=False):
    return verify_store(desk.lab.store, desk.lab.settings, [], list(kept), read_models)


def sign(desk):
    return checkpoints.sign_and_keep(desk.lab.store, desk.lab.settings, desk.now).note


def event_with(db, words):
    rows = db.execute(select(events, leaves.c.position).join(leaves, IS_LEAF_OF).order_by(leaves.c.position))
    return next(row for row in rows.all() if words.encode() in row.state)


def edit(db, event):
    state = event.state.replace(b"2023-05-12", b"2023-05-13")
    db.execute(events.update().where(events.c.id == event.id), {"state": state})
    return state


def remove(db, event):
    db.execute(events.delete().where(events.c.id == event.id))


def remove_with_its_leaf(db, event):
    remove(db, event)
    db.execute(leaves.delete().where(leaves.c.position == event.position))


def retype(db, event):
    db.execute(events.update().where(events.c.id == event.id), {"topic": "case.particulars_recorded"})


def swap(db, column, stream, first):
    for old, new in ((first, 9999), (first + 1, first), (9999, first + 1)):
        db.execute(events.update().where(column == old, events.c.originator_id == stream), {column.name: new})


def swap_versions(db, event):
    swap(db, events.c.originator_version, event.originator_id, event.originator_version)


def swap_rows(db, event):
    swap(db, events.c.id, event.originator_id, event.id)


def cut_short(db, event):
    db.execute(events.delete().where(events.c.id >= event.id))
    for table in (leaves, trail):
        db.execute(table.delete().where(table.c.position >= event.position))
    db.execute(signed.delete())


@pytest.mark.parametrize(
    "change", [edit, retype, remove, remove_with_its_leaf, swap_versions, swap_rows, cut_short]
)
def test_a_change_to_an_event_is_found_at_its_position(desk, change):
    desk.case_at("submitted")
    sign(desk)
    assert verify(desk, read_models=True).files == 7
    with as_database_administrator(desk) as db:
        change(db, event := event_with(db, '"sheet":"braking"'))
    with pytest.raises(Damage) as found:
        verify(desk)
    assert found.value.position == event.position


def test_an_inserted_event_is_found_and_the_command_exits_1(desk):
    desk.case_at("submitted")
    settings = settings_of(desk)
    assert agricert("audit", "verify", **settings).returncode == 0
    with as_database_administrator(desk) as db:
        event, size = event_with(db, '"sheet":"braking"'), log_size(db)
        db.execute(
            events.insert(),
            {name: getattr(event, name) for name in ("originator_id", "topic", "state")}
            | {"originator_version": 99},
        )
    done = agricert("audit", "verify", **settings)
    assert (done.returncode, f"position {size + 1}: an event that is not in the log" in done.stdout) == (
        1,
        True,
    )


def test_a_swapped_report_and_a_removed_attachment_are_found(desk):
    report = desk.case(desk.case_at("stamped")).report.file.sha256
    for digest, change in (
        (report, files.update().values(content=b"%PDF")),
        (paper().attachment.sha256, files.delete()),
    ):
        with as_database_administrator(desk) as db:
            db.execute(change.where(files.c.sha256 == digest))
            position = event_with(db, digest).position
        with pytest.raises(Damage, match=f"position {position}: .*{digest}"):
            verify(desk)


def test_a_history_rewritten_with_its_hashes_is_never_signed_and_the_ministrys_checkpoint_finds_it(desk):
    case = desk.case_at("verdict_issued")
    ministrys = sign(desk)
    with as_database_administrator(desk) as db:
        event = event_with(db, '"sheet":"braking"')
        leaf = leaf_hash(event.originator_id, event.originator_version, event.topic, edit(db, event))
        db.execute(leaves.update().where(leaves.c.position == event.position), {"hash": leaf})
        db.execute(signed.delete())
    with pytest.raises(Damage, match="not what a checkpoint signed"):
        verify(desk)
    with pytest.raises(Unavailable, match="does not match its last checkpoint"):
        desk.advance(case, "stamped")
    # Someone who holds the server's key as well.
    (desk.lab.settings.home / checkpoints.KEPT_FILE).unlink()
    with as_database_administrator(desk) as db:
        checkpoints.sign_with(db, log_key(desk.lab.settings), desk.now)
    assert verify(desk).events > event.position
    with pytest.raises(Damage, match="not what a checkpoint signed"):
        verify(desk, ministrys)


def test_a_stamp_is_signed_at_once_and_a_doctored_register_is_found_and_not_believed(desk, app):
    case = desk.case_at("stamped")
    assert verify(desk).signed == verify(desk).events
    desk.do(case, "revoke", by="director", reason="r")
    with desk.lab.store.writing() as work:
        work.db.execute(reports.update(), {"status": "valid"})
    with pytest.raises(Damage, match="do not follow from the events: reports"):
        verify(desk, read_models=True)
    assert app.test_client().get("/api/v1/reports/1/standing").json["status"] == "revoked"


def test_the_database_itself_refuses_to_change_the_log(desk):
    desk.case_at("accepted")
    sign(desk)
    for table, column in (
        ("events", "topic"),
        ("leaves", "hash"),
        ("checkpoints", "note"),
        ("files", "content"),
    ):
        other = "TRUNCATE {0}" if desk.lab.settings.database_url else "REPLACE INTO {0} SELECT * FROM {0}"
        for statement in (
            f"UPDATE {table} SET {column} = {column}",
            f"DELETE FROM {table}",
            other.format(table),
        ):
            with pytest.raises(IntegrityError, match="append-only"), desk.lab.store.writing() as work:
                work.db.execute(text(statement))


@pytest.mark.parametrize("with_its_leaf", [False, True])
def test_an_edited_case_is_neither_stamped_nor_vouched_for_in_public(desk, app, with_its_leaf):
    stamped, decided = desk.case_at("stamped"), desk.case_at("verdict_issued")
    with desk.lab.store.writing() as work:
        for _ in range(TILE):
            work.record(BackupMade, desk.lab.act(SYSTEM))
    sign(desk)
    with as_database_administrator(desk) as db:
        for event in db.execute(
            select(events).where(
                events.c.originator_version == 1, events.c.originator_id.in_([stamped, decided])
            )
        ).all():
            state = event.state.replace(b"SH-152", b"SH-999")
            db.execute(events.update().where(events.c.id == event.id), {"state": state})
            if with_its_leaf:
                own = (leaves.c.stream_id == event.originator_id) & (leaves.c.version == 1)
                db.execute(
                    leaves.update().where(own),
                    {"hash": leaf_hash(event.originator_id, 1, event.topic, state)},
                )
    with pytest.raises(Unavailable, match="does not match its last checkpoint"):
        desk.advance(decided, "stamped")
    assert app.test_client().get("/verify/1").status_code == 503


def test_a_revocation_cannot_be_cut_off_even_at_once(desk):
    desk.do(desk.case_at("stamped"), "revoke", by="director", reason="冒用")
    with as_database_administrator(desk) as db:
        cut_short(db, event := event_with(db, "冒用"))
    with pytest.raises(Damage, match=f"position {event.position}: the log is cut short"):
        verify(desk)


def test_a_rehashed_edit_is_placed_between_two_checkpoints(desk):
    case = desk.case_at("sampled")
    before = verify(desk, sign(desk)).signed
    desk.advance(case, "submitted")
    sign(desk)
    with as_database_administrator(desk) as db:
        event = event_with(db, '"sheet":"braking"')
        leaf = leaf_hash(event.originator_id, event.originator_version, event.topic, edit(db, event))
        db.execute(leaves.update().where(leaves.c.position == event.position), {"hash": leaf})
    with pytest.raises(Damage, match=f"position {before + 1}: the log from here"):
        verify(desk)


def test_a_dropped_table_is_damage_and_a_wound_back_counter_stamps_nothing(desk):
    desk.case_at("stamped")
    with as_database_administrator(desk) as db:
        db.execute(text("UPDATE counters SET last = 0 WHERE name = 'reports'"))
    with pytest.raises(Unavailable, match="counter does not match"):
        desk.case_at("stamped")
    with as_database_administrator(desk) as db:
        db.execute(text("DROP TABLE trail"))
    with pytest.raises(Damage, match="cannot be read"):
        verify(desk)
