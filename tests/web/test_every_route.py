"""Every page and API route, tried by every role, by another company and by a stranger."""

import re

import pytest

from service.accounts import permissions
from service.http.access import roles_of_route
from tests.support import permissions_page
from tests.support.payloads import PAYLOADS, as_json
from tests.support.samples import APPLICATION
from tests.support.world import ROLES

OPEN = "open"
# These end what later requests need, so they come last.
LAST = (
    *("application_pages.discard", "applications.file_draft", "applications.discard_application"),
    *("accounts.disable", "webhooks.remove", "own_pages.revoke_token", "account_pages.revoke_token"),
    "session.logout",
)


def expectation(app, route, method):
    """The table's answer. No case that is read here is before its draw, and nothing has been restored."""
    endpoint, _, name = route.partition("/")
    if (row := permissions.of_route(endpoint, method)) is permissions.OPEN:
        return OPEN
    if endpoint == "commands.record":
        return permissions.HANDLE_CASES
    with app.app_context():
        roles = roles_of_route(endpoint, method, name)
    assert roles, f"name {method} {endpoint} in service/accounts/permissions.py"
    return roles if hasattr(app.view_functions[endpoint], "serves") else row


def send(world, who, name, method, address):
    """Commands are readable but stale, so that they reach the guards and change nothing."""
    if address.startswith(("/api/", "/metrics")):
        headers = {"Authorization": f"Bearer {world.token(who)}"} if who else {}
        payload = PAYLOADS.get(name.removeprefix("commands.").replace("register.request-", "request-"))
        own = {"commands.record": {"values": [], "version": 0}, "reference.set_numbering": {"last": 0}}
        body = own.get(name, {}) if payload is None else {**as_json(payload), "version": 0}
        return world.app.test_client().open(address, method=method, headers=headers, json=body)
    return world.visitor(who).client.open(
        address, method=method, data={"version": "0"} if method == "POST" else None
    )


def test_each_route_admits_just_those_who_may_use_it(world):
    routes = sorted(world.routes(), key=lambda route: LAST.index(route[0]) + 1 if route[0] in LAST else 0)
    for who in (None, "rival", *ROLES):
        world.visitor(who)
    world.app.config["WTF_CSRF_ENABLED"] = False
    owned = [
        *map(str, world.cases.values()),
        str(world.own_values["application"]["draft_id"]),
        *(
            str(world.values[each])
            for each in ("run_id", "booking_id", "endpoint_id", "delivery_id", "token_id")
        ),
    ]
    wrong = []
    for name, method, address in routes:
        may = expectation(world.app, name, method)
        for who in (None, "rival", *ROLES):
            answer = send(world, who, name, method, address)
            status, role = answer.status_code, "applicant" if who == "rival" else who
            if may == OPEN:
                is_right = status < 500 and status != 403
            elif who is None:
                is_right = status == 401 or (status == 302 and answer.location.startswith("/login"))
            elif who == "rival" and (
                any(each in address for each in owned) or re.search(r"reports/[0-9]", address)
            ):
                is_right = status in (403, 404)
            elif role not in may:
                is_right = status == 403
            else:
                is_right = status == 200 if method == "GET" else status not in (401, 403) and status < 500
            leaks = who in (None, "rival") and any(
                private.encode() in answer.data for private in (APPLICATION["company"], "maker.example")
            )
            if leaks or not is_right:
                wrong.append((who, method, name, status))
    assert wrong == []


def test_the_table_names_only_routes_that_exist_and_each_once(app):
    named = [route for row in permissions.TABLE for route in row.routes]
    known = {*app.view_functions, *(f"{name}.*" for name in app.blueprints)}
    assert [route for route in named if route.rpartition(":")[2] not in known] == []
    assert len(named) == len(set(named))


def test_the_manual_gives_the_table():
    assert permissions_page.PAGE.read_text() == permissions_page.text(), "run make reference"


@pytest.mark.parametrize(
    ("endpoint", "roles"),
    [
        ("commands.issue-verdict", {"reviewer"}),
        ("commands.stamp", {"director"}),
        ("commands.revoke", {"director"}),
        ("register.revoke", {"director"}),
        ("standards.publish", {"admin"}),
        ("accounts.add_account", {"admin"}),
        ("webhooks.rotate", {"applicant"}),
        ("audit.events", {"auditor", "director", "admin"}),
    ],
)
def test_the_gravest_acts_are_held_to_their_roles_whatever_the_table_says(app, endpoint, roles):
    with app.app_context():
        assert roles_of_route(endpoint, "POST") == roles
