"""What whoever publishes an edition is shown first, be it uploaded, drafted or proposed."""

from dataclasses import dataclass

from domain.edition_endings import Ending
from domain.rules.standard import Standard
from service.audit import what_if
from service.http import laboratory, person, queries
from service.listings import Item
from service.wording.differences import Clause, clauses_that_differ


@dataclass(frozen=True)
class Comparison:
    last: Standard | None
    clauses: list[Clause]
    abolition: Ending | None
    # On past verdicts.
    effects: list[Item]
    columns = what_if.COLUMNS


def compared(standard: Standard) -> Comparison:
    last = queries().last_edition(standard.code)
    return Comparison(
        last,
        clauses_that_differ(last, standard) if last else [],
        queries().abolition(standard.code),
        what_if.effects_of(laboratory(), person(), standard),
    )
