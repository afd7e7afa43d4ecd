"""An inspection is two columns on the sheet that all of them share: what was found, and the answer."""

from domain.builder.statements import Cell
from domain.text import message
from service.editions.builder import sheet_shapes as shapes
from service.editions.builder.edit import Edit, fault, put, words_of
from service.editions.builder.shared_parts import Spec

INSPECTION = "inspection"


def finding_of(answer: Cell) -> Cell:
    return Cell(answer.sheet, answer.column.replace("conforms", "found"))


def add_inspection(edit: Edit, criterion: Spec, when: str | None, reused: Cell | None = None) -> Cell:
    """The tester sees the clause under the first of the two fields. Gives the second."""
    words = criterion.get("official") or criterion.get("rule")
    if not words:
        raise fault("/rule", message("Say what the tester is to inspect."))
    answer = reused or _add_columns(edit, criterion)
    columns, finding = edit.sheets[answer.sheet]["columns"], finding_of(answer)
    for name in columns.keys() & {finding.column, answer.column}:
        put(columns[name], "when", when)
    if finding.column in columns:
        columns[finding.column]["hint"] = words
        criterion["shows"] = list(dict.fromkeys([*criterion.get("shows", ()), str(finding)]))
    return answer


def _add_columns(edit: Edit, criterion: Spec) -> Cell:
    if INSPECTION not in edit.sheets:
        made = shapes.add_sheet(edit, shapes.wording(message("Inspection"))["zh"])
        edit.sheets[INSPECTION] = edit.sheets.pop(made)
    sheet, clause = edit.sheets[INSPECTION], words_of(criterion, "clause")["clause"]
    if sheet.get("when") and not all(each.get("when") for each in sheet["columns"].values()):
        raise fault("kind", message("The sheet of inspections is only for some machines. Change that first."))
    sheet.pop("when", None)
    answer, group = Cell(INSPECTION, edit.new_name("conforms")), edit.new_name("group")
    edit.document.setdefault("groups", {})[group] = f"{clause} {words_of(criterion, 'label')['label']}"
    fields = (
        (finding_of(answer), message("What was found"), "text"),
        (answer, message("Meets the clause"), "boolean"),
    )
    for cell, label, kind in fields:
        name = shapes.free_label(f"{clause} {shapes.wording(label)['zh']}", sheet["columns"])
        sheet["columns"][cell.column] = {"label": name, "group": group, "type": kind}
    return answer
