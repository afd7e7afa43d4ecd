import json
import re
import ssl
import subprocess
from contextlib import contextmanager, suppress
from http.client import HTTPSConnection
from urllib.parse import urlencode

import yaml

from service.settings import Settings
from tests.support.catalogue import ROOT
from tests.support.desk import PASSWORD
from tests.support.processes import AGRICERT, eventually, free_port, serving, settings_of
from tests.support.programs import program

DEPLOY = ROOT / "deploy"


def test_systemd_accepts_the_units(tmp_path):
    for unit in (DEPLOY / "systemd").iterdir():
        (tmp_path / unit.name).write_text(unit.read_text().replace("/opt/agricert/bin/agricert", AGRICERT))
    units = [str(unit).replace("@.", "@8001.") for unit in tmp_path.iterdir()]
    done = subprocess.run([program("systemd-analyze"), "verify", *units], capture_output=True, text=True)
    assert (done.returncode, [line for line in done.stderr.splitlines() if "agricert" in line]) == (0, [])


def test_the_example_settings_are_read_and_no_file_holds_a_password():
    example = dict(re.findall(r"^(\w+)=(.*)$", (DEPLOY / "agricert.env.example").read_text(), re.MULTILINE))
    assert Settings.from_environment(example).unset_for_stamping == [
        "AGRICERT_ISSUER_NAME",
        "AGRICERT_PUBLIC_URL",
    ]
    for service in yaml.safe_load((DEPLOY / "compose.yaml").read_text())["services"].values():
        (password,) = [value for name, value in service["environment"].items() if "PASSWORD" in name]
        assert password.startswith("${POSTGRES_PASSWORD:?")


@contextmanager
def nginx(folder, upstream):
    key, certificate, port = folder / "key.pem", folder / "fullchain.pem", free_port()
    request = ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=localhost"]
    request += ["-addext", "subjectAltName=IP:127.0.0.1"]
    subprocess.run(
        [program("openssl"), *request, "-keyout", key, "-out", certificate], check=True, capture_output=True
    )
    site = (DEPLOY / "nginx.conf").read_text()
    for old, new in {
        "127.0.0.1:800[12]": upstream.removeprefix("http://"),
        "listen 80": f"listen 127.0.0.1:{free_port()}",
        "listen 443": f"listen 127.0.0.1:{port}",
        "/etc/ssl/agricert|/var/log/nginx": str(folder),
    }.items():
        site = re.sub(old, new, site)
    scratch = "".join(
        f"{kind}_temp_path {folder};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    )
    frame = f"daemon off; master_process off; pid {folder}/pid; events {{}}"
    (folder / "nginx.conf").write_text(f"{frame} http {{ access_log off; {scratch} {site} }}")
    trusting = ssl.create_default_context(cafile=certificate)

    def ask(method, path, body=None, **headers):
        with suppress(ConnectionRefusedError):
            connection = HTTPSConnection("127.0.0.1", port, context=trusting, source_address=("127.0.0.1", 0))
            connection.request(
                method, path, body, {name.replace("_", "-"): value for name, value in headers.items()}
            )
            return connection.getresponse()

    with subprocess.Popen(
        [program("nginx", "/usr/sbin"), "-e", folder / "error.log", "-c", folder / "nginx.conf"]
    ) as server:
        try:
            eventually(lambda: ask("GET", "/healthz"))
            yield ask, f"https://127.0.0.1:{port}"
        finally:
            server.terminate()


def test_behind_nginx_cookies_are_secure_requests_are_logged_and_no_secret_is(desk, tmp_path):
    settings = {**settings_of(desk), "AGRICERT_TRUSTED_PROXIES": "127.0.0.1"}
    with (
        (tmp_path / "app.log").open("w") as log,
        serving("serve", log=log, **settings) as upstream,
        nginx(tmp_path, upstream) as (ask, site),
    ):
        form = ask("GET", "/login")
        cookie, token = (
            form.headers["Set-Cookie"],
            re.search(r'name="csrf_token" value="(.+?)"', form.read().decode())[1],
        )
        assert all(flag in cookie for flag in ("Secure", "HttpOnly", "SameSite=Lax"))
        signed_in = ask(
            "POST",
            "/login",
            urlencode({"username": "officer", "password": PASSWORD, "csrf_token": token}),
            Cookie=cookie.partition(";")[0],
            Referer=f"{site}/login",
            Content_Type="application/x-www-form-urlencoded",
            X_Forwarded_For="192.0.2.9",
        )
        assert (signed_in.status, "max-age" in signed_in.headers["Strict-Transport-Security"]) == (302, True)
        assert [ask("GET", path).status for path in ("/metrics", "/password/a-secret")] == [404, 404]
    lines = [json.loads(line) for line in (tmp_path / "app.log").read_text().splitlines()]
    (line,) = [each for each in lines if each.get("request_id") == signed_in.headers["X-Request-ID"]]
    assert (line["route"], line["status"], line["address"]) == ("/login", 302, "127.0.0.1")
    assert all("a-secret" not in (tmp_path / name).read_text() for name in ("app.log", "agricert.log"))
