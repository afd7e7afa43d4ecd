"""Signing in and out, and the language switch. Every other page needs a session."""

import re
from dataclasses import dataclass

from flask import Blueprint, Flask, abort, g, redirect, render_template, request, session, url_for
from flask.typing import ResponseReturnValue
from flask_login import LoginManager, UserMixin, current_user, login_user, logout_user

from service.accounts import Person, directory
from service.demo.cast import CAST, PASSWORD
from service.http import laboratory, wants_json
from service.http.language import COOKIE
from service.installation import DEMO, noted
from service.wording.language import LANGUAGES

blueprint = Blueprint("session", __name__)
A_YEAR_S = 365 * 24 * 3600


@dataclass
class User(UserMixin):  # type: ignore[misc]
    id: str
    person: Person


def register(app: Flask) -> None:
    LoginManager(app, add_context_processor=False).user_loader(_load_user)
    app.register_blueprint(blueprint)
    app.before_request(_require_session)


def _load_user(account_id: str) -> User | None:
    with laboratory().store.reading() as work:
        person = directory.by_id(work.db, account_id)
    return User(person.id, person) if person else None


def _require_session() -> ResponseReturnValue | None:
    if wants_json() or request.endpoint == "static":
        return None
    if current_user.is_authenticated:
        g.person = current_user.person
    elif request.endpoint and request.blueprint != blueprint.name:
        return redirect(url_for("session.login", next=request.full_path.removesuffix("?")))
    return None


@blueprint.route("/login", methods=["GET", "POST"])
def login() -> ResponseReturnValue:
    sent = request.method == "POST"
    with laboratory().store.reading() as work:
        person = (
            directory.sign_in(work.db, request.form.get("username", ""), request.form.get("password", ""))
            if sent
            else None
        )
        cast = CAST if noted(work.db, DEMO) else ()
    if person is None:
        return render_template("login.html", refused=sent, cast=cast, password=PASSWORD), 401 if sent else 200
    session.clear()
    login_user(User(person.id, person))
    return redirect(_next_page())


@blueprint.post("/logout")
def logout() -> ResponseReturnValue:
    logout_user()
    session.clear()
    return redirect(url_for("session.login"))


@blueprint.get("/language/<code>")
def switch_language(code: str) -> ResponseReturnValue:
    if code not in LANGUAGES:
        abort(404)
    response = redirect(_next_page())
    response.set_cookie(COOKIE, code, max_age=A_YEAR_S, samesite="Lax", httponly=True)
    return response


def _next_page() -> str:
    """Only a path of this site, so that a link cannot send someone elsewhere."""
    wanted = request.args.get("next", "")
    return (
        wanted
        if re.fullmatch(r"/(?!/)[^\\\s]*", wanted) and wanted.isprintable()
        else url_for("home_pages.index")
    )
