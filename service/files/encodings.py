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
# A Western text's signs stand alone or in pairs, and its accented letters stand in words.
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
    # Of equal scores, the first is Big5's.
    best = max(scores, key=scores.__getitem__, default=None)
    with suppress(UnicodeDecodeError):
        western = content.decode("cp1252")
        # Every character of the Chinese reading is one that this laboratory uses: 無, rather than µL.
        is_surely_chinese = best and scores[best] == 2 and not re.search("[0-9] ?[°µ]", western)
        if (
            not _IMPLAUSIBLE.search(western)
            and not is_surely_chinese
            and (not best or _sits_in_latin(western))
        ):
            return western, _WESTERN
    return (readings[best], best) if best and scores[best] >= 0 else None


def _sits_in_latin(text: str) -> bool:
    """Whether each run of other characters follows a letter, a digit or a space, or starts a word."""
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
    leads = [(char.encode(codec, "ignore")[:1], common, rarer) for codec, common, rarer in _TIERS]
    scores = (
        1 if lead[0] in common else 0
        for lead, common, rarer in leads
        if lead and lead[0] in (*common, *rarer)
    )
    return max(scores, default=-3) if "\u4e00" <= char <= "\u9fff" else -3


@cache
def _own_characters() -> frozenset[str]:
    """The characters of our own wording and standards, which a laboratory's files are mostly made of."""
    files = [CATALOGUE, *Path(domain.__file__).parent.glob("standards/**/*.yaml")]
    return frozenset(
        char for file in files for char in file.read_text("utf-8") if "\u4e00" <= char <= "\u9fff"
    )
