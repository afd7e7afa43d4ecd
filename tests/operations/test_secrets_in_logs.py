import json
import logging
from contextlib import nullcontext
from urllib.parse import quote

import pytest

from service.administration.sign_in import Door
from service.http.logs import JsonLines
from tests.operations.test_deployment import nginx
from tests.support.processes import free_port
from tests.support.receivers import Receiver

SECRET = "Zx9-a_Secret"
PATHS = [f"/password/{SECRET}", f"/password/new-account/{SECRET}", f"/feeds/{SECRET}/bookings.ics"]
ADDRESSES = [
    *PATHS,
    *(f"/language/en?next={form}" for path in PATHS for form in (path, quote(path, safe=""))),
    f"/login?next={quote(quote(PATHS[0], safe=''))}",
    f"/login/oidc/callback?code={SECRET}&state={SECRET}",
]


@pytest.mark.parametrize("is_up", [True, False])
def test_nginx_logs_each_request_and_no_secret_even_while_the_application_is_down(tmp_path, is_up):
    with Receiver() if is_up else nullcontext() as receiver:
        upstream = f"127.0.0.1:{receiver.server_port if is_up else free_port()}"
        with nginx(tmp_path, upstream) as (ask, site):
            addresses = [*ADDRESSES, f"//password/{SECRET}", f"/%70assword/{SECRET}"]
            for address in addresses:
                ask("POST", address, "")
                ask("POST", "/static/site.css", "", Referer=site + address)
            last = ask("POST", "/cases/7", "", Referer=f"{site}/cases")
            ask("GET", "/healthz")
    logs = {file.name: file.read_text() for file in tmp_path.glob("*.log")}
    assert [name for name, text in logs.items() if SECRET in text] == []
    lines = [line for line in logs["agricert.log"].splitlines() if '"POST ' in line]
    assert (len(lines), last.status) == (2 * len(addresses) + 1, 204 if is_up else 502)
    assert f'"POST /cases/7 HTTP/1.1" {last.status} ' in lines[-1]
    assert f'"{site}/cases"' in lines[-1]


def test_a_fault_on_a_password_link_is_logged_without_the_link(app, monkeypatch, caplog):
    def fail(_door, secret):
        raise RuntimeError(f"at /password/{secret}")

    monkeypatch.setattr(Door, "holder_of_link", fail)
    caplog.handler.setFormatter(JsonLines())
    with caplog.at_level(logging.INFO):
        assert app.test_client().get(PATHS[0]).status_code == 500
    fault, request = map(json.loads, caplog.text.splitlines())
    assert ("RuntimeError" in fault["exception"], request["route"]) == (True, "/password/<secret>")
    assert SECRET not in caplog.text


@pytest.mark.parametrize(
    "text",
    [*ADDRESSES, f"smtps://lab:{SECRET}@mail.example", f"whsec_{SECRET}", f"agricert_{SECRET:x<43}"],
)
def test_what_a_library_logs_loses_its_secret_and_keeps_the_rest(text):
    record = logging.makeLogRecord({"msg": "Exception while serving %s again", "args": (text,)})
    message = json.loads(JsonLines().format(record))["message"]
    assert SECRET not in message
    assert message.startswith(f"Exception while serving {text[:6]}")
    assert message.endswith(" again")
