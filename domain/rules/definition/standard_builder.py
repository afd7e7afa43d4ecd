"""Builds a standard from its resolved definition, compiling its criteria and advisories."""

import ast
import json
from collections.abc import Mapping, Sequence
from string import Formatter

from domain.rules.definition.chart_builder import build_chart, usual_charts
from domain.rules.definition.errors import Place, load
from domain.rules.definition.formula_builder import Compiler, Spec
from domain.rules.definition.schema import StandardSchema
from domain.rules.definition.sheet_builder import build_sheets, shapes_of
from domain.rules.formula import BOOLEAN, NUMBER, Formula, Scope
from domain.rules.sheets import Column, Sheet
from domain.rules.standard import Advisory, Check, Criterion, Standard, Tracked
from domain.text import Text, message, qualified

COMPUTED_PLACES = 2
_GUARDED = Text("限值已計入保護帶", "with a guard band")
CONDITIONS = ("needs", "pass_needs", "fail_needs")


def build_standard(resolved: Mapping[str, object]) -> Standard:
    spec = load(StandardSchema(), resolved)
    compiler, shapes = Compiler(), shapes_of(spec["sheets"])
    _mark_inspected_columns(spec)
    sheets = build_sheets(compiler, spec, shapes)
    rules = _RuleBuilder(compiler, sheets, Scope(shapes))
    criteria = {name: rules.criterion(name, about) for name, about in spec["criteria"].items()}
    advisories = [rules.advisory(name, about) for name, about in spec["advisories"].items()]
    charts = [
        build_chart(compiler, sheets, Scope(shapes), ("charts", name), about)
        for name, about in spec["charts"].items()
    ]
    compiler.stop_at_faults()
    charts += usual_charts(compiler, sheets, Scope(shapes), list(filter(None, charts)))
    plain = ("edition", "effective", "title", "machine_name", "source", "scope", "sampling", "groups")
    return Standard(
        code=spec["standard"],
        sheets=sheets,
        criteria=criteria,
        advisories=tuple(filter(None, advisories)),
        charts=tuple(filter(None, charts)),
        definition=json.dumps(resolved, ensure_ascii=False, separators=(",", ":")),
        **{name: spec[name] for name in plain},
    )


def _mark_inspected_columns(spec: Spec) -> None:
    checks = (check for criterion in spec["criteria"].values() for check in criterion["checks"])
    inspected = {check["holds"].strip() for check in checks if check["by_inspection"]}
    for sheet, about in spec["sheets"].items():
        for name, column in about["columns"].items():
            column["by_inspection"] = f"{sheet}.{name}" in inspected


class _RuleBuilder:
    def __init__(self, compiler: Compiler, sheets: Mapping[str, Sheet], scope: Scope) -> None:
        self.compiler, self.sheets, self.scope = compiler, sheets, scope

    def criterion(self, name: str, spec: Spec) -> Criterion:
        place = ("criteria", name)
        shows = [self.shown(source, (*place, "shows", index)) for index, source in enumerate(spec["shows"])]
        compiled = {
            "when": self.compiler.formula(spec["when"], self.scope, BOOLEAN, (*place, "when")),
            "shows": tuple(filter(None, shows)),
            **{
                part: self.checks(spec[part], self.scope, (*place, part))
                for part in ("checks", "needs", "pass_needs")
            },
        }
        return Criterion(id=name, **{**spec, **compiled})

    def shown(self, source: str, place: Place) -> Formula | None:
        formula = self.compiler.formula(source, self.scope, None, place)
        if formula and (not formula.column or self.sheets[formula.column[0]].is_table):
            self.compiler.fault(place, message("name one column of a sheet that has one row"))
        return formula

    def checks(self, specs: Sequence[Spec], scope: Scope, place: Place) -> tuple[Check, ...]:
        return tuple(
            filter(None, (self.check(spec, scope, (*place, index)) for index, spec in enumerate(specs)))
        )

    def check(self, spec: Spec, scope: Scope, place: Place) -> Check | None:
        each = self.compiler.loop(spec["each"], scope, (*place, "for"))
        if spec["each"] is not None and not each:
            return None
        scope = each.scope if each else scope
        holds = self.compiler.formula(spec["holds"], scope, BOOLEAN, (*place, "holds"))
        if holds is None:
            return None
        column = self.column_judged_by(holds)
        guard = self.compiler.formula(spec["guard"], scope, NUMBER, (*place, "guard"))
        holds = self.guarded(holds, guard, scope, (*place, "guard")) if guard else holds
        if spec["tracks"] and not (holds.comparison and (column or spec["tracks"] is Tracked.REPAIRS)):
            self.compiler.fault((*place, "tracks"), message("only a column against its limit can be tracked"))
        label = spec["label"] or (column.label if column else None)
        if label is None:
            self.compiler.fault(
                (*place, "label"), message("a check that is not on a single column needs a label")
            )
            return None
        usual_places = column.places if column and column.formula else COMPUTED_PLACES
        if holds.source.lstrip("( ").startswith("count_yes("):
            usual_places = 0
        return Check(
            label=qualified(label, _GUARDED) if guard else label,
            holds=holds,
            each=each,
            when=self.compiler.formula(spec["when"], scope, BOOLEAN, (*place, "when")),
            unit=spec["unit"] or (column.unit if column else ""),
            places=usual_places if spec["places"] is None else spec["places"],
            fails_regardless=spec["fails_regardless"],
            tracks=spec["tracks"],
            guard=guard,
            by_inspection=spec["by_inspection"],
            **{part: self.checks(spec[part], scope, (*place, part)) for part in CONDITIONS},
        )

    def guarded(self, holds: Formula, guard: Formula, scope: Scope, place: Place) -> Formula:
        """Moves the limit inward, so that every page shows the limit that the value was held to."""
        if not holds.comparison:
            self.compiler.fault(place, message("only one value against its limit can have a guard band"))
            return holds
        text, sign = " ".join(holds.source.split()), holds.comparison.sign
        tree = ast.parse(text, mode="eval").body
        assert isinstance(tree, ast.Compare)
        value, limit = (ast.get_source_segment(text, side) for side in (tree.left, *tree.comparators))
        source = f"({value}) {sign} ({limit}) {'-' if '<' in sign else '+'} ({guard.source})"
        return self.compiler.formula(source, scope, BOOLEAN, place) or holds

    def column_judged_by(self, holds: Formula) -> Column | None:
        reference = holds.comparison.value.column if holds.comparison else holds.column
        return self.sheets[reference[0]].columns[reference[1]] if reference else None

    def advisory(self, name: str, spec: Spec) -> Advisory | None:
        place = ("advisories", name)
        each = self.compiler.loop(spec["each"], self.scope, (*place, "for"))
        scope = each.scope if each else self.scope
        figures = {
            figure: formula
            for figure, source in spec["figures"].items()
            if (formula := self.compiler.formula(source, scope, NUMBER, (*place, "figures", figure)))
        }
        if "row" in figures:
            self.compiler.fault((*place, "figures", "row"), message("this name is kept for the row's name"))
        for wording in (spec["message"].zh, spec["message"].en):
            if not _fills_only(wording, {"row", *spec["figures"]}):
                self.compiler.fault(
                    (*place, "message"), message("braces may hold only 'row' or a figure's name")
                )
        when = self.compiler.formula(spec["when"], scope, BOOLEAN, (*place, "when"))
        return Advisory(name, when, each, spec["message"], figures) if when else None


def _fills_only(wording: str, names: set[str]) -> bool:
    try:
        parts = list(Formatter().parse(wording))
    except ValueError:
        return False
    return all(name is None or (name in names and not spec and not how) for _, name, spec, how in parts)
