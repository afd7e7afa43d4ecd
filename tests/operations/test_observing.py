from dataclasses import replace
from datetime import timedelta
from ipaddress import ip_network

from prometheus_client.parser import text_string_to_metric_families

from projections import trail
from projections.trail import TrailFilter
from service.app import create_app
from service.notifications.endpoints import Webhooks
from service.proof.checkpoints import sign_and_keep
from service.store.installation import HEARTBEAT, note
from tests.support.clients import Visitor
from tests.support.desk import PASSWORD


def test_the_metrics_tell_the_ages_of_the_outbox_the_heartbeat_and_the_checkpoint(desk, app):
    headers = {"Authorization": f"Bearer {desk.token('auditor')}"}
    with desk.lab.store.writing() as work:
        note(work.db, HEARTBEAT, desk.now.isoformat())
    desk.now += timedelta(seconds=10)
    sign_and_keep(desk.lab.store, desk.lab.settings, desk.now)
    desk.now += timedelta(seconds=10)
    Webhooks(desk.lab, desk.people["applicant"]).add({"url": "https://maker.example/hook"})
    desk.file()
    desk.now += timedelta(seconds=10)
    families = text_string_to_metric_families(app.test_client().get("/metrics", headers=headers).text)
    values = {family.name: family.samples[0].value for family in families if family.samples}
    names = ("scheduler_heartbeat", "checkpoint", "outbox", "unsigned")
    assert [values[f"agricert_{name}_age_seconds"] for name in names] == [30, 20, 10, 10]


def test_a_deleted_database_is_noticed_and_takes_no_more_readings(desk, app, api):
    officer, case = api(), desk.file()
    assert app.test_client().get("/healthz").json == {"status": "ok"}
    (desk.lab.settings.home / "agricert.sqlite3").unlink()
    assert app.test_client().get("/healthz").status_code == 503
    assert officer.post(f"/cases/{case}/withdraw", {"version": 3, "reason": "r"}).status_code == 503


def test_a_forwarded_address_is_believed_only_from_a_trusted_proxy(desk):
    settings = replace(desk.lab.settings, trusted_proxies=(ip_network("10.0.0.0/8"),))
    app = create_app(replace(desk.lab, settings=settings))
    for peer in ("10.0.0.1", "192.0.2.1"):
        visitor = Visitor(app, None, "en")
        visitor.client.environ_base.update(REMOTE_ADDR=peer, HTTP_X_FORWARDED_FOR="203.0.113.5, 198.51.100.7")
        visitor.open("/login").submit({"username": "officer", "password": PASSWORD})
    with desk.lab.store.reading() as work:
        found = trail.search(work.db, TrailFilter(type="signed_in"), None, 9, newest_first=False).items
    assert [row.details["address"] for row in found] == ["198.51.100.7", "192.0.2.1"]
