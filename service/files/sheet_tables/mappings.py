"""Maps an engineer's own words to our columns and choices, so that their own table can be read."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from domain.rules.numbers.units import UNIT_SPELLINGS
from domain.rules.problems import InvalidInput, Problem
from domain.rules.readers.headings import WITH_UNIT, named, squeezed
from domain.rules.readers.typed_text import NO, YES, folded, quoted
from domain.rules.sheets import Sheet
from domain.rules.standard import Standard
from domain.text import Text, message, qualified
from service.files.lines import Formatted, Line
from service.files.sheet_tables.headers import heading_of
from service.files.sheet_tables.margins import OBSERVATION_LABELS
from service.files.sheet_tables.near_names import PassedOver, is_number
from service.files.sheet_tables.side_tables import SIDE_HEADER

# The target of a word that is not a reading. Other targets are `sheet.column` or `sheet.column.choice`.
_NOT_A_READING = "-"
_MOST_WORDS, _LONGEST_WORD = 30, 40


@dataclass(frozen=True)
class SheetMapping:
    sheet: Sheet
    # Each word with its target on this sheet, or with _NOT_A_READING.
    targets: Mapping[str, str]
    is_remembered: bool = False

    def fits(self, lines: list[Line]) -> bool:
        """Whether a table has every word that is mapped to a column."""
        found = {squeezed(str(cell)[:200]) for line in lines for cell in line.cells.values()}
        words = [squeezed(word) for word, target in self.targets.items() if target.count(".") == 1]
        is_for_a_logger = not words and any(column.log for column in self.sheet.entered_columns)
        return found.issuperset(words) and not is_for_a_logger

    def applied(self, lines: list[Line]) -> list[Line]:
        ours = {squeezed(word): _in_our_words(word, target) for word, target in self.targets.items()}

        def mapped(cells: dict[int, object]) -> dict[int, object]:
            return {
                at: ours.get(squeezed(cell[:200]), cell) if isinstance(cell, str) else cell
                for at, cell in cells.items()
            }

        return [
            replace(
                line,
                cells=mapped(line.cells),
                struck=mapped(line.struck),
                hidden=mapped(line.hidden),
                merged=mapped(line.merged),
            )
            for line in lines
        ]

    def notes(self) -> list[Problem]:
        template = _REMEMBERED if self.is_remembered else _MAPPED
        names = targets_of([self.sheet])
        causes = (
            replace(template, values={"word": word, "name": names[target]})
            for word, target in self.targets.items()
            if target in names
        )
        return [Problem(cause, self.sheet.id, sheet_label=self.sheet.label) for cause in causes]


_MAPPED = message("“{word}” is read as {name}")
_REMEMBERED = message("“{word}” is read as {name}, as in an earlier import")


def targets_of(sheets: Iterable[Sheet]) -> dict[str, Text]:
    """Returns every target that a word can be mapped to, with its label."""
    targets: dict[str, Text] = {}
    for sheet in sheets:
        for column in (each for each in sheet.columns.values() if not each.formula):
            if log := column.log:
                path, whole, parts = log.id, log.label, {key: each.label for key, each in log.columns.items()}
            else:
                path, whole, parts = f"{sheet.id}.{column.id}", column.label, dict(column.choices)
                targets[path] = whole
            targets |= {f"{path}.{key}": qualified(whole, label) for key, label in parts.items()}
    return targets


def by_sheet(
    standard: Standard, mapping: Mapping[str, str], is_remembered: bool = False
) -> list[SheetMapping]:
    """Splits a mapping by sheet. A remembered one is dropped if this edition lacks one of its targets."""
    known = targets_of(standard.entered_sheets).keys() | {_NOT_A_READING}
    if unknown := [target for target in mapping.values() if target not in known]:
        if is_remembered:
            return []
        cause = message(
            "“{value}” is no column or choice of {standard}", value=quoted(unknown[0]), standard=standard.code
        )
        raise InvalidInput([Problem(cause, column="mapping")])
    names = dict.fromkeys(target.partition(".")[0] for target in mapping.values() if target != _NOT_A_READING)

    def targets_on(sheet: str) -> dict[str, str]:
        return {word: to for word, to in mapping.items() if to.partition(".")[0] in (sheet, _NOT_A_READING)}

    return [SheetMapping(standard.sheets[name], targets_on(name), is_remembered) for name in names]


def without(lines: list[Line], mapping: Mapping[str, str]) -> list[Line]:
    """Marks the cells that the mapping says are not readings, whichever sheet the table is."""
    words = {squeezed(word) for word, target in mapping.items() if target == _NOT_A_READING}

    def marked(line: Line) -> Line:
        found = {
            at: PassedOver(cell) for at, cell in line.cells.items() if squeezed(str(cell)[:200]) in words
        }
        return replace(line, cells=line.cells | found)

    return [marked(line) for line in lines] if words else lines


def unknown_words(sheet: Sheet | None, lines: list[Line]) -> list[str]:
    """Lists the words of a table that its sheet does not know, to offer them for mapping."""
    choices = [column.choices for column in sheet.columns.values()] if sheet else []
    words = [
        cell.strip()
        for line in lines
        if len(line.cells) > 1 and not named(line.first[:200].rstrip(":： "), OBSERVATION_LABELS)
        for cell in line.cells.values()
        if isinstance(cell, str)
        and not isinstance(cell, Formatted)
        and len(cell) <= _LONGEST_WORD
        and cell.isprintable()
    ]
    return [
        word
        for word in dict.fromkeys(words)
        if any(char.isalpha() for char in word)
        and not (is_number(word) or folded(word) in YES | NO or named(word, SIDE_HEADER))
        and not (sheet and heading_of(sheet, word))
        and not any(named(word, each) for each in choices)
    ][:_MOST_WORDS]


def _in_our_words(word: str, target: str) -> str:
    if target == _NOT_A_READING:
        return PassedOver(word)
    found, name = WITH_UNIT.fullmatch(folded(word)), target.rpartition(".")[2]
    is_unit = found and target.count(".") == 1 and found[2].strip() in UNIT_SPELLINGS
    return f"{name} ({found[2]})" if found and is_unit else name
