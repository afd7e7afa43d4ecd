from uuid import uuid4

import pytest

from tests.support.desk import OBSERVED


def problem(response, status, code):
    assert (response.status_code, response.mimetype) == (status, "application/problem+json")
    assert (response.json["status"], response.json["code"]) == (status, code)
    return response.json


def test_a_refusal_is_a_problem_document_in_the_language_asked_for(api, desk):
    case = desk.file()
    submit = {"version": desk.case(case).version}
    assert problem(api().post(f"/cases/{case}/submit", submit), 409, "out_of_order")["detail"] == (
        "This cannot be done while the case is “Filed”."
    )
    for asked in ("zh-TW,en;q=0.5", "fr", ""):
        assert (
            "已收件"
            in api().post(f"/cases/{case}/submit", submit, headers={"Accept-Language": asked}).json["detail"]
        )


def test_a_command_must_name_the_version_that_it_saw(api, desk):
    case = desk.file()
    problem(api().post(f"/cases/{case}/withdraw", {"reason": "r"}), 422, "invalid_input")
    problem(api().post(f"/cases/{case}/withdraw", {"reason": "r", "version": 1}), 409, "version_conflict")


def test_bad_readings_are_named_by_sheet_row_and_column(api, desk):
    case = desk.case_at("sampled")
    rows = [{"load": "empty", "left_m": 1}, {"load": "full", "top_speed_kmh": 0, "left_m": "x"}]
    answer = api().put(
        f"/cases/{case}/sheets/braking", {"version": desk.case(case).version, "values": rows, **OBSERVED}
    )
    errors = problem(answer, 422, "invalid_input")["errors"]
    assert sorted((each["sheet"], each["row"], each["column"]) for each in errors) == [
        ("braking", 2, "left_m"),
        ("braking", 2, "top_speed_kmh"),
    ]


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("", "malformed at line 1"),
        ("[]", "must hold named values"),
        ("null", "must hold named values"),
        ('{"version": 3, "version": 4}', "given twice"),
        ('{"version": true}', "must be a single value"),
        ('{"version": 1e99999999999999999999}', "version"),
        ('{"version": 3, "other": "x"}', "must be a list"),
        ('{"version": 3, "other": [null]}', "is required"),
        ('{"version": 3, "other": [{"name": "a", "content_base64": "!"}]}', "not valid base64"),
        ('{"version": 3, "other": [{"name": "a", "content_base64": ""}]}', "a is empty"),
        ('{"version": 3, "\\ud800": 1}', "is not a field"),
        ("[" * 5000, "nested more than"),
    ],
)
def test_a_bad_body_is_refused_with_its_cause(api, desk, body, cause):
    answer = api().send("POST", f"/cases/{desk.file()}/attach", data=body)
    assert cause in problem(answer, 422, "invalid_input")["detail"]


def test_what_does_not_exist_is_a_404(api, desk):
    case = desk.file()
    paths = [
        f"/cases/{uuid4()}",
        "/cases/1",
        f"/cases/{case}/sheets/none",
        f"/cases/{case}/files/abc",
        "/standards/TS11/1900",
    ]
    for path in (*paths, "/reports/1/pdf", f"/reports/{10**30}/pdf", "/nothing"):
        problem(api().get(path), 404, "not_found")
    problem(api().send("DELETE", f"/cases/{case}"), 405, "method_not_allowed")
    problem(api().get("/cases?cursor=x&status=y"), 422, "invalid_input")
