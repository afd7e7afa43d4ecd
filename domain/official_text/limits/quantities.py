"""Finds the figures in a sentence: a number with its unit, a range, a tolerance, or the declared value."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal

from domain.official_text.words.characters import HAN
from domain.official_text.words.numerals import (
    CHINESE,
    FRACTION,
    PLAIN,
    PROPORTION,
    number,
    percentage,
    plain,
)
from domain.official_text.words.units import UNIT

DECLARED = re.compile(
    r"(?:(?:申[請測])?(?:廠商|廠方|原廠|業者|製造[廠商]{1,2})之?所?)?"
    r"(?:標稱|標示|宣稱|宣告|聲稱|申報|標榜|公稱|額定|標註|標明)"
    r"|(?:廠商|廠方|原廠|型錄|說明書|銘牌)之?所?(?:規格|提供|聲明|標[定記]|記?載|列|訂|定)"
)
_FIGURE = re.compile(
    r"(?P<spread>±|\+/?-|正負|上下各?)? ?"
    r"(?:攝氏)?(?P<minus>零下|負|(?<![\d%℃A-Za-z])(?<![\d%℃] )- ?)?\+?(?:攝氏)?"
    rf"(?:(?P<proportion>{PROPORTION})(?![熟長本功品])"
    rf"|(?:(?P<fraction>{FRACTION})|(?P<plain>{PLAIN}|半(?=小時|公|分鐘)))"
    rf"(?: ?(?P<unit>{UNIT})(?P<half>半(?!徑))?)?)"
)
# A counting word that the table lacks, between a number and the end of its comparison.
_OTHER_UNIT = re.compile(
    rf"(?:(?![以之的為及或與至到者時且內])[{HAN}]){{1,2}}"
    rf"(?:/[{HAN}A-Za-z]{{1,2}}?)?(?=以[上下內]|\(含|[,;。]|$)"
)
_CITED = re.compile(
    r"(?:CNS|ISO|JIS|IEC|ASAB?E|EN|TS|IPX?|OECD|SAE|[第表圖]|附[件錄])[ -]?[A-Z]?$|\d-[A-Z]?$"
)
_ENDS_A_LIMIT = re.compile(
    r"(?:\([^()]{1,30}\))?(?:以[上下內]|之?內|為[上下]?限|[,;。、)|]|$|[至到~及與和或±]|之間)"
)
_RANGE = re.compile(r" ?(?:\(含\))?(?:[~至到]|-) ?")


@dataclass(frozen=True)
class Quantity:
    start: int
    end: int
    # None for the declared value itself, or for ± without a centre.
    value: Decimal | None
    unit: str = ""
    # The top of a range.
    upper: Decimal | None = None
    # What follows ±, in `unit`.
    spread: Decimal | None = None
    # It is part of a name, such as CNS 3470 or 附表一.
    is_cited: bool = False


def quantities_in(text: str) -> list[Quantity]:
    found: list[Quantity] = []
    for each in _figures(text):
        if found and (both := _combined(found[-1], each, text)):
            found[-1] = both
        else:
            found.append(each)
    return found


def _figures(text: str) -> Iterator[Quantity]:
    for found in _FIGURE.finditer(text):
        start, end, unit = found.start() + found[0].startswith(" "), found.end(), found["unit"] or ""
        if found["proportion"] or (found["fraction"] and not unit):
            value, unit = percentage(found["proportion"] or found["fraction"]), "%"
        else:
            value = number(found["fraction"] or found["plain"])
        in_words = bool(found["plain"]) and found["plain"][0] in CHINESE
        if not unit and not in_words and (other := _OTHER_UNIT.match(text, end)):
            unit, end = other[0], other.end()
        # Numerals are in many words that count nothing: 一般, 任一輪, 四輪式, 零件.
        is_word = (
            in_words
            and not _ENDS_A_LIMIT.match(text, end)
            and not (unit and re.search("[少多過於]", text[:start][-4:]))
        )
        if (
            value is None
            or is_word
            or (in_words and not unit and not re.search("[於過達在為少至滿±]$|^$", text[:start][-1:]))
        ):
            continue
        value += Decimal("0.5") if found["half"] else 0
        value = -value if found["minus"] else value
        unit = (
            "℃" if "攝氏" in found[0] or unit in ("°C", "度C") or (unit == "度" and found["minus"]) else unit
        )
        is_cited = bool(_CITED.search(text[max(start - 8, 0) : start])) and not (
            unit and text[start - 1] in "表-"
        )
        if found["spread"]:
            yield Quantity(start, end, None, unit, spread=value)
        else:
            yield Quantity(start, end, value, unit, is_cited=is_cited)


def _combined(first: Quantity, second: Quantity, text: str) -> Quantity | None:
    """Two figures that make one: 12~18%, 介於5與8之間, 4±1℃, 1分30秒, 兩組或兩組以上."""
    between = text[first.end : second.start]
    if first.is_cited or first.upper is not None or first.value is None:
        return None
    both = replace(first, end=second.end, unit=second.unit or first.unit)
    if second.value is None:
        if between.strip() or second.spread is None:
            return None
        if second.unit == "%" and first.unit not in ("", "%"):
            return replace(both, unit=first.unit, spread=plain(abs(first.value) * second.spread / 100))
        return replace(both, spread=second.spread)
    if not between and (first.unit, second.unit) in (("分", "秒"), ("小時", "分"), ("小時", "分鐘")):
        return replace(both, value=first.value * 60 + second.value)
    if first.unit not in ("", second.unit):
        return None
    if between == "或" and first.value == second.value:
        return both
    is_between = between in ("與", "及", "和") and (
        text.startswith("之間", second.end) or text.endswith("介於", 0, first.start)
    )
    if not between and second.value < 0:
        return replace(both, upper=-second.value)
    if _RANGE.fullmatch(between) or is_between:
        # 零下18至22度 are both below zero.
        other = (
            -second.value
            if first.value < 0 < second.value
            and second.value > -first.value
            and text.startswith("零下", first.start)
            else second.value
        )
        return replace(both, value=min(first.value, other), upper=max(first.value, other))
    return None
