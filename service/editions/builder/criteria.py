"""A criterion's form: its wording, and all of its checks and test conditions at once."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property

from domain.builder.check_formulas import Rows, formula_of
from domain.builder.statements import Cell, CheckKind, Statement
from domain.refusals import Reason, Refusal
from domain.rules.definition import DefinitionError
from domain.rules.problems import InvalidInput, Problem
from domain.rules.standard import Standard
from domain.text import Message, Text, message
from service.editions.builder import sheet_shapes as shapes
from service.editions.builder.aftermath import UNWRITTEN
from service.editions.builder.check_form import CheckForm, sheets_offered
from service.editions.builder.check_inputs import NEW, CheckInput, CriterionInput
from service.editions.builder.edit import fault, put, words_of
from service.editions.builder.entries import all_entries, entries_of, follow_rows, write_check
from service.editions.builder.new_readings import NewReadings
from service.editions.builder.own_readings import clear_away, follow_machines
from service.editions.builder.part import NO_SUCH_PART, Options, Part, Typed, Values, ticked, ticks_offered
from service.editions.builder.shared_parts import Spec
from service.inputs.fields import REQUIRED

_ROLES = ("checks", "needs", "pass_needs")


@dataclass
class _Sent:
    """One check as it came back. A fault in it is named `name:field`."""

    name: str
    form: CheckForm
    typed: Typed[CheckInput]
    used: set[str] = field(default_factory=set)
    cells: list[Cell] = field(default_factory=list)
    is_restated: bool = False


class Criterion(Part[CriterionInput]):
    schema, home, stem = CriterionInput, ("criteria",), "criterion"

    @cached_property
    def forms(self) -> dict[str, CheckForm]:
        entries = [] if self.is_new else entries_of(self.edit, self.name)
        return {each.id: CheckForm(self.edit, each, self._beside) for each in entries}

    @cached_property
    def _beside(self) -> str:
        read = [] if self.is_new else self.standard.sheets_behind(self.standard.criteria[self.name])
        return next((each.id for each in read if each.id in sheets_offered(self.standard)), NEW)

    def blank_form(self) -> CheckForm:
        return CheckForm(self.edit, None, self._beside)

    def values(self) -> Values:
        values = super().values() | ticked(self.standard, self.spec)
        for name in ("clause", "rule", "reading"):
            values |= words_of(self.spec, name)
        values |= {
            "official": self.spec.get("official") or "",
            "by_inspection": False,
            "keep_readings": False,
        }
        return values | {"checks": [each.values() for each in self.forms.values()]}

    def options(self) -> dict[str, Options]:
        return {"applies": ticks_offered(self.standard, self.spec)}

    def kept(self) -> list[Message | Text]:
        shown = [] if self.is_new else self.standard.criteria[self.name].shows
        cells = [Cell(*each.column) for each in shown if each.column]
        names = [each.column_in(self.standard).label for each in cells if not each.column.startswith("found")]
        return [message("Printed beside the result: {names}", names=names)] if names else []

    def apply(self, typed: Typed[CriterionInput]) -> None:
        given, spec, others = typed.given, self.spec, all_entries(self.edit)
        sent = [] if given.by_inspection else self._read(given.checks)
        typed.put_words(spec, "label", "clause", "rule", "reading")
        typed.put(spec, "official")
        typed.put_when(spec, self.standard, self.options()["applies"])
        new, self.siblings[self.name] = NewReadings(self.edit, spec), spec
        if given.by_inspection:
            self._inspect_whole(new)
        reshaped = {sheet for each in sent for sheet in self._prepare(each, new)}
        if any(each.is_restated for each in sent):
            now = self.edit.sheets_built()
            for each in (each for each in sent if each.is_restated):
                self._write(each, now)
        if reshaped:
            done = {id(each.form.spec) for each in sent if each.is_restated or each.typed.given.remove}
            rest = {
                name: [each for each in entries if id(each.spec) not in done]
                for name, entries in others.items()
            }
            follow_rows(self.edit, reshaped, rest)
        self._arrange(sent, new)
        # The sentence is written once the checks are built.
        spec.setdefault("rule", UNWRITTEN)
        if not self.is_new and self.edit.is_changed:
            self._require_sound(sent)
            follow_machines(self.edit, self.name)
            clear_away(self.edit, self.name, given.keep_readings, next(iter(new.made.values()), ""))

    def remove(self, keep_readings: bool) -> None:
        if len(self.siblings) == 1:
            raise Refusal(Reason.OUT_OF_ORDER, message("A standard needs a criterion. Add another first."))
        super().remove(keep_readings)
        clear_away(self.edit, self.name, keep_readings)

    def _inspect_whole(self, new: NewReadings) -> None:
        said = (each.was for each in self.forms.values() if each.was)
        reused = next((each.reading for each in said if each.kind is CheckKind.INSPECTION), None)
        for key in ("needs", "pass_needs", "shows"):
            self.spec.pop(key, None)
        with _faults_named(""):
            self.spec["checks"] = [{"holds": str(new.inspection(reused=reused)), "by_inspection": "true"}]

    def _read(self, checks: list[Values]) -> list[_Sent]:
        """Gives those that have changed, or every fault in them at once."""
        sent, problems = list[_Sent](), list[Problem]()
        for at, values in enumerate(checks):
            name = str(values.get("id") or f"new.{at}")
            try:
                with _faults_named(name):
                    is_known = name in self.forms or name.startswith("new.")
                    if not is_known or name in [each.name for each in sent]:
                        raise fault("id", NO_SUCH_PART)
                    form = self.forms.get(name) or self.blank_form()
                    typed = Typed(CheckInput, form.values(), values)
                    used = set() if typed.given.remove else form.fields_used(typed.given)
                    sent += [_Sent(name, form, typed, used)] if typed.changed else []
            except InvalidInput as error:
                problems += error.problems
        if problems:
            raise InvalidInput(problems)
        order = {name: at for at, name in enumerate(self.forms)}
        return sorted(sent, key=lambda each: order.get(each.name, len(order)))

    def _prepare(self, sent: _Sent, new: NewReadings) -> list[str]:
        """Makes its columns. Gives its sheet if that has gained or lost its rows."""
        form, typed, given = sent.form, sent.typed, sent.typed.given
        if given.remove:
            return []
        with _faults_named(sent.name):
            typed.put_when(form.spec, self.standard, form.options()["applies"])
            sent.is_restated = typed.has(
                "kind", *sent.used - {"trials", "least_trials", "length", "length_unit"}
            )
            if sent.is_restated:
                is_general = not any(tick.startswith("(") for tick in given.applies)
                sent.cells = new.cells(given, sent.used, form.spec.get("when") if is_general else None)
            if "trials" not in sent.used or not typed.has("trials"):
                return []
            sheet = (sent.cells[0] if sent.cells else Cell.named(given.reading) or Cell("", "")).sheet
            had_rows = bool(self.edit.sheets[sheet].get("rows"))
            if sheet not in new.made.values():
                shapes.set_trials(self.edit, sheet, given.trials)
            return [sheet] if had_rows != bool(self.edit.sheets[sheet].get("rows")) else []

    def _write(self, sent: _Sent, now: Standard) -> None:
        form, given = sent.form, sent.typed.given
        outer = form.entry.outer if form.entry else None
        with _faults_named(sent.name):
            said = form.statement(given, sent.used, sent.cells, now)
            is_reshaped = (
                said.reading
                and said.reading.sheet in self.standard.sheets
                and (said.reading.is_many(now) != said.reading.is_many(self.standard))
            )
            if said.kind is CheckKind.INSPECTION:
                for key in ("needs", "pass_needs", "fail_needs"):
                    form.spec.pop(key, None)
            write_check(form.spec, now, said, None if is_reshaped else form.was, outer)
            if said.kind is CheckKind.EVERY_TRIAL and (
                sent.typed.has("kind") or not form.was or form.was.other != said.other
            ):
                # With no least number, none out of none would pass.
                if not given.least_trials:
                    raise fault("least_trials", REQUIRED)
                least = Statement(CheckKind.LIMIT, said.other, sign=">=", limit=str(given.least_trials))
                holds = formula_of(now, least, outer=Rows.of(form.spec.get("for")) or outer)[1]
                form.spec.setdefault("pass_needs", []).append({"holds": holds})

    def _arrange(self, sent: list[_Sent], new: NewReadings) -> None:
        """Adds, removes and moves checks, and turns one into a test condition or back."""
        for each in sent:
            entry, given, own = each.form.entry, each.typed.given, each.form.spec
            each.typed.put_words(own, "label")
            is_staying = entry and not each.typed.has("role")
            home: list[Spec] = entry.among if entry and is_staying else self.spec.setdefault(given.role, [])
            if entry and (given.remove or each.typed.has("role", "position")):
                entry.among[:] = [other for other in entry.among if other is not own]
            if not given.remove and not any(other is own for other in home):
                at = given.position if each.typed.has("position") else None
                home.insert(max(at - 1, 0) if at else len(home), own)
        if not self.spec.get("checks"):
            raise fault("checks", message("A criterion needs at least one check."))
        for each in sent:
            if (
                each.typed.given.kind is CheckKind.RUN
                and each.typed.has("kind")
                and not each.typed.given.remove
            ):
                with _faults_named(each.name):
                    new.complete_run(each.typed.given)
        for spec in (self.spec, *(each.spec for each in self.forms.values())) if sent else ():
            for role in (*_ROLES, "fail_needs"):
                put(spec, role, spec.get(role))

    def _require_sound(self, sent: list[_Sent]) -> None:
        """A check's own conditions can name rows that it no longer goes through."""
        try:
            self.edit.built()
        except DefinitionError as error:
            restated = [each.name for each in sent if each.is_restated or each.typed.has("role")]
            if restated and any(each.place[:2] == ("criteria", self.name) for each in error.faults):
                cause = message("This no longer fits the conditions that it has. Change or remove those too.")
                raise fault(f"{restated[0]}:kind", cause) from None
            raise


@contextmanager
def _faults_named(name: str) -> Iterator[None]:
    """A field that starts with a slash is the criterion's own."""
    try:
        yield
    except InvalidInput as error:
        problems = [
            replace(each, column=each.column[1:] if each.column[:1] == "/" else f"{name}:{each.column}")
            for each in error.problems
        ]
        raise InvalidInput(problems) from None
