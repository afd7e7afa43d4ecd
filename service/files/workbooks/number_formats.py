"""Applies a workbook's number format, to give both a cell's value and the text that it shows."""

import re
from datetime import datetime, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import lru_cache

from domain.rules.readers.typed_text import Unreadable
from domain.taiwan import MINGUO_OFFSET
from domain.text import message
from service.files.lines import Formatted

NO_VALUE = Unreadable(message("is a formula with no value; open and save the file in Excel"))
_TOKEN = re.compile(
    r'"([^"]*)"|\\(.)|[_*].|\[(h+|m+|s+)\]|\[[^]]*\]|(general|g/通用格式|am/pm|上午/下午|e[+-]0+|y+|e+|g+|m+|d+|h+|s+)|(.)',
    re.IGNORECASE | re.DOTALL,
)
_DIGITS = "0#?"
_WIDE = Context(prec=400)
# The formats that a workbook names by number alone, as Excel shows them in Taiwan.
BUILT_IN = {
    **{1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%", 12: "# ?/?", 13: "# ??/??"},
    **{14: "yyyy/m/d", 15: "d-mmm-yy", 16: "d-mmm", 17: "mmm-yy", 18: "h:mm AM/PM", 19: "h:mm:ss AM/PM"},
    **{20: "h:mm", 21: "h:mm:ss", 22: "yyyy/m/d h:mm", 30: "m/d/yy", 31: "yyyy年m月d日", 32: "hh時mm分"},
    **{33: "hh時mm分ss秒", 45: "mm:ss", 46: "[h]:mm:ss", 47: "mm:ss.0"},
    **dict.fromkeys([27, 36, 50, 57], "e/m/d"),
    **dict.fromkeys([28, 29, 51, 54, 58], "e年m月d日"),
    **dict.fromkeys([34, 52, 55], "上午/下午hh時mm分"),
    **dict.fromkeys([35, 53, 56], "上午/下午hh時mm分ss秒"),
    **dict.fromkeys([37, 38], "#,##0"),
    **dict.fromkeys([39, 40], "#,##0.00"),
}
# Each part of a format: whether it is literal text, and the text or the code.
_Parts = tuple[tuple[bool, str], ...]


def error_cell(error: str) -> Unreadable:
    return Unreadable(message("holds the error {error}", error=error[:20]))


def formatted(value: float, style: str, epoch: datetime) -> Formatted | Unreadable:
    parts = _parts(style)
    codes = "".join(text for is_literal, text in parts if not is_literal)
    try:
        if re.search(r"[ydhms]|e(?![+-])", codes.replace("general", "")):
            return _moment(timedelta(milliseconds=round(value * 86_400_000)), parts, epoch)
        return _number(Decimal(format(value, ".15g")), parts, codes)
    except (ArithmeticError, ValueError):
        return error_cell("#NUM!")


def with_shown_zeros(number: Decimal, places: int) -> str:
    """Pads a number with the zeros that its format shows, as in 1.50. It never rounds."""
    is_padded = number.is_finite() and -int(number.as_tuple().exponent) < places <= 15 and places
    return format(number, f".{places}f") if is_padded else str(number)


def moment_text(moment: datetime, has_time: bool) -> str:
    moment = (moment + timedelta(milliseconds=500)).replace(microsecond=0)
    return (moment if has_time or moment.time() != datetime.min.time() else moment.date()).isoformat()


def duration_text(length: timedelta, has_hours: bool) -> str:
    """Formats a duration. If its format shows no hours, it is written as minutes and seconds."""
    if not has_hours:
        minutes, rest = divmod(round(length / timedelta(milliseconds=1)), 60_000)
        return f"{minutes}分{(Decimal(rest) / 1000).normalize():f}秒"
    minutes, seconds = divmod(round(length.total_seconds()), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"


@lru_cache(maxsize=256)
def _parts(style: str) -> _Parts:
    """Splits the first section of a format, which is the one for numbers above zero."""
    parts = []
    for quoted, escaped, elapsed, code, other in (each.groups() for each in _TOKEN.finditer(style[:255])):
        if other == ";":
            break
        if elapsed:
            parts.append((False, f"[{elapsed.lower()}]"))
        elif code:
            parts.append((False, code.lower().replace("g/通用格式", "general")))
        elif text := quoted or escaped or other:
            parts.append((not (other and other in _DIGITS + ".,%/@"), text))
    return tuple(parts)


def _number(number: Decimal, parts: _Parts, codes: str) -> Formatted:
    placed = [at for at, (is_literal, _) in enumerate(parts) if not is_literal]
    first, last = (placed[0], placed[-1] + 1) if placed else (len(parts), len(parts))
    prefix, suffix = ("".join(text for _, text in side) for side in (parts[:first], parts[last:]))
    whole, _, decimals = codes.partition(".")
    if "%" in codes:
        value = f"{(number * 100).normalize():f}%"
        return Formatted(value, prefix + value + suffix)
    if "/" in codes:
        digits = min(codes.rpartition("/")[2].count("?") or 2, 4)
        shown = str(Fraction(number).limit_denominator(10**digits - 1))
    elif not any(mark in codes for mark in _DIGITS) or "e" in codes:
        shown = f"{number:f}"
    else:
        shown = _under_mask(number, parts[first:last], whole, decimals)
    value = with_shown_zeros(number, 0 if "e" in codes else decimals.count("0"))
    return Formatted(value, prefix + shown + suffix, (suffix or prefix).strip(" ()-"))


def _under_mask(number: Decimal, mask: _Parts, whole: str, decimals: str) -> str:
    """Fills a mask such as 0000-000 or #,##0.00 from the right."""
    places = sum(map(decimals.count, _DIGITS))
    rounded = abs(number).quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP, _WIDE)
    digits, _, fraction = f"{rounded:f}".partition(".")
    digits = digits.zfill(whole.count("0"))
    fraction = fraction.rstrip("0").ljust(decimals.count("0"), "0")
    shown, rest = "", f"{int(digits):,}" if "," in whole.rstrip(",") else digits
    for is_literal, text in reversed(mask[: mask.index((False, ".")) if (False, ".") in mask else None]):
        if is_literal:
            shown = text + shown
        elif text in _DIGITS:
            shown, rest = rest[-1:] + shown, rest[:-1]
    return "-" * (number < 0) + rest + shown + (f".{fraction}" if fraction else "")


def _moment(since: timedelta, parts: _Parts, epoch: datetime) -> Formatted:
    codes = [text for is_literal, text in parts if not is_literal and (text[0].isalpha() or text[0] == "[")]
    is_minutes = [
        text.strip("[")[0] == "m"
        and len(text) <= 4
        and (text[0] == "[" or "h" in before or "s" in after)
        and "/" not in text
        for before, text, after in zip(["", *codes], codes, [*codes[1:], ""], strict=False)
    ]
    moment, waiting = epoch + since, iter(is_minutes)
    half_day = any("/" in text for text in codes)
    shown = "".join(
        _field(text, moment, since, next(waiting), half_day) if not is_literal and text in codes else text
        for is_literal, text in parts
    )
    has_hours = any("h" in text for text in codes)
    has_day = any(text[0] in "ydem" and not minutes for text, minutes in zip(codes, is_minutes, strict=True))
    # Under a time format, a value of 1000 days or more is a date and a smaller one is a duration.
    if since >= timedelta(days=1000) or (has_day and since >= timedelta(days=1)):
        return Formatted(moment_text(moment, has_hours), shown)
    return Formatted(duration_text(since, has_hours or has_day), shown)


def _field(code: str, moment: datetime, since: timedelta, is_minutes: bool, half_day: bool) -> str:
    if code[0] == "[":
        return str(since // timedelta(seconds={"h": 3600, "m": 60, "s": 1}[code[1]])).zfill(len(code) - 2)
    if "/" in code:
        return code.upper().split("/")[moment.hour >= 12]
    if code[0] in "md" and len(code) > 2:
        return moment.strftime({"m": "%b", "d": "%a"}[code[0]])
    number = {
        "y": moment.year if len(code) > 2 else moment.year % 100,
        "e": moment.year - MINGUO_OFFSET,
        "m": moment.minute if is_minutes else moment.month,
        "d": moment.day,
        "h": (moment.hour % 12 or 12) if half_day else moment.hour,
        "s": moment.second,
    }.get(code[0])
    return "民國" if number is None else str(number).zfill(min(len(code), 2))
