"""Turns a bound into limits: one for a comparison or a deviation, two for a range or a tolerance."""

import re
from dataclasses import replace
from decimal import Decimal

from domain.official_text.limits.bounds import Bound
from domain.official_text.limits.subjects import DEVIATION
from domain.official_text.parts import Limit
from domain.official_text.words.comparisons import BEFORE
from domain.official_text.words.numerals import plain

_WHOLE = Decimal(100)


def limits_of(bound: Bound, subject: str, is_inverted: bool) -> list[Limit]:
    """Empty when the words leave the direction or the value in doubt."""
    figure = bound.quantity
    unit = figure.unit
    if bound.rate:
        unit += "/" + ("小時" if bound.rate == "時速" else bound.rate[1:])
    elif unit == "公里" and "時速" in subject:
        unit = "公里/小時"
    blank = Limit(subject, "", Decimal(0), unit, ())
    if bound.is_interval:
        return _interval(bound, blank) if _stays_inside(bound, is_inverted) else []
    if not (comparison := bound.comparison(is_inverted)) or _may_be_reached_from_above(bound, subject):
        return []
    limit = replace(
        blank, comparison=comparison, is_deviation=bool(DEVIATION.search(subject)) and comparison[0] == "<"
    )
    if figure.value is None:
        is_range = re.search("範圍|區間", bound.basis)
        return [] if is_range else [replace(limit, value=_WHOLE, unit="%", of_declared=True)]
    if not bound.basis or unit not in ("%", "倍"):
        return _in_own_unit(replace(limit, value=figure.value), bound)
    value = plain(figure.value * 100) if unit == "倍" else figure.value
    is_margin = (
        unit == "%" and value < 50 and not bound.basis.endswith(("之", "的")) and bound.lead[-1:] != ("占",)
    )
    if bound.is_declared and is_margin and not limit.is_deviation:
        # 不得低於標稱值10% allows 90% of it.
        if not (bound.negations or is_inverted):
            return []
        value = _WHOLE + value if comparison[0] == "<" else _WHOLE - value
    return [_on_basis(replace(limit, value=value, unit="%"), bound)]


def _may_be_reached_from_above(bound: Bound, subject: str) -> bool:
    """應達5℃ and 至少降至13% do not say on which side a reading passes."""
    # A vacuum of -60 kPa以上 may mean a deeper one.
    if (bound.quantity.value or 0) < 0 and bound.after == "以上" and bound.quantity.unit != "℃":
        return True
    if bound.after or any(BEFORE.get(word) in ("<", ">") for word in bound.lead):
        return False
    falls = any(word.startswith("降") for word in bound.lead)
    is_fine = re.search("精度|解析度|靈敏度", subject) and bound.quantity.unit != "%"
    is_level = bound.quantity.unit == "℃" or re.search("溫度?$|含水率$|水分$", subject) or is_fine
    return falls or (bool(is_level) and bool({"達", "達到"} & set(bound.lead)) and not bound.negations)


def _in_own_unit(limit: Limit, bound: Bound) -> list[Limit]:
    """不得高出室溫40℃ limits a difference. 不得低於室溫5℃ would too, but the other way, so it is left."""
    if not bound.basis or re.search("(?:規定|標準|限值|所[定訂])之?$", bound.basis):
        return [limit]
    if limit.comparison == "<=" and bound.negations and re.search("(?:溫度?|值)$", bound.basis):
        return [replace(limit, subject=f"{limit.subject}高出{bound.basis}之差")]
    return []


def _on_basis(limit: Limit, bound: Bound) -> Limit:
    if bound.is_declared:
        return replace(limit, of_declared=True)
    return replace(limit, subject=re.sub("者之比率$", "者", limit.subject), share_of=_name(bound.basis))


def _name(basis: str) -> str:
    return re.sub(r"^其|(?:\(▒*\)值?)?[之的]?$", "", basis)


def _stays_inside(bound: Bound, is_inverted: bool) -> bool:
    """應在±3%以內, 不得超過±3% and 超出±3%者不合格 all keep a reading inside."""
    comparison = bound.comparison(is_inverted)
    if bound.quantity.upper is not None and any(word in BEFORE for word in bound.lead):
        return "超出" in bound.lead and comparison == "<="
    if bound.quantity.upper is not None and bound.after in ("以上", "以下"):
        return False
    if bound.after in ("", "之間", "間") and not any(word in BEFORE for word in bound.lead):
        return not (bound.negations or is_inverted)
    return comparison.startswith("<")


def _interval(bound: Bound, blank: Limit) -> list[Limit]:
    figure = bound.quantity
    is_deviation = DEVIATION.search(blank.subject)
    if figure.value is not None:
        spread = figure.spread or 0
        low, high = figure.value - spread, figure.value + spread if figure.upper is None else figure.upper
        if bound.basis and blank.unit == "倍":
            low, high, blank = plain(low * 100), plain(high * 100), replace(blank, unit="%")
        if bound.basis and blank.unit != "%":
            return []
        blank = _on_basis(blank, bound) if bound.basis else blank
        return [replace(blank, comparison=">=", value=low), replace(blank, comparison="<=", value=high)]
    spread = figure.spread or Decimal(0)
    if bound.is_declared and blank.unit == "%" and not is_deviation:
        blank = replace(blank, of_declared=True)
        return [
            replace(blank, comparison=">=", value=100 - spread),
            replace(blank, comparison="<=", value=100 + spread),
        ]
    limit = replace(
        blank,
        comparison=bound.comparison() if bound.comparison() == "<" else "<=",
        value=spread,
        is_deviation=True,
    )
    if bound.basis and not is_deviation:
        return [replace(limit, subject=f"{blank.subject}與{_name(bound.basis)}之偏差")]
    return [_on_basis(limit, bound) if bound.basis and blank.unit == "%" else limit]
