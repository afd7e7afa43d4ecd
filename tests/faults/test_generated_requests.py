"""schemathesis makes requests from our OpenAPI document, aimed at things that exist. None may give a 500."""

import re
from uuid import UUID

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import response_schema_conformance

from tests.support.soaking import LONGER
from tests.support.world import World
from tests.web.test_every_route import OPEN, expectation

# They take no input but the case, and are slow.
PRINTED = ("/draft", "/blank-record", "/workbook", "/bundle")


@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
def test_no_generated_request_gives_a_server_error(desk):
    world = World(desk)
    document = schemathesis.openapi.from_wsgi("/api/v1/openapi.json", world.app)
    addresses, tried = world.app.url_map.bind("localhost"), set()
    for name, method, address in world.routes():
        if not address.startswith("/api/") or name == "openapi" or address.endswith(PRINTED):
            continue
        rule, known = addresses.match(address, method, return_rule=True)
        operation = document[re.sub(r"<(?:[^:>]+:)?(\w+)>", r"{\1}", rule.rule)][method]
        may = expectation(world.app, name, method)
        token = world.token("admin" if may == OPEN else max(may))

        send_generated(
            operation, {key: str(value) for key, value in known.items() if key.endswith("_id")}, token, world
        )
        tried.add(name)
    assert {"commands.record", "runs.pause", "audit.events"} < tried


def send_generated(operation, ids, token, world):
    @settings(max_examples=3 * LONGER**2, suppress_health_check=list(HealthCheck), phases=[Phase.generate])
    @given(case=operation.as_strategy())
    def send(case):
        case.path_parameters = {**(case.path_parameters or {}), **ids}
        if "case_id" in ids and isinstance(case.body, dict) and "version" in case.body:
            with world.desk.lab.store.reading() as work:
                case.body["version"] = work.matter(UUID(ids["case_id"])).version
        answer = case.call(headers={"Authorization": f"Bearer {token}"})
        case.validate_response(answer, checks=[not_a_server_error, response_schema_conformance])

    send()
