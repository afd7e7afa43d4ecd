"""What every part of a definition can do in the builder: fill its form, take it back, move and go."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, ClassVar, Generic, TypeVar

from marshmallow import ValidationError

from domain.builder.applicability import (
    applicability_of,
    condition_words,
    is_formula,
    kinds_of_machine,
    when_of,
)
from domain.rules.definition.errors import Place
from domain.rules.formula import Loop
from domain.rules.readers.headings import spellings, squeezed
from domain.rules.standard import Standard
from domain.text import Message, Text, message
from service.editions.builder.check_inputs import NEW
from service.editions.builder.edit import Edit, arrange, fault, moved, put, put_words, words_of
from service.editions.builder.inputs import Applying
from service.editions.builder.shared_parts import Spec
from service.errors import NotFound
from service.inputs.fields import Input
from service.wording.language import say

_Input = TypeVar("_Input", bound=Input)
Values = dict[str, Any]
Options = dict[str, Message | Text]
NO_SUCH_PART = message("The draft has no such part. It may have been removed.")


class Typed(Generic[_Input]):
    """What was sent, laid over what the form showed. Only what differs is ever written."""

    def __init__(self, schema: type[_Input], shown: Values, sent: Mapping[str, object]) -> None:
        self.given = schema.read({**shown, **sent})
        try:
            was = schema().load(
                shown, partial=[name for name, each in schema().fields.items() if each.required]
            )
        except ValidationError as error:
            was = error.valid_data
        self.changed = {name for name, value in vars(self.given).items() if _differs(value, was.get(name))}

    def has(self, *names: str) -> bool:
        return not self.changed.isdisjoint(names)

    def put(self, spec: Spec, *names: str) -> None:
        for name in filter(self.has, names):
            put(spec, name, vars(self.given)[name])

    def put_words(self, spec: Spec, *names: str, key: str = "") -> None:
        for name in names:
            was = words_of(spec, key or name).values()
            now = [
                vars(self.given)[each] if self.has(each) else old
                for each, old in zip((name, f"{name}_en"), was, strict=True)
            ]
            if self.has(name, f"{name}_en"):
                put_words(spec, key or name, *now)

    def put_when(self, spec: Spec, standard: Standard, offered: Options) -> None:
        assert isinstance(self.given, Applying)
        if not self.has("applies", "is_any"):
            return
        if not offered.keys() >= set(self.given.applies):
            raise fault("applies", message("The draft has no such kind of machine."))
        put(spec, "when", when_of(standard, self.given.applies, self.given.is_any))


def _differs(now: object, was: object) -> bool:
    """Ticks come back in the order of the form."""
    if isinstance(now, list) and isinstance(was, list) and all(isinstance(each, str) for each in now + was):
        return sorted(now) != sorted(was)
    return now != was


def ticked(standard: Standard, spec: Spec, own_sheet: str = "") -> Values:
    found = applicability_of(standard, spec.get("when"), own_sheet)
    return {"applies": list(found.ticks), "is_any": found.is_any}


def ticks_offered(standard: Standard, spec: Spec, own_sheet: str = "", loop: Loop | None = None) -> Options:
    """The kinds of machine, and any other condition that the part already has."""
    offered: Options = {
        tick: message("{name}: {value}", name=standard.sheets["machine"].columns[column].label, value=value)
        for column, values in kinds_of_machine(standard).items()
        for tick, value in values.items()
    }
    others = filter(is_formula, ticked(standard, spec, own_sheet)["applies"])
    return offered | {each: condition_words(standard, each, loop, own_sheet) for each in others}


def in_words(options: dict[str, Options]) -> dict[str, dict[str, str]]:
    return {name: {str(key): say(words) for key, words in each.items()} for name, each in options.items()}


def require_own_label(field: str, label: str, specs: Mapping[str, Any], but: str = "") -> None:
    """A workbook names a sheet, a column or a choice by its label, so no two may share one."""
    if is_label_taken(label, specs, but):
        raise fault(field, message("Another one here already has this name."))


def is_label_taken(label: str, specs: Mapping[str, Any], but: str = "") -> bool:
    labels = {name: Text(*words_of(spec, "label").values()) for name, spec in specs.items() if name != but}
    return bool(label) and any(squeezed(label) in spellings(name, each) for name, each in labels.items())


class Part(Generic[_Input]):
    schema: type[_Input]
    # What a new one's name starts with.
    stem: ClassVar[str] = ""

    def __init__(self, edit: Edit, name: str) -> None:
        self.edit, self.standard, self.name = edit, edit.standard, name
        self.is_new = name == NEW and bool(self.stem)
        if not self.is_new and name not in self.siblings:
            raise NotFound(NO_SUCH_PART)

    @property
    def home(self) -> Place:
        """Where it and its like are in the definition."""
        raise NotImplementedError

    @property
    def address(self) -> str:
        return self.name

    @property
    def siblings(self) -> Spec:
        return self.edit.document.get(str(self.home[0])) or {}

    @cached_property
    def spec(self) -> Spec:
        return {} if self.is_new else self.siblings[self.name]

    @property
    def label(self) -> Text:
        zh, en = words_of(self.spec, "label").values()
        return Text(zh, en or zh)

    def values(self) -> Values:
        """What its form shows. A field that is not among these does not apply to this part."""
        position = None if self.is_new else list(self.siblings).index(self.name) + 1
        named = {name: " ".join(words.split()) for name, words in words_of(self.spec, "label").items()}
        return {**named, "position": position}

    def options(self) -> dict[str, Options]:
        return {}

    def kept(self) -> list[Message | Text]:
        """What it holds that its form cannot show."""
        return []

    def save(self, sent: Mapping[str, object]) -> None:
        shown = self.values()
        typed = Typed(self.schema, shown, sent)
        if strays := typed.changed - shown.keys():
            raise fault(min(strays), message("This cannot be changed in a form here."))
        if self.is_new:
            self.name = self.edit.new_name(self.stem)
        self.apply(typed)
        if typed.has("position") and (position := vars(typed.given)["position"]):
            self.move(position)

    def apply(self, typed: Typed[_Input]) -> None:
        raise NotImplementedError

    def move(self, position: int) -> None:
        arrange(self.siblings, moved(self.siblings, self.name, position))

    def remove(self, keep_readings: bool) -> None:
        del self.siblings[self.name]
        put(self.edit.document, str(self.home[0]), self.siblings)
