"""Builds a definition's charts."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from domain.rules.definition.errors import Place, one_of
from domain.rules.definition.formula_builder import Compiler, Spec
from domain.rules.definition.schema import ChartSchema
from domain.rules.formula import BOOLEAN, NUMBER, Scope
from domain.rules.sheets import ColumnType, Sheet
from domain.rules.standard import Chart, Mark


def build_chart(
    compiler: Compiler, sheets: Mapping[str, Sheet], scope: Scope, place: Place, spec: Spec
) -> Chart | None:
    if spec["sheet"] not in sheets:
        compiler.fault((*place, "sheet"), one_of(list(sheets), spec["sheet"]))
    each = compiler.loop(spec["each"], scope, (*place, "for"))
    scope = each.scope if each else scope
    points = compiler.loop(
        f"point in ({spec['points']})", replace(scope, reads_logs=True), (*place, "points")
    )
    if points is None:
        return None
    columns = {**sheets, **_logs(sheets)}[points.scope.variables[points.variable].sheet].columns
    numeric = [name for name, column in columns.items() if column.is_numeric]
    ys = spec["y"] if isinstance(spec["y"], list) and spec["y"] else [spec["y"]]
    named = [
        ("x", spec["x"], numeric + [name for name, each in columns.items() if each.type is ColumnType.TIME]),
        *(("y", each, numeric) for each in ys),
    ]
    if spec["by"]:
        named.append(("by", spec["by"], [name for name, each in columns.items() if not each.formula]))
    if unfit := [(key, typed, known) for key, typed, known in named if typed not in known]:
        compiler.fault((*place, unfit[0][0]), one_of(unfit[0][2], unfit[0][1]))
        return None

    def mark(about: Spec, *steps: str | int) -> Mark:
        at = [compiler.formula(source, scope, NUMBER, (*place, *steps, "at")) for source in about["at"]]
        when = compiler.formula(about["when"], scope, BOOLEAN, (*place, *steps, "when"))
        return Mark(about["label"], tuple(filter(None, at)), when)

    return Chart(
        title=spec["title"],
        sheet=spec["sheet"],
        kind=spec["kind"],
        each=each,
        when=compiler.formula(spec["when"], scope, BOOLEAN, (*place, "when")),
        points=points,
        x=columns[spec["x"]],
        y=columns[ys[0]],
        limits=tuple(mark(about, "limits", index) for index, about in enumerate(spec["limits"])),
        band=mark(spec["band"], "band") if spec["band"] else None,
        series=tuple(columns[each] for each in ys),
        by=columns.get(spec["by"]),
        fit=spec["fit"],
    )


def usual_charts(
    compiler: Compiler, sheets: Mapping[str, Sheet], scope: Scope, own: list[Chart]
) -> Iterator[Chart | None]:
    """Yields default charts, one for each unit, for every logger's file that the edition does not chart."""
    charted = {chart.points.scope.variables[chart.points.variable].sheet for chart in own}
    for name, log in _logs(sheets).items():
        numeric = [column for column in log.value_columns if column.is_numeric and name not in charted]
        for unit in dict.fromkeys(column.unit for column in numeric):
            spec = {"title": vars(log.label), "sheet": name.partition(".")[0], "points": name, "kind": "line"}
            axes = {"x": log.key_ids[0], "y": [column.id for column in numeric if column.unit == unit]}
            yield build_chart(compiler, sheets, scope, (), ChartSchema().load(spec | axes))


def _logs(sheets: Mapping[str, Sheet]) -> dict[str, Sheet]:
    return {each.log.id: each.log for sheet in sheets.values() for each in sheet.columns.values() if each.log}
