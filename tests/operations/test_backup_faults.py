import errno
import os
from datetime import datetime, time, timedelta
from io import BytesIO
from zipfile import ZipFile

import pytest
import yaml
from sqlalchemy import select

from domain.events import SYSTEM
from domain.taiwan import TAIPEI
from domain.text import message
from projections import tables as read_models
from service.errors import Unavailable
from service.operations.backup import write_archive
from service.operations.backup_file import save_backup
from service.operations.checks import checks
from service.operations.nightly import Nightly
from service.operations.node_keys import require_current_keys
from service.operations.rebuild import rebuild
from service.proof import keys
from tests.support.catalogue import ROOT
from tests.support.processes import agricert, invoked, settings_of

FULL = OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))


def backups_noted(desk):
    with desk.lab.store.reading() as work:
        return work.db.scalars(select(read_models.trail.c.type)).all().count("backup_made")


def nights(folder):
    return sorted(each.stem.removeprefix("agricert-") for each in folder.iterdir())


def test_a_backup_without_the_seal_or_with_a_foreign_key_warns_and_is_written(desk, new_home, tmp_path):
    own, home = settings_of(desk), desk.lab.settings.home
    assert invoked("backup", tmp_path / "whole.zip", **own).stderr == ""
    (home / "seal.p12").unlink()
    done = invoked("backup", file := tmp_path / "sealless.zip", **own)
    assert (done.returncode, f"WARNING: {home}/seal.p12 is missing" in done.stderr) == (0, True)
    assert "The log verifies" in invoked("restore", file, AGRICERT_HOME=new_home()).stdout
    require_current_keys(desk.lab)
    (home / "session.key").write_text("another")
    assert "holds the wrong key" in invoked("backup", tmp_path / "foreign.zip", **own).stderr


@pytest.mark.parametrize("passphrase", ["", "通行密語"])
def test_a_disk_that_fills_gives_a_clear_error_and_leaves_nothing(desk, tmp_path, monkeypatch, passphrase):
    own = settings_of(desk) | {"AGRICERT_BACKUP_PASSPHRASE": passphrase}
    write_archive(desk.lab.store, desk.lab.settings, desk.lab.act(SYSTEM), whole := BytesIO(), passphrase)
    real = keys.NamedTemporaryFile

    def with_room(room):
        def opened(**options):
            file = real(**options)
            write = file.write

            def write_while_there_is_room(data):
                if file.tell() + len(data) > room:
                    raise FULL
                return write(data)

            file.write = write_while_there_is_room
            return file

        return opened

    # At the first byte, amid the events, and in the archive's directory.
    for room in (0, 9000, len(whole.getvalue()) - 200):
        monkeypatch.setattr(keys, "NamedTemporaryFile", with_room(room))
        done = invoked("backup", tmp_path / "backup.zip", **own)
        assert (done.returncode, done.stdout, list(tmp_path.iterdir())) == (1, "", [])
        assert done.stderr.startswith(f"Error: {tmp_path}/backup.zip cannot be written: No space left")
    assert backups_noted(desk) == 0


def test_a_backup_counts_only_once_it_is_on_the_disk(desk, tmp_path, monkeypatch):
    def fail(descriptor):
        raise FULL

    monkeypatch.setattr(os, "fsync", fail)
    assert invoked("backup", tmp_path / "backup.zip", **settings_of(desk)).returncode == 1
    assert (backups_noted(desk), list(tmp_path.iterdir())) == (0, [])


def test_a_database_that_is_full_can_still_be_copied_away(desk, tmp_path, monkeypatch):
    def full():
        raise Unavailable(message("Home"))

    monkeypatch.setattr(desk.lab.store, "writing", full)
    saved = save_backup(desk.lab, desk.lab.act(SYSTEM), tmp_path / "backup.zip", None)
    assert ["could not note it" in each for each in saved.warnings] == [True]
    assert ZipFile(tmp_path / "backup.zip").testzip() is None


def test_each_night_gets_one_backup_and_old_ones_go_only_while_the_log_is_sound(desk, tmp_path):
    def tick(day, hour, minute=0):
        desk.now = datetime(2023, 6, day, hour, minute, tzinfo=TAIPEI)
        return nightly.tick()

    def log_check():
        return next(each for each in checks(desk.lab) if each.name == "log")

    desk.file()
    (tmp_path / "mine.zip").touch()
    nightly = Nightly(desk.lab, tmp_path, time(2, 30), 2, None)
    assert all([tick(6, 2, 28), tick(6, 2, 29)])
    assert nights(tmp_path) == ["2023-06-05", "mine"]
    assert all([tick(6, 2, 30), tick(6, 23), tick(9, 12)])
    assert (nights(tmp_path), backups_noted(desk)) == (["2023-06-06", "2023-06-09", "mine"], 3)

    with desk.lab.store.writing() as work:
        work.db.execute(read_models.cases.update(), {"model": "altered"})
    assert not tick(10, 3)
    assert nights(tmp_path) == ["2023-06-06", "2023-06-09", "2023-06-10", "mine"]
    assert (log_check().state, "cases" in str(log_check().cause)) == ("warning", True)
    with desk.lab.store.writing() as work:
        rebuild(work.db)
    assert [tick(10, 3, 59), tick(10, 4)] == [False, True]
    assert (log_check().state, nights(tmp_path)) == ("ok", ["2023-06-09", "2023-06-10", "mine"])


def test_a_night_whose_backup_fails_is_still_verified_and_is_tried_again(desk, tmp_path, caplog):
    caplog.set_level("INFO", "service")
    nightly = Nightly(desk.lab, folder := tmp_path / "unmounted", time(2, 30), None, None)
    assert not nightly.tick()
    assert all(part in caplog.text for part in ("The backup failed", "The log is sound"))
    folder.mkdir()
    desk.now += timedelta(hours=1)
    assert (nightly.tick(), nights(folder)) == (True, ["2023-06-05"])


def test_the_compose_file_runs_a_command_that_backs_up_and_verifies(desk, new_home, tmp_path):
    compose = yaml.safe_load((ROOT / "deploy/compose.yaml").read_text())
    name, folder, *options = (service := compose["services"]["nightly"])["command"]
    mounts = dict(each.split(":")[::-1] for each in service["volumes"])
    assert (mounts.keys(), set(mounts.values()) <= compose["volumes"].keys()) == ({"/data", folder}, True)
    assert f"0700 /data {folder}" in (ROOT / "deploy/Dockerfile").read_text()
    done = agricert(name, tmp_path, *options, "--once", **settings_of(desk))
    assert (done.returncode, "The log is sound" in done.stderr) == (0, True)
    (file,) = tmp_path.iterdir()
    assert "The log verifies" in invoked("restore", file, AGRICERT_HOME=new_home()).stdout
