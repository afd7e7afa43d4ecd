"""An edition in the manner of an official text: numbered points in plain sentences, with no formulas."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from domain.builder.applicability import condition_words
from domain.builder.sentences import applies_to, rule_of, sentence
from domain.rules.sheets import Column, KeyColumn, Sheet
from domain.rules.standard import Criterion, Standard
from domain.text import Clauses, Text
from service.reports.content import numeral
from service.wording.language import _, say
from service.wording.readings import heading
from service.wording.reference import fixed_row

TITLE = "title"
# The chapters that have no words of their own.
HEADINGS = ("survey", "tests", "limits")
# Official texts use this title, though the site does not.
_CRITERIA = Text("暫行基準", "Provisional criteria")


@dataclass(frozen=True)
class Point:
    # Its place in the definition, as `scope` or `criteria.braking`. A chapter's heading has none there.
    key: str
    number: str
    name: str
    # The first line is the text itself. Those after it say how it is recorded or judged.
    lines: Sequence[str]

    @property
    def is_chapter(self) -> bool:
        return "." not in self.key


def points_of(standard: Standard) -> list[Point]:
    sheets = standard.sheets.values()
    surveyed = [_sheet(standard, each) for each in sheets if not each.is_measured]
    tested = [_sheet(standard, each) for each in sheets if each.is_measured]
    judged = [_criterion(standard, each) for each in standard.criteria.values()]
    chapters = [
        ("scope", _("Scope"), say(standard.scope), []),
        ("sampling", _("Sampling"), say(standard.sampling), []),
        (HEADINGS[0], _("Survey items"), "", surveyed),
        (HEADINGS[1], _("Tests and methods"), "", tested),
        (HEADINGS[2], say(_CRITERIA), "", judged),
    ]
    points = [Point(TITLE, "", _("Title"), [f"{say(standard.title)}({standard.code})"])]
    for chapter, (key, name, words, parts) in enumerate(chapters, 1):
        points.append(Point(key, f"{numeral(chapter)}、", name, [_named(name, words)]))
        points += [
            Point(key, f"({numeral(at)})", name, lines) for at, (key, name, lines) in enumerate(parts, 1)
        ]
    return points


def _named(name: object, words: object) -> str:
    return _("{name}: {value}", name=name, value=words).strip()


def _criterion(standard: Standard, criterion: Criterion) -> tuple[str, str, list[str]]:
    label = say(criterion.label)
    lines = [_named(label, criterion.official or criterion.rule), _named(_("Clause cited"), criterion.clause)]
    if criterion.when:
        lines.append(_("Only for: {kinds}", kinds=applies_to(standard, criterion)))
    lines.append(_("Judged as: {rule}", rule=rule_of(standard, criterion)))
    conditions = (
        each for check in criterion.checks for each in (*check.needs, *check.pass_needs, *check.fail_needs)
    )
    if said := list(dict.fromkeys(say(sentence(standard, each)) for each in conditions)):
        lines.append(_named(_("Test condition"), Clauses(said)))
    if criterion.reading:
        lines.append(_named(_("Reading of the clause"), criterion.reading))
    return f"criteria.{criterion.id}", label, lines


def _sheet(standard: Standard, sheet: Sheet) -> tuple[str, str, list[str]]:
    label = say(sheet.label)
    lines = [_named(label, sheet.method) if sheet.method else label]
    if sheet.when:
        lines.append(_("Only for: {kinds}", kinds=applies_to(standard, sheet)))
    lines += [fixed_row(sheet, row) for row in sheet.fixed]
    if rows := [said for part in sheet.key for said in _rows(part)]:
        lines.append(_named(_("Rows to record"), Clauses(rows)))
    computed = [each for each in sheet.value_columns if each.formula and not each.hidden]
    for name, columns in ((_("Items to record"), sheet.entered_columns), (_("Computed figures"), computed)):
        if columns:
            lines.append(_named(name, Clauses(_grouped(standard, sheet, columns))))
    return f"sheets.{sheet.id}", label, lines


def _grouped(standard: Standard, sheet: Sheet, columns: Sequence[Column]) -> Iterator[str]:
    """Lists together the columns that are asked of the same kind of machine."""
    groups: dict[str, list[str]] = {}
    for column in columns:
        kind = say(condition_words(standard, column.when.source, own_sheet=sheet.id)) if column.when else ""
        choices = "/".join(map(say, column.choices.values()))
        groups.setdefault(kind, []).append(f"{heading(column)}({choices})" if choices else heading(column))
    for kind in sorted(groups, key=bool):
        yield _("where {kind}, also {items}", kind=kind, items=groups[kind]) if kind else say(groups[kind])


def _rows(part: KeyColumn) -> Iterator[str]:
    if part.count and part.count.is_literal:
        yield _("at least {count} of “{name}”", count=part.count.source, name=part.column.label)
