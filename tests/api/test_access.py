import re

from openapi_spec_validator import OpenAPIV31SpecValidator

from service.commands import ACTIONS
from tests.support.clients import Api
from tests.support.desk import paper


def routes(app):
    return {
        (method, re.sub(r"<(?:\w+:)?(\w+)>", r"{\1}", rule.rule))
        for rule in app.url_map.iter_rules()
        for method in rule.methods - {"HEAD", "OPTIONS"}
        if rule.rule.startswith("/api/v1/") and not rule.rule.endswith("openapi.json")
    }


def address(route, case):
    values = {
        "sheet": "turning",
        "entry": 1,
        "number": 1,
        "run_id": case,
        "endpoint_id": case,
        "delivery_id": "a",
        "code": "TS11",
        "edition": "2023-06",
    }
    return route.removeprefix("/api/v1").format(case_id=case, sha256=paper().attachment.sha256, **values)


def test_openapi_is_open_valid_and_describes_every_route(app):
    document = app.test_client().get("/api/v1/openapi.json").json
    OpenAPIV31SpecValidator(document).validate()
    described = {
        (method.upper(), path)
        for path, item in document["paths"].items()
        for method in item
        if method != "parameters"
    }
    assert described == routes(app)
    assert {("POST", f"/api/v1/cases/{{case_id}}/{name}") for name in ACTIONS} < described
    assert set(document["components"]["schemas"]["AcceptInput"]["required"]) == {"version", "fee", "due_on"}


def test_every_route_needs_a_token_and_takes_no_cookie(app, desk, visit):
    case, signed_in = desk.file(), visit("admin").client
    for method, route in routes(app):
        assert Api(app, "agricert_wrong").send(method, address(route, case)).status_code == 401
        answer = signed_in.open("/api/v1" + address(route, case), method=method)
        assert (answer.status_code, answer.headers["WWW-Authenticate"]) == (401, "Bearer")
    assert app.test_client().get("/healthz").json == {"status": "ok"}


def test_an_applicant_sees_its_own_progress_and_report_and_nothing_of_another(api, desk):
    case = desk.case_at("verdict_issued")
    own, rival = api("applicant"), api("rival")
    assert own.get(f"/cases/{case}").json["verdict"] is None
    assert own.get("/cases").json["items"][0]["verdict"] is None
    for part in ("events", "evaluation", "dossier", "draft", "sheets/braking"):
        assert own.get(f"/cases/{case}/{part}").status_code == 403
    desk.advance(case, "stamped")
    assert (own.get(f"/cases/{case}").json["verdict"], own.get("/reports/1/pdf").status_code) == ("pass", 200)
    assert [rival.get(path).status_code for path in (f"/cases/{case}", "/reports/1/pdf")] == [404, 404]
    assert [rival.get(path).json["items"] for path in ("/cases", "/reports")] == [[], []]


def test_a_token_carries_one_role_and_ends_with_its_account(api, desk):
    case, colleague = desk.case_at("submitted"), api("colleague")
    assert (
        colleague.post(f"/cases/{case}/issue-verdict", {"version": desk.case(case).version}).status_code
        == 403
    )
    desk.disable("colleague")
    assert colleague.get("/cases").status_code == 401
