"""The readings that only one criterion judges. They are asked for where it applies, and go when it does."""

import json

from domain.builder.coverage import cells_read, unasked_readings
from domain.builder.statements import Cell
from domain.rules.definition import DefinitionError
from domain.rules.definition.schema import LONGEST_WORDING
from domain.rules.formula.syntax import free_names
from domain.rules.sheets import Section, Sheet
from domain.rules.standard import Criterion
from domain.text import message
from service.editions.builder import sheet_shapes as shapes
from service.editions.builder.edit import Edit, arrange, moved, put, words_of
from service.editions.builder.inspections import INSPECTION, finding_of
from service.editions.builder.shared_parts import Spec


def follow_machines(edit: Edit, name: str) -> None:
    standard, was = edit.standard, edit.standard.criteria[name]
    own = _read_by(was).difference(
        *(_read_by(each) for each in standard.criteria.values() if each is not was)
    )
    own = {cell for cell in own if _is_for_judging(standard.sheets[cell.sheet], cell.column)}
    before, now = was.when and was.when.source, edit.document["criteria"][name].get("when")
    for sheet in (standard.sheets[each] for each in {cell.sheet for cell in own} if before != now):
        spec, mine = edit.sheets[sheet.id], {cell.column for cell in own if cell.sheet == sheet.id}
        columns = [column for key, column in spec["columns"].items() if key in mine]
        is_whole = sheet.is_measured and {each.id for each in sheet.entered_columns} <= mine
        asked = [spec, *(columns if before else ())] if is_whole and sheet.id != INSPECTION else columns
        for each in (each for each in asked if each.get("when") == before):
            put(each, "when", now)
    criterion = (built := edit.built()).criteria[name]
    for cell in own.intersection(unasked_readings(built, criterion)).difference(
        unasked_readings(standard, was)
    ):
        _ask_for(edit.sheets[cell.sheet], cell, criterion)


def _ask_for(sheet: Spec, cell: Cell, criterion: Criterion) -> None:
    """A reading that was made for one kind of machine now has a check for another."""
    whens = [each.when for each in criterion.checks if (cell.sheet, cell.column) in each.holds.references]
    is_plain = all(each and free_names(each.tree) == {Section.MACHINE} for each in whens)
    sources = (each.source for each in (whens if is_plain else [criterion.when]) if each)
    wanted, kept = " or ".join(dict.fromkeys(sources)), sheet.pop("when", None)
    for name, column in sheet["columns"].items():
        if name in (cell.column, finding_of(cell).column):
            put(column, "when", wanted)
        elif kept and not column.get("when") and name not in sheet.get("rows", ()):
            column["when"] = kept
    put(sheet, "when", kept and wanted and f"{kept} or {wanted}")


def clear_away(edit: Edit, name: str, keep_readings: bool, heir: str = "") -> None:
    """Removes what only this criterion read, so that no tester records a value that nothing judges."""
    criterion, now = edit.standard.criteria[name], edit.built()
    unread = cells_read(criterion).difference(*map(cells_read, now.criteria.values()))
    for cell in sorted(unread, key=str):
        if cell.sheet not in edit.sheets or not _is_for_judging(now.sheets[cell.sheet], cell.column):
            continue
        if cell in _answers(criterion):
            own = edit.document["criteria"].get(name, {})
            put(own, "shows", [each for each in own.get("shows", ()) if each != str(finding_of(cell))])
            _drop(edit, cell, {cell.column, finding_of(cell).column}, heir)
        elif not keep_readings:
            _drop(edit, cell, {cell.column}, heir)


def _answers(criterion: Criterion) -> set[Cell]:
    return {Cell(*each.holds.column) for each in criterion.checks if each.by_inspection and each.holds.column}


def _read_by(criterion: Criterion) -> set[Cell]:
    return cells_read(criterion) | set(map(finding_of, _answers(criterion)))


def _is_for_judging(sheet: Sheet, column: str) -> bool:
    """Whether a column has no use of its own, as one has that describes the machine or times the run."""
    is_loose = sheet.section is Section.DECLARED or (sheet.is_measured and sheet.table != "specification")
    return (
        is_loose and sheet.id != "run" and not sheet.fixed and column in sheet.columns.keys() - sheet.key_ids
    )


def _drop(edit: Edit, cell: Cell, columns: set[str], heir: str) -> None:
    """Does nothing if a computed column, a chart or an advisory still reads them."""
    before, sheet = json.dumps(edit.document), edit.sheets[cell.sheet]
    group = sheet["columns"][cell.column].get("group")
    for column in sheet["columns"].keys() & columns:
        shapes.drop_column(sheet, column)
    if sheet["columns"].keys() <= (sheet.get("rows") or {}).keys():
        if heir in edit.sheets and cell.sheet not in (Section.DECLARED, heir):
            _hand_on(edit, cell.sheet, heir)
        del edit.sheets[cell.sheet]
    if group and len(columns) > 1 and f'"{group}"' not in json.dumps(edit.sheets):
        del edit.document["groups"][group]
        put(edit.document, "groups", edit.document["groups"])
    try:
        edit.built()
    except DefinitionError:
        edit.document = json.loads(before)
        return
    label = cell.column_in(edit.standard).label
    edit.notes.append(message("“{name}” is no longer judged, so it was taken off its sheet.", name=label))


def _hand_on(edit: Edit, name: str, heir: str) -> None:
    """The sheet that takes another's place keeps the method and the pictures that were given for it."""
    old, new = edit.sheets[name], edit.sheets[heir]
    methods = [words_of(each, "method")["method"] for each in (new, old)]
    joined = "\n".join(dict.fromkeys(filter(None, methods)))[:LONGEST_WORDING]
    put(new, "method", joined if all(methods) else new.get("method") or old.get("method"))
    put(new, "pictures", [*new.get("pictures", ()), *old.get("pictures", ())])
    if INSPECTION not in (name, heir):
        new["label"] = old["label"]
        arrange(edit.sheets, moved(edit.sheets, heir, list(edit.sheets).index(name) + 1))
