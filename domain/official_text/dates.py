"""The dates of issue and amendment, in Minguo or western years."""

import re
from contextlib import suppress
from datetime import date

from domain.official_text.words.characters import folded
from domain.official_text.words.numerals import CHINESE, number
from domain.taiwan import MINGUO_OFFSET

_PART = rf"\d{{1,2}}|[{CHINESE}元]{{1,3}}"
DATE = re.compile(
    rf"(?<![\d{CHINESE}])(\d{{2,4}}|[{CHINESE}]{{2,5}}) ?[./年-] ?({_PART}) ?[./月-] ?({_PART})(?!\d)"
    rf"(?: ?日)?"
)
_NOT_OF_ISSUE = re.compile(r" ?起?(?:生效|施行|實施|列印|下載)")
_YEARS = range(1950, 2100)


def dates_in(lines: list[str]) -> tuple[date, ...]:
    text = ""
    for line in map(folded, lines):
        # A date may be broken anywhere, but two whole ones must not run together.
        is_whole = DATE.match(line) and not re.search(r"(?:^|[^\dS-])1\d?$", text[-4:])
        is_apart = (
            is_whole or re.search(r"TS[ -]?\d+$", text[-8:]) or (DATE.match(line) and DATE.search(text[-10:]))
        )
        text += " " + line if is_apart else line
    days = set()
    for found in DATE.finditer(text):
        if _NOT_OF_ISSUE.match(text, found.end()) or re.search("列印|下載", text[: found.start()][-6:]):
            continue
        year, month, day = (int(number(part.replace("元", "一")) or 0) for part in found.groups())
        year += MINGUO_OFFSET if year < 200 else 0
        with suppress(ValueError):
            days |= {date(year, month, day)} if year in _YEARS else set()
    return tuple(sorted(days))
