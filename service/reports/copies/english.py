"""The parts of a report that `ReportContent` words only in Chinese, in English."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from domain.builder.sentences import rule_of
from domain.case.aggregate import Attempt
from domain.case.outcome import Report
from domain.case.report_changes import ReportReopened
from domain.disclosures.readings import unfailed_readings
from domain.official_text.drafting.labels import shortened
from domain.rules.formula import Unknown
from domain.rules.judging import judge
from domain.rules.numbers.display import is_declared, shown_against
from domain.rules.results import CheckResult, CriterionResult, Outcome
from domain.rules.sheets import Section, Sheet
from service.reports.content import ALTERATIONS, MOST_CHECKS_LISTED, ReportContent
from service.reports.specification import SpecificationLine
from service.wording.events import tell
from service.wording.language import say
from service.wording.outcomes import DECLARED_MARK, SIGNS, check_sentence
from service.wording.readings import value_text, with_unit
from service.wording.sheets import rows_of_entry

_ROUNDINGS = {
    "round": "rounded half up before it is compared, as the standard says",
    "round_even": "rounded half to even before it is compared, as the standard says",
}
# The specification table's sources, and the group of the tester's own rows.
_NAMES = {
    "廠商填報": "Maker",
    "廠商標稱": "Declared",
    "實測查驗": "Measured",
    "抽樣紀錄": "Draw",
    "基準規定": "Standard",
    "測定人員補充": "Tester",
    "補充項目": "Further items",
}


@dataclass(frozen=True)
class English:
    """Call its methods while speaking English."""

    content: ReportContent

    def findings(self, result: CriterionResult) -> list[str]:
        lines, sheets = _checks(result.checks, MOST_CHECKS_LISTED), self.content.standard.sheets
        for formula in result.criterion.shows:
            assert formula.column
            sheet = sheets[formula.column[0]]
            column, (row,) = sheet.columns[formula.column[1]], self.content.evaluation.facts.rows(sheet)
            mark = DECLARED_MARK * is_declared(formula, sheets)
            lines.append(f"{say(column.label)}: {with_unit(value_text(row, column), column.unit)}{mark}")
        return lines

    def rule(self, result: CriterionResult) -> str:
        """What was judged. A rule that only repeats its clause may be stale, so the checks are worded."""
        criterion = result.criterion
        is_copied = bool(criterion.official) and criterion.rule.zh == shortened(criterion.official)
        return say(rule_of(self.content.standard, criterion) if is_copied else criterion.rule)

    def conditions(self, result: CriterionResult) -> list[str]:
        return _checks(result.all_conditions, 1)

    def went_wrong(self, attempt: Attempt) -> list[str]:
        earlier = judge(self.content.standard, attempt.recorded).criteria
        failed = [
            f"{say(earlier[name].criterion.label)} – {_check(check)}"
            for name in attempt.criteria
            for check in (
                *(each for each in earlier[name].checks if each.outcome is Outcome.FAIL),
                *earlier[name].unmet,
            )
        ]
        return failed + [say(each) for each in unfailed_readings(self.content.standard, attempt)]

    def decision_rule(self) -> list[str]:
        lines = []
        for each in (each for result in self.content.applicable for each in result.checks):
            if (check := each.check) and each.names:
                ways = [_ROUNDINGS[name] for name in sorted(self.content.standard.roundings_in(check))]
                if check.guard and not isinstance(band := check.guard(each.names), Unknown):
                    size = with_unit(shown_against(band, [Fraction(0)], check.places), check.unit)
                    ways.append(f"the guard band is {size}, and the table gives the limit so adjusted")
                lines += [f"{say(check.label)}: {'; '.join(ways)}."] * bool(ways)
        return list(dict.fromkeys(lines))

    def specification(self) -> dict[str, list[SpecificationLine]]:
        return {
            _NAMES.get(group, group): [replace(each, source=_NAMES[each.source]) for each in lines]
            for group, lines in self.content.specification().items()
        }

    def method(self, sheet: Sheet) -> str:
        if sheet.section is Section.SURVEY and not self.content.case.survey_checked:
            return "Stated by the maker."
        return say(sheet.method or "")

    def observations(self, sheet: Sheet) -> list[str]:
        record, lines = self.content.case.record_of(sheet.id), []
        for entry in record.entries_by_observation():
            seen = entry.observation
            source = "Maker’s note: " * (entry.recorded.actor.id in self.content.around.makers)
            parts = {
                "Date": seen.observed_on,
                "Place": seen.place,
                "Ground and weather": seen.conditions,
                "Instruments": [each.title for each in seen.instruments],
            }
            if known := "; ".join(f"{name}: {say(value)}" for name, value in parts.items() if value):
                rows = rows_of_entry(sheet, record, entry)
                lines.append(source + (f"[{rows}] {known}" if rows else known))
            if seen.note:
                lines.append(f"{source or 'Note: '}{seen.note}")
        return list(dict.fromkeys(lines))

    def corrections(self, report: Report) -> list[tuple[Report, Report, str, list[str]]]:
        """Each correction up to this report, newest first: the new report, the old, why, and the changes."""
        since, standard = self.content.since, self.content.standard
        reasons = {x.details["number"]: x.details["reason"] for x in since if x.type == ReportReopened.TYPE}
        found = []
        for old, new in pairwise([*self.content.case.reports, report]):
            rows = [x for x in since if x.type in ALTERATIONS and old.version < x.version < new.version]
            told = [tell(row.type, row.details, standard) for row in rows]
            changes = ["; ".join([each.headline, *each.lines]) for each in told]
            found.append((new, old, reasons.get(old.number, ""), changes))
        return found[::-1]


def _checks(checks: Sequence[CheckResult], most_listed: int) -> list[str]:
    """Each check has its line, but a figure that passes many times is given once, with its range."""
    groups: dict[object, list[CheckResult]] = {}
    for index, each in enumerate(checks):
        alike = (each.check.label, each.check.holds.source) if each.holds and each.check else index
        groups.setdefault(alike, []).append(each)
    lines: list[str] = []
    for group in groups.values():
        is_range = len(group) > most_listed and all(each.figures for each in group)
        lines += [_range(group)] if is_range else map(_check, group)
    return list(dict.fromkeys(lines))


def _check(check: CheckResult) -> str:
    if check.holds and not check.figures and not (check.check and check.check.by_inspection):
        return f"{say(check.label)}: met"
    return check_sentence(check) + " [NOT MET]" * (check.holds is False)


def _range(group: list[CheckResult]) -> str:
    figures, check = [each.figures for each in group if each.figures], group[0].check
    assert check
    first = figures[0]

    def span(side: str) -> str:
        ends = (pick((getattr(each, side) for each in figures), key=Decimal) for pick in (min, max))
        return with_unit(" to ".join(dict.fromkeys(ends)), first.unit)

    limit = f"{SIGNS[first.sign]} {span('limit')}{DECLARED_MARK * first.limit_declared}"
    return f"{say(check.label)}: {span('value')} ({len(group)} values, must be {limit})"
