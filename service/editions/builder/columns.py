"""A column's form. A kind of machine, a declared value, a survey item and a reading are all columns."""

from functools import cached_property

from domain.builder.excel_reader import from_excel
from domain.builder.excel_writer import to_excel
from domain.builder.statements import Cell
from domain.refusals import Reason, Refusal
from domain.rules.definition.errors import Place
from domain.rules.definition.standard_builder import COMPUTED_PLACES
from domain.rules.readers.typed_text import Unreadable
from domain.rules.sheets import Column as Built
from domain.rules.sheets import ColumnType, Section
from domain.text import Message, Text, message
from service.editions.builder import sheet_shapes as shapes
from service.editions.builder.edit import Edit, fault, put, words_of
from service.editions.builder.inputs import ColumnInput
from service.editions.builder.part import Options, Typed, Values, require_own_label, ticked, ticks_offered
from service.editions.builder.shared_parts import Spec
from service.editions.builder.small_parts import SheetsPart
from service.inputs.fields import REQUIRED
from service.wording.language import say

_BOUNDS = ("at_least", "above", "at_most")
_FIRST_TYPES: dict[str, str] = {Section.MACHINE: "choice", Section.SURVEY: "text"}
# The fields that mean something for each type.
FIELDS_OF = {
    "number": ("unit", "places", *_BOUNDS),
    "integer": ("unit", *_BOUNDS),
    "computed": ("unit", "places", "formula"),
    "choice": ("choices",),
}


class Column(SheetsPart):
    schema, stem = ColumnInput, "item"

    def require_sheet(self, edit: Edit) -> None:
        if self.sheet not in shapes.STATED_SHEETS:
            super().require_sheet(edit)

    @property
    def home(self) -> Place:
        return "sheets", self.sheet, "columns"

    @property
    def siblings(self) -> Spec:
        columns: Spec = self.edit.sheets.get(self.sheet, {}).get("columns", {})
        return columns

    @cached_property
    def built(self) -> Built | None:
        return None if self.is_new else self.standard.sheets[self.sheet].columns[self.name]

    @cached_property
    def key(self) -> Spec | None:
        """What the sheet says of its rows, if this column names them."""
        key: Spec | None = (self.edit.sheets.get(self.sheet, {}).get("rows") or {}).get(self.name)
        return key

    @cached_property
    def in_excel(self) -> str | None:
        is_computed = self.built and self.built.formula
        return to_excel(self.standard, Cell(self.sheet, self.name), say) if is_computed else ""

    def values(self) -> Values:
        values, built = super().values() | words_of(self.spec, "hint"), self.built
        if self.key is not None:
            return values | ({"choices": shapes.choice_rows(self.spec)} if built and built.choices else {})
        values |= ticked(self.standard, self.spec, self.sheet) | {"optional": bool(built and built.optional)}
        values |= {"group": self.spec.get("group") or ""} if self.standard.groups else {}
        if built and (built.log or (built.formula and built.type is not ColumnType.NUMBER)):
            return values
        kind = (
            _FIRST_TYPES.get(self.sheet, "number")
            if not built
            else "computed"
            if built.formula
            else built.type
        )
        values |= {name: self.spec.get(name) for name in ("unit", "places", *_BOUNDS)}
        return values | {
            "type": str(kind),
            "choices": shapes.choice_rows(self.spec),
            "formula": self.in_excel,
        }

    def options(self) -> dict[str, Options]:
        offered = ticks_offered(self.standard, self.spec, self.sheet)
        own = f"{self.name}=" if self.sheet == Section.MACHINE else "="
        others = {tick: words for tick, words in offered.items() if not tick.startswith(own)}
        return {"applies": others, "group": dict(self.standard.groups)}

    def kept(self) -> list[Message | Text]:
        built = self.built
        found = {
            message("Its formula. To replace it, type another."): self.in_excel is None,
            message("The columns of the logger's file."): built and built.log,
            message("Taken from the draw."): built and built.from_draw,
            message("It is read off during a live run."): built and built.meter,
            message("It is on no form and in no report."): built and built.hidden,
        }
        return [words for words, is_so in found.items() if is_so]

    def apply(self, typed: Typed[ColumnInput]) -> None:
        given, spec = typed.given, self.spec
        for field in ("label", "label_en"):
            require_own_label(field, vars(given)[field], self.siblings, but=self.name)
        shapes.columns_of(self.edit, self.sheet)[self.name] = spec
        typed.put_words(spec, "label", "hint")
        if given.group and given.group not in self.standard.groups:
            raise fault("group", message("The draft has no such group."))
        typed.put(spec, "group", "optional")
        typed.put_when(spec, self.standard, self.options()["applies"])
        if self.key is not None and typed.has("choices"):
            self._put_rows(self.key, given.choices)
        elif given.type:
            self._put_type(typed, given.type)
        elif typed.has("type"):
            raise fault("type", REQUIRED)

    def _put_rows(self, key: Spec, rows: list[Values]) -> None:
        listed, was = shapes.listed_rows(key), set(self.spec["choices"])
        shapes.put_choices(self.edit, self.spec, rows)
        if listed and was != set(self.spec["choices"]):
            key["values"] = repr([each for each in self.spec["choices"] if each in listed or each not in was])

    def _put_type(self, typed: Typed[ColumnInput], kind: str) -> None:
        given, spec, own = typed.given, self.spec, FIELDS_OF.get(kind, ())
        is_retyped = self.is_new or typed.has("type")
        if is_retyped:
            put(spec, "type", None if kind in ("number", "choice", "computed") else kind)
            for name in {"hidden", *(name for names in FIELDS_OF.values() for name in names)} - set(own):
                spec.pop(name, None)
        typed.put(spec, *(name for name in own if name not in ("choices", "formula")))
        if kind == "choice" and (is_retyped or typed.has("choices")):
            shapes.put_choices(self.edit, spec, given.choices)
        if kind == "computed" and (is_retyped or typed.has("formula")):
            if not given.formula:
                raise fault("formula", REQUIRED)
            spec.setdefault("places", str(COMPUTED_PLACES))
            # The names are those that the form showed, though this column's may be changing.
            names = self.standard if self.sheet in self.standard.sheets else self.edit.sheets_built()
            try:
                spec["formula"] = from_excel(given.formula, names, self.sheet, self.name)
            except Unreadable as error:
                raise fault("formula", error.cause) from None

    def remove(self, keep_readings: bool) -> None:
        sheet = self.edit.sheets[self.sheet]
        if self.key is not None:
            raise Refusal(Reason.OUT_OF_ORDER, message("It names the sheet's rows. Change those instead."))
        shapes.drop_column(sheet, self.name)
        if self.siblings.keys() - (sheet.get("rows") or {}).keys():
            return
        if self.sheet not in shapes.STATED_SHEETS:
            raise Refusal(Reason.OUT_OF_ORDER, message("It is the sheet's only column. Add another first."))
        del self.edit.sheets[self.sheet]
