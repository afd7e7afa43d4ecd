"""Tells Big5 from GBK and from Windows-1252, since the same bytes are often valid in all three."""

import re
from contextlib import suppress
from functools import cache
from pathlib import Path

import domain
from service.wording.language import CATALOGUE

_BIG5 = "Big5"
_CHINESE = {_BIG5: "cp950", "GBK": "gbk"}
_WESTERN = "Windows-1252"
# The lead bytes of each standard's common characters, and of its rarer ones.
_TIERS = (("big5", range(0xA4, 0xC6), range(0xC9, 0xFA)), ("gb2312", range(0xB0, 0xD8), range(0xD8, 0xF8)))
_SIGNS = "°±×÷·–—‘’“”…′″℃○✓√〃　，。、；：？！（）「」『』／％～－＋＝"
# Matches what Western text would not contain: a long run of signs, an unusual one, or stray accented letters.
_IMPLAUSIBLE = re.compile(
    r"[^\0-\x7f]{4}|[^\0-\x7f°±²³µ×·½¼¾º–—‘’“”•€™®©§…\xa0À-ÿŒœŠšŽž]|(?<![A-Za-zÀ-ÿ])[À-ÖÙ-öù-ÿ]{2}(?![A-Za-z])"
)


def decode_legacy(content: bytes) -> tuple[str, str] | None:
    """Returns the text and the name of its encoding, or None if no reading is plausible."""
    readings = {}
    for name, codec in _CHINESE.items():
        with suppress(UnicodeDecodeError):
            readings[name] = content.decode(codec)
    scores = {name: _familiarity(text) for name, text in readings.items()}
    # On a tie, Big5 wins because it is listed first.
    best = max(scores, key=scores.__getitem__, default=None)
    with suppress(UnicodeDecodeError):
        western = content.decode("cp1252")
        # The top score means that our own texts use every character: read those bytes as 無, not as µL.
        is_surely_chinese = best and scores[best] == 2 and not re.search("[0-9] ?[°µ]", western)
        is_plausible = not _IMPLAUSIBLE.search(western) and (not best or _sits_in_latin(western))
        if is_plausible and not is_surely_chinese:
            return western, _WESTERN
    return (readings[best], best) if best and scores[best] >= 0 else None


def _sits_in_latin(text: str) -> bool:
    """Whether each run of non-ASCII characters follows a letter, a digit or a space, or starts a word."""
    runs = re.finditer(r"[^\0-\x7f]+", text)
    return all(
        re.search(r"[A-Za-z0-9 ]$", text[max(run.start() - 1, 0) : run.start()])
        or (len(run[0]) == 1 and re.match(r"[0-9 ,;\t\r\n]|[a-z]{2}|$", text[run.end() : run.end() + 2]))
        for run in runs
    )


def _familiarity(text: str) -> float:
    scores = [_score(char) for char in set(text) if not char.isascii()]
    return sum(scores) / len(scores) if scores else 0


def _score(char: str) -> int:
    if char in _own_characters():
        return 2
    if char in _SIGNS or "！" <= char <= "～":
        return 1
    encoded = [(char.encode(codec, "ignore"), common, rarer) for codec, common, rarer in _TIERS]
    scores = (
        int(code[0] in common) for code, common, rarer in encoded if code and code[0] in (*common, *rarer)
    )
    return max(scores, default=-3) if "\u4e00" <= char <= "\u9fff" else -3


@cache
def _own_characters() -> frozenset[str]:
    """The Chinese characters in our wording and standards. A laboratory's files use mostly the same ones."""
    files = [CATALOGUE, *Path(domain.__file__).parent.glob("standards/**/*.yaml")]
    return frozenset(re.findall("[\u4e00-\u9fff]", "".join(file.read_text("utf-8") for file in files)))
