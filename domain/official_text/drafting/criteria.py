"""One criterion for each clause: a check for each limit, and an inspection for whatever else it asks."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from domain.official_text.drafting.labels import Part, both, for_kinds, shortened, unused_label
from domain.official_text.drafting.measured_sheets import MeasuredSheets, is_about_the_run, plain, trials_of
from domain.official_text.drafting.related_limits import as_recorded, exceptions_to
from domain.official_text.drafting.stated_sheets import StatedSheets, without_blanks
from domain.official_text.parts import Clause, Limit, Statistic

_REPAIR_SHARE = "run.repair_min / (run.working_min + run.repair_min) * 100"
_OTHER_STOPS = re.compile("[及與和、]|調整|保養|清[理除]|(?<!故障)停機")
# What the run's own sheet records, by the words that forbid it.
_RUN_FINDINGS = {
    "abnormal_fault": ("故障", both("無異常故障", "No abnormal fault")),
    "abnormal_wear": ("磨耗|磨損|損壞", both("無異常磨耗或損壞", "No abnormal wear or damage")),
}


def official_words(clause: Clause) -> str:
    """The clause after its headings, without which it may not say what it is about."""
    # A heading's own requirement already opens the first clause under it.
    above = (
        each for each in clause.headings if not clause.text.startswith(re.split("[，。；：]", each)[0] + "，")
    )
    headings = (each if each.endswith("。") else f"{each.rstrip('：:')}：" for each in above)
    return "".join(headings) + clause.text


def kinds_of(clause: Clause, limit: Limit) -> list[str]:
    return list(dict.fromkeys((*clause.kinds, *limit.kinds)))


class Criteria:
    def __init__(self, clauses: Sequence[Clause], stated: StatedSheets, measured: MeasuredSheets) -> None:
        self._stated, self._measured = stated, measured
        self._titles = Counter(clause.title for clause in clauses)
        self.by_name: Part = {}
        for clause in clauses:
            self.by_name[f"clause{len(self.by_name) + 1}"] = self._criterion(clause)

    def _criterion(self, clause: Clause) -> Part:
        title = for_kinds(
            clause.title or clause.number, clause.kinds if self._titles[clause.title] > 1 else ()
        )
        title, words = unused_label(title, self.by_name, clause.number), official_words(clause)
        checks = [check for limit in clause.limits for check in self._checks(clause, limit)]
        is_run = any(_counts_repairs(clause, each) for each in clause.limits)
        is_run = is_run or self._measured.is_after_the_run(clause)
        findings = list(self._run_findings(clause)) if is_run or is_about_the_run(clause) else []
        is_run, shows = is_run or bool(findings), []
        if clause.by_inspection:
            when = self._stated.condition(clause.kinds)
            found, conforms = self._measured.inspection(clause, title, _question(clause), when)
            inspection = {"label": both("檢視結果", "Inspection"), "holds": conforms, "by_inspection": True}
            checks += [*findings, without_blanks(**inspection, fails_regardless=is_run)]
            shows = [found]
        return without_blanks(
            label=title,
            clause=clause.number,
            official=words,
            rule=shortened(words),
            when=self._applies(clause),
            needs=self._measured.run_length() if is_run else [],
            checks=checks,
            shows=shows,
        )

    def _run_findings(self, clause: Clause) -> Iterator[Part]:
        """What the run's sheet records must fail the clause too, whatever the inspection says."""
        left = _question(clause) if clause.by_inspection else ""
        for column, (words, label) in _RUN_FINDINGS.items():
            if re.search(words, left):
                self._measured.run_findings.add(column)
                yield {"label": label, "holds": f"not run.{column}", "fails_regardless": True}

    def _applies(self, clause: Clause) -> str:
        """A clause whose limits are each for a kind does not apply to a machine of none of them."""
        if clause.by_inspection or not all(limit.kinds for limit in clause.limits):
            return self._stated.condition(clause.kinds)
        each_for = [kinds_of(clause, each) for each in clause.limits]
        widest = (kinds for kinds in each_for if not any(set(other) < set(kinds) for other in each_for))
        return " or ".join(dict.fromkeys(map(self._stated.condition, widest)))

    def _checks(self, clause: Clause, limit: Limit) -> Iterator[Part]:
        """The run's log holds its repairs. Other stops that the clause counts are a reading of their own."""
        counts_repairs = _counts_repairs(clause, limit)
        if not counts_repairs or _OTHER_STOPS.search(limit.subject):
            yield self._check(clause, limit)
        if counts_repairs:
            yield without_blanks(
                label=both("故障排除時間占比", "Share of repairs"),
                holds=f"{_REPAIR_SHARE} {limit.comparison} {plain(limit.value)}",
                when=self._own_condition(clause, limit),
                unit="%",
                tracks="repairs",
            )

    def _own_condition(self, clause: Clause, limit: Limit) -> str:
        """The kinds that a limit is for, if fewer than its clause's, less any with a limit of their own."""
        kinds = kinds_of(clause, limit)
        parts = [self._stated.condition(kinds)] if len(kinds) > len(clause.kinds) else []
        for special in exceptions_to(clause, limit):
            other = self._stated.condition([kind for kind in special.kinds if kind not in kinds])
            parts += [f"not ({other})" if " " in other else f"not {other}"] if other else []
        return " and ".join(dict.fromkeys(parts))

    def _check(self, clause: Clause, limit: Limit) -> Part:
        recorded = as_recorded(clause, limit)
        kinds = kinds_of(clause, recorded)
        when = self._stated.condition(kinds)
        sign, figure, unit = limit.comparison, plain(limit.value), limit.unit
        if limit.of_declared:
            name, unit = self._stated.declare(recorded, kinds)
            share = plain((limit.value / 100).normalize())
            figure = f"declared.{name}" if limit.value == 100 else f"{share} * declared.{name}"
        if limit.share_of:
            # Without one unit for both, minutes could be set against hours.
            unit = "min" if "時間" in limit.subject and "時間" in limit.share_of else ""
        is_mean = limit.statistic is Statistic.MEAN
        # Each trial is written down, and the mean is computed.
        reading = recorded.subject
        if recorded.statistic is Statistic.MEAN:
            reading = re.sub("之?平均值?", "", reading) or reading
        sheet, column = self._measured.reading(clause, recorded, kinds, when, reading, unit=unit)
        of_each = bool(trials_of(recorded)) and not is_mean

        def cell(name: str) -> str:
            return f"row.{name}" if of_each else f"mean({sheet}.{name})" if is_mean else f"{sheet}.{name}"

        value, label = cell(column), limit.subject
        if limit.share_of and not limit.of_declared:
            whole = self._measured.reading(clause, recorded, kinds, when, limit.share_of, unit=unit, above=0)[
                1
            ]
            value, label, unit = f"{value} / {cell(whole)} * 100", f"{label}占{limit.share_of}之比率", "%"
        if is_mean and "平均" not in label:
            label = f"{label}平均"
        if limit.is_deviation:
            # Offsets to the left and to the right must not cancel, unless the mean itself is given a ±.
            of_sizes = is_mean and not limit.share_of and "±" not in clause.text
            value = f"mean(abs(row.{column}) for row in {sheet})" if of_sizes else f"abs({value})"
            label += "" if "絕對值" in label else "絕對值"
        is_bare = re.fullmatch(r"\w+\.\w+", value)
        return without_blanks(
            label=""
            if is_bare
            else shortened(for_kinds(label, kinds_of(clause, limit)[len(clause.kinds) :])),
            **{"for": f"row in {sheet}" if of_each else ""},
            holds=f"{value} {sign} {figure}",
            when=self._own_condition(clause, limit),
            unit="" if is_bare else unit,
        )


def _counts_repairs(clause: Clause, limit: Limit) -> bool:
    is_of_time = "時間" in limit.share_of or (limit.unit == "%" and re.search("[占佔].*時間", limit.subject))
    stops = "故障|修|停機" if is_about_the_run(clause) else "故障|修"
    return bool(is_of_time and "<" in limit.comparison and re.search(stops, limit.subject))


def _question(clause: Clause) -> str:
    if not clause.limits:
        return official_words(clause)
    return "；".join(clause.text[start:end].strip("，。； ") for start, end in clause.left_over) + "。"
