"""Reloading the page that answered a form shows it again, and repeats nothing."""

import re
from dataclasses import replace
from pathlib import Path

import pytest
from sqlalchemy import select

from service.http import LABORATORY
from service.notifications.endpoints import Webhooks
from service.proof.encryption import decrypted
from service.store import tables
from tests.support.samples import APPLICATION

ASKING = {name: APPLICATION[name] for name in ("company", "tax_id", "address")}
ASKING |= {"contact": "廠商丙", "phone": "02-0000", "email": "lab+tests@example.com"}


def everything(desk):
    with desk.lab.store.reading() as work:
        return {name: work.db.execute(select(each)).all() for name, each in tables.metadata.tables.items()}


def sent(page, action, typed):
    """The address and the fields that a browser would send."""
    if typed is not None:
        return page.response.request.path, {**page.fields(), **typed}
    form = page.soup.select_one(f"form[action$='{action}']")
    return form["action"], {field["name"]: field["value"] for field in form.select("input")}


@pytest.mark.parametrize(
    ("who", "path", "action", "typed"),
    [
        ("applicant", "/webhooks", "/rotate", None),
        ("applicant", "/webhooks/new", "", {"url": "https://maker.example/second"}),
        ("officer", "/me/tokens", "", {"label": "腳本"}),
        ("officer", "/calendar", "/calendar/feed", None),
        ("admin", "/accounts/of/officer", "/link", None),
        ("admin", "/accounts/new", "", {"username": "a+b@example.com", "name": "承辦丙", "roles": "officer"}),
        (None, "/apply/account", "", ASKING),
    ],
)
def test_a_reload_shows_the_same_page_and_stores_nothing(desk, app, visit, who, path, action, typed):
    # Mail is only queued here.
    app.extensions[LABORATORY] = replace(
        desk.lab, settings=replace(desk.lab.settings, smtp_url="smtp://mail.example")
    )
    Webhooks(desk.lab, desk.people["applicant"]).add({"url": "https://maker.example/hook"})
    visitor = visit(who)
    address, fields = sent(visitor.open(path), action, typed)
    before = everything(desk)
    first, after = visitor.client.post(address, data=fields), everything(desk)
    again = visitor.client.post(address, data=fields)
    assert (first.status_code, again.status_code, again.text) == (200, 200, first.text)
    assert before != after == everything(desk)
    assert again.cache_control.no_store == first.cache_control.no_store


def test_every_form_carries_the_key_by_which_a_reload_is_known(app):
    forms = [
        (page.name, form)
        for page in Path(app.root_path, "templates").rglob("*.html")
        for form in re.findall(r'<form method="post".*?</form>', page.read_text("utf-8"), re.DOTALL)
    ]
    without = {name for name, form in forms if "opening(" not in form and "request_key" not in form}
    # The first saves nothing, the second passes on another form's fields, and the rest end in a redirect.
    assert without == {"verify.html", "session_ended.html", "login.html", "base.html", "parts.html"}


def test_a_fresh_form_acts_again_and_the_store_cannot_give_the_secret_away(desk, visit):
    visitor = visit()
    secrets = [
        visitor.open("/me/tokens").submit({"label": "腳本"}).soup.select_one(".secret").text for _ in range(2)
    ]
    assert secrets[0] != secrets[1]
    kept = [decrypted(desk.lab.settings, row.receipt["encrypted"]) for row in everything(desk)["requests"]]
    assert len(kept) == 2
    assert all('"content_base64": "gAAAA' in each for each in kept)
