"""Builds a definition's sheets, compiling their formulas."""

from collections.abc import Mapping
from graphlib import CycleError, TopologicalSorter
from typing import Any

from domain.rules.definition.errors import Fault, Place
from domain.rules.formula import (
    BOOLEAN,
    NUMBER,
    ROWS,
    TIME,
    Formula,
    FormulaError,
    Kind,
    Scope,
    Shape,
    compile_formula,
)
from domain.rules.sheets import Column, ColumnType, Constraint, KeyColumn, ReportTable, Section, Sheet

Spec = Mapping[str, Any]
KINDS = {
    ColumnType.NUMBER: NUMBER,
    ColumnType.INTEGER: NUMBER,
    ColumnType.BOOLEAN: BOOLEAN,
    ColumnType.TIME: TIME,
}
OWN_SECTIONS = (Section.MACHINE, Section.DECLARED, Section.SURVEY)


class Compiler:
    """Collects faults instead of stopping at the first."""

    def __init__(self) -> None:
        self.faults: list[Fault] = []

    def fault(self, place: Place, cause: str) -> None:
        self.faults.append(Fault(place, cause))

    def formula(self, source: str | None, scope: Scope, kind: Kind | None, place: Place) -> Formula | None:
        try:
            return None if source is None else compile_formula(source, scope, kind)
        except FormulaError as error:
            self.fault(place, str(error))
            return None


def shapes_of(specs: Spec) -> dict[str, Shape]:
    return {
        name: Shape({column: _kind(about) for column, about in spec["columns"].items()}, tuple(spec["rows"]))
        for name, spec in specs.items()
    }


def _kind(column: Spec) -> Kind:
    return KINDS.get(column["type"]) or Kind("text", choices=frozenset(column["choices"]) or None)


def build_sheets(compiler: Compiler, definition: Spec, shapes: Mapping[str, Shape]) -> dict[str, Sheet]:
    sheets = {
        name: _SheetBuilder(compiler, Scope(shapes, name), definition["groups"]).sheet(spec)
        for name, spec in definition["sheets"].items()
    }
    if Section.MACHINE not in sheets:
        compiler.fault(("sheets",), "A standard has a sheet named machine.")
    _refuse_circles(compiler, sheets)
    return sheets


class _SheetBuilder:
    def __init__(self, compiler: Compiler, scope: Scope, groups: Spec) -> None:
        self.compiler, self.scope, self.groups = compiler, scope, groups
        self.name = scope.own_sheet
        self.place: Place = ("sheets", self.name)

    def sheet(self, spec: Spec) -> Sheet:
        section = Section(self.name) if self.name in OWN_SECTIONS else spec["section"]
        if self.name == Section.READINGS or (self.name in OWN_SECTIONS and spec["rows"]):
            self.compiler.fault(self.place, "This name is kept for a part of the dossier, which has one row.")
        columns = {name: self.column(name, about) for name, about in spec["columns"].items()}
        keys = [self.key(name, about, columns) for name, about in spec["rows"].items()]
        constraints = [
            self.constraint(index, about, columns) for index, about in enumerate(spec["constraints"])
        ]
        usual_table = ReportTable.RESULTS if section is Section.READINGS else ReportTable.SPECIFICATION
        return Sheet(
            id=self.name,
            label=spec["label"],
            section=section,
            table=spec["table"] or usual_table,
            columns=columns,
            key=tuple(filter(None, keys)),
            when=self.compiler.formula(
                spec["when"], Scope(self.scope.sheets), BOOLEAN, (*self.place, "when")
            ),
            method=spec["method"],
            constraints=tuple(filter(None, constraints)),
        )

    def column(self, name: str, spec: Spec) -> Column:
        place = (*self.place, "columns", name)
        if spec["group"] and spec["group"] not in self.groups:
            self.compiler.fault((*place, "group"), "Not one of the standard's groups.")
        compiled = {
            "when": self.compiler.formula(spec["when"], self.scope, BOOLEAN, (*place, "when")),
            "formula": self.compiler.formula(spec["formula"], self.scope, NUMBER, (*place, "formula")),
        }
        return Column(id=name, **{**spec, **compiled})

    def key(self, name: str, spec: Spec, columns: Mapping[str, Column]) -> KeyColumn | None:
        place, column = (*self.place, "rows", name), columns.get(name)
        if column is None or column.type not in (ColumnType.CHOICE, ColumnType.INTEGER):
            self.compiler.fault(place, "Rows are named by a choice or an integer column.")
            return None
        if spec["values"] and spec["count"]:
            self.compiler.fault(place, "Give values or count, not both.")
        kind = self.scope.sheets[self.name].columns[name]
        values = self.compiler.formula(spec["values"], self.scope, Kind("list", kind), (*place, "values"))
        listed = values.kind.item.choices if values and values.kind.item else frozenset[str]()
        if kind.choices and (listed is None or not listed <= kind.choices):
            self.compiler.fault((*place, "values"), f"Must be among: {', '.join(column.choices)}.")
        return KeyColumn(
            column, values, self.compiler.formula(spec["count"], self.scope, NUMBER, (*place, "count"))
        )

    def constraint(self, index: int, spec: Spec, columns: Mapping[str, Column]) -> Constraint | None:
        place = (*self.place, "constraints", index)
        if spec["column"] not in columns:
            self.compiler.fault((*place, "column"), "Not a column of this sheet.")
        # A row is checked as it is entered, with no other sheet at hand.
        entered = {
            name: kind
            for name, kind in self.scope.sheets[self.name].columns.items()
            if not columns[name].formula
        }
        own_row = Scope({}, variables=entered)
        holds = self.compiler.formula(spec["holds"], own_row, BOOLEAN, (*place, "holds"))
        return Constraint(holds, spec["column"], spec["message"]) if holds else None


def _refuse_circles(compiler: Compiler, sheets: Mapping[str, Sheet]) -> None:
    graph: TopologicalSorter[tuple[str, str]] = TopologicalSorter()
    for sheet in sheets.values():
        for column in sheet.columns.values():
            graph.add((sheet.id, column.id), *(column.formula.references if column.formula else ()))
        for formula in filter(None, (part.values or part.count for part in sheet.key)):
            graph.add((sheet.id, ROWS), *formula.references)
    try:
        graph.prepare()
    except CycleError as error:
        circle = error.args[1]
        compiler.fault(("sheets", circle[0][0]), "Circular: " + " → ".join(".".join(step) for step in circle))
