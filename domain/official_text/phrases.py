"""Cuts a clause into sentences and phrases."""

import re
from dataclasses import dataclass

from domain.official_text.brackets import masked
from domain.official_text.characters import folded
from domain.official_text.comparisons import MODAL

# A bracket that holds a limit of its own after another: 3%以下(倒伏田5%以下).
_OWN_LIMIT = re.compile(
    r"(?:(?<=以[上下內])|(?<=[%\d分尺斤秒度)]))\((?![含不即約])[^()\d]{2,20}\d[^()]{0,20}\)(?=[,;。]|$)"
)
_COMPARES = re.compile("以[上下內]|不得|至少")
_BREAK = re.compile(
    r"[。;!]|(?<!\d),|,(?!\d{3}(?!\d))|(?<!\d):|:(?!\d)|(?=並且|而且)|(?<![並而])(?=且)"
    r"|(?=並(?![列聯排行且]))|(?=[但惟])|\.$"
)
_CONDITION_OPENS = re.compile(
    r"(?:[且並而但惟]|其中)?(?:[在於當若如倘經按依]|以(?![上下內])|處理|使用|採用|針對|對於|進行|實施|就)"
)
_CONDITION_CLOSES = re.compile(
    r"(?:(?<![小工])時|[後前中者]|(?<!以)下|期間|[之的](?:田區|場地|路面|坡[地面道]|環境|條件)|為準"
    r"|[供測]試|測定|試驗|試畢|而言|結果)$"
)


@dataclass(frozen=True)
class Phrase:
    start: int
    end: int
    words: str
    # The punctuation after it, if any.
    stop: str

    @property
    def is_setting(self) -> bool:
        """Whether it only says when, where or how something is tested."""
        if MODAL.search(self.words) or re.search(
            "無(?![人段線作])|正常$|良好|[能可](?![力量])(?<![性功]能)", self.words
        ):
            return False
        return bool(
            _CONDITION_OPENS.match(self.words)
            or _CONDITION_CLOSES.search(re.sub(r"\([^()]*\)$", "", self.words))
        )


def readable(text: str) -> str:
    """The clause as the rules read it: folded, with asides hidden, and every character in its place."""

    def opened(found: re.Match[str]) -> str:
        return (
            f",{found[0][1:-1]} "
            if _COMPARES.search(found[0]) and not re.match(r"\([於在以]|.*[時下]\)(?<!以下\))", found[0])
            else found[0]
        )

    return masked(_OWN_LIMIT.sub(opened, folded(text)))


def sentences_of(plain: str, start: int, end: int) -> list[list[Phrase]]:
    sentences: list[list[Phrase]] = [[]]
    cuts = [(found.start(), found.end()) for found in _BREAK.finditer(plain, start, end)]
    for cut, following in [*cuts, (end, end)]:
        words, stop = plain[start:cut].rstrip(), plain[cut:following]
        if words:
            sentences[-1].append(Phrase(start, start + len(words), words, stop))
        if stop in ("。", ";") and sentences[-1]:
            sentences.append([])
        start = following
    return [sentence for sentence in sentences if sentence]
