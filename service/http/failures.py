"""Every way in which a request can fail, as an RFC 9457 problem document or as a page."""

from collections.abc import Sequence
from dataclasses import dataclass
from http import HTTPStatus

from flask import Flask, Response, jsonify, make_response, render_template
from flask_wtf.csrf import CSRFError
from werkzeug.exceptions import HTTPException, MethodNotAllowed, TooManyRequests

from domain.refusals import Reason, Refusal, Warned
from domain.rules.problems import InvalidInput, Problem
from service.errors import Forbidden, NotFound, ServiceError
from service.http import wants_json
from service.wording.language import N_, _, say
from service.wording.problems import describe_problem, problem_json

CONFLICTS = {
    Reason.OUT_OF_ORDER,
    Reason.VERSION_CONFLICT,
    Reason.APPLICATION_INCOMPLETE,
    Reason.TESTING_INCOMPLETE,
    Reason.SECOND_PERSON_REQUIRED,
    Reason.NUMBER_UNCONFIRMED,
    Reason.REQUEST_UNANSWERED,
    Reason.BOOKING_OBJECTED,
}
OTHER_STATUSES = {Reason.WRONG_CREDENTIALS: 401, Reason.TOO_MANY_ATTEMPTS: 429}
HTTP_DETAILS = {
    401: N_("Send a valid token as “Authorization: Bearer TOKEN”."),
    404: N_("There is nothing at this address."),
    405: N_("This address does not take that method."),
    413: N_("The request is too large. Send fewer or smaller files at a time."),
    429: N_("There have been too many requests from your address. Try again in a minute."),
    500: N_("Something went wrong on our side. Check the case's timeline before you try again."),
}
EXPECTED = (Refusal, InvalidInput, ServiceError)
# Python 3.13 renamed these, and a released code or title never changes.
_RENAMED = {
    413: "Request Entity Too Large",
    414: "Request-URI Too Long",
    416: "Requested Range Not Satisfiable",
    422: "Unprocessable Entity",
}


@dataclass(frozen=True)
class Failure:
    status: int
    code: str
    detail: str
    problems: Sequence[Problem] = ()
    warnings_seen: str = ""


def failure_for_the_form(error: Exception) -> Failure:
    """Raises again what is forbidden or missing, since that gets a page of its own and not the form."""
    if isinstance(error, Forbidden | NotFound):
        raise error
    return failure_of(error)


def failure_of(error: Exception) -> Failure:
    match error:
        case Refusal(reason=reason, explanation=explanation, field=field):
            problems = [Problem(explanation, column=field)] if field else []
            return Failure(
                409 if reason in CONFLICTS else OTHER_STATUSES.get(reason, 422),
                reason.value,
                say(explanation),
                problems,
                " ".join(error.keys) if isinstance(error, Warned) else "",
            )
        case InvalidInput(problems=found):
            detail = "\n".join(describe_problem(problem, with_keys=wants_json()) for problem in found)
            return Failure(422, "invalid_input", detail, found)
        case ServiceError(explanation=explanation):
            status = 404 if isinstance(error, NotFound) else 403 if isinstance(error, Forbidden) else 503
            return Failure(status, _code_of(status), say(explanation))
        case CSRFError():
            return Failure(
                400, "csrf", _("This form has expired. Go back, copy what you typed, and reload the page.")
            )
    status = (error.code if isinstance(error, HTTPException) else None) or 500
    detail = _(HTTP_DETAILS.get(status, N_("The request could not be understood.")))
    return Failure(status, _code_of(status), detail)


def _code_of(status: int) -> str:
    return _RENAMED.get(status, HTTPStatus(status).name).lower().replace(" ", "_").replace("-", "_")


def register_failures(app: Flask) -> None:
    for kind in (*EXPECTED, HTTPException):
        app.register_error_handler(kind, _respond)


def _respond(error: Exception) -> Response:
    failure = failure_of(error)
    if wants_json():
        response = jsonify(
            type="about:blank",
            title=_RENAMED.get(failure.status) or HTTPStatus(failure.status).phrase,
            status=failure.status,
            code=failure.code,
            detail=failure.detail,
            errors=[problem_json(problem) for problem in failure.problems],
            **({"warnings_seen": failure.warnings_seen} if failure.warnings_seen else {}),
        )
        response.mimetype = "application/problem+json"
    else:
        response = make_response(render_template("failure.html", failure=failure))
    response.status_code = failure.status
    if failure.status == 503:
        response.headers["Retry-After"] = "5"
    if isinstance(error, TooManyRequests) and error.retry_after:
        response.headers["Retry-After"] = str(error.retry_after)
    if failure.status == 401:
        response.headers["WWW-Authenticate"] = "Bearer"
    if isinstance(error, MethodNotAllowed):
        response.allow.update(error.valid_methods or ())
    return response
