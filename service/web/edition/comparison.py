"""What is shown before an edition is proposed or published: its differences and their effects."""

from collections.abc import Sequence
from dataclasses import dataclass
from uuid import UUID

from domain.edition_endings import Ending
from domain.rules.standard import Standard
from service.accounts import permissions
from service.audit import what_if
from service.editions.amendment_table import AmendedPoint, amendment_table
from service.editions.committee_papers import explanations_of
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
    # The points that differ, in words.
    points: Sequence[AmendedPoint] = ()
    columns = what_if.COLUMNS


def compared(standard: Standard, draft_id: UUID | None = None) -> Comparison:
    last = queries().last_edition(standard.code)
    with laboratory().store.reading() as work:
        explanations = explanations_of(work, draft_id) if draft_id else {}
    return Comparison(
        last,
        clauses_that_differ(last, standard) if last else [],
        queries().abolition(standard.code),
        what_if.effects_of(laboratory(), person(), standard) if person().has_any(permissions.AUDIT) else [],
        [each for each in amendment_table(last, standard, explanations) if each.is_changed] if last else [],
    )
