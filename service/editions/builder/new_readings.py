"""Makes the sheets and columns that a criterion's form names."""

import json
from decimal import Decimal
from fractions import Fraction

from domain.builder.statements import Cell, CheckKind, Judged
from domain.rules.numbers.exact import in_full
from domain.rules.sheets import Section
from domain.text import message
from service.editions.builder import sheet_shapes as shapes
from service.editions.builder.check_inputs import NEW, CheckInput
from service.editions.builder.edit import Edit, fault, words_of
from service.editions.builder.inspections import INSPECTION, add_inspection
from service.editions.builder.shared_parts import Spec
from service.inputs.fields import REQUIRED
from service.wording.language import in_both

# For each way to count a run's length: the column, the factor to its unit, and that unit.
_LENGTHS = {"h": ("working_min", 60, "min"), "ha": ("area_m2", 10_000, "m²"), "km": ("distance_km", 1, "km")}
_METERS = {"ha": message("Area worked"), "km": message("Distance run")}


class NewReadings:
    def __init__(self, edit: Edit, criterion: Spec) -> None:
        self.edit, self.criterion = edit, criterion
        # The sheets made in this save, by their number of trials.
        self.made: dict[int | str | None, str] = {}

    def cells(self, given: CheckInput, used: set[str], when: str | None) -> list[Cell]:
        """The reading and what it is set against. `when` is the check's own."""
        if given.kind is CheckKind.INSPECTION:
            return [self.inspection(when)]
        if given.kind is CheckKind.RUN and "run" not in self.edit.sheets:
            self.edit.use_shared_sheet("run")
        if used.isdisjoint({"reading", "item"}):
            return []
        chosen = given.item if "item" in used else given.reading
        if chosen == NEW and not given.new_reading:
            raise fault("new_reading", REQUIRED)
        if chosen == NEW and given.kind is CheckKind.EVERY_TRIAL:
            return self._tally(self._sheet(given, used), given.new_reading, when)
        spec: Spec = {"type": "boolean"} if "item" in used else {"unit": given.new_unit, **_floor(given)}
        reading = Cell.named(chosen) or shapes.add_column(
            self.edit, self._sheet(given, used), "new_reading", given.new_reading, **spec, when=when
        )
        if "declared" in used:
            return [reading, Cell.named(given.declared) or self._declared(given, reading, when)]
        if "other" in used and given.other == NEW:
            if not given.new_other:
                raise fault("new_other", REQUIRED)
            spec = {"unit": given.other_unit, "at_least": 0, "when": when}
            spec |= {"type": "integer"} if given.kind is CheckKind.EVERY_TRIAL else {}
            other = shapes.add_column(self.edit, reading.sheet, "new_other", given.new_other, **spec)
            return [reading, Cell(other.sheet, other.column, reading.key)]
        return [reading, *filter(None, [Cell.named(given.other) if "other" in used else None])]

    def inspection(self, when: str | None = None, reused: Cell | None = None) -> Cell:
        answer = add_inspection(self.edit, self.criterion, when or self.criterion.get("when"), reused)
        self.made[INSPECTION] = answer.sheet
        return answer

    def complete_run(self, given: CheckInput) -> None:
        """A run also has no abnormal fault or wear, and a length that must be reached."""
        written = json.dumps(self.criterion)
        faults = {
            "abnormal_fault": message("No abnormal fault"),
            "abnormal_wear": message("No abnormal wear or damage"),
        }
        for name, label in faults.items():
            if f"run.{name}" not in written and name in self.edit.sheets["run"]["columns"]:
                check = {
                    "label": shapes.wording(label),
                    "holds": f"not run.{name}",
                    "fails_regardless": "true",
                }
                self.criterion["checks"].append(check)
        if '"tracks": "length"' in written:
            if given.length:
                raise fault(
                    "length", message("The run's length is among the test conditions. Change it there.")
                )
            return
        if not given.length or Decimal(given.length) <= 0:
            raise fault("length", REQUIRED)
        column, factor, unit = _LENGTHS[given.length_unit]
        if meter := _METERS.get(given.length_unit):
            spec = {"label": shapes.wording(meter), "unit": unit, "at_least": "0", "meter": "true"}
            self.edit.sheets["run"]["columns"].setdefault(column, spec)
        length = in_full(Fraction(given.length) * factor)
        self.criterion.setdefault("needs", []).append(
            {"holds": f"run.{column} >= {length}", "tracks": "length"}
        )

    def _add_sheet(self, **spec: object) -> str:
        label = words_of(self.criterion, "label")["label"]
        return shapes.add_sheet(self.edit, label, when=self.criterion.get("when"), **spec)

    def _sheet(self, given: CheckInput, used: set[str]) -> str:
        trials = given.trials if "trials" in used and given.trials != 1 else None
        if given.sheet == NEW and trials not in self.made:
            self.made[trials] = self._add_sheet()
            shapes.set_trials(self.edit, self.made[trials], trials)
        return self.made[trials] if given.sheet == NEW else given.sheet

    def _declared(self, given: CheckInput, reading: Cell, when: str | None) -> Cell:
        """It has the reading's unit, and its name unless another is given."""
        read = self.edit.sheets[reading.sheet]["columns"][reading.column]
        label = given.new_declared or words_of(read, "label")["label"]
        spec = {"unit": read.get("unit"), "above": 0, "when": when or self.criterion.get("when")}
        return shapes.add_column(self.edit, Section.DECLARED.value, "new_declared", label, **spec)

    def _tally(self, sheet: str, name: str, when: str | None) -> list[Cell]:
        trials, successes = (
            shapes.add_column(
                self.edit, sheet, "new_reading", in_both(label).zh, type="integer", at_least=0, when=when
            )
            for label in (message("{name}: trials", name=name), message("{name}: successes", name=name))
        )
        guard = {"holds": f"{successes.column} <= {trials.column}", "column": successes.column}
        words = shapes.wording(message("there cannot be more successes than trials"))
        self.edit.sheets[sheet].setdefault("constraints", []).append(guard | {"message": words})
        return [successes, trials]


def _floor(given: CheckInput) -> Spec:
    """A negative value is refused as a slip, unless anything suggests that it could be a reading."""
    limits = [Decimal(each) for each in (given.limit, given.within) if each]
    is_signed = (
        given.either_way
        or given.judged is Judged.SIZE_OF_MEAN
        or any(each <= 0 for each in limits)
        or given.new_unit[:1] in ("°", "℃", "度", "%")
    )
    return {} if is_signed else {"at_least": 0}
