"""Disclosures of what was failing when a case was moved to another standard."""

from collections.abc import Iterator, Sequence

from domain.case import Case
from domain.case.standard_change import StandardChanged
from domain.disclosures.checks import checks_of
from domain.disclosures.model import Disclosure, Kind
from domain.rules.standard import Standard
from domain.text import message


def from_former_standards(case: Case, standards: Sequence[Standard]) -> Iterator[Disclosure]:
    """`standards` are the editions that the case left, in order."""
    moves = [each for each in case.history if isinstance(each, StandardChanged)]
    for move, left, standard in zip(moves, case.standards.former, standards, strict=False):
        rows = {name: list(record.rows.values()) for name, record in left.sheets.items()}
        checks = checks_of(standard, rows).values()
        if failed := [
            each.sentence for each in checks if each.result.holds is False and not each.is_condition
        ]:
            what = message("The case moved from {standard} to another standard", standard=left.code)
            new = [message("Judged by {standard}", standard=move.standard)]
            yield Disclosure(
                Kind.STANDARD_MOVED, str(left.until), what, move.act, move.reason, failed, (), new
            )
