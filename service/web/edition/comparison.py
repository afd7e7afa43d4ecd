"""What is shown before an edition is proposed or published: its differences and their effects."""

from dataclasses import dataclass

from domain.edition_endings import Ending
from domain.rules.standard import Standard
from service.accounts import permissions
from service.audit import what_if
from service.http import laboratory, person, queries
from service.listings import Item
from service.wording.differences import Clause, clauses_that_differ


@dataclass(frozen=True)
class Comparison:
    last: Standard | None
    clauses: list[Clause]
    abolition: Ending | None
    # Its effects on past verdicts, for those who may audit.
    effects: list[Item]
    columns = what_if.COLUMNS


def compared(standard: Standard) -> Comparison:
    last = queries().last_edition(standard.code)
    return Comparison(
        last,
        clauses_that_differ(last, standard) if last else [],
        queries().abolition(standard.code),
        what_if.effects_of(laboratory(), person(), standard) if person().has_any(permissions.AUDIT) else [],
    )
