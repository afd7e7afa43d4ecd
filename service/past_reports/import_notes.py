"""The notes in the preview of an import of past reports: what it assumes or leaves open."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from domain.case.outcome import ReportStatus
from domain.report_numbers import report_number
from domain.rules.problems import Problem
from domain.text import message
from projections import cases, editions
from projections.rows import RegisterRow
from projections.search_text import searchable
from service.files.office_tables import Item, shown
from service.past_reports.doubts import replaced_numbers
from service.past_reports.table_entries import Entry
from service.store.unit_of_work import UnitOfWork

_WIDE_GAP = 500


def on_a_jump(last: int, entries: list[Entry]) -> Iterator[Problem]:
    """A first import starts from nothing, so there only a very high first number is a jump."""
    higher = {each.number: each.item for each in entries if each.number > last}
    for before, number in pairwise([last, *sorted(higher)]):
        if number - before > (_WIDE_GAP if before else 100 * _WIDE_GAP):
            cause = message(
                "the numbers jump from {before} to {number}, and new reports will be numbered after it",
                before=before,
                number=number,
            )
            yield higher[number].problem(cause, "number")


def on_replaced(entries: list[Entry], held: Mapping[int, RegisterRow]) -> Iterator[Problem]:
    standing = {each.number for each in entries if each.status is ReportStatus.VALID}
    standing |= {number for number, row in held.items() if row.status == ReportStatus.VALID}
    for entry in entries:
        for number in sorted(standing.intersection(replaced_numbers(entry.particulars.note))):
            cause = message(
                "it says that it replaces No.{number}, which is not marked as superseded", number=number
            )
            yield entry.item.problem(cause)


def on_free_numbers(left_out: list[Item], next_number: int) -> Iterator[Problem]:
    for item in left_out:
        typed = item.cells.get(item.positions["number"], "")
        if (number := report_number(shown(typed)) or 0) >= next_number:
            cause = message(
                "No.{number} is left out, so a new report will take it. If it was ever issued, "
                "raise the last report number",
                number=number,
            )
            yield item.problem(cause)


def with_companies(work: UnitOfWork, entries: list[Entry], notes: list[Problem]) -> list[Entry]:
    """Fills in a missing 統一編號 where the registered cases under that company name have exactly one."""
    known = defaultdict[str, set[str]](set)
    for company, tax_id in cases.registered_companies(work.db):
        known[searchable(company)].add(tax_id)
    filled, assumed = [], {}
    for entry in entries:
        given = entry.particulars
        if not given.tax_id and len(tax_ids := known[searchable(given.company)]) == 1:
            (assumed[given.company],) = tax_ids
            given = replace(given, tax_id=assumed[given.company])
        filled.append(replace(entry, particulars=given))
    for company, tax_id in assumed.items():
        cause = message(
            "{company} is taken to be {tax_id}, as in its cases here", company=company, tax_id=tax_id
        )
        notes.append(Problem(cause))
    return filled


def on_standards(work: UnitOfWork, entries: list[Entry]) -> list[Problem]:
    standing = dict(editions.standing(work.db))
    others = sorted({each.particulars.standard for each in entries} - standing.keys())
    cause = message(
        "these standards are not held here or are abolished, and are recorded as written: {names}",
        names=others,
    )
    return [Problem(cause)] * bool(others)
