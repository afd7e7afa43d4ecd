"""Each release's supplement has every kind of its events, and requests that it answered under a key."""

import json
import re
import shutil
from dataclasses import fields
from datetime import datetime
from pathlib import Path

import pytest
from sqlalchemy import func, select

from service.app import create_app
from service.store.streams import decoded
from service.store.tables import events
from service.store.transcodings import MAPPER
from tests.support.clients import Api, Visitor
from tests.support.desk import Desk
from tests.support.processes import invoked

SUPPLEMENTS = sorted(Path(__file__).parent.glob("*.supplement.tar.xz"))
# A key's fingerprint covers the fields that were left blank, and these inputs gained fields in 0.2.0.
# Such a request still does not act twice, but it is refused in place of getting its first answer.
MAY_BE_REFUSED = {"0.1.0": {"cases", "attach", "import"}}


@pytest.fixture(scope="module", params=SUPPLEMENTS, ids=lambda path: path.name)
def stored(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("supplement") / request.param.name.partition(".supplement")[0]
    shutil.unpack_archive(request.param, folder)
    return folder


@pytest.fixture(scope="module")
def expected(stored):
    return json.loads((stored / "expected.json").read_text()) | {"release": stored.name}


@pytest.fixture(scope="module")
def desk(stored, expected):
    with Desk(stored / "home", datetime.fromisoformat(expected["now"])) as opened:
        yield opened


@pytest.fixture(scope="module")
def app(desk):
    return create_app(desk.lab)


def event_count(desk):
    with desk.lab.store.reading() as work:
        return work.db.scalar(select(func.count()).select_from(events))


def still_says(was, now):
    """An answer may gain fields."""
    if isinstance(was, dict) and isinstance(now, dict):
        return all(name in now and still_says(value, now[name]) for name, value in was.items())
    return was == now


def sent_again(app, expected, request):
    api = Api(app, expected["tokens"][request["who"]])
    return api.send(
        request["method"], request["path"], {"Idempotency-Key": request["key"]}, json=request["body"]
    )


def changed_answers(app, expected):
    changed = {}
    for request in expected["requests"]:
        reply, name = sent_again(app, expected, request), request["path"].rpartition("/")[2]
        answer = reply.get_json(silent=True)
        is_same = reply.status_code == request["status"] and still_says(request["answer"], answer)
        may_be_refused = name in MAY_BE_REFUSED.get(expected["release"], ())
        if not (is_same or (may_be_refused and answer.get("code") == "request_key_reused")):
            changed[request["key"], request["path"]] = reply.text
    return changed


def test_every_kind_of_event_is_read_whole_and_written_as_it_was_stored(desk, expected):
    with desk.lab.store.reading() as work:
        rows = work.db.execute(select(events)).all()
    assert set(expected["topics"]) - {row.topic for row in rows} == set()
    for row in rows:
        event = decoded(row.originator_id, row.originator_version, row.topic, row.state)
        # The library fills an event without calling its constructor, so it would miss a renamed field.
        names = {field.name for field in fields(event)}
        assert vars(event).keys() - names == set(), row.topic
        assert {name for name in names if not hasattr(event, name)} == set(), row.topic
        written = MAPPER.to_stored_event(event)
        assert written.topic == row.topic
        if b'"class_version"' not in written.state:
            assert still_says(json.loads(row.state), json.loads(written.state)), row.topic


def test_the_log_its_time_stamps_and_the_read_models_verify(stored):
    roots = {"AGRICERT_TRUST_ROOTS": root} if (root := stored / "root.pem").exists() else {}
    for checked in (
        invoked("audit", "verify", "--read-models", AGRICERT_HOME=stored / "home", **roots),
        invoked("audit", "verify", "--bundle", stored / "bundle.zip", **roots),
    ):
        assert checked.returncode == 0, checked.stderr
        assert ("Test tsa" in checked.stdout) == bool(roots)


def test_every_kind_of_event_and_every_case_is_shown(app, expected):
    auditor, api = Visitor(app, "auditor", "zh-TW"), Api(app, expected["tokens"]["auditor"])
    for topic in expected["topics"]:
        assert auditor.open(f"/audit/events?type={topic.partition('.')[2]}").status == 200, topic
    cases = api.get("/cases").json["items"]
    assert cases
    for case in cases:
        for part in ("", "/history"):
            assert auditor.open(f"/cases/{case['id']}{part}").status == 200, case["number"]


def test_a_request_that_is_sent_again_gets_its_first_answer_and_does_nothing(desk, app, expected):
    before = event_count(desk)
    assert changed_answers(app, expected) == {}
    assert event_count(desk) == before


def test_a_stored_key_is_refused_with_other_content(desk, app, expected):
    before = event_count(desk)
    with_reasons = [request for request in expected["requests"] if "reason" in request["body"]]
    assert with_reasons
    for request in with_reasons:
        reply = sent_again(app, expected, request | {"body": request["body"] | {"reason": "另一個理由"}})
        # A past report's version is checked before its letter is printed, and so before the key.
        is_checked_first = re.fullmatch(r"/paper-reports/\d+/answer-substitute", request["path"])
        refusals = {"request_key_reused", "version_conflict"} if is_checked_first else {"request_key_reused"}
        assert reply.json.get("code") in refusals, request["path"]
    assert event_count(desk) == before


@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
def test_the_backup_restores_with_its_tokens_and_keys(stored, expected, new_home, database_url):
    target = {"AGRICERT_HOME": (home := new_home()), "AGRICERT_DATABASE_URL": database_url or ""}
    assert "The log verifies" in invoked("restore", stored / "backup.zip", **target).stdout
    with Desk(home, datetime.fromisoformat(expected["now"]), database_url=database_url) as desk:
        assert changed_answers(create_app(desk.lab), expected) == {}
