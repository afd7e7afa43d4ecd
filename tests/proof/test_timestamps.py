import json
import sqlite3
import subprocess
from base64 import b64decode, b64encode
from contextlib import closing
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from hashlib import sha256
from io import BytesIO
from zipfile import ZipFile

import pytest
from sqlalchemy import select
from werkzeug import Response

from domain.events import SYSTEM
from service.audit.bundle_export import export_bundle
from service.errors import Unavailable
from service.operations.checks import checks
from service.proof.bundle_check import check_bundle
from service.proof.checkpoints import sign_and_keep
from service.proof.damage import Damage
from service.proof.merkle import consistency_proof, is_consistent
from service.proof.timestamping import stamp_latest
from service.scheduler import scheduling
from service.store.tables import timestamps
from tests.support.desk import Desk
from tests.support.processes import eventually, invoked
from tests.support.programs import program

STAMPS = "timestamps.jsonl"
DAY = datetime.now(UTC).replace(hour=2, minute=0, second=0, microsecond=0) - timedelta(days=3)


def stamp_now(lab):
    size = sign_and_keep(lab.store, lab.settings, lab.clock()).size
    stamp_latest(lab.store, lab.settings)
    return size


def members_of(lab, case=None):
    export_bundle(lab, SYSTEM, case, file := BytesIO())
    with ZipFile(file) as bundle:
        return {name: bundle.read(name) for name in bundle.namelist()}


def zipped(members, folder):
    with ZipFile(path := folder / "bundle.zip", "w") as bundle:
        for name, content in members.items():
            if content is not None:
                bundle.writestr(name, content)
    return path


def stored_sizes(lab):
    with lab.store.reading() as work:
        return work.db.scalars(select(timestamps.c.size)).all()


@pytest.fixture
def lab(desk, pki):
    return replace(desk.lab, settings=replace(desk.lab.settings, **pki.settings()))


@pytest.fixture(scope="module")
def story(new_home, running_authority):
    """One case is filed at 02:00 and another at 03:00. Two days later the first goes on, and is exported."""
    pki, sizes = running_authority, []
    with Desk(new_home(), **pki.settings()) as desk:
        cases = []
        for hours in (0, 1):
            cases.append(desk.file())
            pki.animator.fixed_time = DAY + timedelta(hours=hours)
            sizes.append(stamp_now(desk.lab))
        pki.animator.fixed_time = DAY + timedelta(days=2)
        desk.advance(cases[0], "accepted")
        bundles = {"case": members_of(desk.lab, cases[0]), "all": members_of(desk.lab)}
        pki.animator.fixed_time = None
        return bundles, sizes


@pytest.mark.parametrize(("kind", "hour"), [("case", 0), ("all", 1)])
def test_a_bundle_says_by_when_its_events_existed(story, pki, tmp_path, kind, hour):
    """A case takes the first time stamp over each event, and the whole log each day's last."""
    bundles, sizes = story
    assert json.loads(bundles[kind]["manifest.json"])["format"] == "agricert-evidence-2"
    checked, _ = check_bundle(path := zipped(bundles[kind], tmp_path), [], [], [pki.pem()])
    first = DAY + timedelta(hours=hour)
    assert [(each.size, each.at) for each in checked.stamps] == [
        (sizes[hour], first),
        (checked.signed, DAY + timedelta(days=2)),
    ]
    told = invoked("audit", "verify", "--bundle", path).stdout
    assert f"up to {sizes[hour]} existed by {first:%Y-%m-%d %H:%M:%S} UTC, says Common Name: Test tsa" in told
    assert "give --roots" in told
    done = invoked("audit", "verify", "--bundle", path, "--roots", pki.pem("stranger"))
    assert (done.returncode, "not trusted" in done.stdout) == (1, True)


def test_openssl_verifies_a_bundled_token_as_the_manual_says(story, pki, tmp_path):
    line = json.loads(story[0]["case"][STAMPS].splitlines()[0])
    (tmp_path / "note.txt").write_text(line["checkpoint"], "utf-8")
    (tmp_path / "token.der").write_bytes(b64decode(line["token"]))
    command = ["ts", "-verify", "-data", "note.txt", "-in", "token.der", "-token_in", "-CAfile", pki.pem()]
    done = subprocess.run([program("openssl"), *command], cwd=tmp_path, capture_output=True, text=True)
    assert "Verification: OK" in done.stdout, done.stderr


def redated(token):
    was, now = (f"{each:%Y%m%d%H%M%S}Z".encode() for each in (DAY, DAY - timedelta(days=1)))
    return b64encode(b64decode(token).replace(was, now)).decode()


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda a, b: [a | {"token": b["token"]}, b], "made for something else"),
        (lambda a, b: [a | {"token": redated(a["token"])}, b], "signature does not match"),
        (lambda a, b: [a | {"token": "AAAA"}, b], "not an RFC 3161 token"),
        (lambda a, b: [a | {"token": a["token"] + "\n"}, b], "not in standard base64"),
        (lambda a, b: [a | {"proof": a["proof"][1:]}, b], "not of this log"),
        (lambda a, b: [a | {"checkpoint": a["checkpoint"] + "more"}, b], "not just a name"),
        (lambda a, b: [a | {"at": "2001"}, b], "does not belong"),
        (lambda a, b: [b, a], "out of order"),
        (lambda a, b: [], "is empty"),
    ],
)
def test_a_changed_time_stamp_is_found(story, tmp_path, change, cause):
    members = story[0]["case"]
    lines = change(*map(json.loads, members[STAMPS].splitlines()))
    with pytest.raises(Damage, match=cause):
        check_bundle(
            zipped(members | {STAMPS: "".join(json.dumps(each) + "\n" for each in lines)}, tmp_path), [], []
        )


def test_only_the_new_format_holds_time_stamps_and_it_always_does(story, exported, tmp_path):
    assert json.loads(exported["all"]["manifest.json"])["format"] == "agricert-evidence-1"
    stamped = story[0]["all"]
    for members, cause in [
        (stamped | {STAMPS: None}, "has no timestamps.jsonl"),
        (stamped | {"manifest.json": exported["all"]["manifest.json"]}, "nothing vouches for it"),
        (exported["all"] | {name: stamped[name] for name in ("manifest.json", STAMPS)}, "not of this log"),
    ]:
        with pytest.raises(Damage, match=cause):
            check_bundle(zipped(members, tmp_path), [], [])


def test_an_authority_that_is_down_stops_no_export_and_is_shown_until_it_is_back(desk, lab, pki, tmp_path):
    def shown():
        return next((each.state, each.cause) for each in checks(lab) if each.name == "timestamps")

    earlier = stamp_now(lab)
    pki.meddle = lambda request, answer: Response(status=502)
    checked, _ = check_bundle(zipped(members_of(lab), tmp_path), [], [])
    assert [each.size for each in checked.stamps] == [earlier]
    with pytest.raises(Unavailable, match="status 502"):
        stamp_now(lab)
    assert (shown()[0], "status 502" in shown()[1]) == ("warning", True)
    pki.meddle = None
    assert (stamp_now(lab), shown()) == (checked.signed, ("ok", ""))


def test_the_authority_is_asked_once_for_a_checkpoint_and_never_under_the_write_lock(lab, pki):
    lock_was_free = []

    def take_the_write_lock(request, answer):
        with closing(sqlite3.connect(lab.settings.home / "agricert.sqlite3", timeout=0)) as db:
            lock_was_free.append(bool(db.execute("BEGIN IMMEDIATE")))
        return answer

    pki.meddle = take_the_write_lock
    assert stamp_now(lab) == stamp_now(lab)
    members_of(lab)
    assert (lock_was_free, len(stored_sizes(lab))) == ([True, True], 2)


@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
def test_the_scheduler_stamps_a_backup_keeps_the_token_and_verify_finds_it_changed(
    lab, pki, new_home, tmp_path
):
    size = sign_and_keep(lab.store, lab.settings, lab.clock()).size
    with scheduling(lab):
        assert eventually(lambda: stored_sizes(lab)) == [size]
    own = {"AGRICERT_HOME": lab.settings.home, "AGRICERT_DATABASE_URL": lab.settings.database_url or ""}
    invoked("backup", tmp_path / "backup.zip", **own)
    invoked("restore", tmp_path / "backup.zip", AGRICERT_HOME=(home := new_home()))
    assert "Time stamps: 1.\n" in invoked("audit", "verify", "--roots", pki.pem(), AGRICERT_HOME=home).stdout
    with lab.store.writing() as work:
        work.db.execute(timestamps.update(), {"token": b"another"})
    assert (
        f"DAMAGED: the time stamp of the checkpoint of size {size}"
        in invoked("audit", "verify", **own).stdout
    )


def test_a_consistency_proof_holds_only_for_its_own_two_trees():
    def root(low, high):
        """RFC 6962, 2.1."""
        if high - low == 1:
            return sha256(bytes([0, low])).digest()
        middle = low + max(2**power for power in range(8) if 2**power < high - low)
        return sha256(b"\1" + root(low, middle) + root(middle, high)).digest()

    for size in range(1, 18):
        for old in range(1, size + 1):
            proof, was, now = consistency_proof(root, old, size), root(0, old), root(0, size)
            assert is_consistent(old, was, size, proof, now)
            assert not is_consistent(old, root(1, old + 1), size, proof, now)
            assert not is_consistent(old, was, size, proof, root(1, size + 1))
            assert not is_consistent(old, was, size, [*proof, was], now)
    # The example of RFC 6962, 2.1.3: from three leaves to seven.
    assert is_consistent(3, root(0, 3), 7, [root(2, 3), root(3, 4), root(0, 2), root(4, 7)], root(0, 7))
    assert not any(is_consistent(old, root(0, 7), 7, [], root(0, 7)) for old in (0, 8))
