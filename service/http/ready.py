"""The readiness route: whether this node can do its work, where `/healthz` says only that it answers."""

from flask import request

from service.accounts import permissions
from service.http import laboratory, require_token
from service.operations.checks import checks, is_ready
from service.operations.health import Check, State
from service.wording.language import say


def readyz() -> tuple[dict[str, object], int]:
    """Lists the health checks for anyone. Causes need an auditor's token, as they may name a server."""
    if with_causes := request.authorization is not None:
        require_token().require(permissions.AUDIT)
    found = checks(laboratory())
    listed = [_as_json(check, with_causes) for check in found]
    return {"status": "ready" if is_ready(found) else "not_ready", "checks": listed}, 200 if is_ready(
        found
    ) else 503


def _as_json(check: Check, with_cause: bool) -> dict[str, str]:
    told = {"name": check.name, "title": say(check.title), "status": check.state.value}
    if check.state is not State.OK:
        told["advice"] = say(check.advice)
    if with_cause and check.cause:
        told["cause"] = say(check.cause)
    return told
