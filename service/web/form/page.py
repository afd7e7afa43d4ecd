"""A page that is one form: shown, sent, and shown again with what was typed if it is refused."""

from collections.abc import Callable, Mapping

from flask import Response, flash, make_response, redirect, render_template, request
from flask.typing import ResponseReturnValue

from service.http import laboratory, person
from service.http.failures import EXPECTED, Failure, failure_for_the_form
from service.web.form.fields import Form, Values
from service.web.form.grids import Grid
from service.web.form.second_look import SecondLook
from service.web.form.typed_rows import typed_rows, what_can_be_read
from service.wording.language import _


def form_page(
    title: str,
    form: Form,
    act: Callable[[Values], ResponseReturnValue | None],
    back: str,
    start: Mapping[str, object] | None = None,
    after_refusal: Callable[[Values], Mapping[str, object]] = lambda typed: {},
    template: str = "form.html",
    look: SecondLook | None = None,
    button: str = "",
    **shown: object,
) -> ResponseReturnValue:
    """Shows a form, or passes what was typed to `act` and returns to `back`, unless `act` gives a response.

    `after_refusal` may fill the form differently, and returns template values that replace those in `shown`.
    While a second `look` is due, the form is only shown again. The `button` repeats the title unless given.
    """
    button = button or title
    form.fill(start or {})
    if request.method == "POST":
        form.fill(values := form.submitted())
        try:
            if not (look and look.is_due):
                return act(values) or done(button, back)
        except EXPECTED as error:
            failure = failure_for_the_form(error)
            shown |= after_refusal(values)
            refuse_with_grid(form, failure, grid if isinstance(grid := shown.get("grid"), Grid) else None)
    page = render_template(template, title=title, button=button, form=form, back=back, look=look, **shown)
    return page, form.failure.status if form.failure else 200


def calling(command: Callable[..., object], *subject: object) -> Callable[[Values], None]:
    """The `act` of a form that only hands what was typed to a command, as the signed-in person."""

    def act(values: Values) -> None:
        command(laboratory(), person(), *subject, values)

    return act


def refuse_with_grid(form: Form, failure: Failure, grid: Grid | None) -> None:
    """Marks a refused form, adding the grid's faults, since a command stops at a bad field before them."""
    form.refuse(failure, what_can_be_read(grid.sheet, typed_rows(grid.sheet))[1] if grid else ())
    if grid and form.failure:
        grid.point_at(form.failure.problems)


def done(action: str, back: str) -> ResponseReturnValue:
    flash(_("Done: {action}.", action=action))
    return redirect(back, 303)


def secret_page(title: str, about: str, secret: str, back: str) -> Response:
    response = make_response(
        render_template("secret.html", title=title, about=about, secret=secret, back=back)
    )
    response.cache_control.no_store = True
    return response
