"""Disclosures from a case's sheets: checks that were false, changed particulars, retests and editions."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from domain.case import Case
from domain.case.aggregate import Attempt
from domain.case.edition_change import EditionChanged
from domain.case.retests import RetestOpened
from domain.case.sheet_events import ParticularsCorrected, ParticularsRecorded
from domain.case.sheet_record import Change
from domain.disclosures.checks import Checks, checks_of, false_only_in
from domain.disclosures.kit_forms import Sittings
from domain.disclosures.model import Disclosure, Kind
from domain.disclosures.value_wording import cell_words, row_words
from domain.rules.formula import Gap
from domain.rules.formula_values import SheetRows
from domain.rules.missing import gap_name
from domain.rules.sheets import Cells, Section, Sheet
from domain.rules.standard import Standard
from domain.run.requirement import BATTERY, RUN
from domain.text import Message, message

# The sheets that the maker fills in. They set the limits and decide which criteria apply.
_MAKER_SECTIONS = (Section.MACHINE, Section.DECLARED)
# The most changed cells that a correction's disclosure lists. The timeline lists them all.
_MOST_CELLS = 8


@dataclass(frozen=True)
class _Edit:
    """An event after the draw that could hide a failure, with the readings before and after it."""

    event: Case.Event
    standard: Standard
    before: SheetRows
    after: SheetRows
    standard_after: Standard
    # For a row from the field kit: the readings before its sitting began.
    before_its_sitting: SheetRows | None = None


def from_readings(case: Case, standard: Standard, editions: Mapping[str, Standard]) -> Iterator[Disclosure]:
    discloser = _Discloser(standard, case.entered())
    for edit in _edits(case, standard, editions):
        match event := edit.event:
            case ParticularsCorrected():
                yield from discloser.corrected(edit, event)
            case ParticularsRecorded():
                yield from discloser.added(edit, event)
            case RetestOpened():
                yield from discloser.retested(edit, event)
            case EditionChanged():
                yield discloser.moved(edit, event)


def _edits(case: Case, standard: Standard, editions: Mapping[str, Standard]) -> Iterator[_Edit]:
    past: Case | None = None
    sittings = Sittings()
    for event in case.history:
        if past:
            sittings.follow(event, past)
        if past and past.draw and _is_edit(event, past, pinned := editions.get(past.edition, standard)):
            before = past.entered()
            event.mutate(past)
            earlier = sittings.rows_before(event, pinned, before)
            yield _Edit(event, pinned, before, past.entered(), editions.get(past.edition, standard), earlier)
        else:
            past = event.mutate(past)


def _is_edit(event: Case.Event, case: Case, standard: Standard) -> bool:
    if isinstance(event, ParticularsRecorded):
        # A sheet's first readings only fill blanks, which cannot make a false check true.
        return event.sheet in case.sheets or standard.sheets[event.sheet].section in _MAKER_SECTIONS
    return isinstance(event, ParticularsCorrected | RetestOpened | EditionChanged)


class _Discloser:
    """Makes the disclosures for each edit. `rows` are the case's current readings."""

    def __init__(self, standard: Standard, rows: SheetRows) -> None:
        self.standard, self.rows = standard, rows

    @cached_property
    def today(self) -> Checks:
        return checks_of(self.standard, self.rows)

    def corrected(self, edit: _Edit, event: ParticularsCorrected) -> Iterator[Disclosure]:
        sheet = edit.standard.sheets[event.sheet]
        changes = [each for each in event.changes if each.column]
        before, after = (checks_of(edit.standard, rows, sheet.id) for rows in (edit.before, edit.after))
        failed = false_only_in(before, after)
        if sheet.section in _MAKER_SECTIONS:
            what = message("Changed {sheet} after the draw", sheet=sheet.label)
            told = self._disclosure(
                edit, Kind.PARTICULARS_CHANGED, what, event.reason, failed, after, sheet, changes
            )
            removed = [
                sheet.row_name(tuple(each.key)) for each in event.changes if each.key and not each.column
            ]
            yield replace(told, old=[*told.old, *removed])
        elif failed := failed | self._false_in_hindsight(before, {sheet.id: self._restored(sheet, changes)}):
            what = message("Corrected {sheet}", sheet=sheet.label)
            yield self._disclosure(edit, Kind.CHECK_LIFTED, what, event.reason, failed, after, sheet, changes)

    def added(self, edit: _Edit, event: ParticularsRecorded) -> Iterator[Disclosure]:
        sheet = edit.standard.sheets[event.sheet]
        before = checks_of(edit.standard, edit.before, sheet.id)
        if edit.before_its_sitting is not None:
            already = false_only_in(checks_of(edit.standard, edit.before_its_sitting, sheet.id), {})
            before = {name: each for name, each in before.items() if name in already}
        # Ignore test conditions here: adding rows is the proper way to meet a condition on their number.
        before = {
            name: each
            for name, each in before.items()
            if each.result.holds is False and not each.is_condition
        }
        after = checks_of(edit.standard, edit.after, sheet.id) if before else {}
        failed = false_only_in(before, after, by_value=False)
        values = [
            Change(list(sheet.key_of(row)), name, None, cell)
            for row in event.rows
            for name, cell in row.items()
            if name not in sheet.key_ids
        ]
        if sheet.section in _MAKER_SECTIONS and (
            failed or any(_is_judged(edit.standard, sheet, each.column) for each in values)
        ):
            what = message("Added to {sheet} after the draw", sheet=sheet.label)
            yield self._disclosure(edit, Kind.PARTICULARS_CHANGED, what, "", failed, after, sheet, values)
        elif failed:
            what = message("More values were entered on {sheet}", sheet=sheet.label)
            yield self._disclosure(edit, Kind.CHECK_LIFTED, what, "", failed, after)

    def retested(self, edit: _Edit, event: RetestOpened) -> Iterator[Disclosure]:
        before, after = checks_of(edit.standard, edit.before), checks_of(edit.standard, edit.after)
        set_aside = {name: edit.before[name] for name in event.sheets}
        failed = false_only_in(before, after) | self._false_in_hindsight(before, set_aside)
        sheets = edit.standard.sheets
        what = message(
            "Set aside {sheets} for a retest", sheets=[sheets[name].label for name in event.sheets]
        )
        told = self._disclosure(edit, Kind.RETESTED, what, event.reason, failed, {})
        yield replace(told, old=_unfailed(edit.standard, event.criteria, set_aside))
        if RUN in event.sheets and (kept := edit.after.get(BATTERY)):
            battery = sheets[BATTERY]
            what = message("The run was set aside, but its rows on {sheet} were kept", sheet=battery.label)
            rows = [_named_row(battery, row) for row in kept]
            told = self._disclosure(edit, Kind.CHARGES_KEPT, what, event.reason, {}, {})
            yield replace(told, old=rows, new=[message("These still count towards the verdict")])

    def moved(self, edit: _Edit, event: EditionChanged) -> Disclosure:
        after = checks_of(edit.standard_after, edit.after)
        failed = false_only_in(checks_of(edit.standard, edit.before), after)
        old, new = (
            message("Edition {edition}", edition=name) for name in (event.previous_edition, event.edition)
        )
        what = message("The case moved to another edition")
        told = self._disclosure(edit, Kind.EDITION_MOVED, what, event.reason, failed, after)
        return replace(told, old=[old], new=[*told.new, new])

    def _restored(self, sheet: Sheet, changes: Sequence[Change]) -> list[Cells]:
        """Returns today's rows of a sheet, with the values that a correction replaced put back."""
        rows = {sheet.key_of(row): dict(row) for row in self.rows.get(sheet.id, ())}
        for change in changes:
            if change.old is not None:
                row = rows.setdefault(tuple(change.key), dict(zip(sheet.key_ids, change.key, strict=True)))
                row[change.column] = change.old
        return list(rows.values())

    def _false_in_hindsight(self, then: Checks, set_aside: SheetRows) -> Checks:
        """Finds set-aside values that had no limit to be judged by at the time, but fail today's limits."""
        rows, restored = {**self.rows, **set_aside}, Checks()
        for sheet in set_aside:
            restored |= checks_of(self.standard, rows, sheet)
        return {
            name: each
            for name, each in false_only_in(restored, self.today).items()
            if (name not in then or then[name].result.holds is None)
            and not each.is_condition
            and (each.value is None or name not in self.today or self.today[name].value != each.value)
        }

    def _disclosure(
        self,
        edit: _Edit,
        kind: Kind,
        what: Message,
        reason: str,
        failed: Checks,
        after: Checks,
        sheet: Sheet | None = None,
        changes: Sequence[Change] = (),
    ) -> Disclosure:
        old: list[object] = []
        new: list[object] = list(self._outcomes(failed, after))
        if sheet:
            named = {each.result.label for each in failed.values()}
            cells = [
                (gap_name(edit.standard, Gap(sheet.id, tuple(each.key), each.column)), each)
                for each in changes
            ]
            cells = [(name, each) for name, each in cells if name not in named]
            shown = cells if sheet.section in _MAKER_SECTIONS else cells[:_MOST_CELLS]
            for name, change in shown:
                old.append(cell_words(sheet, name, change.column, change.old))
                new.append(cell_words(sheet, name, change.column, change.new))
            if more := len(cells) - len(shown):
                new.append(message("{count} more values changed", count=more))
        sentences = [each.sentence for each in failed.values()]
        return Disclosure(
            kind, str(edit.event.originator_version), what, edit.event.act, reason, sentences, old, new
        )

    def _outcomes(self, failed: Checks, after: Checks) -> Iterator[Message]:
        """Describes each failed check as the edit left it, or as it is today if the edit left it blank."""
        for name, each in failed.items():
            is_known = name in after and after[name].result.holds is not None
            later = after[name] if is_known else self.today.get(name)
            yield later.sentence if later else message("{name}: no longer checked", name=each.result.label)


def unfailed_readings(standard: Standard, attempt: Attempt) -> list[Message]:
    return _unfailed(standard, attempt.criteria, {name: attempt.recorded[name] for name in attempt.sheets})


def _unfailed(standard: Standard, gone_wrong: Sequence[str], set_aside: SheetRows) -> list[Message]:
    """The rows of each retested sheet on which nothing went wrong, since no failure tells of them."""
    told = {each.id for name in gone_wrong for each in standard.sheets_behind(standard.criteria[name])}
    return [
        message("{name}: {value}", name=sheet.label, value=row_words(sheet, row))
        for sheet in (standard.sheets[name] for name in set_aside if name not in told)
        for row in set_aside[sheet.id]
    ]


def _named_row(sheet: Sheet, row: Cells) -> Message:
    return message("{name}: {value}", name=sheet.row_name(sheet.key_of(row)), value=row_words(sheet, row))


def _is_judged(standard: Standard, sheet: Sheet, column: str) -> bool:
    """Whether any formula of a criterion or a derived column reads this column."""
    formulas = [formula for criterion in standard.criteria.values() for formula in criterion.formulas()]
    formulas += [
        each.formula for other in standard.sheets.values() for each in other.columns.values() if each.formula
    ]
    return sheet.section is Section.MACHINE or any((sheet.id, column) in each.references for each in formulas)
