"""Figures in a list, which share their comparing words: 破損率及夾雜率應分別在5%及3%以下."""

import re
from dataclasses import replace

from domain.official_text.limits.bounds import Bound
from domain.official_text.limits.kinds import kind_of
from domain.official_text.limits.phrases import Phrase
from domain.official_text.limits.subjects import Topic, cleaned, is_measure, is_setting
from domain.official_text.parts import Span

# The words that list the subjects, which of them is this figure's, and how many there are.
Member = tuple[Span, int, int]
_SIGNS = {"<=": "≦", ">=": "≧", "<": "<", ">": ">"}
_SETS_UP = re.compile("^[且並]?[在於以當若每經]|連續|試驗|供試|重複|運轉|持續|維持|保持|[作距離約]業?$")


def spread_over_lists(
    bounds: list[Bound], plain: str, phrase: Phrase
) -> tuple[list[Bound], dict[Bound, Member]]:
    """Gives each listed figure the comparing words and the unit that the list states once."""
    first = next(
        (at for at, bound in enumerate(bounds) if "分別" in bound.lead or "依序" in bound.lead), None
    )
    if first is None:
        return _sharing_an_end(bounds, plain), {}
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


def _sharing_an_end(bounds: list[Bound], plain: str) -> list[Bound]:
    """In 引擎式105分貝、電動式98分貝以下, the last word is for both figures."""
    shared = bounds[-1:]
    for bound in reversed(bounds[:-1]):
        following = shared[0]
        is_listed = re.match("[、及]", plain[bound.end : following.start]) and not following.has_modal
        if (
            is_listed
            and not is_measure(plain[bound.end : following.start])
            and not bound.is_compared
            and bound.quantity.unit == following.quantity.unit
        ):
            bound = replace(bound, after=following.after)
        shared.insert(0, bound)
    return shared


def with_comparison_of(topic: Topic, bound: Bound, head: str) -> Bound:
    """A bare figure is compared as its heading says, or as the last was: 不得超過105分貝，電動式98分貝."""
    is_bare = not bound.is_compared and not bound.basis and set(bound.lead) <= {"為", "則", " "}
    if not is_bare or len(head) > 12 or _SETS_UP.search(head):
        return bound
    # Only another kind or setting shares the last comparison. Another measure may go the other way.
    name = cleaned(head)
    is_parallel = topic.unit == bound.quantity.unit and (kind_of(name) or is_setting(name))
    comparison = topic.last_comparison if is_parallel else topic.comparison
    return replace(bound, lead=("應", _SIGNS[comparison])) if comparison else bound
