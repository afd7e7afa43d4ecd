"""Compiles a definition's formulas, collecting faults instead of stopping at the first."""

from collections.abc import Mapping
from typing import Any

from domain.rules.definition.errors import DefinitionError, Fault, Place
from domain.rules.formula import Formula, FormulaError, Kind, Loop, Scope, compile_formula, compile_loop
from domain.text import Message, Text

Spec = Mapping[str, Any]


class Compiler:
    def __init__(self) -> None:
        self.faults: list[Fault] = []

    def fault(self, place: Place, cause: Message | Text) -> None:
        self.faults.append(Fault(place, cause))

    def stop_at_faults(self) -> None:
        if self.faults:
            raise DefinitionError(self.faults)

    def formula(self, source: str | None, scope: Scope, kind: Kind | None, place: Place) -> Formula | None:
        try:
            return None if source is None else compile_formula(source, scope, kind)
        except FormulaError as error:
            self.fault(place, error.cause)
            return None

    def loop(self, source: str | None, scope: Scope, place: Place) -> Loop | None:
        try:
            return None if source is None else compile_loop(source, scope)
        except FormulaError as error:
            self.fault(place, error.cause)
            return None
