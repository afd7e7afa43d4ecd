"""A draft's parts at a glance: what each is called, and a few words on what it holds."""

from domain.builder.applicability import condition_words
from domain.builder.excel_writer import to_excel
from domain.builder.statements import Cell
from domain.rules.sheets import Column, Sheet
from domain.rules.standard import Standard
from domain.text import Message, Text, message, same_in_both
from service.editions.builder.edit import Edit
from service.editions.builder.inputs import COLUMN_TYPES
from service.editions.builder.sheet_shapes import rows_kind
from service.editions.builder.small_parts import Advisory, Chart
from service.wording.language import say


def outline_of(edit: Edit) -> dict[str, dict[str, Text]]:
    """Each kind of part, with the address and the label of every one."""
    standard, sheets = edit.standard, edit.standard.sheets.values()
    return {
        "heading": {"all": standard.title},
        "groups": dict(standard.groups),
        "sheets": {sheet.id: sheet.label for sheet in sheets},
        "columns": {
            f"{sheet.id}.{name}": each.label for sheet in sheets for name, each in sheet.columns.items()
        },
        "pictures": {
            f"{sheet.id}.{at}": each.caption for sheet in sheets for at, each in enumerate(sheet.pictures)
        },
        "criteria": {name: each.label for name, each in standard.criteria.items()},
        "charts": {name: Chart(edit, name).label for name in edit.document.get("charts") or ()},
        "advisories": {name: Advisory(edit, name).label for name in edit.document.get("advisories") or ()},
    }


def column_words(standard: Standard, sheet: Sheet, column: Column) -> list[Message | Text]:
    words: list[Message | Text] = [message("Names the rows")] if column.id in sheet.key_ids else []
    if column.formula:
        shown = to_excel(standard, Cell(sheet.id, column.id), say)
        words.append(same_in_both(f"= {shown}") if shown else message("Computed by a formula that is kept"))
    elif column.choices:
        words.append(message("{names}", names=list(column.choices.values())))
    elif not column.unit:
        words.append(COLUMN_TYPES.get(column.type, message("a logger's file")))
    words += [same_in_both(column.unit)] if column.unit else []
    words += [standard.groups[column.group]] if column.group else []
    if column.when:
        condition = condition_words(standard, column.when.source, own_sheet=sheet.id)
        words.append(message("Only where {condition}", condition=condition))
    return words


def rows_words(sheet: Sheet) -> Message | None:
    if rows_kind(sheet) == "trials" and (count := sheet.key[0].count):
        return message("{name} × {count}", name=sheet.key[0].column.label, count=count.source)
    return message("By {keys}", keys=[each.column.label for each in sheet.key]) if sheet.key else None
