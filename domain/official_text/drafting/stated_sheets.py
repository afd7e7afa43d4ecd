"""The sheets that the maker fills in: the kind of machine, its declared values and the survey."""

from collections.abc import Sequence

from domain.official_text.drafting.labels import Part, both, for_kinds, shortened, unused_label
from domain.official_text.parts import Limit, SurveyItem

_USUAL_UNITS = {"全長": "cm", "全寬": "cm", "全高": "cm", "重量": "kg", "機體重量": "kg", "空機重量": "kg"}
# A machine has an engine or a motor, so it cannot be asked for the particulars of both.
_POWER_SOURCES = ("引擎", "電動機", "馬達", "電池")
_DECLARED = "標稱"


class StatedSheets:
    def __init__(self, survey: Sequence[SurveyItem]) -> None:
        self._survey = list(survey)
        self._kinds: dict[str, str] = {}
        self._declared: Part = {}
        self.groups: Part = {}

    def condition(self, kinds: Sequence[str]) -> str:
        """The formula that holds for a machine of all these kinds, or blank for any machine."""
        names = [self._kinds.setdefault(kind, f"kind{len(self._kinds) + 1}") for kind in kinds]
        return " and ".join(f"machine.{name}" for name in names)

    def declare(self, limit: Limit, kinds: Sequence[str]) -> tuple[str, str]:
        """Adds the value that a limit is a share of, and returns its name and unit."""
        label = _DECLARED + limit.subject.removeprefix("實際").removeprefix("實測")
        # The survey often lists the declared value too, with its unit. It is asked for only once.
        listed = next((item for item in self._survey if item.label == label), None)
        self._survey = [item for item in self._survey if item is not listed]
        label = for_kinds(label, kinds)
        for name, column in self._declared.items():
            if column["label"] == label:
                return name, column.get("unit", "")
        name, unit = f"declared{len(self._declared) + 1}", listed.unit if listed else ""
        self._declared[name] = without_blanks(
            label=unused_label(label, self._declared), unit=unit, above=0, when=self.condition(kinds)
        )
        return name, unit

    def sheets(self) -> Part:
        sheets = {"machine": self._machine()}
        if self._declared:
            sheets["declared"] = {"label": both("廠商標稱值", "Declared values"), "columns": self._declared}
        if self._survey:
            sheets["survey"] = {
                "label": both("調查項目", "Survey items"),
                "method": both(
                    "由廠商填報，測定人員對照實機查驗。",
                    "The maker supplies these, and the tester checks them against the unit.",
                ),
                "columns": self._survey_columns(),
            }
        return sheets

    def _machine(self) -> Part:
        columns: Part = {}
        for kind, name in self._kinds.items():
            columns[name] = {"label": unused_label(kind, columns), "type": "boolean"}
        remark = {"label": both("機型說明", "Remarks on the kind"), "type": "text", "optional": True}
        return {"label": both("機型", "Kind of machine"), "columns": columns or {"remark": remark}}

    def _survey_columns(self) -> Part:
        columns: Part = {}
        sources = {_power_source(item) for item in self._survey} - {""}
        for item in self._survey:
            unit = item.unit or _USUAL_UNITS.get(item.label, "")
            columns[f"item{len(columns) + 1}"] = without_blanks(
                label=unused_label(item.label, columns, item.group),
                group=self._group(item.group),
                type="" if unit else "text",
                unit=unit,
                above=0 if item.label in _USUAL_UNITS else None,
                # 無 can be written in a text, but not as a number.
                optional=bool(item.unit or (len(sources) > 1 and _power_source(item))),
            )
        return columns

    def _group(self, label: str) -> str:
        label = shortened(label)
        name = next((name for name, known in self.groups.items() if known == label), None)
        if label and not name:
            self.groups[name := f"group{len(self.groups) + 1}"] = label
        return name or ""


def without_blanks(**keys: object) -> Part:
    return {
        key: value for key, value in keys.items() if value is not False and value not in ("", None, [], {})
    }


def _power_source(item: SurveyItem) -> str:
    named = [each for each in _POWER_SOURCES if each in item.group + item.label]
    return named[0] if len(named) == 1 else ""
