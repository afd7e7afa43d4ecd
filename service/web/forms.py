"""A command's form, drawn from its schema."""

from base64 import b64decode, b64encode
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from itertools import zip_longest
from typing import Any

from flask import abort, request
from marshmallow import Schema, fields

from domain.rules.problems import Problem
from domain.taiwan import TAIPEI
from service.commands.decision import Answers
from service.http.failures import Failure
from service.inputs.fields import Amount, Choice, Day, Email, Flag, Line, Moment, Paragraph, Secret, Whole
from service.inputs.uploads import Photo, Upload
from service.store.files import File
from service.wording.language import _, say, typed_day

# The first that fits; a list takes the widget of its items.
WIDGETS: dict[type, str] = {
    Answers: "answers",
    Secret: "secret",
    Photo: "photo",
    Upload: "file",
    fields.Nested: "rows",
    Moment: "moment",
    Day: "day",
    Amount: "amount",
    Flag: "flag",
    Whole: "number",
    Email: "email",
    Line: "line",
    Paragraph: "paragraph",
}
FEWEST_ROWS = 6
Values = dict[str, Any]
Options = Mapping[str, Mapping[str, str]]


@dataclass
class FormField:
    name: str
    label: str
    hint: str
    widget: str
    required: bool
    many: bool
    # For the rows widget: each column's name and label.
    columns: Mapping[str, str]
    options: Mapping[str, str] | None = None
    value: Any = ""
    errors: list[str] = field(default_factory=list)

    @property
    def carried(self) -> list[str]:
        """The value as hidden fields; a file goes as its name and its content in base64."""
        values = self.value if isinstance(self.value, list) else [self.value]
        return [
            f"{each.name.rpartition('/')[2]}/{b64encode(each.content).decode()}"
            if isinstance(each, File)
            else each
            for each in values
            if each
        ]

    @property
    def rows(self) -> list[Mapping[str, str]]:
        filled = list(self.value or ())
        return filled + [{}] * max(1, FEWEST_ROWS - len(filled))


class Form:
    def __init__(
        self, schema: type[Schema], options: Options | None = None, without: Sequence[str] = ()
    ) -> None:
        declared = schema().fields.items()
        self.fields = {
            name: _form_field(name, about) for name, about in declared if name not in ("version", *without)
        }
        for name, choices in (options or {}).items():
            if name in self.fields and (choices or self.fields[name].required):
                self.fields[name].options = choices
            else:
                self.fields.pop(name, None)
        self.failure: Failure | None = None
        self.lost_files = False

    def fill(self, values: Mapping[str, Any]) -> None:
        for name, form_field in self.fields.items():
            form_field.value = as_typed(values.get(name, ""))

    def submitted(self) -> Values:
        return {name: _submitted(form_field) for name, form_field in self.fields.items()}

    def refuse(self, failure: Failure) -> None:
        self.failure = failure
        self.lost_files = any(upload.filename for upload in request.files.values())
        for problem in failure.problems:
            if not problem.sheet and problem.column in self.fields:
                self.fields[problem.column].errors.append(_cause(problem))

    @property
    def faults(self) -> list[tuple[str, str]]:
        """Each fault with the id of the input that it belongs to."""
        return [
            (name, _("{name}: {value}", name=each.label, value=error))
            for name, each in self.fields.items()
            for error in each.errors
        ]


def as_typed(value: Any) -> Any:
    if isinstance(value, datetime):
        local = value.astimezone(TAIPEI)
        return f"{typed_day(local)} {local:%H:%M:%S}".removesuffix(":00")
    if isinstance(value, date):
        return typed_day(value)
    return (
        value
        if isinstance(value, list | dict | File)
        else str(value if value is not None else "").replace("\r\n", "\n")
    )


def _cause(problem: Problem) -> str:
    row = _("row {row}", row=problem.row) if problem.row else ""
    return _("{name}: {value}", name=row, value=problem.cause) if row else say(problem.cause)


def _form_field(name: str, about: fields.Field[Any]) -> FormField:
    item = about.inner if isinstance(about, fields.List) else about
    inner = item.schema.fields if isinstance(item, fields.Nested) else {}
    return FormField(
        name=name,
        label=_(about.metadata["title"]),
        hint=_(about.metadata.get("description", "")),
        widget=next(widget for kind, widget in WIDGETS.items() if isinstance(item, kind)),
        required=about.required,
        many=item is not about,
        options={str(key): say(label) for key, label in item.choices.items()}
        if isinstance(item, Choice)
        else None,
        columns={column: _(each.metadata["title"]) for column, each in inner.items()},
    )


def _submitted(form_field: FormField) -> Any:
    name = form_field.name
    if form_field.widget in ("file", "photo"):
        files = [
            File(each.filename, "", each.read()) for each in request.files.getlist(name) if each.filename
        ]
        files = files or [_carried_file(value) for value in request.form.getlist(name) if value]
        return files if form_field.many else next(iter(files), None)
    if form_field.widget == "answers":
        return {key: request.form.get(f"{name}.{key}", "") for key in form_field.options or ()}
    if form_field.widget == "rows":
        columns = [request.form.getlist(f"{name}.{column}") for column in form_field.columns]
        rows = [
            dict(zip(form_field.columns, cells, strict=True)) for cells in zip_longest(*columns, fillvalue="")
        ]
        return [row for row in rows if any(cell.strip() for cell in row.values())]
    return request.form.getlist(name) if form_field.many else request.form.get(name, "").replace("\r\n", "\n")


def _carried_file(value: str) -> File:
    name, _slash, content = value.partition("/")
    try:
        return File(name, "", b64decode(content))
    except ValueError:
        abort(400)
