"""Collects the tables of one file, and the notes on what was passed over, into `Contents`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from domain.case.sheet_record import LeftOut, Observation
from domain.rules.dossier import read_sheets
from domain.rules.problems import Problem
from domain.rules.readers.typed_text import quoted
from domain.rules.sheets import Cells, Sheet
from domain.rules.standard import Standard
from domain.text import Message, message
from service.files.lines import Line
from service.files.sheet_tables import sheet_match
from service.files.sheet_tables.cell_ledger import Table
from service.files.sheet_tables.mappings import SheetMapping, by_sheet, without
from service.files.sheet_tables.near_names import nearly_named
from service.files.sheet_tables.reader import read_hidden_table, read_table
from service.files.workbooks.tabs import Tab, read_tabs


@dataclass(frozen=True)
class Contents:
    standard: Standard
    rows: dict[str, list[Cells]]
    observations: dict[str, Observation] = field(default_factory=dict)
    # What was passed over, left out or converted.
    notes: list[Problem] = field(default_factory=list)
    # The readings that were left out because they are struck out or hidden.
    left_out: list[LeftOut] = field(default_factory=list)


@dataclass(frozen=True)
class Hints:
    """What the user tells us about a file when importing it."""

    mapping: Mapping[str, str] = field(default_factory=dict)
    # The mappings of earlier imports, newest first.
    remembered: Sequence[Mapping[str, str]] = ()
    day: date | None = None


class Gatherer:
    def __init__(self, standard: Standard, chosen: Sheet | None, hints: Hints) -> None:
        self.standard, self.chosen, self.hints = standard, chosen, hints
        self.unused = by_sheet(standard, hints.mapping)
        remembered = [each for old in hints.remembered for each in by_sheet(standard, old, True)]
        self.mappings = [*self.unused, *remembered]
        self.tables: list[tuple[Sheet, Table]] = []
        self.problems: list[Problem] = []
        self.notes: list[Problem] = []
        self.left_out: list[LeftOut] = []

    def take_lone(self, title: str, lines: list[Line]) -> tuple[Sheet, Table]:
        seen = [line for line in lines if line.cells]
        named = self.chosen or sheet_match.titled(self.standard, title, seen)
        mapping = sheet_match.mapped(self.mappings, seen, named)
        sheet = sheet_match.lone_sheet(self.standard, title, seen, mapping.sheet if mapping else self.chosen)
        return self._take(sheet, lines, mapping)

    def take_tabs(self, tabs: list[Tab]) -> None:
        """Reads the tabs that match a sheet. The others are only peeked at, so they count toward no limit."""
        peeked = [(tab, tab.peek()) for tab in tabs if not tab.is_marked]
        self.notes += [Problem(_PASSED_OVER, quoted(tab.title)) for tab in tabs if tab.is_marked]
        peeked = [
            (tab, lines) for tab, lines in peeked if lines or sheet_match.titled(self.standard, tab.title, [])
        ]
        if len(peeked) == 1 and not peeked[0][0].is_hidden:
            self.take_lone(peeked[0][0].title, read_tabs([peeked[0][0]])[0])
            return
        named = {
            sheet_match.titled(self.standard, tab.title, lines) for tab, lines in peeked if not tab.is_hidden
        }
        ours = [(tab, *found) for tab, lines in peeked if (found := self._sheet_of(tab, lines, named))]
        if peeked and not ours and not self.problems:
            raise sheet_match.no_sheet_found()
        for (tab, sheet, mapping), lines in zip(ours, read_tabs([tab for tab, *_ in ours]), strict=True):
            if tab.is_hidden:
                self._note(tab, message("this tab is left out, since it is hidden"))
                self.left_out += read_hidden_table(sheet, mapping.applied(lines) if mapping else lines)
            elif any(sheet is taken for taken, _ in self.tables):
                cause = message("is a second tab for {sheet}; put # before one's name", sheet=sheet.label)
                self.problems.append(Problem(cause, quoted(tab.title)))
            else:
                self._take(sheet, lines, mapping)

    def _sheet_of(
        self, tab: Tab, lines: list[Line], named: set[Sheet | None]
    ) -> tuple[Sheet, SheetMapping | None] | None:
        sheet = sheet_match.titled(self.standard, tab.title, lines)
        mapping = sheet_match.mapped(self.mappings, lines, sheet)
        if mapping and (sheet or not mapping.is_remembered):
            return mapping.sheet, mapping
        if sheet:
            return sheet, None
        like = mapping.sheet if mapping else sheet_match.by_headings(self.standard, lines, must_be_sure=True)
        if like and (tab.is_hidden or like not in named):
            self._note(tab, message("this tab is taken for {sheet}, by its headings", sheet=like.label))
            return like, mapping
        labels = {each.id: each.label for each in self.standard.entered_sheets}
        if not tab.is_hidden and (near := nearly_named(tab.title, labels)):
            cause = message(
                "is not a sheet of {standard}; is it {name}? If not, put # before its name",
                standard=self.standard.code,
                name=near,
            )
            self.problems.append(Problem(cause, quoted(tab.title)))
        elif like:
            cause = message(
                "this tab is passed over, though it has the headings of {sheet}", sheet=like.label
            )
            self._note(tab, cause)
        else:
            self._note(tab, _PASSED_OVER)
        return None

    def _note(self, tab: Tab, cause: Message) -> None:
        self.notes.append(Problem(cause, quoted(tab.title)))

    def _take(self, sheet: Sheet, lines: list[Line], mapping: SheetMapping | None) -> tuple[Sheet, Table]:
        if mapping:
            lines, self.unused = mapping.applied(lines), [each for each in self.unused if each is not mapping]
            self.notes += mapping.notes()
        self.tables.append((sheet, read_table(sheet, without(lines, self.hints.mapping), self.hints.day)))
        return self.tables[-1]

    def contents(self) -> Contents:
        for each in self.unused:
            cause = message(
                "no table has all the headings that are mapped to {sheet}", sheet=each.sheet.label
            )
            self.problems.append(Problem(cause, column="mapping"))
        problems = [*self.problems, *(each for _, table in self.tables for each in table.problems)]
        notes = [*self.notes, *(each for _, table in self.tables for each in table.notes)]
        rows = read_sheets([(sheet, table.rows) for sheet, table in self.tables], problems, notes)
        seen = {
            sheet.id: table.observation for sheet, table in self.tables if table.observation != Observation()
        }
        left_out = [*self.left_out, *(each for _, table in self.tables for each in table.left_out)]
        return Contents(self.standard, rows, seen, notes, left_out)


_PASSED_OVER = message("this tab is passed over")
