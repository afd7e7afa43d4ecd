"""Makes sheets and columns, and changes a sheet's rows."""

import ast
from collections.abc import Iterable

from domain.builder.statements import Cell
from domain.rules.formula_values import MOST_PRESCRIBED
from domain.rules.sheets import ColumnType, Section, Sheet
from domain.text import Message, message
from service.editions.builder.edit import Edit, arrange, fault, moved, put, put_words, words_of
from service.editions.builder.part import Values, is_label_taken, require_own_label
from service.editions.builder.shared_parts import Spec
from service.wording.language import in_both

STATED_SHEETS = {Section.DECLARED: message("Declared values"), Section.SURVEY: message("Survey items")}


def wording(words: Message) -> Spec:
    return dict(vars(in_both(words)))


def free_label(label: str, specs: Spec) -> str:
    """A label that is taken gets a number."""
    labels = (label, *(f"{label} ({number})" for number in range(2, len(specs) + 3)))
    return next(each for each in labels if not is_label_taken(each, specs))


def add_sheet(edit: Edit, label: str, **spec: object) -> str:
    """It goes before the run, which comes last in a test."""
    free = free_label(label, edit.sheets)
    name = edit.new_name("sheet")
    edit.sheets[name] = {"label": free, **{key: value for key, value in spec.items() if value}, "columns": {}}
    if "run" in edit.sheets:
        arrange(edit.sheets, moved(edit.sheets, name, list(edit.sheets).index("run") + 1))
    return name


def columns_of(edit: Edit, sheet: str) -> Spec:
    """The sheets of declared values and of survey items come with their first column."""
    if sheet not in edit.sheets:
        edit.sheets[sheet] = {"label": wording(STATED_SHEETS[Section(sheet)]), "columns": {}}
        first = [each for each in (Section.MACHINE, *STATED_SHEETS) if each in edit.sheets]
        arrange(
            edit.sheets,
            moved(edit.sheets, sheet, list(edit.sheets).index(first[first.index(Section(sheet)) - 1]) + 2),
        )
    columns: Spec = edit.sheets[sheet]["columns"]
    return columns


def add_column(edit: Edit, sheet: str, field: str, label: str, **spec: object) -> Cell:
    require_own_label(field, label, columns := columns_of(edit, sheet))
    columns[name := edit.new_name("item")] = {"label": label}
    for key, value in spec.items():
        put(columns[name], key, value)
    return Cell(sheet, name)


def drop_column(sheet: Spec, name: str) -> None:
    """A guard against slips goes with a column that it reads."""
    del sheet["columns"][name]
    guards = sheet.get("constraints") or ()
    put(
        sheet,
        "constraints",
        [each for each in guards if name not in (each["column"], *_names(each["holds"]))],
    )


def _names(formula: str) -> list[str]:
    tree = ast.parse(" ".join(formula.split()), mode="eval")
    return [each.id for each in ast.walk(tree) if isinstance(each, ast.Name)]


def rows_kind(sheet: Sheet) -> str | None:
    """Which of the form's three layouts a sheet has, if any."""
    if sheet.fixed or len(sheet.key) > 1:
        return None
    if not sheet.key:
        return "once"
    key = sheet.key[0]
    if key.column.type is ColumnType.INTEGER and key.count and key.count.is_literal and not key.values:
        return "trials"
    return (
        "named"
        if key.column.choices and key.values and isinstance(key.values.tree, ast.List) and not key.count
        else None
    )


def counted_key(sheet: Spec) -> Spec | None:
    """The last key that has a plain number of rows."""
    keys = (sheet.get("rows") or {}).values()
    return next((each for each in reversed(keys) if str(each.get("count")).isdigit()), None)


def trials_of(sheet: Spec) -> int | None:
    return int(key["count"]) if (key := counted_key(sheet)) else None


def set_trials(edit: Edit, name: str, trials: int | None) -> None:
    sheet = edit.sheets[name]
    if trials is not None and not 0 < trials <= MOST_PRESCRIBED:
        raise fault("trials", message("must be from 1 to {limit}", limit=MOST_PRESCRIBED))
    if trials and (key := counted_key(sheet)):
        key["count"] = str(trials)
    elif name in (Section.MACHINE, *STATED_SHEETS, "run") or (
        sheet.get("rows") and rows_kind(edit.standard.sheets[name]) != "trials"
    ):
        raise fault("trials", message("This sheet's rows are not a number of trials."))
    elif trials and trials > 1:
        set_key(
            edit,
            name,
            {"label": wording(message("Trial")), "type": "integer", "at_least": "1"},
            {"count": str(trials)},
        )
    elif not trials:
        set_key(edit, name, None, {})


def set_key(edit: Edit, name: str, column: Spec | None, rows: Spec) -> None:
    """Gives a sheet this one key in place of any that it has, or none."""
    sheet = edit.sheets[name]
    for old in sheet.pop("rows", None) or ():
        drop_column(sheet, old)
    if column:
        require_own_label(
            "trials" if "count" in rows else "row_label", words_of(column, "label")["label"], sheet["columns"]
        )
        key = "trial" if "count" in rows and "trial" not in sheet["columns"] else edit.new_name("item")
        sheet["rows"] = {key: rows}
        sheet["columns"] = {key: column, **sheet.pop("columns")}


def choice_rows(column: Spec, only: Iterable[str] | None = None) -> list[Values]:
    choices = column.get("choices") or {}
    return [
        {"id": name, **words_of({"label": choices[name]}, "label"), "position": at}
        for at, name in enumerate((each for each in choices if only is None or each in only), 1)
    ]


def put_choices(edit: Edit, column: Spec, rows: list[Values]) -> None:
    """A choice keeps its key when it is renamed, so whatever names it still does."""
    was, placed = column.get("choices") or {}, {each["id"]: each["position"] for each in choice_rows(column)}
    named: dict[str, Spec] = {}
    for row in sorted(rows, key=lambda each: order_of(each["position"], placed.get(each["id"]))):
        if row["label"]:
            name = row["id"] if row["id"] in was else f"{edit.new_name('choice')}_{len(named) + 1}"
            for label in (row["label"], row["label_en"]):
                require_own_label("choices", label, named)
            named[name] = {"label": was.get(name)}
            put_words(named[name], "label", row["label"], row["label_en"])
    if not named:
        raise fault("choices", message("Give at least one name."))
    column["choices"] = {name: each["label"] for name, each in named.items()}


def order_of(wanted: int | None, was: int | None) -> tuple[float, int]:
    """Sorts by the place that was typed. One that has moved up goes before the one that had that place."""
    if wanted is None:
        return was or float("inf"), 0
    return wanted, wanted - was if was else -1


def listed_rows(key: Spec) -> list[str] | None:
    """The choices that a key lists outright."""
    match ast.parse(" ".join((key.get("values") or "0").split()), mode="eval").body:
        case ast.List(items) if all(isinstance(getattr(each, "value", None), str) for each in items):
            return [ast.literal_eval(each) for each in items]
    return None
