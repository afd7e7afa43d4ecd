"""Words a criterion's checks for the report. A check that passes many times gets one line, with its range."""

from collections.abc import Sequence
from decimal import Decimal

from domain.rules.results import CheckResult, Figures
from service.wording.language import say
from service.wording.outcomes import DECLARED_MARK, SIGNS, limit_of, value_of
from service.wording.readings import with_unit


def findings(checks: Sequence[CheckResult], most_listed: int) -> list[str]:
    """Returns the lines. Each failed or unknown check has its own; passed yes-or-no checks share one."""
    groups: dict[object, list[CheckResult]] = {}
    for index, each in enumerate(checks):
        alike = (each.check.label, each.check.holds.source) if each.holds and each.check else index
        groups.setdefault(alike, []).append(each)
    lines: list[str] = []
    passed_labels = []
    for group in groups.values():
        if group[0].holds and not group[0].figures and not (group[0].check and group[0].check.by_inspection):
            passed_labels += [each.label for each in group]
        else:
            lines += [_summary(group)] if len(group) > most_listed else map(finding, group)
    return list(dict.fromkeys(lines)) + ([say(passed_labels)] if passed_labels else [])


def finding(check: CheckResult, with_limit: bool = False) -> str:
    """Words one check. A fixed limit is left out, since the column beside it gives the rule."""
    figures = check.figures
    limit = f"（須 {limit_of(check)}）" if figures and (with_limit or not figures.limit_fixed) else ""
    return f"{say(check.label)}：{value_of(check)}{limit}{'【未達】' if check.holds is False else ''}"


def _summary(group: list[CheckResult]) -> str:
    figures: list[Figures] = [each.figures for each in group if each.figures]
    first, check = figures[0], group[0].check
    assert check
    values, limits = (
        _span([getattr(each, side) for each in figures], first.unit) for side in ("value", "limit")
    )
    must = f"，須 {SIGNS[first.sign]} {limits}{DECLARED_MARK * first.limit_declared}"
    limit = "" if first.limit_fixed else must
    return f"{say(check.label)}：{values}（{len(group)} 筆{limit}）"


def _span(numbers: list[str], unit: str) -> str:
    return with_unit("～".join(dict.fromkeys(pick(numbers, key=Decimal) for pick in (min, max))), unit)
