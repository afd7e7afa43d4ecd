"""Builds a definition's charts."""

from collections.abc import Mapping

from domain.rules.definition.compiling import Compiler, Spec
from domain.rules.definition.errors import Place, one_of
from domain.rules.formula import BOOLEAN, NUMBER, Scope
from domain.rules.sheets import Sheet
from domain.rules.standard import Chart, Mark


def build_chart(
    compiler: Compiler, sheets: Mapping[str, Sheet], scope: Scope, place: Place, spec: Spec
) -> Chart | None:
    if spec["sheet"] not in sheets:
        compiler.fault((*place, "sheet"), one_of(list(sheets)))
    each = compiler.loop(spec["each"], scope, (*place, "for"))
    scope = each.scope if each else scope
    points = compiler.loop(f"point in ({spec['points']})", scope, (*place, "points"))
    if points is None:
        return None
    columns = sheets[points.scope.variables[points.variable].sheet].columns
    numeric = [name for name, column in columns.items() if column.is_numeric]
    if unfit := [axis for axis in ("x", "y") if spec[axis] not in numeric]:
        compiler.fault((*place, unfit[0]), one_of(numeric))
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
        y=columns[spec["y"]],
        limits=tuple(mark(about, "limits", index) for index, about in enumerate(spec["limits"])),
        band=mark(spec["band"], "band") if spec["band"] else None,
    )
