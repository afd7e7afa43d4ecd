"""Disclosures of values from the field that conflicted with the record, were not taken, and would fail."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from domain.case import Case
from domain.case.contested_values import Contest, contests_of, laid_over, open_contests
from domain.case.sheet_record import Change
from domain.disclosures.checks import Checks, checks_of, false_only_in
from domain.disclosures.model import Disclosure, Kind
from domain.disclosures.value_wording import cell_words
from domain.rules.formula import Gap
from domain.rules.formula_values import SheetRows
from domain.rules.missing import gap_name
from domain.rules.readers.cells import read_cell
from domain.rules.readers.typed_text import Unreadable
from domain.rules.results import RaisedAdvisory
from domain.rules.standard import Standard
from domain.text import message


def from_contests(case: Case, standard: Standard, editions: Mapping[str, Standard]) -> Iterator[Disclosure]:
    """Skips values that were taken: those are disclosed as any other correction is."""
    not_taken = {
        each.sent.originator_version: each
        for each in contests_of(case)
        if not each.settled or len(each.settled.taken) < len(each.sent.changes)
    }
    past: Case | None = None
    for event in case.history[: max(not_taken, default=0)]:
        past = event.mutate(past)
        if past and (contest := not_taken.get(event.originator_version)):
            pinned = editions.get(past.edition, standard)
            yield from _disclose(contest, pinned, past.entered(), standard, case)


def unsettled(case: Case, standard: Standard) -> Iterator[RaisedAdvisory]:
    """Raises an advisory for each open contest. Only one that arose after submission reaches a reviewer."""
    for contest in open_contests(case):
        sent, sheet = contest.sent, standard.sheets.get(contest.sent.sheet)
        wording = message(
            "{person} entered other values on {sheet} at {time}, and nobody has chosen between them.",
            person=sent.actor.name,
            sheet=sheet.label if sheet else sent.sheet,
            time=sent.entered_at,
        )
        yield RaisedAdvisory("value_contested", str(contest.number), wording, needs_answer=True)


def _disclose(
    contest: Contest, pinned: Standard, then: SheetRows, standard: Standard, case: Case
) -> Iterator[Disclosure]:
    """Judges all the sent values together, as they were measured, even if some were later taken."""
    sent, settled, sheet = contest.sent, contest.settled, pinned.sheets[contest.sent.sheet]
    judged = _checks_with(pinned, then, sheet.id, sent.changes)
    failed = false_only_in(judged, checks_of(pinned, then, sheet.id))
    # Judge against today's readings too: a limit, or another cell of the row, may have been entered later.
    today = case.entered()
    judged_today = _checks_with(standard, today, sheet.id, _valid_changes(standard, sheet.id, sent.changes))
    for name, check in false_only_in(judged_today, checks_of(standard, today, sheet.id)).items():
        if name not in judged or judged[name].result.holds is None:
            failed[name] = check
    if failed:
        left = [each for at, each in enumerate(sent.changes, 1) if not settled or at not in settled.taken]
        names = [gap_name(pinned, Gap(sheet.id, tuple(each.key), each.column)) for each in left]
        cells = list(zip(names, left, strict=True))
        yield Disclosure(
            Kind.VALUE_NOT_TAKEN,
            str(sent.originator_version),
            message(
                "Values that {person} entered on {sheet} were not taken",
                person=sent.actor.name,
                sheet=sheet.label,
            ),
            settled.act if settled else sent.act,
            settled.reason if settled else "",
            [each.sentence for each in failed.values()],
            [cell_words(sheet, name, each.column, each.new) for name, each in cells],
            [
                message("Not counted in the verdict"),
                *(cell_words(sheet, name, each.column, each.old) for name, each in cells),
            ],
        )


def _checks_with(standard: Standard, rows: SheetRows, sheet: str, changes: Sequence[Change]) -> Checks:
    if not changes:
        return {}
    laid = laid_over(standard.sheets[sheet], rows.get(sheet, ()), changes)
    return checks_of(standard, {**rows, sheet: laid}, sheet)


def _valid_changes(standard: Standard, name: str, changes: Sequence[Change]) -> list[Change]:
    """Keeps the changes that are valid under `standard`, since the case may have moved to another edition."""
    kept = []
    for change in changes:
        with suppress(KeyError, ValueError, Unreadable):
            sheet = standard.sheets[name]
            for column, value in zip(sheet.key_ids, change.key, strict=True):
                read_cell(sheet.columns[column], value)
            if change.new is not None:
                kept.append(replace(change, new=read_cell(sheet.columns[change.column], change.new)))
    return kept
