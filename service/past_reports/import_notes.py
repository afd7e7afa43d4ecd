"""What an import assumes or leaves open, which its preview tells."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from domain.rules.problems import Problem
from domain.text import message
from projections import cases, editions
from projections.search_text import searchable
from service.files.office_tables import Item, report_number, shown
from service.past_reports.table_reader import Entry
from service.store.unit_of_work import UnitOfWork


def on_free_numbers(left_out: list[Item], next_number: int) -> Iterator[Problem]:
    for item in left_out:
        typed = item.cells.get(item.positions["number"], "")
        if (number := report_number(shown(typed)) or 0) >= next_number:
            yield item.problem(
                message(
                    "No.{number} is left out, so a new report will take it. If it was ever issued, "
                    "raise the last report number",
                    number=number,
                )
            )


def with_companies(work: UnitOfWork, entries: list[Entry], notes: list[Problem]) -> list[Entry]:
    """Gives a row with no 統一編號 the one under which the same name has had a case registered."""
    known = defaultdict[str, set[str]](set)
    for company, tax_id in cases.registered_companies(work.db):
        known[searchable(company)].add(tax_id)
    found = {
        each.particulars.company: known[searchable(each.particulars.company)]
        for each in entries
        if not each.particulars.tax_id
    }
    sure = {company: next(iter(ids)) for company, ids in found.items() if len(ids) == 1}
    notes += [
        Problem(
            message(
                "{company} is taken to be {tax_id}, as in its cases here", company=name, tax_id=sure[name]
            )
        )
        for name in sure
    ]
    return [
        replace(each, particulars=replace(given, tax_id=given.tax_id or sure.get(given.company, "")))
        for each in entries
        for given in [each.particulars]
    ]


def on_standards(work: UnitOfWork, entries: list[Entry]) -> list[Problem]:
    standing = dict(editions.standing(work.db))
    others = sorted({each.particulars.standard for each in entries} - standing.keys())
    cause = message(
        "these standards are not held here or are abolished, and are recorded as written: {names}",
        names=others,
    )
    return [Problem(cause)] * bool(others)
