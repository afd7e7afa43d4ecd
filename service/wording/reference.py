"""A standard's reference, generated from its definition, for a page or for Markdown."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from domain.rules.formula import Formula
from domain.rules.sheets import Cells, Column, ColumnType, KeyColumn, Sheet
from domain.rules.standard import Check, Criterion, Standard
from service.wording.language import N_, _, say
from service.wording.readings import cell_text, heading

TYPE_NAMES = {
    ColumnType.NUMBER: N_("number"),
    ColumnType.INTEGER: N_("whole number"),
    ColumnType.BOOLEAN: N_("yes or no"),
    ColumnType.TEXT: N_("text"),
    ColumnType.TIME: N_("date and time"),
    ColumnType.LOG: N_("a logger's file of"),
}


class Code(str):
    """A key or a formula."""


Phrase = Sequence[str]


@dataclass
class Entry:
    title: str
    key: str
    paragraphs: list[Phrase] = field(default_factory=list)
    headings: list[str] = field(default_factory=list)
    lines: list[list[Phrase]] = field(default_factory=list)


def introduction(standard: Standard) -> list[str]:
    return [
        _("Edition {edition}, effective from {day}.", edition=standard.edition, day=standard.effective),
        _("{name}: {value}", name=_("Source"), value=standard.source),
        _("{name}: {value}", name=_("Scope"), value=standard.scope),
        _("{name}: {value}", name=_("Sampling"), value=standard.sampling),
    ]


def chapters(standard: Standard) -> dict[str, list[Entry]]:
    return {
        _("Criteria"): [_criterion(criterion) for criterion in standard.criteria.values()],
        _("Record sheets"): [_sheet(sheet) for sheet in standard.entered_sheets],
        _("Computed figures"): [_sheet(sheet) for sheet in standard.sheets.values() if sheet.is_computed],
    }


def markdown(standard: Standard) -> str:
    def phrase(parts: Phrase) -> str:
        return " ".join(f"`{part}`" if isinstance(part, Code) else part for part in parts).replace("|", "\\|")

    blocks = [f"# {standard.code} {say(standard.title)}", *introduction(standard)]
    for chapter, entries in chapters(standard).items():
        blocks += [f"## {chapter}"] if entries else []
        for entry in entries:
            rule = ["---"] * len(entry.headings)
            rows = [entry.headings, rule, *(map(phrase, line) for line in entry.lines)]
            table = "\n".join(f"| {' | '.join(row)} |" for row in rows)
            blocks += [f"### {entry.title} (`{entry.key}`)", *map(phrase, entry.paragraphs), table]
    return "\n\n".join(blocks) + "\n"


def _criterion(criterion: Criterion) -> Entry:
    entry = Entry(say(criterion.label), criterion.id, headings=[_("Part"), _("What"), _("Formula")])
    entry.paragraphs = [
        [_("{name}: {value}", name=criterion.clause, value=criterion.rule)],
        *_applies(criterion.when),
    ]
    if criterion.reading:
        entry.paragraphs.append([_("Our reading of the clause: {reading}", reading=criterion.reading)])
    parts = {
        _("Check"): criterion.checks,
        _("Needs"): criterion.needs,
        _("A pass needs"): criterion.pass_needs,
    }
    entry.lines = [line for part, checks in parts.items() for check in checks for line in _check(part, check)]
    return entry


def _check(part: str, check: Check) -> Iterator[list[Phrase]]:
    formula: list[str] = [_code(check.holds)]
    formula += [_("for each"), _code(check.each.rows)] if check.each else []
    formula += [_("where"), _code(check.when)] if check.when else []
    yield [[part], [say(check.label)], formula]
    inner = {
        _("Needs"): check.needs,
        _("A pass needs"): check.pass_needs,
        _("A failure needs"): check.fail_needs,
    }
    for name, conditions in inner.items():
        for condition in conditions:
            yield from _check(f"↳ {name}", condition)


def _sheet(sheet: Sheet) -> Entry:
    entry = Entry(say(sheet.label), sheet.id, headings=[_("Key"), _("Item"), _("Holds")])
    entry.paragraphs = [*([[say(sheet.method)]] if sheet.method else []), *_applies(sheet.when)]
    entry.paragraphs += [[fixed_row(sheet, row)] for row in sheet.fixed]
    keys = {part.column.id: part for part in sheet.key}
    for name, column in sheet.columns.items():
        holds = [*_holds(column), *(_prescribed(keys[name]) if name in keys else ())]
        entry.lines.append([[Code(name)], [say(column.label)], holds])
    return entry


def fixed_row(sheet: Sheet, row: Cells) -> str:
    cells = [
        f"{heading(each)} {cell_text(each, row[each.id])}" for each in sheet.value_columns if each.id in row
    ]
    return _(
        "{name}: {value}", name=sheet.row_name(sheet.key_of(row)) if sheet.key else sheet.label, value=cells
    )


def _holds(column: Column) -> Iterator[str]:
    if column.formula:
        yield from (column.unit, "=", _code(column.formula))
    elif column.log:
        yield from (_(TYPE_NAMES[column.type]), *(Code(name) for name in column.log.columns))
    elif column.choices:
        for choice, label in column.choices.items():
            yield from (Code(choice), *([] if say(label) == choice else [f"({say(label)})"]))
    else:
        yield column.unit or _(TYPE_NAMES[column.type])
    if column.optional:
        yield f"({_('optional')})"
    if column.when:
        yield from (_("where"), _code(column.when))


def _prescribed(part: KeyColumn) -> Iterator[str]:
    if part.values:
        yield from ("—", _("a row for each of"), _code(part.values))
    if part.count:
        yield from ("—", _("fewest rows:") if part.is_free else _("at least"), _code(part.count))


def _applies(when: Formula | None) -> list[Phrase]:
    return [[_("Applies where"), _code(when)]] if when else []


def _code(formula: Formula) -> Code:
    return Code(" ".join(formula.source.split()))
