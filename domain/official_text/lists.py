"""Pairs the figures of a 分別 list with their subjects: 破損率及夾雜率應分別在5%及3%以下."""

import re
from dataclasses import replace

from domain.official_text.bounds import Bound
from domain.official_text.parts import Span
from domain.official_text.phrases import Phrase

# The words that list the subjects, which of them is this figure's, and how many there are.
Member = tuple[Span, int, int]


def spread_over_lists(
    bounds: list[Bound], plain: str, phrase: Phrase
) -> tuple[list[Bound], dict[Bound, Member]]:
    """Gives each listed figure the comparing words and the unit that the list states once."""
    first = next(
        (at for at, bound in enumerate(bounds) if "分別" in bound.lead or "依序" in bound.lead), None
    )
    if first is None:
        return bounds, {}
    listed = [bounds[first]]
    for bound in bounds[first + 1 :]:
        if not re.fullmatch("、|以及|[及與和/]", plain[listed[-1].end : bound.start]):
            break
        listed.append(bound)
    if len(listed) < 2:
        return bounds, {}
    head, last = listed[0], listed[-1]
    shared = [
        replace(
            bound,
            lead=bound.lead or head.lead,
            after=bound.after or last.after,
            basis=bound.basis or head.basis,
            quantity=replace(bound.quantity, unit=bound.quantity.unit or last.quantity.unit),
        )
        for bound in listed
    ]
    members = {bound: ((phrase.start, head.start), at, len(shared)) for at, bound in enumerate(shared)}
    return [*bounds[:first], *shared, *bounds[first + len(shared) :]], members
