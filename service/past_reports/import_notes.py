"""The notes in the preview of an import of past reports: what it assumes or leaves open."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from domain.report_numbers import report_number
from domain.rules.problems import Problem
from domain.text import message
from projections import cases, editions
from projections.search_text import searchable
from service.files.office_tables import Item, shown
from service.past_reports.table_reader import Entry
from service.store.unit_of_work import UnitOfWork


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
