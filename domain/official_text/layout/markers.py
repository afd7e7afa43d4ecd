"""The marks that number an item, in every style: 壹、 一、 (一) 1. (1) ① a. 甲、 ㈠ 5.1.2."""

import re
import unicodedata
from dataclasses import dataclass

from domain.official_text.words.numerals import number

_CAPITALS = "壹貳參肆伍陸柒捌玖拾"
_STEMS = "甲乙丙丁戊己庚辛壬癸"
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x")
_SIGN = (
    rf"[一二三四五六七八九十]{{1,3}}|\d{{1,2}}|[{_CAPITALS}叁参{_STEMS}]|[ivx]{{2,4}}|[IVX]{{2,4}}"
    rf"|[a-zA-ZⅠ-Ⅻⅰ-ⅹ]"
)
MARKER = re.compile(
    rf"\( ?(?P<bracketed>{_SIGN}) ?\)[、.]?"
    r"|(?P<enclosed>[①-⒛㈠-㈩㊀-㊉❶-➓])[、.]?"
    r"|第(?P<chapter>[一二三四五六七八九十\d]{1,3})[章條節點][、: ]"
    rf"|(?P<bare>{_SIGN}) ?(?P<stop>[、.)])"
    r"|(?P<spaced>[一二三四五六七八九十壹貳參肆伍陸\d])[ \t,]+(?=適用範圍|依據|[採抽取]樣|調查項目"
    r"|測[試定]項目|暫行基準)"
)
DOTTED = re.compile(r"\d{1,2}(?:[.-]\d{1,2}){1,4}(?![\d%])[.、]?")


@dataclass(frozen=True)
class Marker:
    # The first mark of its series, such as (一) or 1.
    style: str
    ordinal: int
    cited: str
    end: int


def markers_at(line: str, start: int) -> list[Marker]:
    """Each way to read the mark at `start` of a folded line: (i) may follow (h), or open a list."""
    if not (found := MARKER.match(line, start)):
        return []
    if sign := found["enclosed"]:
        ordinal = int(unicodedata.numeric(sign))
        return [Marker(chr(ord(sign) - ordinal + 1), ordinal, sign, found.end())]
    sign = found["bracketed"] or found["chapter"] or found["bare"] or found["spaced"]
    shape = "({})" if found["bracketed"] or found["stop"] == ")" else "{}"
    stop = "章" if found["chapter"] else "、" if found["stop"] == "、" and sign.isdigit() else ""
    return [
        Marker(shape.format(first) + stop, ordinal, shape.format(sign), found.end())
        for first, ordinal in _series(sign)
        if ordinal
    ]


def _series(sign: str) -> list[tuple[str, int]]:
    sign = unicodedata.normalize("NFKC", re.sub("[叁参]", "參", sign))
    for series in (_CAPITALS, _STEMS):
        if sign in series:
            return [(series[0], series.index(sign) + 1)]
    if not (sign.isascii() and sign.isalpha()):
        return [("1" if sign.isdigit() else "一", int(number(sign) or 0))]
    letter, roman = "ai" if sign.islower() else "AI"
    readings = [(letter, ord(sign) - ord(letter) + 1)] if len(sign) == 1 else []
    return readings + ([(roman, _ROMAN.index(sign.lower()) + 1)] if sign.lower() in _ROMAN else [])
