"""Signing in and out, and the language switch. Every page that is not listed as open needs a session."""

import json
import re
from dataclasses import dataclass

from flask import Blueprint, Flask, abort, g, redirect, render_template, request, session, url_for
from flask.typing import ResponseReturnValue
from flask_login import LoginManager, UserMixin, current_user, login_user, logout_user
from flask_wtf.csrf import CSRFError

from domain.refusals import Refusal
from service.accounts import Person, directory, passes, permissions
from service.accounts.passes import Purpose
from service.administration.own_account import CodeInput
from service.administration.sign_in import PASSWORD, Admission, Door
from service.http import laboratory, wants_json
from service.http.failures import Failure, failure_of
from service.http.language import COOKIE
from service.store.installation import DEMO_SIGN_INS, noted
from service.web.form.fields import Form, Values
from service.web.form.kept_files import carried, files_chosen, that_fit
from service.web.form.page import form_page
from service.wording.language import LANGUAGES, _

blueprint = Blueprint("session", __name__)
OPEN_BLUEPRINTS = {route.removesuffix(".*") for route in permissions.OPEN.routes if route.endswith(".*")}
_NEVER_HELD = ("csrf_token", "current", "password", "again")
A_YEAR_S = 365 * 24 * 3600


@dataclass
class User(UserMixin):  # type: ignore[misc]
    # The session's secret, which the server can end at any time.
    id: str
    person: Person


def register(app: Flask) -> None:
    LoginManager(app, add_context_processor=False).user_loader(_load_user)
    app.register_blueprint(blueprint)
    app.before_request(_require_session)
    app.register_error_handler(CSRFError, _stale_form)


def door() -> Door:
    return Door(laboratory(), request.remote_addr or "")


def _load_user(secret: str) -> User | None:
    with laboratory().store.reading() as work:
        account = passes.holder(work.db, secret, laboratory().clock(), Purpose.SESSION)
    return User(secret, directory.person_in(account)) if account else None


def _require_session() -> ResponseReturnValue | None:
    if wants_json() or request.endpoint == "static":
        return None
    if current_user.is_authenticated:
        g.person = current_user.person
    elif request.endpoint and request.blueprint not in OPEN_BLUEPRINTS:
        if request.method == "POST" and request.accept_mimetypes.best != "application/json":
            # A redirect to the sign-in page would lose what was typed.
            return _held_for_sending_again()
        return redirect(url_for("session.login", next=request.full_path.removesuffix("?")))
    return None


def _held_for_sending_again() -> ResponseReturnValue:
    chosen = [(name, file) for name in request.files for file in files_chosen(name)]
    fitting = that_fit(file for _name, file in chosen)
    typed = [pair for pair in request.form.items(multi=True) if pair[0] not in _NEVER_HELD]
    page = render_template(
        "session_ended.html",
        held=typed + [(name, carried(file)) for name, file in chosen if file in fitting],
        lost=[file.name for _name, file in chosen if file not in fitting],
    )
    return page, 401


def _stale_form(error: CSRFError) -> ResponseReturnValue:
    """Handles a stale CSRF token. Our own form is offered for sending again, but never another site's."""
    is_own = request.headers.get(
        "Sec-Fetch-Site"
    ) == "same-origin" or request.origin == request.host_url.rstrip("/")
    if (
        is_own
        and request.blueprint not in OPEN_BLUEPRINTS
        and request.accept_mimetypes.best != "application/json"
    ):
        return _held_for_sending_again()
    failure = failure_of(error)
    return render_template("failure.html", failure=failure), failure.status


@blueprint.route("/login", methods=["GET", "POST"])
def login() -> ResponseReturnValue:
    if request.method != "POST":
        return login_page(None)
    try:
        admission = door().with_password(request.form.get("username", ""), request.form.get("password", ""))
    except Refusal as refusal:
        return login_page(failure_of(refusal))
    return admit(admission, PASSWORD, next_page())


def login_page(failure: Failure | None) -> ResponseReturnValue:
    with laboratory().store.reading() as work:
        demo = noted(work.db, DEMO_SIGN_INS)
    page = render_template("login.html", failure=failure, demo=demo and json.loads(demo))
    return page, failure.status if failure else 200


def admit(admission: Admission, method: str, onward: str) -> ResponseReturnValue:
    # Keep only the CSRF token, so that a form opened before the session ended can still be sent.
    kept = {name: session[name] for name in ("csrf_token",) if name in session}
    session.clear()
    session.update(kept)
    if admission.purpose is Purpose.CODE:
        session["waiting"] = [admission.secret, method]
        return redirect(url_for("session.code", next=onward))
    login_user(_load_user(admission.secret) or abort(401))
    return redirect(onward)


@blueprint.route("/login/code", methods=["GET", "POST"])
def code() -> ResponseReturnValue:
    if "waiting" not in session:
        return redirect(url_for(".login"))
    secret, method = session["waiting"]

    def act(values: Values) -> ResponseReturnValue:
        return admit(door().with_code(secret, method, CodeInput.read(values).code), method, next_page())

    return form_page(
        _("Two-step sign-in"), Form(CodeInput), act, url_for(".login"), button=_("Sign in"), narrow=True
    )


@blueprint.post("/logout")
def logout() -> ResponseReturnValue:
    if current_user.is_authenticated:
        with laboratory().store.writing() as work:
            passes.end(work.db, current_user.id)
    logout_user()
    session.clear()
    return redirect(url_for("session.login"))


@blueprint.get("/language/<code>")
def switch_language(code: str) -> ResponseReturnValue:
    if code not in LANGUAGES:
        abort(404)
    response, secure = redirect(next_page()), laboratory().settings.behind_tls
    response.set_cookie(COOKIE, code, max_age=A_YEAR_S, samesite="Lax", httponly=True, secure=secure)
    return response


def next_page() -> str:
    """Returns the `next` parameter if it is a path of this site, and otherwise the home page."""
    wanted = request.args.get("next", "")
    is_own = re.fullmatch(r"/(?!/)[^\\\s]*", wanted) and wanted.isprintable()
    return wanted if is_own else url_for("home_pages.index")
