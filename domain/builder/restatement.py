"""Keeps a criterion's `rule`, which the report prints, true to its checks when they change."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal

from domain.builder.check_formulas import is_relative
from domain.builder.recognition import checks_in, statement_of
from domain.builder.statements import Statement
from domain.rules.readers.typed_text import UNIT_NAMES, folded
from domain.rules.standard import Criterion, Standard

_NUMBER = re.compile(r"(?<![0-9.])[0-9]+(?:,[0-9]{3})*(?:\.[0-9]+)?")
_ANY_FIGURE = re.compile(
    r"[\d一二兩三四五六七八九十百千半壹貳參肆伍陸柒捌玖拾]|\b(one|two|three|half|twice)\b", re.I
)


@dataclass(frozen=True)
class Demand:
    """All that a sentence could say of one check."""

    statement: Statement
    when: str
    unit: str
    is_condition: bool

    @property
    def limit(self) -> tuple[str, str]:
        return self.statement.limit, "%" if is_relative(self.statement) else self.unit

    def without_limit(self) -> "Demand":
        return replace(self, statement=replace(self.statement, limit=""))


def demands_of(standard: Standard, criterion: Criterion) -> list[Demand]:
    return [
        Demand(statement_of(standard, each), each.when.source if each.when else "", each.unit, is_condition)
        for each, _ in checks_in(criterion)
        for is_condition in [each not in criterion.checks]
    ]


def figures_in(words: str) -> set[Decimal]:
    return {Decimal(each.replace(",", "")) for each in _NUMBER.findall(folded(re.sub("[²³]", " ", words)))}


def limits_of(demands: list[Demand]) -> set[Decimal]:
    limits = (text for each in demands for text in (each.statement.limit, each.statement.within))
    return {abs(Decimal(text)) for text in limits if text}


def with_new_limits(words: str, old: list[Demand], new: list[Demand]) -> str | None:
    """Puts each changed limit in place of the old one. None unless it is certain where that stands."""
    if [each.without_limit() for each in old] != [each.without_limit() for each in new]:
        return None
    moves = {(was.limit, now.limit[0]) for was, now in zip(old, new, strict=True) if was != now}
    staying = limits_of([was for was, now in zip(old, new, strict=True) if was == now])
    # "Reaches the declared value" states 100% with no figure.
    if not _ANY_FIGURE.search(words) and all(was != ("100", "%") for was, _ in moves):
        return words
    places: dict[tuple[int, int], str] = {}
    for (limit, unit), changed in moves:
        units = tuple(map(folded, (unit, *UNIT_NAMES.get(unit, ()))))
        found = [each for each in _NUMBER.finditer(words) if figures_in(each[0]) == {Decimal(limit)}]
        if len(found) != 1 or Decimal(limit) in staying or found[0].span() in places or "-" in changed:
            return None
        if not unit or not folded(words[found[0].end() :]).startswith(units):
            return None
        places[found[0].span()] = changed
    for (start, end), changed in sorted(places.items(), reverse=True):
        words = words[:start] + changed + words[end:]
    return words
