"""A problem's code and title are the released ones, on a Python that has renamed the status too."""

import pytest
from flask import abort


@pytest.mark.parametrize(
    ("status", "code", "title"),
    [
        (404, "not_found", "Not Found"),
        (413, "request_entity_too_large", "Request Entity Too Large"),
        (414, "request_uri_too_long", "Request-URI Too Long"),
        (416, "requested_range_not_satisfiable", "Requested Range Not Satisfiable"),
        (422, "unprocessable_entity", "Unprocessable Entity"),
    ],
)
def test_a_status_keeps_its_code_and_title(app, status, code, title):
    app.add_url_rule("/api/v1/failing", view_func=lambda: abort(status))
    problem = app.test_client().get("/api/v1/failing").json
    assert (problem["status"], problem["code"], problem["title"]) == (status, code, title)
