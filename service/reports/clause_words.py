"""The words that the table of criteria prints for a clause. They never contradict what was judged."""

from dataclasses import dataclass
from decimal import Decimal

from domain.builder.recognition import statement_of
from domain.builder.restatement import figures_in
from domain.builder.sentences import rule_of
from domain.official_text.drafting.labels import shortened
from domain.official_text.reader import read_official_text
from domain.rules.problems import InvalidInput
from domain.rules.standard import Criterion, Standard
from service.reports.layout import layout_of
from service.wording.language import say

_Limits = set[tuple[str, Decimal]]


@dataclass(frozen=True)
class ClauseWords:
    text: str
    is_official: bool


def clause_words(standard: Standard, criterion: Criterion) -> ClauseWords:
    if quoted := layout_of(standard).official.get(criterion.id):
        return ClauseWords(quoted, True)
    if criterion.official and _agrees(standard, criterion):
        return ClauseWords(criterion.official, True)
    # A limit that was changed in the YAML may have left the rule behind, as it did the clause.
    is_stale = criterion.rule.zh == shortened(criterion.official)
    return ClauseWords(say(rule_of(standard, criterion) if is_stale else criterion.rule), False)


def _agrees(standard: Standard, criterion: Criterion) -> bool:
    """Whether the checks have the limits that the clause states, on the same side."""
    said = [statement_of(standard, each) for each in criterion.checks]
    judged = {(each.sign, Decimal(each.limit)) for each in said if each.limit}
    judged |= {(each.within_sign, Decimal(each.within)) for each in said if each.within}
    stated = _limits_in(criterion.official)
    values, used = ({value for _, value in each} for each in (stated, judged))
    is_restated = criterion.rule.zh != shortened(criterion.official)
    if is_restated and values - used and not criterion.by_inspection:
        return False
    # A figure that the reader did not take for a limit may be one all the same.
    others = figures_in(criterion.official) - values
    return all(limit in stated or abs(limit[1]) in others for limit in judged)


def _limits_in(words: str) -> _Limits:
    try:
        clauses = read_official_text(f"五、暫行基準：\n(一) {words}").clauses
    except InvalidInput:
        return set()
    return {(each.comparison, each.value) for clause in clauses for each in clause.limits}
