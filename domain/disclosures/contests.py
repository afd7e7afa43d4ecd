"""Values that were sent from the field, were not taken, and would have failed."""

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
    """A value that was chosen needs none: it stands, and what it replaced is told as any correction is."""
    lost = {
        each.sent.originator_version: each
        for each in contests_of(case)
        if not each.settled or len(each.settled.taken) < len(each.sent.changes)
    }
    past: Case | None = None
    for event in case.history[: max(lost, default=0)]:
        past = event.mutate(past)
        if past and (contest := lost.get(event.originator_version)):
            yield from _told(contest, editions.get(past.edition, standard), past.entered(), standard, case)


def unsettled(case: Case, standard: Standard) -> Iterator[RaisedAdvisory]:
    """Only a value that arrived after the case was submitted can reach a reviewer unchosen."""
    for contest in open_contests(case):
        sent, sheet = contest.sent, standard.sheets.get(contest.sent.sheet)
        wording = message(
            "{person} entered other values on {sheet} at {time}, and nobody has chosen between them.",
            person=sent.actor.name,
            sheet=sheet.label if sheet else sent.sheet,
            time=sent.entered_at,
        )
        yield RaisedAdvisory("value_contested", str(contest.number), wording, needs_answer=True)


def _told(
    contest: Contest, pinned: Standard, then: SheetRows, standard: Standard, case: Case
) -> Iterator[Disclosure]:
    """The values are judged together, as they were measured, whichever of them were then chosen."""
    sent, settled, sheet = contest.sent, contest.settled, pinned.sheets[contest.sent.sheet]
    judged = _judged(pinned, then, sheet.id, sent.changes)
    failed = false_only_in(judged, checks_of(pinned, then, sheet.id))
    # A limit, or another cell of the row, may have been given only later.
    today = case.entered()
    failed |= {
        name: each
        for name, each in false_only_in(
            _judged(standard, today, sheet.id, _readable(standard, sheet.id, sent.changes)),
            checks_of(standard, today, sheet.id),
        ).items()
        if name not in judged or judged[name].result.holds is None
    }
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


def _judged(standard: Standard, rows: SheetRows, sheet: str, changes: Sequence[Change]) -> Checks:
    if not changes:
        return {}
    laid = laid_over(standard.sheets[sheet], rows.get(sheet, ()), changes)
    return checks_of(standard, {**rows, sheet: laid}, sheet)


def _readable(standard: Standard, name: str, changes: Sequence[Change]) -> list[Change]:
    """The case may since have moved to an edition that does not take some of them."""
    kept = []
    for change in changes:
        with suppress(KeyError, ValueError, Unreadable):
            sheet = standard.sheets[name]
            for column, value in zip(sheet.key_ids, change.key, strict=True):
                read_cell(sheet.columns[column], value)
            if change.new is not None:
                kept.append(replace(change, new=read_cell(sheet.columns[change.column], change.new)))
    return kept
