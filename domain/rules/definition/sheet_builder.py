"""Builds a definition's sheets, compiling their formulas."""

from collections.abc import Mapping
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

from domain.rules.definition.errors import Place, one_of
from domain.rules.definition.formula_builder import Compiler, Spec
from domain.rules.definition.schema import ColumnSchema
from domain.rules.formula import BOOLEAN, NUMBER, ROWS, TIME, Kind, Scope, Shape
from domain.rules.formula.syntax import depth_of
from domain.rules.problems import InvalidInput
from domain.rules.readers.headings import spellings
from domain.rules.readers.rows import read_rows
from domain.rules.readers.suggestions import with_suggestion
from domain.rules.sheets import Column, ColumnType, Constraint, KeyColumn, ReportTable, Section, Sheet
from domain.text import Text, message

# The greatest total depth of a chain of formulas that depend on each other; well within Python's stack.
DEEPEST_CHAIN = 120
KINDS = {
    ColumnType.NUMBER: NUMBER,
    ColumnType.INTEGER: NUMBER,
    ColumnType.BOOLEAN: BOOLEAN,
    ColumnType.TIME: TIME,
}
OWN_SECTIONS = (Section.MACHINE, Section.DECLARED, Section.SURVEY)


def shapes_of(specs: Spec) -> dict[str, Shape]:
    shapes = {}
    for name, spec in specs.items():
        kinds = {column: _kind(about) for column, about in spec["columns"].items()}
        for column, about in spec["columns"].items():
            if about["log"]:
                logged = {each: KINDS[ColumnType(own["type"])] for each, own in about["log"].items()}
                shapes[f"{name}.{column}"] = Shape(logged, is_log=True)
                kinds[column] = Kind("list", Kind("row", sheet=f"{name}.{column}"))
        shapes[name] = Shape(kinds, tuple(spec["rows"]))
    return shapes


def _kind(column: Spec) -> Kind:
    return KINDS.get(column["type"]) or Kind("text", choices=frozenset(column["choices"]) or None)


def build_sheets(compiler: Compiler, definition: Spec, shapes: Mapping[str, Shape]) -> dict[str, Sheet]:
    sheets = {
        name: _SheetBuilder(compiler, Scope(shapes, name), definition["groups"]).sheet(spec)
        for name, spec in definition["sheets"].items()
    }
    if Section.MACHINE not in sheets:
        compiler.fault(("sheets",), message("a standard has a sheet named machine"))
    _refuse_shared_labels(compiler, ("sheets",), {name: sheet.label for name, sheet in sheets.items()})
    _refuse_cycles(compiler, sheets)
    return sheets


class _SheetBuilder:
    def __init__(self, compiler: Compiler, scope: Scope, groups: Spec) -> None:
        self.compiler, self.scope, self.groups = compiler, scope, groups
        self.name = scope.own_sheet
        self.place: Place = ("sheets", self.name)

    def sheet(self, spec: Spec) -> Sheet:
        section = Section(self.name) if self.name in OWN_SECTIONS else spec["section"]
        if self.name == Section.READINGS or (self.name in OWN_SECTIONS and spec["rows"]):
            self.compiler.fault(
                self.place, message("this name is kept for a part of the dossier, which has one row")
            )
        columns = {name: self.column(name, about) for name, about in spec["columns"].items()}
        _refuse_shared_labels(
            self.compiler, (*self.place, "columns"), {name: c.label for name, c in columns.items()}
        )
        numbered = [
            name for name in spec["rows"] if name in columns and columns[name].type is ColumnType.INTEGER
        ]
        if spec["across"] and (spec["across"] not in numbered or len(spec["rows"]) < 2):
            self.compiler.fault(
                (*self.place, "across"), message("name a numbered key, on a sheet with two or more")
            )
        if spec["rows"].keys() >= columns.keys():
            self.compiler.fault((*self.place, "columns"), message("a sheet needs a column besides its keys"))
        keys = [self.key(name, about, columns) for name, about in spec["rows"].items()]
        constraints = [
            self.constraint(index, about, columns) for index, about in enumerate(spec["constraints"])
        ]
        usual_table = ReportTable.RESULTS if section is Section.READINGS else ReportTable.SPECIFICATION
        sheet = Sheet(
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
            across=spec["across"],
            pictures=tuple(spec["pictures"]),
        )
        self.check_layout(sheet, is_fixed=bool(spec["fixed"]))
        return self.with_rows(sheet, spec["fixed"]) if spec["fixed"] and not self.compiler.faults else sheet

    def check_layout(self, sheet: Sheet, is_fixed: bool) -> None:
        if sheet.across and any(part.is_free and part.is_open for part in sheet.key):
            cause = message("in a matrix, a key of decimals, times or words must list its values")
            self.compiler.fault((*self.place, "across"), cause)
        for column in sheet.columns.values():
            place = (*self.place, "columns", column.id)
            if column.log and (sheet.is_table or not sheet.is_measured or is_fixed):
                self.compiler.fault(
                    place, message("a logger's file belongs on a measured sheet that has no rows")
                )
            if column.hidden and not (column.formula or is_fixed):
                self.compiler.fault((*place, "hidden"), message("only a computed column can be hidden"))

    def with_rows(self, sheet: Sheet, given: list[object]) -> Sheet:
        """Adds the sheet's fixed rows, which are validated as entered rows are."""
        try:
            return replace(sheet, fixed=tuple(read_rows(sheet, given)))
        except InvalidInput as error:
            for each in error.problems:
                self.compiler.fault((*self.place, "fixed", (each.row or 1) - 1, each.column), each.cause)
        return sheet

    def log(self, name: str, spec: Spec) -> Sheet:
        """Builds the table of a logger's file. Its first column, a time or a distance, is the key."""
        blank = ColumnSchema().load({"label": name}) | {"log": None}
        columns = {
            each: Column(id=each, **blank | about | {"type": ColumnType(about["type"])})
            for each, about in spec["log"].items()
        }
        place = (*self.place, "columns", name, "log")
        _refuse_shared_labels(self.compiler, place, {each: column.label for each, column in columns.items()})
        key = (KeyColumn(next(iter(columns.values())), None, None, False, None),)
        about = f"{self.name}.{name}", spec["label"], Section.READINGS, ReportTable.RESULTS
        return Sheet(*about, columns, key, when=None, method=None, constraints=(), across="")

    def column(self, name: str, spec: Spec) -> Column:
        place = (*self.place, "columns", name)
        if spec["group"] and spec["group"] not in self.groups:
            self.compiler.fault((*place, "group"), one_of(list(self.groups), spec["group"]))
        _refuse_shared_labels(self.compiler, (*place, "choices"), spec["choices"])
        kind, scope = _kind(spec), replace(self.scope, reads_logs=True)
        formula = self.compiler.formula(spec["formula"], scope, kind, (*place, "formula"))
        if formula and kind.choices and not (formula.kind.choices and formula.kind.choices <= kind.choices):
            self.compiler.fault((*place, "formula"), one_of(list(spec["choices"])))
        compiled = {
            "when": self.compiler.formula(spec["when"], self.scope, BOOLEAN, (*place, "when")),
            "formula": formula,
            "log": self.log(name, spec) if spec["log"] else None,
        }
        return Column(id=name, **{**spec, **compiled})

    def key(self, name: str, spec: Spec, columns: Mapping[str, Column]) -> KeyColumn | None:
        place, column = (*self.place, "rows", name), columns.get(name)
        if column is None:
            self.compiler.fault(
                place, with_suggestion(message("is not a column of this sheet"), name, columns)
            )
            return None
        if column.type in (ColumnType.BOOLEAN, ColumnType.LOG) or column.formula:
            self.compiler.fault(place, message("rows are named by an entered choice, number, time or text"))
            return None
        if (spec["gapless"] and column.type is not ColumnType.INTEGER) or (column.choices and spec["offer"]):
            self.compiler.fault(place, message("only a numbered key can be gapless or offered"))
        kind = self.scope.sheets[self.name].columns[name]
        values = self.compiler.formula(spec["values"], self.scope, Kind("list", kind), (*place, "values"))
        listed = values.kind.item.choices if values and values.kind.item else frozenset[str]()
        if kind.choices and (listed is None or not listed <= kind.choices):
            self.compiler.fault((*place, "values"), one_of(list(column.choices)))
        count, offer = (
            self.compiler.formula(spec[part], self.scope, NUMBER, (*place, part))
            for part in ("count", "offer")
        )
        return KeyColumn(column, values, count, spec["gapless"], offer)

    def constraint(self, index: int, spec: Spec, columns: Mapping[str, Column]) -> Constraint | None:
        place = (*self.place, "constraints", index)
        if spec["column"] not in columns:
            cause = with_suggestion(message("is not a column of this sheet"), spec["column"], columns)
            self.compiler.fault((*place, "column"), cause)
        # A row is checked as it is entered, with no other sheet at hand.
        entered = {
            name: kind
            for name, kind in self.scope.sheets[self.name].columns.items()
            if not (columns[name].formula or columns[name].log)
        }
        own_row = Scope({}, variables=entered)
        holds = self.compiler.formula(spec["holds"], own_row, BOOLEAN, (*place, "holds"))
        return Constraint(holds, spec["column"], spec["message"]) if holds else None


def _refuse_shared_labels(compiler: Compiler, place: Place, labels: Mapping[str, Text]) -> None:
    """Refuses two entries with the same key or label, since a file may name an entry by either."""
    taken: dict[str, str] = {}
    for name, label in labels.items():
        twins = {taken.setdefault(spelling, name) for spelling in spellings(name, label)} - {name}
        if twins:
            compiler.fault((*place, name), message("has the same label as {other}", other=sorted(twins)))


def _refuse_cycles(compiler: Compiler, sheets: Mapping[str, Sheet]) -> None:
    formulas = {
        (sheet.id, column): sheet.formulas_behind(column)
        for sheet in sheets.values()
        for column in (*sheet.columns, ROWS)
    }
    graph = {step: {read for each in behind for read in each.references} for step, behind in formulas.items()}
    try:
        order = list(TopologicalSorter(graph).static_order())
    except CycleError as error:
        circle = error.args[1]
        steps = " → ".join(".".join(step) for step in circle)
        compiler.fault(("sheets", circle[0][0]), message("circular: {steps}", steps=steps))
        return
    depths: dict[tuple[str, str], int] = {}
    for step in order:
        own = max((depth_of(formula.tree) + 2 for formula in formulas[step]), default=0)
        depths[step] = own + max((depths[read] for read in graph[step]), default=0)
        if depths[step] > DEEPEST_CHAIN:
            compiler.fault(("sheets", step[0], "columns", step[1]), message("nested too deeply"))
            return
