import json
from uuid import uuid4
from zipfile import ZipFile

import pytest
from eventsourcing.utils import TopicError

from domain.case import decision, sheet_events
from domain.case.sheet_record import Change
from domain.events import SYSTEM
from service.audit.bundle_export import export_bundle
from service.proof.bundle_check import check_bundle
from service.proof.checkpoints import sign_and_keep
from service.proof.damage import Damage
from service.proof.keys import log_key
from service.proof.signed_notes import PrivateKey
from service.store.streams import decoded
from tests.support.desk import Desk, paper
from tests.support.processes import agricert, invoked
from tests.support.samples import recorded


def export(desk, case, path):
    with path.open("wb") as file:
        export_bundle(desk.lab, SYSTEM, case, file)
    return path


def rewritten(path, name, change):
    with ZipFile(path) as old, ZipFile(copy := path.with_name("changed.zip"), "w") as new:
        for each in old.namelist():
            new.writestr(each, change(old.read(each)) if each == name else old.read(each))
    return copy


@pytest.fixture(scope="module")
def bundles(new_home):
    with Desk(home := new_home()) as desk:
        case = desk.case_at("sampled")
        desk.tap(desk.start_run(case), "abandon", reason="下雨")
        other = desk.another_machine_at(
            "verdict_issued", "Z-9", company="別家公司", tax_id="00000022", catalogue=[paper("別家.pdf")]
        )
        (home / "kept.txt").write_text(
            sign_and_keep(desk.lab.store, desk.lab.settings, desk.now).note, "utf-8"
        )
        desk.record_the_rest(case, recorded())
        desk.advance(case, "stamped")
        yield {
            "case": export(desk, case, home / "case.zip"),
            "all": export(desk, None, home / "all.zip"),
            "desk": desk,
            "other": other,
        }


def test_a_bundle_is_checked_with_no_database_and_its_verdicts_are_recomputed(bundles, tmp_path):
    home = bundles["desk"].lab.settings.home
    (key := tmp_path / "key.txt").write_text(
        invoked("audit", "key", AGRICERT_HOME=home).stdout + "\r\n", "utf-16"
    )
    arguments = "--bundle", bundles["all"], "--key", key, "--checkpoint", home / "kept.txt"
    done = agricert("audit", "verify", *arguments, AGRICERT_HOME=tmp_path / "none")
    assert (done.returncode, "all in agreement: 2" in done.stdout, (tmp_path / "none").exists()) == (
        0,
        True,
        False,
    )
    assert check_bundle(bundles["case"], [], [])[0].verdicts == 1
    with pytest.raises(Damage, match="not signed by the log's key"):
        check_bundle(
            bundles["case"], [PrivateKey.generate(log_key(bundles["desk"].lab.settings).name).public], []
        )


def test_a_cases_bundle_holds_its_run_edition_and_report_and_nothing_of_another_case(bundles):
    with ZipFile(bundles["case"]) as bundle:
        everything = b"".join(map(bundle.read, bundle.namelist()))
        topics = {json.loads(line)["topic"] for line in bundle.read("events.jsonl").splitlines()}
    assert {"run.run_abandoned", "edition.edition_published", "case.report_stamped"} < topics
    assert b"%PDF" in everything
    assert [
        words for words in ("別家", "112-002", str(bundles["other"]), "TS31") if words.encode() in everything
    ] == []


def without(topic):
    return lambda lines: b"".join(
        line for line in lines.splitlines(True) if f'"{topic}"'.encode() not in line
    )


@pytest.mark.parametrize("kind", ["case", "all"])
@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("events.jsonl", lambda lines: lines.replace("試驗場".encode(), "別處".encode(), 1)),
        ("events.jsonl", without("case.report_stamped")),
        ("events.jsonl", without("run.run_abandoned")),
        ("events.jsonl", without("access.evidence_exported")),
        ("events.jsonl", lambda lines: b"".join(reversed(lines.splitlines(True)))),
        (
            "events.jsonl",
            lambda lines: lines + lines.splitlines(True)[-1].replace(b'"version": ', b'"version": 9'),
        ),
        ("events.jsonl", lambda lines: lines[:-40]),
        ("events.jsonl", lambda lines: lines + lines),
        ("events.jsonl", lambda lines: lines.replace(b'"position": 1,', b'"position": 1e999,')),
        ("checkpoint.txt", lambda note: note.replace(b"\n", b"\n1", 1)),
        (f"files/{paper().attachment.sha256}", lambda content: b"another"),
    ],
)
def test_any_change_to_a_bundle_is_found(bundles, kind, name, change):
    with pytest.raises(Damage):
        check_bundle(rewritten(bundles[kind], name, change), [], [])


def test_a_verdict_that_the_readings_do_not_give_is_found_though_every_hash_is_right(desk, tmp_path):
    case_id = desk.case_at("submitted", {"braking.full.left_m": "2.17"})
    with desk.lab.store.writing() as work:
        case = work.case(case_id)
        outcomes = decision.outcomes_of(case.evaluate(work.standard_of(case))) | {"braking": "pass"}
        forged = {"verdict": "pass", "outcomes": outcomes, "close_calls": [], "advisories": [], "remarks": ""}
        case.happen(decision.VerdictIssued, desk.lab.act(SYSTEM), **forged)
        work.save(case)
    with pytest.raises(
        Damage, match=r"verdict pass, but its readings give fail \(differing criteria: braking"
    ):
        check_bundle(export(desk, case_id, tmp_path / "case.zip"), [], [])


def test_a_lost_key_is_replaced_in_the_open(desk):
    case, home = desk.case_at("verdict_issued"), desk.lab.settings.home
    sign_and_keep(desk.lab.store, desk.lab.settings, desk.now)
    (home / "log.key").unlink()
    assert invoked("audit", "new-key", "--reason", "遺失", AGRICERT_HOME=home).returncode == 0
    desk.advance(case, "stamped")
    assert invoked("audit", "verify", AGRICERT_HOME=home).returncode == 0


@pytest.mark.parametrize("stage", ["verdict_issued", "stamped"])
def test_a_stamp_that_the_case_does_not_allow_is_found(desk, tmp_path, stage):
    """After readings changed under a verdict, or a second time."""
    case_id, act = desk.case_at(stage), desk.lab.act(SYSTEM)
    with desk.lab.store.writing() as work:
        case = work.case(case_id)
        if stage == "verdict_issued":
            changes = [Change(["full"], "left_m", "2.1", "9")]
            case.happen(
                sheet_events.MeasurementCorrected, act, sheet="braking", changes=changes, reason="", lifted=[]
            )
        case.happen(decision.ReportStamped, act, number=7, file=paper().attachment, supersedes=None)
        work.save(case)
    with pytest.raises(
        Damage, match="readings give fail" if stage == "verdict_issued" else "could not have had"
    ):
        check_bundle(export(desk, case_id, tmp_path / "case.zip"), [], [])


def test_a_topic_never_names_a_module_to_import():
    created = b'{"originator_topic":"colorsys:rgb_to_hls"}'
    for topic in ("colorsys:rgb_to_hls", "case.application_filed"):
        with pytest.raises(TopicError):
            decoded(uuid4(), 1, topic, created)
