"""Says in words what an example's readings are, so that its author can hold them against the clause."""

from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction

from domain.rules.example_search.readings import Watched, is_decimal
from domain.rules.example_search.scenes import Scene
from domain.rules.formula import Comparison, Gap
from domain.rules.numbers.approximate import Approximate
from domain.rules.numbers.exact import in_full, shown
from domain.rules.numbers.surd import Surd
from domain.rules.sheets import Column, Section, Sheet
from domain.text import Text, joined, qualified, same_in_both

_ANSWERS = {True: Text("是", "yes"), False: Text("否", "no")}
_INSPECTED = {True: Text("符合", "pass"), False: Text("不符合", "fail")}
_MOST_LISTED = 6


def of_a_figure(scene: Scene, comparison: Comparison) -> Text:
    """As in 乘坐式，標稱能力 100 kg/h，能力 90 kg/h."""
    target, check = scene.target, scene.target.check
    value, behind_value = target.watch(comparison.value, scene.readings)
    behind_limit = target.watch(comparison.limit, scene.readings)[1]
    label = qualified(check.label, _row_name(scene))
    figure = _labelled(label, _with_unit(same_in_both(_number(value)), check.unit))
    # A column is explained by the cells of its formula. Any other figure is explained by those it names.
    depth = 1 if comparison.value.column else 0
    sources = [
        cell for cell, (_, at) in behind_value.read.items() if at == depth and cell not in behind_limit.read
    ]
    given = _cells(behind_limit, [cell for cell in behind_limit.entered if cell not in scene.kind])
    return _sentence([*_kind(scene), *given, qualified(figure, _sentence(_cells(behind_value, sources)))])


def of_an_answer(scene: Scene, cell: Gap) -> Text:
    """As in 乘坐式，煞車燈：否."""
    facts = scene.target.watch(scene.target.check.holds, scene.readings)[1]
    row, check = facts.read[cell][0], scene.target.check
    column = row.sheet.columns[cell.column]
    label = qualified(
        check.label if check.holds.column == (cell.sheet, cell.column) else column.label, row.name
    )
    answer = _values(column, [row[cell.column]])
    return _sentence(
        [*_kind(scene), Text(f"「{label.zh}」填「{answer.zh}」", f"“{label.en}” is {answer.en}")]
    )


def _row_name(scene: Scene) -> Text:
    row = scene.target.place_in(Watched(scene.readings))[0]
    return row.name if row else same_in_both("")


def _kind(scene: Scene) -> list[Text]:
    words = []
    row = scene.target.place_in(Watched(scene.readings))[0]
    row_key = row.key if row else ()
    for cell in scene.kind:
        column, value = scene.readings.column(cell), scene.readings[cell]
        if cell.key not in ((), row_key):
            continue
        if value is not False:
            words.append(column.label if value is True else _labelled(column.label, _values(column, [value])))
        elif not scene.applies_with({cell: True}):
            words.append(Text(f"非「{column.label.zh}」", f"not “{column.label.en}”"))
    return words


def _cells(facts: Watched, cells: Iterable[Gap]) -> list[Text]:
    columns: dict[tuple[str, str], list[object]] = {}
    for cell in cells:
        columns.setdefault((cell.sheet, cell.column), []).append(facts.read[cell][0][cell.column])
    sheets = facts.readings.standard.sheets
    return [
        _labelled(_label(sheets[sheet], name), _values(sheets[sheet].columns[name], values))
        for (sheet, name), values in columns.items()
    ]


def _label(sheet: Sheet, name: str) -> Text:
    label = sheet.columns[name].label
    if sheet.section is Section.DECLARED and "標稱" not in label.zh:
        return Text(f"標稱{label.zh}", f"{label.en} (declared)")
    return label


def _values(column: Column, values: Sequence[object]) -> Text:
    words = [_value(column, each) for each in values]
    if len(words) > _MOST_LISTED:
        counts = Counter(words).most_common(_MOST_LISTED)
        words = [Text(f"{each.zh}×{count}", f"{each.en}×{count}") for each, count in counts]
    return _with_unit(joined(words), column.unit)


def _with_unit(number: Text, unit: str) -> Text:
    suffix = unit if unit in ("", "%", "°") else f" {unit}"
    return Text(number.zh + suffix, number.en + suffix)


def _value(column: Column, value: object) -> Text:
    if isinstance(value, bool):
        return (_INSPECTED if column.by_inspection else _ANSWERS)[value]
    if column.choices:
        return column.naming(str(value))
    return same_in_both(_number(value)) if column.is_numeric else column.naming(str(value))


def _number(value: object) -> str:
    if isinstance(value, Fraction) and is_decimal(value):
        return in_full(value)
    return f"≈{shown(value, 3)}" if isinstance(value, Fraction | Surd | Approximate) else "—"


def _labelled(label: Text, value: Text) -> Text:
    return Text(f"{label.zh} {value.zh}", f"{label.en} {value.en}")


def _sentence(parts: Sequence[Text]) -> Text:
    return Text("，".join(each.zh for each in parts), "; ".join(each.en for each in parts))
