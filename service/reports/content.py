"""What a report says, gathered for its templates. A report is always in Chinese."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from domain.case import (
    Case,
    attachments,
    intake,
    report_changes,
    report_text,
    retests,
    sampling,
    sheet_events,
)
from domain.case.aggregate import Attempt
from domain.case.outcome import Report
from domain.disclosures import Review, ReviewContext, review
from domain.disclosures.readings import unfailed_readings
from domain.event_classes import EVENT_CLASSES
from domain.events import Act
from domain.rules.charts import plots
from domain.rules.formula import Unknown
from domain.rules.judging import judge
from domain.rules.numbers.display import is_declared, shown_against
from domain.rules.results import CriterionResult, Evaluation, Outcome, RaisedAdvisory
from domain.rules.sheets import Key, ReportTable, Section, Sheet
from domain.rules.standard import Standard
from domain.taiwan import minguo_year
from projections.rows import TrailRow
from service.reports.clause_words import ClauseWords, clause_words
from service.reports.corrections import correction
from service.reports.findings import finding, findings
from service.reports.joint_table import JointTable, joint_table
from service.reports.layout import layout_of
from service.reports.patterns import filled
from service.reports.prose import Chapter, chapters_of, description
from service.reports.specification import ADDED, SpecificationLine, grouped_lines
from service.reports.specification import SOURCES as SOURCES
from service.wording.cases import machine_title
from service.wording.charts import Drawing, drawing_of
from service.wording.language import say
from service.wording.logs import log_summaries
from service.wording.outcomes import DECLARED_MARK
from service.wording.readings import value_text, with_unit
from service.wording.sheets import SheetTable, rows_of_entry, sheet_table

MOST_CHECKS_LISTED = 4
DIGITS = "〇一二三四五六七八九"
MONTHS = ("一", "二", "三", "四", "五", "六", "七", "八", "九", "十", "十一", "十二")
# The events that a corrected report lists as its changes.
_ALTERING = (
    sheet_events.SheetEvent,
    sheet_events.SurveyChecked,
    intake.ApplicationAmended,
    intake.LeadReassigned,
    sampling.SerialsCorrected,
    sampling.DrawCorrected,
    attachments.AttachmentWithdrawn,
    report_text.ReportWritten,
    retests.RetestOpened,
)
ALTERATIONS = {kind for kind, event in EVENT_CLASSES.items() if issubclass(event, _ALTERING)}
_ROUNDINGS = {"round": "依基準先四捨五入再比較", "round_even": "依基準先以四捨六入五成雙修整再比較"}


@dataclass(frozen=True)
class Issue:
    """What the stamp adds to a draft."""

    number: int
    stamped: Act


@dataclass(frozen=True)
class Reply:
    """What a letter says of a substitute."""

    answered: Act
    number: str
    recognised: bool
    reason: str


@dataclass(frozen=True)
class Additions:
    """What a report prints that is in neither the case's events nor its edition."""

    official_text: str = ""
    # Each photo as a data address, with its caption.
    photos: Sequence[tuple[str, str]] = ()


@dataclass
class ReportContent:
    case: Case
    standard: Standard
    issue: Issue | None
    # For a corrected report: the trail since the case's first report.
    since: Sequence[TrailRow] = ()
    around: ReviewContext = field(default_factory=ReviewContext)
    additions: Additions = Additions()

    @cached_property
    def official(self) -> list[Chapter]:
        return chapters_of(self.additions.official_text)

    @property
    def summary(self) -> str:
        return self.case.narrative.summary or description(self.case, self.standard)

    @cached_property
    def review(self) -> Review:
        return review(self.case, self.standard, self.around)

    @cached_property
    def evaluation(self) -> Evaluation:
        return self.review.evaluation

    @property
    def machine(self) -> str:
        return machine_title(self.case, self.standard)

    @property
    def applicable(self) -> list[CriterionResult]:
        return [
            each for each in self.evaluation.criteria.values() if each.outcome is not Outcome.NOT_APPLICABLE
        ]

    def sheets(self, table: str | None = None) -> list[Sheet]:
        facts = self.evaluation.facts
        return [
            sheet
            for sheet in self.standard.sheets.values()
            if facts.is_relevant(sheet) and table in (None, sheet.table)
        ]

    def tables(self, table: str) -> list[SheetTable]:
        """A specification's single rows are merged by `specification`, and not repeated here."""
        sheets = [
            sheet for sheet in self.sheets(table) if sheet.is_table or table != ReportTable.SPECIFICATION
        ]
        facts = self.evaluation.facts
        tables = (
            each for sheet in sheets for each in (sheet_table(sheet, facts), *log_summaries(sheet, facts))
        )
        return [each for each in tables if each.is_filled or not each.sheet.is_computed]

    def decision_rule(self) -> list[str]:
        """Lists the checks that are not judged on the bare value against the bare limit."""
        lines = []
        for result in self.applicable:
            for each in result.checks:
                if (check := each.check) and each.names:
                    ways = [_ROUNDINGS[name] for name in sorted(self.standard.roundings_in(check))]
                    if check.guard and not isinstance(band := check.guard(each.names), Unknown):
                        size = with_unit(shown_against(band, [Fraction(0)], check.places), check.unit)
                        ways.append(f"保護帶為 {size}，比較表所列為據此調整後的接受限值")
                    lines += [f"{say(check.label)}：{'；'.join(ways)}。"] * bool(ways)
        return list(dict.fromkeys(lines))

    def drawings(self, sheet: Sheet) -> list[Drawing]:
        return [drawing_of(plot) for plot in plots(self.standard, self.evaluation.facts, sheet)]

    def specification(self) -> dict[str, list[SpecificationLine]]:
        """Returns the specification's lines, grouped by part of the machine and not by sheet."""
        groups = grouped_lines(self.standard, self.evaluation.facts, self.sheets(ReportTable.SPECIFICATION))
        added = [
            SpecificationLine(each["name"], each["value"], ADDED) for each in self.case.narrative.extra_rows
        ]
        return groups | ({"補充項目": [*groups.get("補充項目", ()), *added]} if added else {})

    def joint_table(self, table: str) -> JointTable:
        spec = layout_of(self.standard).tables.get(table) or {}
        return joint_table(spec, self.sheets(table), self.evaluation.facts, self.observations)

    def words(self, result: CriterionResult) -> ClauseWords:
        return clause_words(self.standard, result.criterion)

    def passed(self, result: CriterionResult) -> str:
        """The layout's sentence for a pass, which takes the place of the list of checks and conditions."""
        pattern = layout_of(self.standard).passed.get(result.criterion.id, "")
        is_passed = result.outcome is Outcome.PASS
        return filled(pattern, self.standard, self.evaluation.facts, marks_declared=True) if is_passed else ""

    def findings(self, result: CriterionResult) -> list[str]:
        lines = findings(result.checks, MOST_CHECKS_LISTED)
        for formula in result.criterion.shows:
            assert formula.column
            sheet = self.standard.sheets[formula.column[0]]
            column, (row,) = sheet.columns[formula.column[1]], self.evaluation.facts.rows(sheet)
            mark = DECLARED_MARK if is_declared(formula, self.standard.sheets) else ""
            lines.append(f"{say(column.label)}：{with_unit(value_text(row, column), column.unit)}{mark}")
        return lines

    def conditions(self, result: CriterionResult) -> list[str]:
        return findings(result.all_conditions, 1)

    def observations(self, sheet: Sheet, keys: set[Key] | None = None) -> list[str]:
        """With `keys`, only what was noted of those rows."""
        record, lines = self.case.record_of(sheet.id), []
        for entry in record.entries_by_observation():
            if keys and entry.keys and keys.isdisjoint(entry.keys):
                continue
            seen, source = entry.observation, "廠商附註：" * (entry.recorded.actor.id in self.around.makers)
            parts = {
                "測定日期": seen.observed_on,
                "地點": seen.place,
                "地面與天候": seen.conditions,
                "儀器": [each.title for each in seen.instruments],
            }
            if known := "　".join(f"{name}：{say(value)}" for name, value in parts.items() if value):
                rows = "" if keys and keys <= set(entry.keys) else rows_of_entry(sheet, record, entry)
                lines.append(source + (f"［{rows}］{known}" if rows else known))
            if seen.note:
                lines.append(f"{source or '備註：'}{seen.note}")
        return list(dict.fromkeys(lines))

    def corrections(self) -> list[str]:
        """Words the changes since the report that this one supersedes."""
        return self._changes(self.case.report.version, self.case.version) if self.case.report else []

    def earlier_corrections(self) -> list[tuple[Report, str, list[str]]]:
        """Returns each earlier corrected report, with the reason for it and its changes."""
        reasons = {
            row.details["number"]: row.details["reason"]
            for row in self.since
            if row.type == report_changes.ReportReopened.TYPE
        }
        return [
            (new, reasons.get(old.number, ""), self._changes(old.version, new.version))
            for old, new in pairwise(self.case.reports)
        ]

    def _changes(self, after: int, until: int) -> list[str]:
        rows = [row for row in self.since if row.type in ALTERATIONS and after < row.version <= until]
        return [correction(row, self.case, self.standard) for row in rows]

    def method(self, sheet: Sheet) -> str:
        """Leaves out an edition's claim that the survey is checked, unless an officer confirmed it."""
        if sheet.section is Section.SURVEY and not self.case.survey_checked:
            return "由廠商填報。"
        return say(sheet.method or "")

    def answer_to(self, advisory: RaisedAdvisory) -> str:
        return self.case.verdict.answer_to(advisory.key) if self.case.verdict else ""

    def went_wrong(self, attempt: Attempt) -> list[str]:
        """What failed before a retest, and then the readings of any sheet that was set aside unfailed."""
        earlier = judge(self.standard, attempt.recorded).criteria
        failed = [
            f"{say(earlier[name].criterion.label)}－{finding(check, with_limit=True)}"
            for name in attempt.criteria
            for check in (
                *(c for c in earlier[name].checks if c.outcome is Outcome.FAIL),
                *earlier[name].unmet,
            )
        ]
        return failed + [say(each) for each in unfailed_readings(self.standard, attempt)]


def cover_date(day: date) -> str:
    year = "".join(DIGITS[int(digit)] for digit in str(minguo_year(day)))
    return f"中華民國{year}年{MONTHS[day.month - 1]}月"


def numeral(number: int) -> str:
    """As items are numbered in Chinese, from 一 to 九十九."""
    tens, ones = divmod(number, 10)
    if not 0 < tens < 10:
        return str(number) if tens else DIGITS[ones]
    return f"{DIGITS[tens] if tens > 1 else ''}十{DIGITS[ones] if ones else ''}"
