"""Rows of an import that disagree with a record, or with another row of the same number."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace

from domain.machine_identity import machine_key
from domain.past_report import Particulars, PastReport, PastReportRevoked, PastReportSuperseded
from domain.rules.problems import Problem
from domain.rules.readers.typed_text import identity, quoted
from domain.rules.results import Outcome
from domain.text import Message, message
from projections import register
from projections.rows import RegisterRow
from service.past_reports.table_entries import Entry, is_kept_in
from service.store.unit_of_work import UnitOfWork, no_such_report


def clash_with_record(work: UnitOfWork, entry: Entry, row: RegisterRow | None) -> Message | None:
    if row is None:
        return _struck_before(work, entry)
    if row.paper_id is None:
        return message("No.{number} is a report that was sealed here", number=entry.number)
    report = work.paper_report(entry.number)
    # Compare with the record as imported too, so that a corrected report still matches its original row.
    if not any(_may_be(entry, each) for each in (report.particulars, report.as_imported)):
        return message(
            "No.{number} is already recorded differently, as {brand} {model} of {day}",
            number=entry.number,
            brand=row.brand,
            model=row.model,
            day=row.issued_on,
        )
    if report.ended_on or _was_undone(entry, report):
        return None
    if entry.doubts:
        unseen = [each.words for each in entry.doubts if not is_kept_in(report.as_imported, each.words)]
        return recorded_as_valid(entry.number, unseen[0]) if unseen and report.passed else None
    if entry.superseded_by:
        return message(
            "No.{number} is not marked as superseded; the director must mark it", number=entry.number
        )
    if entry.revoked_on:
        return message("No.{number} is recorded as valid; the director must revoke it", number=entry.number)
    return None


def recorded_as_valid(number: int, words: str) -> Message:
    return message(
        "No.{number} is recorded as a valid pass, though the table says “{value}”; "
        "only the director can change that",
        number=number,
        value=quoted(words),
    )


def repeats(entries: list[Entry], leave_out: Collection[str]) -> dict[str, Problem]:
    """Finds differing rows with one number, by their place. All but one must be left out."""
    by_number, found = defaultdict[int, list[Entry]](list), dict[str, Problem]()
    for entry in entries:
        by_number[entry.number].append(entry)
    for number, rows in by_number.items():
        if not _all_same(rows):
            kept = [each for each in rows if each.item.place not in leave_out]
            cause = message(
                "rows {rows} have No.{number}, and differ",
                rows=[each.item.place for each in rows],
                number=number,
            )
            marked = [each for each in rows if each not in kept or not _all_same(kept)]
            found |= {each.item.place: each.item.problem(cause, "number") for each in marked}
    return found


def _was_undone(entry: Entry, report: PastReport) -> bool:
    """Whether the end that the row gives was recorded once, and then taken back by the director."""
    return any(
        (isinstance(each, PastReportRevoked) and each.ended_on == entry.revoked_on)
        or (isinstance(each, PastReportSuperseded) and each.successor == entry.superseded_by)
        for each in report.history
    )


def _may_be(entry: Entry, recorded: Particulars) -> bool:
    """A row in doubt may have been settled as a failure."""
    verdicts = [entry.particulars.verdict, *[Outcome.FAIL.value] * bool(entry.doubts)]
    return any(_is_same(replace(entry.particulars, verdict=each), recorded) for each in verdicts)


def _struck_before(work: UnitOfWork, entry: Entry) -> Message | None:
    """Refuses a row that the director struck, so that importing the table again does not bring it back."""
    for report_id in register.struck(work.db, entry.number):
        was = work.load(PastReport, report_id, no_such_report()).as_imported
        if _may_be(entry, was) and entry.particulars.note == was.note:
            return message(
                "this record of No.{number} was struck; to record it again, say why under 備註",
                number=entry.number,
            )
    return None


def _all_same(entries: list[Entry]) -> bool:
    return all(
        _is_same(each.particulars, entries[0].particulars)
        and (each.revoked_on, each.superseded_by) == (entries[0].revoked_on, entries[0].superseded_by)
        for each in entries
    )


def _is_same(one: Particulars, other: Particulars) -> bool:
    named = ("standard", "company", "machine", "issued_on", "verdict")
    is_same_machine = machine_key(one.brand, one.model) == machine_key(other.brand, other.model)
    return is_same_machine and all(
        identity(str(getattr(one, name))) == identity(str(getattr(other, name))) for name in named
    )
