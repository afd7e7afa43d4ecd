"""Tells headings that are clearly not a sheet's columns, such as totals, from mistyped column names."""

import re
from collections.abc import Mapping
from difflib import SequenceMatcher

from domain.rules.numbers.units import UNIT_SPELLINGS
from domain.rules.readers.headings import WITH_UNIT, spellings, squeezed
from domain.rules.readers.typed_text import NUMBER, folded
from domain.text import Text

_NUMBERING = re.compile(r"序|序號|編號|項次|號碼|no\.?|#|s/?n|index|row")
TOTAL = re.compile(
    r"(總|整體)?(平均|合計|總計|小計|總和|標準差|變異係數|最大值|最小值|中位數)(值|數)?"
    r"|(sub|grand)?totals?|sum|averages?|avg\.?|mean|std\.?(dev)?|sd|cv|max(imum)?|min(imum)?|median"
)
SIGNATURE = re.compile(
    r"簽名|簽章|核章|(測定|試驗|量測|記錄|紀錄|製表|填表|見證|承辦)[人者員]|主測|會測|審核|覆核|複核|主管"
    r"|signature|signed|(tested|checked|approved|recorded|reviewed)by|^tester|^witness"
)
REMARK = re.compile(r"^(備註|附註|備考|註|說明|※|\*|remarks?|notes?|comments?)")
UNIT = re.compile(r"單位|units?")
# Other labels that are common on a record sheet. The numbers beside them are not readings.
_OTHER = re.compile(
    r"案號|文號|頁|頁次|頁碼|年度|日期|時間|電話|氣溫|溫度|濕度|風速|天氣|版本|基準|限值|判定|結果判定"
    r"|page|date|year|case|version|limit|verdict|outcome"
)
_ALIKE = 0.75


class PassedOver(str):
    """A heading that the user has said is not a reading."""


def bare(name: object) -> str:
    """Returns a name without its case, spaces, closing colon or bracketed unit."""
    text = folded(str(name)[:200]).rstrip(": ")
    return squeezed(found[1] if (found := WITH_UNIT.fullmatch(text)) else text)


def is_foreign(name: object) -> bool:
    text = bare(name)
    is_word = any(each.fullmatch(text) for each in (_NUMBERING, TOTAL, UNIT, _OTHER))
    return isinstance(name, PassedOver) or is_word or bool(REMARK.match(text) or SIGNATURE.search(text))


def nearly_named(name: object, labels: Mapping[str, Text]) -> Text | None:
    """Returns the label that a name resembles, contains or is contained in."""
    if is_foreign(name) or not (text := bare(name)) or re.search("平均|合計|average|total", text):
        return None
    scores = {
        key: max(_likeness(text, each) for each in spellings(key, label) | {bare(label.zh), bare(label.en)})
        for key, label in labels.items()
    }
    best = max(scores, key=scores.__getitem__, default=None)
    return labels[best] if best and scores[best] >= _ALIKE else None


def is_number(cell: object) -> bool:
    """Whether a cell is a number, perhaps with a unit, a decimal comma or a remark in brackets."""
    found = NUMBER.fullmatch(re.sub(r"(?<=[0-9]),(?=[0-9])", "", folded(str(cell)[:80])))
    if not found or not isinstance(cell, str):
        return False
    return found[2] in ("", "%", "°", "度") or found[2] in UNIT_SPELLINGS or found[2][0] in "(*?"


def _likeness(text: str, ours: str) -> float:
    shorter, longer = sorted((text, ours), key=len)
    # A shared part counts only if it is as long as a word: two Chinese characters, or four letters.
    is_part = shorter in longer and len(shorter) >= (4 if shorter.isascii() else 2)
    return max(SequenceMatcher(None, text, ours).ratio(), _ALIKE * is_part)
