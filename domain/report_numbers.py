"""A report's number as people write it: 668, No.668, 第668號 or #668."""

import re

from domain.rules.readers.typed_text import folded

_DIGITS = r"([0-9]{1,3},[0-9]{3}|[0-9]{1,9})"
_REPORT = r"(?:性能)?(?:測定)?報告"
_LABEL = rf"(?:{_REPORT}(?:編號|號碼)?|編號|report(?: ?number)?) ?:? ?"
_SIGN = r"(?:第 ?)?(?<![a-z0-9])no ?[.。:_-]? ?|第 ?|(?<![a-z0-9])# ?"
_WHOLE = re.compile(rf"(?:{_LABEL})?(?:{_SIGN})?{_DIGITS}(?:\.0+)? ?號?(?: ?{_REPORT})?[.。]?")
# In running text, a number needs a sign or a label. 第3型 and 第2次 are not numbers of reports.
MARKED_NUMBER = re.compile(
    rf"(?:(?:{_LABEL})?(?!第 ?[0-9,]++(?! ?號))(?:{_SIGN})|{_LABEL}){_DIGITS}(?![0-9a-z])"
    rf"(?: ?號)?(?:{_REPORT})?"
)


def report_number(text: str) -> int | None:
    found = _WHOLE.fullmatch(folded(text[:60]))
    return (int(found[1].replace(",", "")) or None) if found else None


def numbers_cited(text: str) -> list[int]:
    return [int(each.replace(",", "")) for each in MARKED_NUMBER.findall(folded(text))]
