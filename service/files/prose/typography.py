"""Writes as plain characters what a word processor only draws: list numbers, raised digits and tables."""

from collections.abc import Callable, Iterable

_DIGITS = "〇一二三四五六七八九"
_CAPITALS = str.maketrans("一二三四五六七八九十", "壹貳參肆伍陸柒捌玖拾")
_ROMAN = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
# Series by their first sign. Past its end, a series goes on in digits.
_SERIES = {
    "a": "abcdefghijklmnopqrstuvwxyz",
    "A": "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
    "甲": "甲乙丙丁戊己庚辛壬癸",
    "子": "子丑寅卯辰巳午未申酉戌亥",
    "①": "①②③④⑤⑥⑦⑧⑨⑩⑪⑫⑬⑭⑮⑯⑰⑱⑲⑳",
    "㈠": "㈠㈡㈢㈣㈤㈥㈦㈧㈨㈩",
    "⑴": "⑴⑵⑶⑷⑸⑹⑺⑻⑼⑽⑾⑿⒀⒁⒂⒃⒄⒅⒆⒇",
}
_RAISED = str.maketrans("0123456789-oO", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻°°")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def list_number(first: str, count: int) -> str:
    """The sign for `count` in the series that starts with `first`."""
    if 0 < count <= len(_SERIES.get(first, "")):
        return _SERIES[first][count - 1]
    tens, ones = divmod(count, 10)
    if first in ("一", "壹") and 0 < count < 100:
        words = (_DIGITS[tens] if tens > 1 else "") + "十" * bool(tens) + (_DIGITS[ones] if ones else "")
        return words.translate(_CAPITALS) if first == "壹" else words
    if first in ("i", "I") and 0 < count < 40:
        words = "x" * tens + _ROMAN[ones]
        return words.upper() if first == "I" else words
    return str(count)


def shifted(words: str, position: int) -> str:
    """Raised for a positive position, lowered for a negative. A note's ¹ must not join the number before."""
    return words.translate(_RAISED if position > 0 else _LOWERED) if position else words


# Turns a table into lines of text. Each row holds the lines of each of its cells.
TableLayout = Callable[[Iterable[list[list[str]]]], list[str]]


def table_lines(rows: Iterable[list[list[str]]]) -> list[str]:
    """Each row holds the lines of each of its cells. A table that only frames the text gives those lines."""
    lines = []
    for cells in rows:
        filled = [cell for cell in cells if "".join(cell).strip()]
        if len(cells) == 1 or (len(filled) <= 2 and any(len(cell) > 3 for cell in filled)):
            lines += [line for cell in filled for line in cell]
        elif filled:
            lines.append("| " + " | ".join(" ".join(" ".join(cell).split()) for cell in cells) + " |")
    return lines
