"""The routes that a phone's queue sends kit entries to. Each reply is JSON, which queue.js reads."""

from collections.abc import Callable, Mapping
from uuid import UUID

from flask import Blueprint, Response, abort, jsonify, request
from flask.typing import ResponseReturnValue
from flask_wtf.csrf import generate_csrf

from domain.case import Status
from domain.refusals import Reason, Refusal
from service.cases.kit import KIT_COMMANDS, perform_in_kit
from service.cases.runs import RUN_COMMANDS, perform_on_run, start_run
from service.files.documents import parse_json
from service.http import laboratory, person, queries
from service.http.failures import EXPECTED, failure_of
from service.store.files import File
from service.web.form.command_form import any_of
from service.web.form.submission import request_key

blueprint = Blueprint("kit_sending", __name__)


@blueprint.get("/kit/session")
def session() -> Response:
    """Returns the signed-in account, a fresh CSRF token and the time, for a page that may be days old."""
    answer = jsonify(account=person().id, csrf_token=generate_csrf(), now=laboratory().clock().isoformat())
    answer.cache_control.no_store = True
    return answer


@blueprint.post(f"/cases/<uuid:case_id>/kit/{any_of(name for name in KIT_COMMANDS if name != 'choose')}")
def send(case_id: UUID, name: str) -> ResponseReturnValue:
    def act(entry: Mapping[str, object]) -> int:
        photos = [File(each.filename or "", "", each.read()) for each in request.files.getlist("photos")]
        payload = {**entry, **({"photos": photos} if photos else {})}
        return perform_in_kit(laboratory(), person(), name, case_id, payload, request_key()).version

    return _answer(case_id, act)


@blueprint.post("/cases/<uuid:case_id>/kit/runs/<uuid:run_id>/<any(start, close):name>")
def send_run(case_id: UUID, run_id: UUID, name: str) -> ResponseReturnValue:
    """Starts or closes a run. The phone chooses its id, so that taps can be queued before the start."""

    def act(entry: Mapping[str, object]) -> int:
        lab, key = laboratory(), request_key()
        if name == "start":
            return start_run(lab, person(), case_id, entry, key, run_id).case_version
        return perform_on_run(lab, person(), RUN_COMMANDS[name], run_id, entry, key).case_version

    return _answer(case_id, act)


def _answer(case_id: UUID, act: Callable[[Mapping[str, object]], int]) -> ResponseReturnValue:
    try:
        entry = parse_json(request.form.get("entry", "{}"))
        return jsonify(saved=True, version=act(entry if isinstance(entry, dict) else abort(400)))
    except EXPECTED as error:
        failure = failure_of(error)
        # The draw may still be waiting on a colleague's phone, so the queue should try this again.
        is_early = (
            isinstance(error, Refusal)
            and error.reason is Reason.OUT_OF_ORDER
            and queries().progress(case_id).case.status is Status.REGISTERED
        )
        return jsonify(detail=failure.detail, early=is_early), failure.status
