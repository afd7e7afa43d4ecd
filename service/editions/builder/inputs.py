"""What the forms of a definition's heading, groups, sheets, columns, pictures and charts take."""

from typing import TYPE_CHECKING, Any

from marshmallow import fields

from domain.rules.definition.schema import LONGEST_WORDING
from domain.rules.readers.typed_text import read_number
from domain.text import message
from service.inputs.fields import (
    Blank,
    Choice,
    Day,
    Flag,
    Holds,
    Input,
    Line,
    Paragraph,
    Several,
    StandardCode,
    Whole,
    about,
    reading,
)
from service.inputs.uploads import Upload
from service.wording.language import N_

COLUMN_TYPES = {
    "number": message("A number"),
    "integer": message("A whole number"),
    "boolean": message("Yes or no"),
    "choice": message("One of several choices"),
    "text": message("Free text"),
    "time": message("A date and time"),
    "computed": message("Computed from other columns"),
}
ROWS = {
    "once": message("Measured once"),
    "trials": message("Repeated in several trials"),
    "named": message("Named rows, such as empty and loaded"),
}


class Label(Line[Blank]):
    longest = LONGEST_WORDING


class Figure(Line[Blank]):
    """A number as decimal text, with the digits that were typed."""

    def _deserialize(self, value: object, *_: object, **__: object) -> str:
        with reading(value) as text:
            return format(read_number(text), "f")


class Row(Holds[dict[str, Any]], fields.Nested):
    if TYPE_CHECKING:

        def __init__(self, row: type[Input]) -> None: ...


class Named(Input):
    label = Label(**about(N_("Its name")))
    label_en = Label(**about(N_("Name in English"), optional=""))
    position = Whole(**about(N_("Place in the order"), optional=None))


class Applying(Input):
    applies = Several(Label(), **about(N_("Only for these kinds of machine"), optional=list))
    is_any = Flag(**about(N_("Any one of these is enough"), optional=False))


class _RowInput(Named):
    id = Line(**about(N_("Key"), N_("Blank for a new one."), optional=""))
    # A blank name removes the row.
    label = Label(**about(N_("Its name"), optional=""))


class _LineInput(_RowInput):
    figures = Line(**about(N_("Its numbers"), optional=""))


class HeadingInput(Input):
    standard = StandardCode(**about(N_("Number of the standard"), N_("Such as TS99.")))
    edition = Line(**about(N_("Edition"), N_("Such as 2026-05. An amendment needs a new one.")))
    effective = Day(**about(N_("Effective from")))
    title = Label(**about(N_("Title of the standard")))
    machine_name = Label(**about(N_("What the machine is called")))
    source = Paragraph(**about(N_("Source"), N_("When it was issued and amended, and by which letter.")))
    scope = Paragraph(**about(N_("Scope")))
    sampling = Paragraph(**about(N_("Sampling")))
    title_en = Label(**about(N_("Title in English"), optional=""))
    machine_name_en = Label(**about(N_("The machine in English"), optional=""))
    source_en = Paragraph(**about(N_("Source in English"), optional=""))
    scope_en = Paragraph(**about(N_("Scope in English"), optional=""))
    sampling_en = Paragraph(**about(N_("Sampling in English"), optional=""))


class SheetInput(Named, Applying):
    method = Paragraph(**about(N_("Method"), N_("The tester sees it above the sheet."), optional=""))
    method_en = Paragraph(**about(N_("Method in English"), optional=""))
    rows = Choice(ROWS, **about(N_("Its rows"), optional=None))
    trials = Whole(**about(N_("Number of trials"), optional=None))
    row_label = Label(**about(N_("What tells the rows apart"), N_("Such as the load."), optional=""))
    choices = Several(
        Row(_RowInput), **about(N_("Names of the rows"), N_("Empty a name to remove it."), optional=list)
    )
    first_column = Label(**about(N_("Its first reading"), N_("A number. Add the others next."), optional=""))
    first_unit = Line(**about(N_("Unit"), optional=""))


class ColumnInput(Named, Applying):
    type = Choice(COLUMN_TYPES, **about(N_("What it holds"), optional=None))
    unit = Line(**about(N_("Unit"), optional=""))
    choices = Several(Row(_RowInput), **about(N_("Choices"), N_("Empty a name to remove it."), optional=list))
    formula = Label(
        **about(
            N_("Computed as"),
            N_("As in Excel, with the columns' names: Area / Time. You can use + - × ÷ ^ and {functions}."),
            optional="",
        )
    )
    places = Whole(**about(N_("Decimal places"), optional=None))
    at_least = Figure(
        **about(N_("Refuse a value below"), N_("Against slips only. It is no limit."), optional="")
    )
    above = Figure(**about(N_("Refuse a value at or below"), optional=""))
    at_most = Figure(**about(N_("Refuse a value above"), optional=""))
    optional = Flag(**about(N_("It may be left blank"), optional=False))
    group = Line(**about(N_("Group"), optional=""))
    hint = Label(**about(N_("Hint for whoever fills it in"), optional=""))
    hint_en = Label(**about(N_("Hint in English"), optional=""))


class PictureInput(Named):
    label = Label(**about(N_("Caption")))
    picture = Upload(
        **about(N_("Picture"), N_("JPEG, HEIC, PNG or WebP. A large one is reduced."), optional=None)
    )


class ChartInput(Input):
    lines = Several(
        Row(_LineInput), **about(N_("Limit lines"), N_("Empty a name to remove it."), optional=list)
    )
