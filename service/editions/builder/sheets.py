"""A sheet's own form: its method, its rows and when it applies."""

from domain.refusals import Reason, Refusal
from domain.rules.sheets import Section
from domain.text import Message, Text, message
from service.editions.builder import sheet_shapes as shapes
from service.editions.builder.edit import fault, put, words_of
from service.editions.builder.entries import follow_rows
from service.editions.builder.inputs import SheetInput
from service.editions.builder.part import (
    Options,
    Part,
    Typed,
    Values,
    require_own_label,
    ticked,
    ticks_offered,
)
from service.inputs.fields import REQUIRED


class Sheet(Part[SheetInput]):
    schema, home, stem = SheetInput, ("sheets",), "sheet"

    def values(self) -> Values:
        values = super().values() | words_of(self.spec, "method")
        values |= ticked(self.standard, self.spec) if self.name != Section.MACHINE else {}
        if self.name in (Section.MACHINE, *shapes.STATED_SHEETS, "run"):
            return values
        kind = "once" if self.is_new else shapes.rows_kind(self.standard.sheets[self.name])
        if kind or shapes.counted_key(self.spec):
            values["trials"] = shapes.trials_of(self.spec)
        if kind:
            values |= {"rows": kind, "row_label": "", "choices": []}
        if kind == "named":
            [(name, key)] = self.spec["rows"].items()
            column = self.spec["columns"][name]
            values["row_label"] = words_of(column, "label")["label"]
            values["choices"] = shapes.choice_rows(column, shapes.listed_rows(key))
        return values | ({"first_column": "", "first_unit": ""} if self.is_new else {})

    def options(self) -> dict[str, Options]:
        return {"applies": ticks_offered(self.standard, self.spec)}

    def kept(self) -> list[Message | Text]:
        if self.is_new:
            return []
        sheet = self.standard.sheets[self.name]
        found: list[Message | Text] = [
            message("A guard against slips: {words}", words=each.message) for each in sheet.constraints
        ]
        if sheet.fixed:
            found.append(message("A table of values that the standard itself gives."))
        elif not shapes.rows_kind(sheet):
            found.append(
                message("Its rows, which go by {keys}.", keys=[each.column.label for each in sheet.key])
            )
        return found

    def apply(self, typed: Typed[SheetInput]) -> None:
        given, was = typed.given, self.values().get("rows") if not self.is_new else "once"
        for field in ("label", "label_en"):
            require_own_label(field, vars(given)[field], self.siblings, but=self.name)
        if self.is_new:
            if not given.first_column:
                raise fault("first_column", REQUIRED)
            self.name = shapes.add_sheet(self.edit, given.label)
            self.spec = self.siblings[self.name]
            shapes.add_column(self.edit, self.name, "first_column", given.first_column, unit=given.first_unit)
        typed.put_words(self.spec, "label", "method")
        typed.put_when(self.spec, self.standard, self.options()["applies"])
        kind = given.rows or was
        if kind != was:
            shapes.set_key(self.edit, self.name, None, {})
        if kind == "named" and typed.has("rows", "row_label", "choices"):
            self._name_rows(typed)
        elif kind in ("trials", None) and typed.has("rows", "trials"):
            if not given.trials or (given.trials == 1 and kind != was):
                raise fault("trials", message("Give the number of trials: two or more."))
            shapes.set_trials(self.edit, self.name, given.trials)
        if kind != was and not self.is_new:
            follow_rows(self.edit, {self.name})

    def _name_rows(self, typed: Typed[SheetInput]) -> None:
        if not typed.given.row_label:
            raise fault("row_label", REQUIRED)
        if not self.spec.get("rows"):
            shapes.set_key(self.edit, self.name, {"label": typed.given.row_label}, {})
        [(name, key)] = self.spec["rows"].items()
        column = self.spec["columns"][name]
        require_own_label("row_label", typed.given.row_label, self.spec["columns"], but=name)
        typed.put_words(column, "row_label", key="label")
        if typed.has("rows", "choices"):
            shapes.put_choices(self.edit, column, typed.given.choices)
            put(key, "values", repr(list(column["choices"])))

    def remove(self, keep_readings: bool) -> None:
        if self.name == Section.MACHINE:
            raise Refusal(Reason.OUT_OF_ORDER, message("Every standard has this part."))
        super().remove(keep_readings)
