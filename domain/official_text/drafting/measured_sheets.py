"""The sheets that the tester fills in: one for each method, the run, and one for what is inspected."""

import re
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from domain.official_text.drafting.labels import Part, both, for_kinds, method_title, shortened, unused_label
from domain.official_text.drafting.stated_sheets import without_blanks
from domain.official_text.limits.quantities import quantities_in
from domain.official_text.parts import Clause, Limit, OfficialText, RunLength, Statistic
from domain.official_text.words.characters import folded
from domain.rules.formula_values import MOST_PRESCRIBED
from domain.rules.numbers.exact import in_full
from domain.rules.numbers.units import factor
from domain.run.requirement import MINUTES, RUN

_INSPECTION, _RUN_LABEL = "inspection", "連續作業試驗"
_MAY_BE_NEGATIVE = re.compile("差|增|變化|變動|溫|℃|°C|壓")
_RUN = re.compile("連續(?:作業|運轉|行駛)")
_COUNTED = ("次", "段", "組", "處")
# The shared sheets' labels, which no sheet made here may repeat.
_FIXED = {
    name: {"label": name} for name in ("機型", "廠商標稱值", "調查項目", _RUN_LABEL, "檢視", "其他測定項目")
}


class MeasuredSheets:
    def __init__(self, text: OfficialText) -> None:
        self._text = text
        self._sheets: Part = {}
        self._by_method: dict[tuple[str, int], str] = {}
        self._columns: dict[tuple[object, ...], tuple[str, str]] = {}
        self._inspected: Part = {}
        self._inspected_methods: list[str] = []
        self._run: Part | None = None
        self.groups: Part = {}
        # The columns of the run's sheet that a criterion judges.
        self.run_findings: set[str] = set()

    def reading(
        self, clause: Clause, limit: Limit, kinds: Sequence[str], when: str, label: str, **column: object
    ) -> tuple[str, str]:
        """Returns the sheet and column of a reading. The two ends of a range get the same column."""
        sheet = self._sheet(clause, trials_of(limit))
        key = sheet, clause, label, tuple(kinds), column.get("unit")
        if key not in self._columns:
            columns = self._sheets[sheet]["columns"]
            name = f"reading{len(self._columns) + 1}"
            is_signed = limit.is_deviation or limit.value < 0 or _MAY_BE_NEGATIVE.search(label + limit.unit)
            bound = {} if is_signed or "above" in column else {"at_least": 0}
            if column.get("unit") in _COUNTED and not re.search("每|平均", limit.subject):
                column["type"] = "integer"
            label = for_kinds(label, kinds[len(clause.kinds) :])
            label = unused_label(label, columns, "、".join(clause.kinds) or clause.number)
            columns[name] = without_blanks(label=label, **column, **bound, when=when)
            self._columns[key] = sheet, name
        return self._columns[key]

    def inspection(self, clause: Clause, title: str, question: str, when: str) -> tuple[str, str]:
        """Adds a clause that the tester judges, and returns the cells of the finding and the answer."""
        number = len(self._inspected) // 2 + 1
        self.groups[group := f"inspection{number}"] = shortened(f"{clause.number} {title}")
        for name, label, kind in (("found", "檢視情形", "text"), ("conforms", "檢視結果", "boolean")):
            self._inspected[f"{name}{number}"] = without_blanks(
                label=unused_label(f"{clause.number} {label}", self._inspected),
                group=group,
                type=kind,
                hint=shortened(question) if kind == "text" else "",
                when=when,
            )
        self._inspected_methods += [clause.method] * bool(clause.method and not is_about_the_run(clause))
        return f"{_INSPECTION}.found{number}", f"{_INSPECTION}.conforms{number}"

    def is_after_the_run(self, clause: Clause) -> bool:
        """Whether the clause names the run by its length, as in 連續鋸切3小時後."""
        words = folded(clause.text)
        return any(
            each.value and RunLength(each.value, each.unit) == self._text.run
            for each in quantities_in(words)
            if re.search(r"連續\D{0,4}$", words[: each.start])
        )

    def run_advisories(self, is_length_judged: bool) -> Part:
        """Tells the reviewer of a short or faulty run where no criterion would."""
        advisories: Part = {}
        if self._text.run and not is_length_judged:
            length = f"{plain(self._text.run.value)} {self._text.run.unit}"
            advisories["short_run"] = {
                "when": self.run_length()[0]["holds"].replace(">=", "<"),
                "message": both(
                    f"連續作業未達測定方法規定的 {length}。",
                    f"The run is shorter than the method's {length}.",
                ),
            }
        if self._run and "abnormal_fault" not in self.run_findings:
            advisories["faulty_run"] = {
                "when": f"{RUN}.abnormal_fault",
                "message": both(
                    "連續作業中發生異常故障，但沒有判定項目以此判定。請確認是否影響結果。",
                    "The run had an abnormal fault, which no criterion judges. Check whether it matters.",
                ),
            }
        return advisories

    def run_length(self) -> list[Part]:
        """Adds the run's sheet, and returns the test condition on its length, if the methods give one."""
        method = "\n".join(each for each in self._text.methods if _RUN.search(method_title(each)))
        self._run = self._run or without_blanks(use=RUN, method=_under(_RUN_LABEL, method))
        if not (length := self._text.run):
            return []
        if (minutes := factor(length.unit, "min")) is not None:
            least = in_full(minutes * Fraction(length.value))
            return [{"holds": f"{RUN}.{MINUTES} >= {least}", "tracks": "length"}]
        label = both("連續作業量", "Work done")
        meter = without_blanks(label=label, unit=length.unit, at_least=0, meter=True)
        self._run["columns"] = {"amount": meter}
        return [{"holds": f"{RUN}.amount >= {plain(length.value)}", "tracks": "length"}]

    def sheets(self) -> Part:
        sheets = dict(self._sheets)
        if self._inspected:
            method = "\n".join(dict.fromkeys(self._inspected_methods)) or both(
                "由測定人員依條文檢視，記下所見情形，並判定是否符合。",
                "The tester inspects the unit by the clause, writes what was found, and judges it.",
            )
            method = shortened(method) if isinstance(method, str) else method
            sheets[_INSPECTION] = {
                "label": both("檢視", "Inspection"),
                "method": method,
                "columns": self._inspected,
            }
        for sheet in sheets.values():
            _ask_only_when_needed(sheet)
        if self._text.run:
            self.run_length()
        if self._run:
            sheets[RUN] = self._run
            if "abnormal_wear" not in self.run_findings:
                self._run.setdefault("columns", {})["abnormal_wear"] = None
        return sheets | self._other_methods(sheets)

    def _sheet(self, clause: Clause, trials: int) -> str:
        title = method_title(clause.method) or next(filter(None, map(method_title, clause.headings)), "")
        # Trials are set for a whole sheet, so a clause that may need some gets a sheet to itself.
        is_apart = self._text.unused_repeats and not clause.method
        title = clause.title if is_apart else title
        key = clause.number if is_apart else clause.method or title, trials
        if key not in self._by_method:
            name = self._by_method[key] = f"test{len(self._sheets) + 1}"
            trial = {"trial": {"label": both("次別", "Trial"), "type": "integer", "at_least": 1}}
            label = unused_label(title or "性能測定", self._sheets | _FIXED, clause.title)
            self._sheets[name] = without_blanks(
                label=label,
                method=_under(label, clause.method),
                rows={"trial": {"count": trials}} if trials else None,
            ) | {"columns": trial if trials else {}}
        return self._by_method[key]

    def _other_methods(self, sheets: Part) -> Part:
        """A sheet for the methods that no sheet states whole, so that each is carried out and printed."""
        stated = "\n".join(
            f"{each.get('label', _RUN_LABEL)}：{each.get('method')}" for each in sheets.values()
        )
        columns: Part = {}
        others: list[str] = []
        for method in self._text.methods:
            lines = [line for line in method.splitlines() if line.strip()]
            if left := [line for line in lines if line[-30:] not in stated]:
                others += dict.fromkeys([lines[0], *left])
                columns[f"result{len(columns) + 1}"] = without_blanks(
                    label=unused_label(method_title(method) or "測定結果", columns),
                    type="text",
                    hint=shortened("\n".join(left)),
                    optional=len(left) < len(lines),
                )
        label = both("其他測定項目", "Other tests")
        return (
            {"other": {"label": label, "method": shortened("\n".join(others)), "columns": columns}}
            if columns
            else {}
        )


def trials_of(limit: Limit) -> int:
    """How many rows a limit's sheet must have, or 0 for a single reading."""
    trials = min(limit.trials or 1, MOST_PRESCRIBED)
    return trials if trials > 1 or limit.statistic is Statistic.MEAN else 0


def is_about_the_run(clause: Clause) -> bool:
    return bool(_RUN.search(clause.text) or ("故障" in clause.text and _RUN.search("".join(clause.headings))))


def plain(number: Decimal) -> str:
    return format(number, "f")


def _under(label: str, method: str) -> str:
    """A report prints a sheet's label before its method, so the method does not repeat it."""
    return shortened(method.removeprefix(f"{label}：").strip())


def _ask_only_when_needed(sheet: Part) -> None:
    """Leaves a sheet out for a machine that none of its columns applies to."""
    conditions = [each.get("when") for name, each in sheet["columns"].items() if name != "trial"]
    if conditions and all(conditions):
        sheet["when"] = " or ".join(dict.fromkeys(conditions))
