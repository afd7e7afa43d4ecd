"""Numbers in digits or in Chinese numerals: 1,200, 三百五十, 一．五, 百分之九十, 八成五, 三分之一."""

import re
from decimal import Decimal
from functools import lru_cache

CHINESE = "〇零一二三四五六七八九十百千萬兩廿卅"
_IN_DIGITS = r"(?:\d{1,3}(?:[, ]\d{3}(?!\d)){1,3}|\d{1,12})(?:\.\d{1,8})?(?!\d)(?:[萬千](?![瓦克卡帕]))?"
# 千 starts the unit in 十七千瓦.
_IN_WORDS = rf"(?![百千萬])(?:(?!千[瓦克卡帕])[{CHINESE}]){{1,12}}(?:[點.·][〇零一二三四五六七八九]{{1,6}})?"
PLAIN = rf"(?:{_IN_DIGITS}|{_IN_WORDS})"
# Each of these is read as a percentage.
PROPORTION = rf"(?:(?:[百千萬]|{PLAIN})分之{PLAIN}|{PLAIN}成(?:[一二三四五六七八九半])?|一半|半數)"
FRACTION = r"(?:\d{1,2}/\d{1,3}(?![\d.])|[½¼¾])"
_SIGNS = {"½": "1/2", "¼": "1/4", "¾": "3/4", "一半": "1/2", "半數": "1/2", "半": "0.5"}
_POWERS = {"百": 100, "千": 1000, "萬": 10_000}


@lru_cache(maxsize=1024)
def number(words: str) -> Decimal | None:
    """The value of a plain number or a fraction, or None if the words are neither."""
    words = _SIGNS.get(words, words)
    if words in _POWERS:
        return Decimal(_POWERS[words])
    if "/" in words:
        return _divided(*words.split("/"))
    if found := re.fullmatch(r"([\d,. ]+)([千萬]?)", words):
        return Decimal(re.sub("[, ]", "", found[1])) * _POWERS.get(found[2], 1)
    # Imported here because it builds its tables on import, which would slow every command's start.
    import cn2an

    try:
        return plain(
            Decimal(
                str(
                    cn2an.cn2an(
                        re.sub("[.·]", "點", words.replace("百十", "百一十").replace("卅", "三十")), "smart"
                    )
                )
            )
        )
    except (ValueError, KeyError, IndexError):
        return None


def percentage(words: str) -> Decimal | None:
    """The value of a `PROPORTION` or a `FRACTION`."""
    if "成" in words:
        tenths, rest = words.split("成")
        whole, part = number(tenths), Decimal(5) if rest == "半" else number(rest or "0")
        return None if whole is None or part is None else plain(whole * 10 + part)
    share = _divided(*reversed(words.split("分之"))) if "分之" in words else number(words)
    return None if share is None else plain(share * 100)


def plain(value: Decimal) -> Decimal:
    """Without trailing zeros or an exponent. A third is cut to four places, past any instrument's reach."""
    return Decimal(f"{(round(value, 4) if 1 < abs(value) < 10**9 else value).normalize():f}")


def _divided(above: str, below: str) -> Decimal | None:
    top, bottom = number(above), number(below)
    return None if top is None or not bottom else round(top / bottom, 8).normalize()
