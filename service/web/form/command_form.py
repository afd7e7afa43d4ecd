"""Makes a command's page from its declaration."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from flask import request
from flask.typing import ResponseReturnValue

from service.commands.dispatcher import Command, dispatch
from service.http import laboratory, person
from service.web.form.fields import Form, Options, Values
from service.web.form.page import form_page
from service.web.form.submission import request_key
from service.wording.language import _


def command_form(
    command: Command,
    subject_id: object,
    back: str,
    options: Options | None = None,
    without: Sequence[str] = (),
    seen: Mapping[str, object] | None = None,
    given: Mapping[str, object] | None = None,
    **shown: Any,
) -> ResponseReturnValue:
    """`seen` is carried in hidden fields, such as the version. `given` is input that no field asks for."""

    def act(typed: Values) -> None:
        payload = {**typed, **{name: request.form.get(name, "") for name in seen or ()}, **(given or {})}
        dispatch(laboratory(), person(), command, subject_id, payload, request_key())

    form = Form(command.schema, options, [*without, *(seen or ()), *(given or ())])
    shown = {**({"help": _(command.help)} if command.help else {}), **shown}
    return form_page(
        _(command.label), form, act, back, hidden=seen or {}, danger=command.is_destructive, **shown
    )


def any_of(names: Iterable[str]) -> str:
    """The part of an address that names one of these commands."""
    return f"<any({', '.join(name if name.isidentifier() else repr(name) for name in names)}):name>"
