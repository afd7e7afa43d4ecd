"""The state machine's moves from outside the case: other cases, past reports and the kit."""

from domain.case import Step
from domain.case.contested_values import laid_over, open_contests
from domain.rules.judging import judge
from projections import register
from service.past_reports.commands import perform_on_paper
from tests.support.days import from_kit
from tests.support.desk import OBSERVED
from tests.support.past_reports import as_csv, importing, past


def false_checks(evaluation):
    return {
        (check.label.zh, check.figures.value if check.figures else "否")
        for criterion in evaluation.criteria.values()
        for check in criterion.checks
        if check.holds is False
    }


def cells_changed(sheet, good, variant):
    was = {sheet.key_of(row): row for row in good.get(sheet.id, [])}
    return [
        {"key": [str(each) for each in sheet.key_of(row)], "column": column, "value": value}
        for row in variant.get(sheet.id, [])
        for column, value in row.items()
        if column not in sheet.key_ids and value != was.get(sheet.key_of(row), {}).get(column)
    ]


class OutsideMoves:
    def give_up(self, random):
        if (case := self.desk.case(self.case)).allows(Step.WITHDRAW):
            self.command(random.choice(["withdraw", "reject"]), reason="r")
            self.to_cite.add(case.number)
            self.file("sampled")

    def revoke_and_file_again(self, random):
        self.stamp_a_pass()
        self.command("revoke", reason="r")
        self.to_cite.add(f"No.{self.desk.case(self.case).report.number}")
        self.file("sampled")

    def pass_and_rename(self, random):
        self.stamp_a_pass()
        self.to_cite.add(self.desk.case(self.case).number)
        self.model += "B"
        self.file("sampled")

    def import_a_past_report(self, random):
        with self.desk.lab.store.reading() as work:
            number = max((each.number for each in register.everything(work.db)), default=0) + 1
        model = random.choice(["{}", "{}型", "X-0、{}"]).format(self.model)
        passed = random.random() < 0.5
        row = past(number, 廠牌="測試", 型式=model, 結論="符合" if passed else "不符合")
        importing(self.desk, as_csv([row])).run()
        mending = random.choice([None, None, "strike", "undo-revocation" if passed else "strike"])
        for step in filter(None, [passed and "revoke", mending]):
            perform_on_paper(self.desk.lab, self.desk.people["director"], step, number, {"reason": "r"})
        (self.mended if mending else self.to_cite).add(f"No.{number}")
        self.seen["paper"] += 1

    def send_from_the_kit(self, random):
        """Sends bad values, as from a phone that saw the sheet blank. They are merged or contested."""
        for variant in random.sample(self.variants, len(self.variants)):
            sheets = [
                each
                for each in self.standard.entered_sheets
                if variant.get(each.id) != self.good.get(each.id)
            ]
            if len(sheets) == 1 and (cells := cells_changed(sheets[0], self.good, variant)):
                break
        before = open_contests(self.desk.case(self.case))
        entry = {"sheet": sheets[0].id, "cells": cells, **OBSERVED}
        self.attempt("kit", from_kit, self.desk, self.case, "readings", **entry)
        case = self.desk.case(self.case)
        for contest in open_contests(case)[len(before) :]:
            with self.desk.lab.store.reading() as work:
                pinned = work.standard_of(case)
            rows = case.recorded(pinned)
            sent = laid_over(sheets[0], rows[sheets[0].id], contest.sent.changes)
            self.ever_false |= false_checks(judge(pinned, rows | {sheets[0].id: sent}))

    def choose_what_is_recorded(self):
        for contest in open_contests(self.desk.case(self.case)):
            from_kit(self.desk, self.case, "choose", contest=contest.number, reason="r")
