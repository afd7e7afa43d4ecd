"""A page that is one form: shown, sent, and shown again with what was typed if it is refused."""

from collections.abc import Callable, Mapping
from typing import Any

from flask import Response, flash, make_response, redirect, render_template, request
from flask.typing import ResponseReturnValue

from service.errors import Forbidden, NotFound
from service.http.failures import EXPECTED, failure_of
from service.web.forms import Form, Values
from service.wording.language import _


def form_page(
    title: str,
    form: Form,
    act: Callable[[Values], ResponseReturnValue | None],
    back: str,
    start: Mapping[str, Any] | None = None,
    **shown: Any,
) -> ResponseReturnValue:
    """After `act`, the user goes back, unless it gives an answer of its own."""
    form.fill(start or {})
    if request.method == "POST":
        form.fill(values := form.submitted())
        try:
            return act(values) or done(title, back)
        except (Forbidden, NotFound):
            raise
        except EXPECTED as error:
            form.refuse(failure := failure_of(error))
            if "grid" in shown:
                shown["grid"].point_at(failure.problems)
    page = render_template(shown.pop("template", "form.html"), title=title, form=form, back=back, **shown)
    return page, form.failure.status if form.failure else 200


def done(action: str, back: str) -> ResponseReturnValue:
    flash(_("Done: {action}.", action=action))
    return redirect(back, 303)


def secret_page(title: str, about: str, secret: str, back: str) -> Response:
    response = make_response(
        render_template("secret.html", title=title, about=about, secret=secret, back=back)
    )
    response.cache_control.no_store = True
    return response
