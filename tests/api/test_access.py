import re

from openapi_spec_validator import OpenAPIV31SpecValidator

from service.cases.actions import ACTIONS
from tests.support.clients import Api


def routes(app):
    return {
        (method, re.sub(r"<(?:[^:>]+:)?(\w+)>", r"{\1}", rule.rule))
        for rule in app.url_map.iter_rules()
        for method in rule.methods - {"HEAD", "OPTIONS"}
        if rule.rule.startswith("/api/v1/") and not rule.rule.endswith("openapi.json")
    }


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


def test_the_api_takes_no_cookie_and_no_made_up_token(app, visit):
    assert Api(app, "agricert_wrong").get("/cases").status_code == 401
    answer = visit("admin").client.get("/api/v1/cases")
    assert (answer.status_code, answer.headers["WWW-Authenticate"]) == (401, "Bearer")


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
