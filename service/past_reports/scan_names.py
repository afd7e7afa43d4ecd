"""Reads a report's number from the name of its scan."""

import re
from pathlib import PurePath

from domain.report_numbers import numbers_cited
from domain.rules.readers.typed_text import folded
from domain.taiwan import MINGUO_OFFSET

_YEAR_AND_NUMBER = re.compile(r"(?:no[ .]*)?([0-9]{2,4})[ _-]+([0-9]{1,6})(?![0-9]|[-_. ][0-9])")
# A year, a date, or the count that a computer adds to a second copy.
_NO_NUMBER = re.compile(
    r"[0-9]+ ?[年月日]度?|(?<=.)\([0-9]\)|(?<![0-9])(?:1|19|20)[0-9]{2}[01][0-9][0-3][0-9](?=.)"
)
_ALONE = re.compile(r"(?<![0-9a-z-])[0-9]{1,9}(?![0-9a-z-])")


def number_in(name: str) -> int | None:
    """The number that is marked as one, or else the only one. None if the name could mean two reports."""
    stem = _stem(name)
    if (both := year_and_number(name)) and 1961 <= both[0] <= 2111:
        return None
    if len(cited := set(numbers_cited(stem) or map(int, re.findall("([0-9]{1,9}) ?號", stem)))) == 1:
        return cited.pop()
    stem = _NO_NUMBER.sub(" ", stem)
    numbers = [int(each) for each in _ALONE.findall(stem)]
    if first := re.match(r"([0-9]{1,9})(?![0-9]|[-.][0-9])", stem):
        # After it may come a page, a year or a date, but no other report's number.
        others = [each for each in numbers[1:] if not (each < 10 or 1961 <= each <= 2111 or each > 10**5)]
        numbers = [int(first[1]), *others]
    return numbers[0] or None if len(numbers) == 1 else None


def year_and_number(name: str) -> tuple[int, int] | None:
    """Reads `112_668.pdf` as No.668 of 2023. It may as well be No.112, so check the report's year."""
    if found := _YEAR_AND_NUMBER.match(_stem(name)):
        return int(found[1]) + MINGUO_OFFSET * (int(found[1]) <= 200), int(found[2])
    return None


def _stem(name: str) -> str:
    return folded(PurePath(name).stem)
