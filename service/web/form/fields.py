"""A command's form, drawn from its schema."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from itertools import zip_longest
from typing import Any

from flask import request
from marshmallow import Schema, fields

from domain.rules.problems import Problem
from domain.taiwan import TAIPEI
from service.cases.decision import Answers
from service.cases.report_copies import Translations
from service.cases.report_text import Captions, RowRemarks
from service.http.failures import Failure
from service.inputs.fields import (
    Amount,
    Choice,
    Day,
    Email,
    Essay,
    Flag,
    Line,
    Moment,
    Paragraph,
    Secret,
    WarningsSeen,
    Whole,
)
from service.inputs.uploads import Photo, Upload
from service.store.files import File
from service.web.form.early_checks import foreseen
from service.web.form.kept_files import carried, files_sent, that_fit
from service.wording.language import _, say, typed_day

# Each kind of field's widget. The first match is used, and a list uses the widget of its items.
WIDGETS: dict[type, str] = {
    Translations: "phrases",
    Captions: "captions",
    RowRemarks: "remarks",
    Answers: "answers",
    Secret: "secret",
    WarningsSeen: "warnings",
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
    Essay: "essay",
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
    faulty_rows: list[int] = field(default_factory=list)
    # The files that were chosen before a refusal: each one's name, and its value as a field.
    kept: list[tuple[str, str]] = field(default_factory=list)

    @property
    def carried(self) -> list[str]:
        """The value as hidden fields."""
        values = self.value if isinstance(self.value, list) else [self.value]
        return [carried(each) if isinstance(each, File) else each for each in values if each]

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
        # A reason for going ahead is asked for only after the form has been sent once.
        if "warnings_seen" in self.fields and request.method != "POST":
            del self.fields["despite"]
        self.failure: Failure | None = None
        # Whether the refusal names no field.
        self.has_other_fault = False
        self.lost_files: Sequence[str] = ()

    def fill(self, values: Mapping[str, Any]) -> None:
        for name, form_field in self.fields.items():
            form_field.value = as_typed(values.get(name, ""))

    def submitted(self) -> Values:
        return {name: _submitted(form_field) for name, form_field in self.fields.items()}

    def refuse(self, failure: Failure, also: Iterable[Problem] = ()) -> None:
        """Marks each field at fault. Fill the form first: faults that the command did not reach are added."""
        typed = {name: each.value for name, each in self.fields.items()}
        named = {(each.sheet, each.row if each.sheet else None, each.column) for each in failure.problems}
        more = [
            each
            for each in (*also, *(foreseen(typed) if request.method == "POST" else ()))
            if (each.sheet, each.row if each.sheet else None, each.column) not in named
        ]
        self.failure = replace(failure, problems=[*failure.problems, *more])
        self.has_other_fault = not failure.problems
        if failure.warnings_seen and "warnings_seen" in self.fields:
            self.fields["warnings_seen"].value = failure.warnings_seen
        for problem in self.failure.problems:
            if not problem.sheet and problem.column in self.fields:
                self.fields[problem.column].errors.append(_cause(problem))
                self.fields[problem.column].faulty_rows.append(problem.row or 1)
        self.keep_files()

    def keep_files(self) -> None:
        """Sends the chosen files back inside the form, other than any that was refused or does not fit."""
        chosen = [
            (each, file)
            for each in self.fields.values()
            for row, file in enumerate(each.value if isinstance(each.value, list) else [each.value], 1)
            if isinstance(file, File) and row not in each.faulty_rows
        ]
        fitting = that_fit([file for _each, file in chosen])
        self.lost_files = [file.name for _each, file in chosen if file not in fitting]
        for form_field in self.fields.values():
            form_field.kept = [
                (file.name, carried(file)) for each, file in chosen if each is form_field and file in fitting
            ]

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
        files = files_sent(name)
        return files if form_field.many else (files[-1] if files else None)
    if form_field.widget in ("answers", "captions", "remarks", "phrases"):
        return {key: request.form.get(f"{name}.{key}", "") for key in form_field.options or ()}
    if form_field.widget == "rows":
        columns = [request.form.getlist(f"{name}.{column}") for column in form_field.columns]
        rows = [
            dict(zip(form_field.columns, cells, strict=True)) for cells in zip_longest(*columns, fillvalue="")
        ]
        return [row for row in rows if any(cell.strip() for cell in row.values())]
    return request.form.getlist(name) if form_field.many else request.form.get(name, "").replace("\r\n", "\n")
