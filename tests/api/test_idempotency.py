"""`Idempotency-Key` on the routes that keep no receipt of their own."""

from base64 import b64encode
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier

import pytest
from flask import request
from sqlalchemy import func, select

from domain.refusals import Reason, Refusal
from domain.roles import Role
from domain.text import message
from service.accounts.tokens import issue_token
from service.api import instruments
from service.store.numbering import take_next
from service.store.tables import requests
from tests.support.clients import Api
from tests.support.desk import OBSERVED
from tests.support.samples import APPLICATION, REPORT_668

KEY = {"Idempotency-Key": "abc"}
SCALE = {"code": "A-1", "name": "磅秤", "calibrated_on": "112/01/01", "valid_until": "113/01/01"}
HOOK = {"url": "https://maker.example/hook"}


def twice(client, path, body=None):
    first, again = (client.post(path, body, headers={"Idempotency-Key": path}) for _ in range(2))
    assert (again.status_code, again.content_type, again.data) == (
        first.status_code,
        first.content_type,
        first.data,
    )
    assert first.status_code < 300
    return first


def problem(answer):
    return answer.status_code, answer.json["code"]


@pytest.fixture
def new_route(app, desk):
    """Adds a route that knows nothing of keys. It counts its runs, and then does what `then` says."""

    def add(then=lambda: None, writes=True):
        def view():
            with desk.lab.store.writing() if writes else desk.lab.store.reading() as work:
                run = take_next(work.db, "runs of the trial") if writes else desk.now.day
            then()
            return {"run": run, "got": request.get_data(as_text=True)}, 201, {"Location": f"/new/{run}"}

        app.add_url_rule("/api/v1/new", view_func=app.extensions["csrf"].exempt(view), methods=["POST"])

    return add


def test_every_post_documents_the_key_once(app):
    paths = app.test_client().get("/api/v1/openapi.json").json["paths"]
    named = {
        path: [each["name"] for each in methods["post"].get("parameters", ())].count("Idempotency-Key")
        for path, methods in paths.items()
        if "post" in methods
    }
    assert len(named) > 50
    assert {path: count for path, count in named.items() if count != 1} == {}


def test_an_instrument_is_added_and_retired_once(api):
    officer = api()
    added = twice(officer, "/instruments", {**SCALE, "name": "𠮷秤"})
    assert "warnings" in added.json
    assert twice(officer, f"/instruments/{added.json['id']}/retire", {"reason": "損壞"}).json["retired"]
    assert len(officer.get("/instruments").json["items"]) == 1


def test_a_secret_is_made_once_and_repeated_but_never_stored_readable(api, desk):
    maker = api("applicant")
    added = twice(maker, "/webhooks/endpoints", HOOK).json
    rotated = twice(maker, f"/webhooks/endpoints/{added['id']}/rotate").json
    twice(maker, f"/webhooks/endpoints/{added['id']}/ping")
    assert len(maker.get("/webhooks/deliveries").json["items"]) == 1
    stored = b"".join(file.read_bytes() for file in desk.lab.settings.home.glob("*.sqlite3*"))
    assert [each for each in (added, rotated) if each["secret"][6:].encode() in stored] == []


def test_a_key_stands_for_one_request_of_one_account_in_one_role(api, app, desk):
    colleague = api("colleague")
    first = colleague.post("/instruments", SCALE, headers=KEY)
    respelt = '{"valid_until":"113/01/01", "calibrated_on":"112/01/01", "name":"磅秤", "code":"A-1"}'
    assert colleague.send("POST", "/instruments", KEY, data=respelt).json == first.json
    with desk.lab.store.writing() as work:
        person = desk.people["colleague"]
        reviewer = Api(app, issue_token(work, desk.lab.act(person.actor), person, Role.REVIEWER))
    assert reviewer.post("/instruments", SCALE, headers=KEY).status_code == 403
    for path, body in {
        "/instruments": {**SCALE, "code": "A-2"},
        f"/instruments/{first.json['id']}/retire": {"reason": "損壞"},
        "/cases": {**APPLICATION, "standard": "TS11"},
    }.items():
        assert problem(colleague.post(path, body, headers=KEY)) == (422, "request_key_reused")
    assert api().post("/instruments", {**SCALE, "code": "A-2"}, headers=KEY).status_code == 201


def test_a_refused_request_leaves_its_key_free_and_a_bad_key_is_named(api):
    officer = api()
    assert problem(officer.post("/instruments", {}, headers=KEY)) == (422, "invalid_input")
    assert problem(officer.send("POST", "/instruments", KEY, data="{")) == (422, "invalid_input")
    long = officer.post("/instruments", SCALE, headers={"Idempotency-Key": "k" * 201})
    assert (long.status_code, "Idempotency-Key" in long.json["detail"]) == (422, True)
    assert officer.post("/instruments", SCALE, headers=KEY).status_code == 201


@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
def test_copies_that_arrive_together_act_once_and_get_one_reply(api, monkeypatch):
    copies, together, add = [api() for _ in range(3)], Barrier(3), instruments.add_instrument
    monkeypatch.setattr(instruments, "add_instrument", lambda *given: (together.wait(30), add(*given))[1])
    with ThreadPoolExecutor(3) as pool:
        answers = list(pool.map(lambda each: each.post("/instruments", SCALE, headers=KEY), copies))
    assert {(each.status_code, each.data) for each in answers} == {(201, answers[0].data)}


def test_a_new_route_needs_no_line_of_its_own_and_a_stranger_gets_no_others_reply(new_route, app):
    new_route()
    first, again, other = (app.test_client().post("/api/v1/new", data=each, headers=KEY) for each in "aab")
    assert [(each.json, each.location) for each in (first, again)] == [({"run": 1, "got": "a"}, "/new/1")] * 2
    assert other.json == {"run": 2, "got": "b"}


def test_a_request_that_saved_and_then_broke_is_not_carried_out_again(new_route, app, desk, monkeypatch):
    monkeypatch.setattr("time.sleep", lambda _: None)
    new_route(then=lambda: 1 / 0)
    first, again = (app.test_client().post("/api/v1/new", headers=KEY) for _ in range(2))
    assert (first.status_code, problem(again)) == (500, (409, "request_unanswered"))
    with desk.lab.store.writing() as work:
        assert take_next(work.db, "runs of the trial") == 2


def test_a_refusal_after_a_first_write_frees_the_key_too(new_route, app):
    refusals = [Refusal(Reason.OUT_OF_ORDER, message("Enable the endpoint first."))]

    def refuse_once():
        if refusals:
            raise refusals.pop()

    new_route(then=refuse_once)
    assert [app.test_client().post("/api/v1/new", headers=KEY).status_code for _ in range(2)] == [409, 201]


def test_the_reply_to_a_request_that_saves_nothing_is_kept_for_a_day(new_route, app, desk):
    new_route(writes=False)
    days = []
    for hours in (0, 23, 2):
        desk.now += timedelta(hours=hours)
        days.append(app.test_client().post("/api/v1/new", headers=KEY).json["run"])
    with desk.lab.store.reading() as work:
        assert (days, work.db.scalar(select(func.count()).select_from(requests))) == ([5, 5, 6], 1)


def test_a_preview_and_its_import_may_still_share_a_key(api, desk):
    officer, case = api(), desk.case_at("sampled")
    file = {"name": "a.json", "content_base64": b64encode(REPORT_668.read_bytes()).decode()}
    body = {"version": desk.case(case).version, "file": file, **OBSERVED}
    paths = [f"/cases/{case}/import{end}" for end in ("/preview", "", "/preview")]
    preview, done, again = (officer.post(path, body, headers=KEY) for path in paths)
    assert (preview.status_code, done.status_code, again.json) == (200, 200, preview.json)


def test_a_reply_whose_key_was_replaced_is_not_repeated_and_nothing_is_done_again(api, desk):
    maker = api("applicant")
    maker.post("/webhooks/endpoints", HOOK, headers=KEY)
    (desk.lab.settings.home / "session.key").write_text("another key")
    assert problem(maker.post("/webhooks/endpoints", HOOK, headers=KEY)) == (409, "request_unanswered")
